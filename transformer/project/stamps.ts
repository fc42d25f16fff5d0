// How a project tells that the disk has changed.
import type { ParsedConfig } from '../compilers/toolchain.js';
import { fileOnDisk } from '../model/components.js';
import { statOf } from '../model/disk.js';
import type { PluginOptions } from '../model/options.js';
import { isNamedPackage } from '../model/packages.js';
import { filesBelow, folderOf, foldersUpFrom, isTypeScript } from '../model/paths.js';

export function stampOf(file: string): string {
  const stats = statOf(fileOnDisk(file));
  return stats ? `${stats.mtimeMs} ${stats.ctimeMs} ${stats.size}` : '';
}

const PACKAGE_FILES = ['package.json', 'package-lock.json', 'pnpm-lock.yaml', 'yarn.lock', 'bun.lock'];

/** The manifests and lock files around a folder. They also change when the installed packages do. */
export const packageFilesFor = (folder: string): string[] =>
  foldersUpFrom(folder)
    .flatMap((above) => PACKAGE_FILES.map((name) => `${above}/${name}`))
    .filter(statOf);

/** All that decides which files a program has, and what their imports mean. */
export function shapeOf(config: ParsedConfig, referenced: ParsedConfig[], options: PluginOptions): string {
  const configs = [config, ...referenced];
  const isForeign = (child: string): boolean => child === config.options.outDir || isNamedPackage(child);
  // A file outside `include` may be the one that an import was missing.
  const importable = filesBelow(folderOf(config.path), isForeign).filter(
    (file) => isTypeScript(file) || file.endsWith('.json'),
  );
  const configFiles = [
    ...configs.flatMap(({ path, bases = [] }) => [path, ...bases, ...packageFilesFor(folderOf(path))]),
    ...importable.filter((file) => file.endsWith('/package.json')),
  ];
  return JSON.stringify([
    config.options,
    config.errors.length,
    options,
    configFiles.map(stampOf),
    configs.map(({ fileNames }) => fileNames),
    importable,
  ]);
}
