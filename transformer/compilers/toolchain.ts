// What a project asks of a compiler: to parse a tsconfig, load a program and emit it.
import type ts from 'typescript';
import type { Edit } from '../edits/edits.js';
import type { Compiler } from './compiler.js';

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
  /** By path, text that is read in place of what a file holds on disk. */
  texts?: ReadonlyMap<string, string>;
}

export type EditsFor = (file: string) => Edit[];

export interface EmitRequest {
  /** There is a wiring error, which counts for `noEmitOnError`. */
  blocked: boolean;
  pretty: boolean;
}

export interface ErrorPlace {
  file?: string;
  /** From 1. */
  line: number;
  /** From 1. */
  column?: number;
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
  build(editsFor: EditsFor, emitRequest: EmitRequest): EmitReport;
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
