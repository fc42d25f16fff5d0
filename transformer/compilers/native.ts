// TypeScript 7, which runs in a process of its own. Every question crosses to it, so they are batched.
import { mkdirSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type ts from 'typescript';
import type * as Ast from 'typescript-7/ast';
import type * as Fs from 'typescript-7/fs';
import type * as Native from 'typescript-7/sync';
import { restoreInlineMap, restoreMap } from '../emit/source-map.js';
import { insertionsFor, withInsertions } from '../emit/text.js';
import type { Insertion } from '../emit/text.js';
import { absolute, folderOf, isDeclarationFile } from '../project/paths.js';
import { nativeCompiler } from './native-compiler.js';
import type {
  EditsFor,
  EmitReport,
  LoadedProgram,
  ParsedConfig,
  ProgramLoader,
  Toolchain,
} from './toolchain.js';

export interface NativeModules {
  native: typeof Native;
  ast: typeof Ast;
  fs: typeof Fs;
  api: Native.API;
}

/** The compiler drops what it does not know from `plugins`, so the tsconfig files are read for it. */
function pluginsOf(api: Native.API, path: string, seen: string[] = []): unknown {
  const { compilerOptions, extends: bases = [] } = (api.readConfigFile(path).config ?? {}) as {
    compilerOptions?: { plugins?: unknown };
    extends?: string | string[];
  };
  if (compilerOptions?.plugins !== undefined || seen.includes(path)) return compilerOptions?.plugins;
  const require = createRequire(path);
  for (const base of [bases].flat().reverse()) {
    const start = /^\.\.?[/\\]/.test(base) ? absolute(folderOf(path), base) : base;
    const found = [start, `${start}.json`, `${start}/tsconfig.json`]
      .flatMap((candidate) => {
        try {
          return require.resolve(candidate);
        } catch {
          return [];
        }
      })
      .find((file) => file.endsWith('.json'));
    const plugins = found && pluginsOf(api, found, [...seen, path]);
    if (plugins !== undefined) return plugins;
  }
  return undefined;
}

/** JavaScript comes from an edited overlay, so that diagnostics and declarations never see the edits. */
function emitJavaScript(
  modules: NativeModules,
  snapshot: Native.Snapshot,
  project: Native.Project,
  compiler: LoadedProgram['compiler'],
  editsFor: EditsFor,
  files?: string[],
): Map<string, { text: string; source?: string }> {
  const edited = new Map<string, { original: string; insertions: Insertion[] }>();
  for (const path of compiler.fileNames) {
    const edits = editsFor(path);
    if (edits[0])
      edited.set(path, { original: compiler.sourceFiles([path])[0]!.text, insertions: insertionsFor(edits) });
  }
  const overlay = snapshot.update({
    fileSystem: modules.fs.createFileSystemLayer(
      [...edited].map(([path, { original, insertions }]) => [path, withInsertions(original, insertions)]),
    ),
    ensurePrograms: true,
  });
  try {
    const sources = files ?? compiler.fileNames.filter((file) => !isDeclarationFile(file));
    const outputs = overlay.getProject(project.id)!.program.getJavaScriptEmit(sources).outputFiles;
    return new Map(
      [...outputs].map(([path, { text, sourceFileName: source }]) => {
        const edit = edited.get(source ?? '');
        const restore = path.endsWith('.map')
          ? restoreMap
          : compiler.options.inlineSourceMap
            ? restoreInlineMap
            : undefined;
        return [
          path,
          { source, text: edit && restore ? restore(text, edit.original, edit.insertions) : text },
        ];
      }),
    );
  } finally {
    overlay.dispose();
  }
}

/** As in tsc, each stage runs only if those before it found nothing. */
function diagnosticsOf(program: Native.Program): readonly Native.Diagnostic[] {
  const { noEmit, noEmitOnError, declaration, composite } = program.getCompilerOptions();
  const stages = [
    (): readonly Native.Diagnostic[] => program.getSyntacticDiagnostics(),
    (): readonly Native.Diagnostic[] => [
      ...program.getProgramDiagnostics(),
      ...program.getGlobalDiagnostics(),
    ],
    (): readonly Native.Diagnostic[] => [
      ...program.getSemanticDiagnostics(),
      ...program.getGlobalDiagnostics(),
    ],
    (): readonly Native.Diagnostic[] =>
      (noEmit || noEmitOnError) && (declaration || composite) ? program.getDeclarationDiagnostics() : [],
  ];
  return [
    ...program.getConfigFileParsingDiagnostics(),
    ...stages.reduce<readonly Native.Diagnostic[]>((earlier, stage) => (earlier[0] ? earlier : stage()), []),
  ];
}

function writeAll(outputs: Iterable<[string, { text: string }]>): void {
  const folders = new Set<string>();
  for (const [path, { text }] of outputs) {
    if (!folders.has(folderOf(path))) mkdirSync(folderOf(path), { recursive: true });
    folders.add(folderOf(path));
    writeFileSync(path, text);
  }
}

function createLoader(modules: NativeModules): ProgramLoader {
  const { api, native } = modules;
  let previous: Native.Snapshot | undefined;
  let previousRequest = '';
  return {
    load({ config, rootNames, withReferences, changed, overrides }): LoadedProgram {
      const program = {
        rootFiles: rootNames,
        compilerOptions: { ...config.options, ...overrides } as Native.CompilerOptions,
      };
      const request = JSON.stringify([config.path, withReferences, program]);
      const old = previous;
      if (old && changed && request === previousRequest)
        previous = old.update({ fileNotifications: { changed: [...changed] }, ensurePrograms: true });
      else
        previous = api.createSnapshot(
          withReferences ? { openProjects: [config.path] } : { createPrograms: [program] },
        );
      previousRequest = request;
      old?.dispose();
      const snapshot = previous;
      const project = withReferences
        ? snapshot.getConfiguredProject(config.path)!
        : snapshot.getProjects()[0]!;
      const compiler = nativeCompiler(modules, project);
      return {
        compiler,
        build(editsFor, { blocked, pretty }): EmitReport {
          const { noEmit, noEmitOnError, emitDeclarationOnly, declaration, composite } = compiler.options;
          const found = [...diagnosticsOf(project.program)];
          let skipped = !!noEmitOnError && (blocked || found.length > 0);
          if (!skipped && !noEmit) {
            if (declaration || composite) {
              const result = project.program.emit(native.EmitOnly.OnlyDts);
              found.push(...result.diagnostics);
              skipped = result.emitSkipped;
            }
            if (!emitDeclarationOnly)
              writeAll(emitJavaScript(modules, snapshot, project, compiler, editsFor));
          }
          const diagnostics = native.sortAndDeduplicateDiagnostics(found);
          const format = pretty ? native.formatDiagnosticsWithColorAndContext : native.formatDiagnostics;
          return { text: format(diagnostics, api), errors: diagnostics.length, skipped };
        },
        syntaxErrors: () => native.formatDiagnostics(project.program.getSyntacticDiagnostics(), api),
        transpile: (files, editsFor) =>
          new Map(
            [...emitJavaScript(modules, snapshot, project, compiler, editsFor, files).values()].map(
              ({ source, text }) => [source!, text],
            ),
          ),
      };
    },
  };
}

export function nativeToolchain(require: NodeJS.Require, version: string): Toolchain {
  const native = require('typescript/sync') as typeof Native;
  const api = new native.API({ cwd: process.cwd() });
  const modules: NativeModules = {
    native,
    api,
    ast: require('typescript/ast') as typeof Ast,
    fs: require('typescript/fs') as typeof Fs,
  };
  return {
    version,
    parseConfig(path): ParsedConfig {
      const parsed = api.parseConfigFile(path);
      return {
        path,
        fileNames: parsed.fileNames,
        options: parsed.options as unknown as ts.CompilerOptions,
        references: parsed.projectReferences ?? [],
        plugins: pluginsOf(api, path),
        errors: parsed.errors,
      };
    },
    createLoader: () => createLoader(modules),
    close: () => api.close(),
  };
}
