// The paths that a watcher must follow for a project, beyond the files that were read.
import type { ParsedConfig } from '../compilers/toolchain.js';
import { absolute, folderOf, foldersUpFrom, withoutExtension } from '../model/paths.js';
import { pathsListed, possibleBases } from './config-paths.js';
import { configAt } from './config.js';
import type { ProjectState } from './project.js';
import { packageFilesFor } from './stamps.js';
import { unresolvedImports } from './unresolved.js';

/** The files and folders that a tsconfig stands on. They need not exist. */
export const pathsOfConfig = (config: ParsedConfig): string[] => [
  folderOf(config.path),
  ...pathsListed(config, 'include'),
  ...(config.bases ?? []),
  ...possibleBases(config),
  ...config.references.map(({ path }) => configAt(path)),
  ...packageFilesFor(folderOf(config.path)),
  ...config.fileNames,
];

const ENDINGS = ['.ts', '.tsx', '.mts', '.cts', '.d.ts', '.d.mts', '.d.cts', '/index.ts', '/index.tsx'];

/** Where the modules may appear that imports could not find. */
export const pathsOfUnresolved = (state: ProjectState): string[] =>
  unresolvedImports(state).flatMap(({ importer, specifier }) => {
    if (specifier.startsWith('.')) {
      const path = absolute(folderOf(importer), specifier);
      return [path, ...ENDINGS.map((ending) => withoutExtension(path) + ending)];
    }
    const name = specifier.split('/', specifier.startsWith('@') ? 2 : 1).join('/');
    return foldersUpFrom(folderOf(importer)).flatMap((folder) =>
      [name, `@types/${name}`].map((installed) => `${folder}/node_modules/${installed}/package.json`),
    );
  });
