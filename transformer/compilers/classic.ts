// TypeScript 5 and 6, which run in this process.
import type ts from 'typescript';
import { treeTransformer } from '../emit/tree.js';
import { SetupError } from '../project/options.js';
import type { Compiler } from '../read/compiler.js';
import type {
  EditsFor,
  EmitReport,
  LoadedProgram,
  ParsedConfig,
  ProgramLoader,
  Toolchain,
} from './toolchain.js';

export function classicCompiler(typescript: typeof ts, program: ts.Program): Compiler {
  const checker = program.getTypeChecker();
  const options = program.getCompilerOptions();
  const {
    SyntaxKind,
    TypeFlags,
    SymbolFlags,
    ObjectFlags,
    NodeFlags,
    SignatureKind,
    ElementFlags,
    ModuleKind,
  } = typescript;
  return {
    SyntaxKind,
    TypeFlags,
    SymbolFlags,
    ObjectFlags,
    NodeFlags,
    SignatureKind,
    options,
    checker,
    fileNames: program.getSourceFiles().map(({ fileName }) => fileName),
    sourceFiles: (paths) => paths.flatMap((path) => program.getSourceFile(path) ?? []),
    prefetch() {},
    typeAt: (node) => checker.getTypeAtLocation(node),
    symbolAt: (node) => checker.getSymbolAtLocation(node),
    symbolOf: (type) => type.getSymbol(),
    aliasOf: ({ aliasSymbol, aliasTypeArguments }) =>
      aliasSymbol && { symbol: aliasSymbol, typeArguments: aliasTypeArguments ?? [] },
    membersOf: (type) => (type as ts.UnionType).types,
    indexTypeOf: (type) => checker.getIndexInfosOfType(type)[0]?.type,
    tupleLabelsOf(type) {
      const { elementFlags, labeledElementDeclarations } = (type as ts.TupleTypeReference).target;
      return elementFlags.map((flags, index) => ({
        label: labeledElementDeclarations?.[index],
        optional: !!(flags & ElementFlags.Optional),
        rest: !!(flags & ElementFlags.Variable),
      }));
    },
    declarationsOf: (symbol) => symbol.declarations ?? [],
    declarationOf: (signature) => signature.declaration,
    resolveModule: (specifier, importer) =>
      typescript.resolveModuleName(
        specifier,
        importer,
        options,
        typescript.sys,
        undefined,
        undefined,
        program.getSourceFile(importer)?.impliedNodeFormat,
      ).resolvedModule?.resolvedFileName,
    isCommonJs: (file) => isCommonJs(ModuleKind, options, file.fileName, file.impliedNodeFormat),
  };
}

/** Whether a file is emitted as CommonJS. `implied` is what its extension and package.json say. */
export function isCommonJs(
  kinds: typeof ts.ModuleKind,
  options: ts.CompilerOptions,
  file: string,
  implied: ts.ModuleKind | undefined,
): boolean {
  if (/\.[cm][jt]s$/.test(file)) return /\.c[jt]s$/.test(file);
  const { module = kinds.ESNext } = options;
  return (
    module === kinds.CommonJS ||
    (module >= kinds.Node16 && module <= kinds.NodeNext && implied !== kinds.ESNext)
  );
}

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

/** A second program over the same trees. Asking the emitting checker could reorder unions in its declarations. */
export function twinOf(typescript: typeof ts, program: ts.Program, host: ts.CompilerHost): ts.Program {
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

function build(typescript: typeof ts, program: ts.Program, blocked: boolean, pretty: boolean): EmitReport {
  const options = program.getCompilerOptions();
  // As in tsc, each stage runs only if those before it found nothing.
  const stages = [
    (): readonly ts.Diagnostic[] => program.getSyntacticDiagnostics(),
    (): readonly ts.Diagnostic[] => [...program.getOptionsDiagnostics(), ...program.getGlobalDiagnostics()],
    (): readonly ts.Diagnostic[] => program.getSemanticDiagnostics(),
    (): readonly ts.Diagnostic[] =>
      options.noEmit && (options.declaration || options.composite) ? program.getDeclarationDiagnostics() : [],
  ];
  const found = stages.reduce<readonly ts.Diagnostic[]>(
    (earlier, stage) => (earlier[0] ? earlier : stage()),
    [],
  );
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
        build(editsFor, { blocked, pretty }) {
          const emitter = twinOf(typescript, program, host);
          emitter.getConfigFileParsingDiagnostics = program.getConfigFileParsingDiagnostics;
          emitWithEdits(typescript, emitter, editsFor);
          previous = emitter;
          return build(typescript, emitter, blocked, pretty);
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
