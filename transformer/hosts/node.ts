// Runs TypeScript in Node: compiles the project in memory, once, and serves its modules.
import Module from 'node:module';
import type ts from 'typescript';
import { insertionsFor, withInsertions } from '../emit/text.js';
import { findConfig } from '../project/config.js';
import { SetupError } from '../project/options.js';
import type { PluginOptions } from '../project/options.js';
import { isSpecFile } from '../project/packages.js';
import { folderOf, isTypeScript, slashed } from '../project/paths.js';
import type { State } from '../project/project.js';
import { Workspace } from '../project/workspace.js';
import type { Wiring } from '../wiring.js';
import { findModule } from './node-modules.js';
import type { CompiledModules } from './node-modules.js';
import { formatDiagnostic, isError, usesColour } from './report.js';
import { sourceStyle } from './specifiers.js';

/** JavaScript alone, with its map, and no type check. */
const IN_MEMORY: ts.CompilerOptions = {
  outDir: undefined,
  outFile: undefined,
  rootDir: undefined,
  declarationDir: undefined,
  mapRoot: undefined,
  sourceRoot: undefined,
  tsBuildInfoFile: undefined,
  noEmit: false,
  noEmitOnError: false,
  emitDeclarationOnly: false,
  declaration: false,
  declarationMap: false,
  composite: false,
  incremental: false,
  sourceMap: false,
  emitBOM: false,
  isolatedDeclarations: false,
  rewriteRelativeImportExtensions: false,
  inlineSourceMap: true,
  noCheck: true,
};

/** Prints what is wrong, less the faults of tests that are not being run, and throws if any is an error. */
function reportFaults({ wiring, program }: State, entry: string | undefined): void {
  const diagnostics = wiring
    .diagnostics()
    .filter(({ span }) => !span || span.file === entry || !isSpecFile(span.file));
  const lines = diagnostics.map(
    (found) => `${formatDiagnostic(found, wiring.model, usesColour(process.stderr))}\n`,
  );
  const syntaxErrors = program.syntaxErrors();
  process.stderr.write(syntaxErrors || lines.join(''));
  if (syntaxErrors || diagnostics.some(isError))
    throw new SetupError('nothing was run, because of the errors above.');
}

/**
 * Compiles the project that holds `entry`; without one, the project of the working folder. The wiring
 * asks its compiler questions on demand, so it is lent to `extend` only until that compiler is closed.
 */
export function compileInMemory(
  entry: string | undefined,
  tsconfig?: string,
  options?: PluginOptions,
  extend?: (wiring: Wiring, modules: CompiledModules) => void,
): CompiledModules {
  const configPath = findConfig(entry && !tsconfig ? folderOf(entry) : process.cwd(), tsconfig);
  const workspace = new Workspace(configPath, { options, style: sourceStyle, overrides: IN_MEMORY });
  try {
    const located = entry ? workspace.locate(entry) : undefined;
    const state = located?.state ?? workspace.main();
    reportFaults(state, located?.path);

    const { wiring, program } = state;
    const { files } = wiring.model;
    const transpiled = program.transpile([...files.keys()].filter(isTypeScript), (file) =>
      wiring.editsFor(file),
    );
    const modules: CompiledModules = new Map();
    for (const { path: file, text, imports } of files.values()) {
      const isCommonJs = program.compiler.isCommonJs(program.compiler.sourceFiles([file])[0]!);
      const code = transpiled.get(file) ?? withInsertions(text, insertionsFor(wiring.editsFor(file)));
      modules.set(file, { code, imports, format: isCommonJs ? 'commonjs' : 'module' });
    }
    extend?.(wiring, modules);
    return modules;
  } finally {
    workspace.close();
  }
}

/** `require` has no public hooks on Node 20, so it is patched in the way that ts-node and tsx patch it. */
interface CommonJsLoader {
  _resolveFilename(specifier: string, parent: { filename?: string } | undefined, ...rest: unknown[]): string;
  _extensions: Record<
    string,
    (module: { _compile(code: string, file: string, format?: string): void }, file: string) => void
  >;
}

export function serve(modules: CompiledModules): void {
  process.setSourceMapsEnabled(true);
  const loader = Module as unknown as CommonJsLoader;
  const resolveFilename = loader._resolveFilename;
  loader._resolveFilename = (specifier, parent, ...rest): string =>
    findModule(modules, specifier, slashed(parent?.filename ?? '')) ??
    resolveFilename.call(loader, specifier, parent, ...rest);
  const loadJavaScript = loader._extensions['.js']!;
  for (const extension of ['.js', '.ts', '.tsx', '.cts', '.mts']) {
    const loadOther = loader._extensions[extension] ?? loadJavaScript;
    loader._extensions[extension] = (module, file): void => {
      const compiled = modules.get(slashed(file));
      if (compiled) module._compile(compiled.code, file, compiled.format);
      else loadOther(module, file);
    };
  }
  Module.register(new URL('./node-hooks.js', import.meta.url), { data: modules });
}
