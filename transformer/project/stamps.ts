// How a project tells that the disk has changed.
import { statSync } from 'node:fs';
import type { ParsedConfig } from '../compilers/toolchain.js';
import type { PluginOptions } from './options.js';
import { isNamedPackage, packageAround } from './packages.js';
import { filesBelow, folderOf, isTypeScript } from './paths.js';

export function stampOf(file: string): string {
  const stats = statSync(file, { throwIfNoEntry: false });
  return stats ? `${stats.mtimeMs} ${stats.ctimeMs} ${stats.size}` : '';
}

/** All that decides which files a program has, and what their imports mean. */
export function shapeOf(config: ParsedConfig, referenced: ParsedConfig[], options: PluginOptions): string {
  const folder = folderOf(config.path);
  const isForeign = (child: string): boolean => child === config.options.outDir || isNamedPackage(child);
  return JSON.stringify([
    config.options,
    config.errors.length,
    options,
    stampOf(`${packageAround(folder).folder}/package.json`),
    [config, ...referenced].map(({ fileNames }) => fileNames),
    // A file outside `include` may be the one that an import was missing.
    filesBelow(folder, isForeign).filter(isTypeScript),
  ]);
}
