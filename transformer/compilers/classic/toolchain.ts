// TypeScript 5 and 6, which run in this process.
import type ts from 'typescript';
import { treeTransformer } from '../../edits/tree.js';
import { isScriptFile, readScriptFile } from '../../model/components.js';
import { SetupError } from '../../model/options.js';
import { absolute } from '../../model/paths.js';
import type {
  CommandLine,
  EditsFor,
  LoadedProgram,
  ParsedConfig,
  ProgramLoader,
  Toolchain,
} from '../toolchain.js';
import { build, format } from './build.js';
import { classicCompiler } from './compiler.js';

/** Makes every emit of the program apply the edits, ahead of other transformers. */
export function emitWithEdits(typescript: typeof ts, program: ts.Program, editsFor: EditsFor): void {
  const emit = program.emit;
  const transformer = treeTransformer(typescript, (file) => editsFor(file.fileName));
  program.emit = (target, write, cancellation, onlyDeclarations, custom, ...rest) =>
    emit(
      target,
      write,
      cancellation,
      onlyDeclarations,
      { ...custom, before: [transformer, ...(custom?.before ?? [])] },
      ...rest,
    );
}

/**
 * Returns a second program over the same trees if declarations are emitted, and otherwise the same one.
 * Asking questions of the checker that emits could reorder the unions in its declarations.
 */
export function twinOf(typescript: typeof ts, program: ts.Program, host: ts.CompilerHost): ts.Program {
  const { declaration, composite } = program.getCompilerOptions();
  if (!declaration && !composite) return program;
  return typescript.createProgram({
    rootNames: program.getRootFileNames(),
    options: program.getCompilerOptions(),
    projectReferences: program.getProjectReferences(),
    host: {
      ...host,
      getSourceFile: (name, ...rest) => program.getSourceFile(name) ?? host.getSourceFile(name, ...rest),
    },
    oldProgram: program,
  });
}

function createLoader(typescript: typeof ts): ProgramLoader {
  const trees = new Map<string, ts.SourceFile | undefined>();
  let previous: ts.Program | undefined;
  return {
    load({ config, rootNames, withReferences, changed, overrides, texts }): LoadedProgram {
      if (!changed) {
        previous = undefined;
        trees.clear();
      }
      for (const file of changed ?? []) trees.delete(file);
      const options = { ...config.options, ...overrides, plugins: undefined };
      // Without it the compiler cannot say where in the tsconfig a bad option stands.
      Object.defineProperty(options, 'configFile', { value: config.options.configFile });
      const base = typescript.createCompilerHost(options);
      const host: ts.CompilerHost = {
        ...base,
        jsDocParsingMode: typescript.JSDocParsingMode.ParseForTypeErrors,
        getSourceFile(name, ...rest) {
          if (!trees.get(name)) {
            const text = isScriptFile(name) ? readScriptFile(name) : texts?.get(name);
            const tree =
              text === undefined
                ? base.getSourceFile(name, ...rest)
                : typescript.createSourceFile(name, text, rest[0]);
            trees.set(name, tree);
          }
          return trees.get(name);
        },
      };
      const create = (oldProgram?: ts.Program): ts.Program =>
        typescript.createProgram({
          rootNames,
          options,
          host,
          projectReferences: withReferences ? config.references : undefined,
          configFileParsingDiagnostics: config.errors as ts.Diagnostic[],
          oldProgram,
        });
      const program = create(previous);
      previous = program;
      return {
        compiler: classicCompiler(typescript, program),
        build(editsFor, emitRequest) {
          // A program made from an older one reports the outputs that it must not write, and then writes them.
          const emitter = program.getOptionsDiagnostics()[0] ? create() : twinOf(typescript, program, host);
          emitter.getConfigFileParsingDiagnostics = program.getConfigFileParsingDiagnostics;
          emitWithEdits(typescript, emitter, editsFor);
          previous = emitter;
          return build(typescript, emitter, emitRequest);
        },
        syntaxErrors: () => format(typescript, program.getSyntacticDiagnostics(), false),
        transpile(files, editsFor) {
          const outputs = new Map<string, string>();
          const before = [treeTransformer(typescript, (file) => editsFor(file.fileName))];
          for (const file of files)
            program.emit(
              program.getSourceFile(file),
              (_, text) => outputs.set(file, text),
              undefined,
              false,
              { before },
            );
          return outputs;
        },
      };
    },
  };
}

const PATH_OPTIONS = [
  'baseUrl',
  'declarationDir',
  'outDir',
  'outFile',
  'rootDir',
  'tsBuildInfoFile',
] as const;
const PATH_LIST_OPTIONS = ['rootDirs', 'typeRoots'] as const;

function parseCommandLine(typescript: typeof ts, words: string[]): CommandLine {
  const { options: flags, fileNames, errors } = typescript.parseCommandLine(words);
  for (const name of PATH_OPTIONS) if (flags[name]) flags[name] = absolute(flags[name]);
  for (const name of PATH_LIST_OPTIONS)
    if (flags[name]) flags[name] = flags[name].map((path) => absolute(path));
  return { flags, paths: fileNames, errors: format(typescript, errors, false) };
}

export function classicToolchain(typescript: typeof ts): Toolchain {
  return {
    version: typescript.version,
    parseConfig(path, flags): ParsedConfig {
      const parsed = typescript.getParsedCommandLineOfConfigFile(path, flags, {
        ...typescript.sys,
        onUnRecoverableConfigFileDiagnostic({ messageText }) {
          throw new SetupError(typescript.flattenDiagnosticMessageText(messageText, '\n'));
        },
      })!;
      return {
        path,
        bases: (parsed.options.configFile as ts.TsConfigSourceFile | undefined)?.extendedSourceFiles,
        fileNames: parsed.fileNames,
        options: parsed.options,
        hasFlags: !!flags,
        references: parsed.projectReferences ?? [],
        plugins: parsed.options.plugins,
        errors: typescript.getConfigFileParsingDiagnostics(parsed),
      };
    },
    parseCommandLine: (words) => parseCommandLine(typescript, words),
    createLoader: () => createLoader(typescript),
    close() {},
  };
}
