// Loads the project's own TypeScript, whichever version that is.
import { createRequire } from 'node:module';
import type ts from 'typescript';
import { classicToolchain } from '../compilers/classic/toolchain.js';
import { readOnlyToolchain } from '../compilers/native-7.0/toolchain.js';
import { nativeToolchain } from '../compilers/native/toolchain.js';
import type { Toolchain } from '../compilers/toolchain.js';
import { readJson } from '../model/json.js';
import { SetupError } from '../model/options.js';
import { absolute, folderOf, foldersUpFrom } from '../model/paths.js';

const INSTALL = 'run "npm install --save-dev typescript@latest".';

export function checkVersion(version: string): void {
  const [major = 0, minor = 0] = version.split('.').map(Number);
  if (major > 5 || (major === 5 && minor >= 4)) return;
  throw new SetupError(`TypeScript ${version} is not supported (5.4 or later is): ${INSTALL}`);
}

/** A compiler passes over a broken package.json, but the keys of the project's types depend on it. */
export function checkManifest(file: string): void {
  for (const folder of foldersUpFrom(folderOf(file))) {
    const path = absolute(folder, 'package.json');
    const manifest = readJson(path);
    if (!manifest) continue;
    if (!manifest.fault) return;
    const { problem, line, column } = manifest.fault;
    throw new SetupError(
      `${path} is not valid JSON: ${problem} at line ${line}, column ${column}. Correct it.`,
    );
  }
}

/**
 * Finds the project's packages. Node first parses the package.json above the importer, and refuses the
 * comments and encodings that compilers accept. From inside node_modules it looks for none.
 */
export const projectRequire = (tsconfig: string): NodeJS.Require =>
  createRequire(absolute(folderOf(tsconfig), 'node_modules/index.js'));

export function loadToolchain(tsconfig: string): Toolchain {
  checkManifest(tsconfig);
  const require = projectRequire(tsconfig);
  let version: string;
  try {
    ({ version } = require('typescript/package.json') as { version: string });
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw new SetupError(
      code === 'MODULE_NOT_FOUND'
        ? `the project has no TypeScript: ${INSTALL}`
        : `cannot load the project's TypeScript: ${message}`,
    );
  }
  checkVersion(version);
  if (parseInt(version) < 7) return classicToolchain(require('typescript') as typeof ts);
  return version.startsWith('7.0.') ? readOnlyToolchain(require, version) : nativeToolchain(require, version);
}
