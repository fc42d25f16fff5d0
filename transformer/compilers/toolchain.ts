// The project's own TypeScript, whichever version that is.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type ts from 'typescript';
import type { Edit } from '../emit/edits.js';
import { SetupError } from '../project/options.js';
import { folderOf, readText } from '../project/paths.js';
import type { Compiler } from '../read/compiler.js';
import { classicToolchain } from './classic.js';
import { nativeToolchain } from './native.js';

export interface ParsedConfig {
  path: string;
  /** The files that it extends. */
  bases?: readonly string[];
  fileNames: readonly string[];
  options: ts.CompilerOptions;
  /** Some of the options come from the command line. */
  hasFlags?: boolean;
  references: readonly ts.ProjectReference[];
  /** The tsconfig's `plugins`, own or inherited. */
  plugins: unknown;
  /** The compiler's own diagnostics about the tsconfig. */
  errors: readonly unknown[];
}

export interface CommandLine {
  /** With absolute paths. One that is `undefined` takes the tsconfig's option away. */
  flags: ts.CompilerOptions;
  /** The words that belong to no flag. */
  paths: readonly string[];
  /** As `tsc` would print them. */
  errors: string;
}

export interface ProgramRequest {
  config: ParsedConfig;
  rootNames: readonly string[];
  /** Referenced projects are seen through their built declarations, as `tsc` sees them. */
  withReferences: boolean;
  /** The files that differ from the last request's; `undefined` if anything may. */
  changed?: readonly string[];
  overrides?: ts.CompilerOptions;
}

export type EditsFor = (file: string) => Edit[];

export interface BuildSettings {
  /** There is a wiring error, which counts for `noEmitOnError`. */
  blocked: boolean;
  pretty: boolean;
}

export interface ErrorPlace {
  file?: string;
  /** From 1. */
  line: number;
}

export interface EmitReport {
  /** The compiler's diagnostics, as `tsc` would print them. */
  text: string;
  errors: ErrorPlace[];
  skipped: boolean;
  outputs: string[];
  /** An incremental build writes only the outputs that differ. */
  written: string[];
}

export interface LoadedProgram {
  compiler: Compiler;
  /** Does what `tsc` does, with the edits. */
  build(editsFor: EditsFor, settings: BuildSettings): EmitReport;
  /** As `tsc` would print them. */
  syntaxErrors(): string;
  /** The JavaScript of each source file, written nowhere. */
  transpile(files: string[], editsFor: EditsFor): Map<string, string>;
}

/** Keeps what it can from one program to the next. */
export interface ProgramLoader {
  load(request: ProgramRequest): LoadedProgram;
}

export interface Toolchain {
  version: string;
  parseConfig(path: string, flags?: ts.CompilerOptions): ParsedConfig;
  parseCommandLine(words: string[]): CommandLine;
  createLoader(): ProgramLoader;
  /** Ends the compiler's process, if it has one. It never throws, even if the process has died. */
  close(): void;
}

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
