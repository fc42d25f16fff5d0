// Jest caches a file's output under its text and the transformer's version, but the output also
// depends on files that it does not import. So the version changes with any source file.
import { createHash } from 'node:crypto';
import { existsSync, statSync } from 'node:fs';
import { packageAround, readManifest } from '../project/packages.js';
import { absolute, filesBelow, folderOf } from '../project/paths.js';

const SOURCE = /\.[cm]?tsx?$/;
const SETTINGS = /\/(tsconfig[^/]*|package(-lock)?)\.json$|lock\.yaml$|\.lock$/;

const isWorkspace = (folder: string): boolean =>
  existsSync(`${folder}/pnpm-workspace.yaml`) || 'workspaces' in (readManifest(folder) ?? {});

/** The workspace around the working folder, or else its package. ts-jest does not say which project it is asking for. */
function topFolder(): string {
  const start = absolute('.');
  for (let folder = start; folder !== folderOf(folder); folder = folderOf(folder))
    if (isWorkspace(folder)) return folder;
  return packageAround(start).folder;
}

export function cacheVersion(): string {
  const hash = createHash('sha256');
  for (const file of filesBelow(topFolder(), () => false)) {
    const stats = (SOURCE.test(file) || SETTINGS.test(file)) && statSync(file, { throwIfNoEntry: false });
    if (stats) hash.update(`${file} ${stats.mtimeMs} ${stats.size}\n`);
  }
  return hash.digest('hex');
}
