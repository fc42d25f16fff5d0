// Jest caches a file's output under its text and the transformer's version, but the output also
// depends on files that it does not import. So the version changes with any input of the project.
import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import type ts from 'typescript';
import { packageAround, readManifest } from '../../model/packages.js';
import { absolute, filesBelow, folderOf } from '../../model/paths.js';
import { packageFilesFor, stampOf } from '../../project/stamps.js';
import { inputsOf } from './inputs.js';

const SOURCE = /\.[cm]?tsx?$/;
const TSCONFIG = /\/tsconfig[^/]*\.json$/;
const PACKAGE_FILE = /\/package(-lock)?\.json$|lock\.yaml$|\.lock$/;

const isWorkspace = (folder: string): boolean =>
  existsSync(`${folder}/pnpm-workspace.yaml`) || 'workspaces' in (readManifest(folder) ?? {});

/** The workspace around the working folder, or else its package. ts-jest does not say which project it is asking for. */
function topFolder(): string {
  const start = absolute('.');
  for (let folder = start; folder !== folderOf(folder); folder = folderOf(folder))
    if (isWorkspace(folder)) return folder;
  return packageAround(start).folder;
}

/** `undefined` where ts-jest's `compiler` option names another package than the project's TypeScript. */
function classicTypeScript(): typeof ts | undefined {
  try {
    const typescript = createRequire(absolute('package.json'))('typescript') as typeof ts;
    return 'preProcessFile' in typescript ? typescript : undefined;
  } catch {
    return undefined;
  }
}

function hashOfInputs(): string {
  const top = topFolder();
  const files = filesBelow(top, () => false);
  const typescript = classicTypeScript();
  // Not every JSON file, if it can be helped: a coverage report would set the cache aside on each run.
  const inputs = typescript
    ? inputsOf(
        typescript,
        files.filter((file) => TSCONFIG.test(file)),
        files.filter((file) => SOURCE.test(file)),
      )
    : files.filter((file) => SOURCE.test(file) || file.endsWith('.json'));
  const hash = createHash('sha256');
  for (const file of [
    ...inputs,
    ...files.filter((other) => PACKAGE_FILE.test(other)),
    ...packageFilesFor(top),
  ])
    hash.update(`${file} ${stampOf(file)}\n`);
  return hash.digest('hex');
}

let version: string | undefined;

export function cacheVersion(): string {
  // ts-jest asks several times in a row.
  if (!version) queueMicrotask(() => (version = undefined));
  return (version ??= hashOfInputs());
}
