// What a bundler must watch beyond its bundle: files reached only by type, and folders where a class may appear.
import { readdirSync } from 'node:fs';
import { statOf } from '../../../model/disk.js';
import { folderOf, isInside, isTypeScript } from '../../../model/paths.js';
import { pathsListed } from '../../../project/config-paths.js';
import type { ProjectState } from '../../../project/project.js';
import { packageFilesFor } from '../../../project/stamps.js';

export interface WatchList {
  files: string[];
  folders: string[];
}

const sourcesOf = ({ config, inputs }: ProjectState): string[] => [
  ...config.fileNames,
  ...inputs.filter(isTypeScript),
];

/** The folders of sources and of `include`, short of the project's own and other packages', which hold output too. */
function sourceFolders(state: ProjectState): Set<string> {
  const top = folderOf(state.config.path);
  const included = pathsListed(state.config, 'include').filter((path) => statOf(path)?.isDirectory());
  const folders = new Set<string>();
  for (const start of new Set([...included, ...sourcesOf(state).map(folderOf)])) {
    if (isInside(start, `${top}/`)) continue;
    if (!isInside(top, start) && !statOf(`${start}/package.json`)) folders.add(start);
    for (let folder = start; isInside(top, folder); folder = folderOf(folder)) folders.add(folder);
  }
  return folders;
}

function subfoldersOf(folder: string): string[] {
  try {
    return readdirSync(folder, { withFileTypes: true })
      .filter((entry) => entry.isDirectory() && entry.name !== 'node_modules' && !entry.name.startsWith('.'))
      .map(({ name }) => `${folder}/${name}`);
  } catch {
    return [];
  }
}

/**
 * Each subfolder is named, empty ones too. Some watchers see only a folder's own entries, and Rspack's
 * misses a file that is saved further down during a build.
 */
function foldersOf(state: ProjectState, isRecursive: boolean): string[] {
  const folders = sourceFolders(state);
  // A set's loop also visits what is added on the way.
  for (const folder of folders) for (const subfolder of subfoldersOf(folder)) folders.add(subfolder);
  // These may hold output too, which a recursive watcher would rebuild for without end.
  const outer = isRecursive ? [] : [folderOf(state.config.path), ...sourcesOf(state).map(folderOf)];
  return [...outer, ...folders];
}

const filesOf = ({ config, inputs }: ProjectState): string[] => [
  ...inputs,
  ...packageFilesFor(folderOf(config.path)),
];

/** `isRecursive`: the watcher looks into the subfolders of what it is given. */
export function watchListOf(
  configPath: string | undefined,
  states: ProjectState[],
  isRecursive: boolean,
): WatchList {
  const files = [configPath ?? [], ...states.map(filesOf)].flat();
  const folders = states.flatMap((state) => foldersOf(state, isRecursive));
  return { files: [...new Set(files)], folders: [...new Set(folders)] };
}
