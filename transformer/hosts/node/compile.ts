// Runs TypeScript in Node: compiles the project in memory, once, and serves its modules.
import { SetupError } from '../../model/options.js';
import type { PluginOptions } from '../../model/options.js';
import { isSpecFile } from '../../model/packages.js';
import { folderOf, realPath } from '../../model/paths.js';
import { findConfig } from '../../project/config.js';
import { loadToolchain } from '../../project/load-toolchain.js';
import type { Pipeline } from '../../project/pipeline.js';
import type { ProjectState } from '../../project/project.js';
import { Workspace } from '../../project/workspace.js';
import { formatDiagnostic, isError, usesColour } from '../shared/report.js';
import { sourceStyle } from '../shared/specifiers.js';
import { serveImport } from './import.js';
import { ModuleFinder } from './module-finder.js';
import type { CompiledModules } from './module-finder.js';
import { inMemory, modulesOf } from './output.js';
import { serveRequire } from './require.js';

/** Prints what is wrong, less the faults of tests that are not being run, and throws if any is an error. */
function reportFaults({ pipeline, program }: ProjectState, entry: string | undefined): void {
  const diagnostics = pipeline
    .diagnostics()
    .filter(({ span }) => !span || span.file === entry || !isSpecFile(span.file));
  const lines = diagnostics.map(
    (found) => `${formatDiagnostic(found, pipeline.model, usesColour(process.stderr))}\n`,
  );
  const syntaxErrors = program.syntaxErrors();
  process.stderr.write(syntaxErrors || lines.join(''));
  if (syntaxErrors || diagnostics.some(isError))
    throw new SetupError('nothing was run, because of the errors above.');
}

/** Mocha loads test files that no entry leads to, in its own process and in those of `--parallel`. */
const isMocha = (): boolean => realPath(process.argv[1] ?? '').includes('/node_modules/mocha/');

/** The project that holds `entry`; without one, the project of the working folder. */
export function openWorkspace(
  entry: string | undefined,
  tsconfig?: string,
  options?: PluginOptions,
): Workspace {
  const configPath = findConfig(entry && !tsconfig ? folderOf(entry) : process.cwd(), tsconfig);
  const host = { options, style: sourceStyle, tests: isMocha() };
  return new Workspace(configPath, host, inMemory(loadToolchain(configPath)));
}

type Extend = (pipeline: Pipeline, modules: CompiledModules) => void;

/** The pipeline asks its compiler questions on demand, so it is lent to `extend` only until that is closed. */
export function compileAndClose(
  workspace: Workspace,
  entry: string | undefined,
  extend?: Extend,
): CompiledModules {
  try {
    const located = entry ? workspace.locate(entry) : undefined;
    const state = located?.state ?? workspace.main();
    reportFaults(state, located?.path);
    const modules = modulesOf(state);
    extend?.(state.pipeline, modules);
    return modules;
  } finally {
    workspace.close();
  }
}

export const compileInMemory = (
  entry: string | undefined,
  tsconfig?: string,
  options?: PluginOptions,
  extend?: Extend,
): CompiledModules => compileAndClose(openWorkspace(entry, tsconfig, options), entry, extend);

export function serve(modules: CompiledModules): void {
  process.setSourceMapsEnabled(true);
  const finder = new ModuleFinder(modules);
  serveRequire(finder);
  serveImport(finder);
}
