// TypeScript 7's modules, and a program that is loaded with them.
import type * as Ast from 'typescript-7/ast';
import type * as Fs from 'typescript-7/fs';
import type * as Native from 'typescript-7/sync';
import type { Compiler } from '../compiler.js';

export interface NativeModules {
  native: typeof Native;
  ast: typeof Ast;
  fs: typeof Fs;
  api: Native.API;
}

/** What is wrong with the tsconfig's text, and with its options and list of files. */
export interface SetUpDiagnostics {
  parsing: readonly Native.Diagnostic[];
  options: readonly Native.Diagnostic[];
}

export interface NativeProgram {
  modules: NativeModules;
  snapshot: Native.Snapshot;
  project: Native.Project;
  compiler: Compiler;
  /** What the snapshot holds in place of files that are not UTF-8. */
  legacyTexts: Map<string, string>;
  setUpDiagnostics(): SetUpDiagnostics;
}
