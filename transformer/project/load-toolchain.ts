// Loads the project's own TypeScript, whichever version that is.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type ts from 'typescript';
import { classicToolchain } from '../compilers/classic/toolchain.js';
import { nativeToolchain } from '../compilers/native/toolchain.js';
import type { Toolchain } from '../compilers/toolchain.js';
import { SetupError } from '../model/options.js';
import { folderOf, readText } from '../model/paths.js';

const INSTALL = 'run "npm install --save-dev typescript@latest".';

export function checkVersion(version: string): void {
  const [major = 0, minor = 0] = version.split('.').map(Number);
  if (major === 6 || (major === 5 && minor >= 4) || (major === 7 && minor >= 1) || major > 7) return;
  throw new SetupError(`TypeScript ${version} is not supported (5.4 to 6 and 7.1 or later are): ${INSTALL}`);
}

/** Node reads the nearest package.json before it looks for any package, and gives up if it is broken. */
function explainLoadFailure(tsconfig: string, error: NodeJS.ErrnoException): string {
  if (error.code === 'MODULE_NOT_FOUND') return `the project has no TypeScript: ${INSTALL}`;
  for (let folder = folderOf(tsconfig); ; folder = folderOf(folder)) {
    const path = `${folder}/package.json`;
    const text = readText(path);
    try {
      if (text !== undefined) JSON.parse(text);
    } catch (cause) {
      return `${path} is not valid JSON: ${(cause as Error).message}. Correct it.`;
    }
    if (text !== undefined && readFileSync(path).includes(0))
      return `${path} is saved as UTF-16, which Node cannot read. Save it as UTF-8.`;
    if (text !== undefined || folderOf(folder) === folder)
      return `cannot load the project's TypeScript: ${error.message}`;
  }
}

export function loadToolchain(tsconfig: string): Toolchain {
  const require = createRequire(tsconfig);
  let version: string;
  try {
    ({ version } = require('typescript/package.json') as { version: string });
  } catch (error) {
    throw new SetupError(explainLoadFailure(tsconfig, error as NodeJS.ErrnoException));
  }
  checkVersion(version);
  return parseInt(version) < 7
    ? classicToolchain(require('typescript') as typeof ts)
    : nativeToolchain(require, version);
}
