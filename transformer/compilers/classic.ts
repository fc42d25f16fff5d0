// TypeScript 5 and 6, which run in this process.
import type ts from 'typescript';
import { treeTransformer } from '../emit/tree.js';
import { SetupError } from '../project/options.js';
import { classicCompiler } from './classic-compiler.js';
import type {
  BuildSettings,
  EditsFor,
  EmitReport,
  LoadedProgram,
  ParsedConfig,
  ProgramLoader,
  Toolchain,
} from './toolchain.js';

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
 * Keeps reading and emitting apart where it matters: asking the emitting checker could reorder the
 * unions in its declarations. Then this is a second program over the same trees; else the same one.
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

function build(typescript: typeof ts, program: ts.Program, { blocked, pretty }: BuildSettings): EmitReport {
  const options = program.getCompilerOptions();
  // As in tsc, each stage runs only if those before it found nothing.
  let found: readonly ts.Diagnostic[] = program.getSyntacticDiagnostics();
  if (!found[0]) found = [...program.getOptionsDiagnostics(), ...program.getGlobalDiagnostics()];
  if (!found[0]) found = program.getSemanticDiagnostics();
  if (!found[0] && options.noEmit && (options.declaration || options.composite))
    found = program.getDeclarationDiagnostics();
  const emitted = blocked && options.noEmitOnError ? { emitSkipped: true, diagnostics: [] } : program.emit();
  const diagnostics = typescript.sortAndDeduplicateDiagnostics([
    ...program.getConfigFileParsingDiagnostics(),
    ...found,
    ...emitted.diagnostics,
  ]);
  return {
    text: format(typescript, diagnostics, pretty),
    errors: diagnostics.length,
    skipped: emitted.emitSkipped,
  };
}

const format = (typescript: typeof ts, diagnostics: readonly ts.Diagnostic[], pretty: boolean): string =>
  (pretty ? typescript.formatDiagnosticsWithColorAndContext : typescript.formatDiagnostics)(diagnostics, {
    getCurrentDirectory: () => process.cwd(),
    getCanonicalFileName: (name) => name,
    getNewLine: () => typescript.sys.newLine,
  });

function createLoader(typescript: typeof ts): ProgramLoader {
  const trees = new Map<string, ts.SourceFile | undefined>();
  let previous: ts.Program | undefined;
  return {
    load({ config, rootNames, withReferences, changed, overrides }): LoadedProgram {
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
        writeFile(name, ...rest) {
          // It would hold nothing, and yet make a later `tsc -b` take the project for checked and built.
          if (name !== typescript.getTsBuildInfoEmitOutputFilePath(options)) base.writeFile(name, ...rest);
        },
        getSourceFile(name, ...rest) {
          if (!trees.get(name)) trees.set(name, base.getSourceFile(name, ...rest));
          return trees.get(name);
        },
      };
      const program = typescript.createProgram({
        rootNames,
        options,
        host,
        projectReferences: withReferences ? config.references : undefined,
        configFileParsingDiagnostics: config.errors as ts.Diagnostic[],
        oldProgram: previous,
      });
      previous = program;
      return {
        compiler: classicCompiler(typescript, program),
        build(editsFor, settings) {
          const emitter = twinOf(typescript, program, host);
          emitter.getConfigFileParsingDiagnostics = program.getConfigFileParsingDiagnostics;
          emitWithEdits(typescript, emitter, editsFor);
          previous = emitter;
          return build(typescript, emitter, settings);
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

export function classicToolchain(typescript: typeof ts): Toolchain {
  return {
    version: typescript.version,
    parseConfig(path): ParsedConfig {
      const parsed = typescript.getParsedCommandLineOfConfigFile(path, undefined, {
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
        references: parsed.projectReferences ?? [],
        plugins: parsed.options.plugins,
        errors: typescript.getConfigFileParsingDiagnostics(parsed),
      };
    },
    createLoader: () => createLoader(typescript),
    close() {},
  };
}
