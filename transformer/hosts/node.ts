// Runs TypeScript in Node: compiles the project in memory, once, and serves its modules.
import { loadToolchain } from '../compilers/toolchain.js';
import { findConfig } from '../project/config.js';
import { SetupError } from '../project/options.js';
import type { PluginOptions } from '../project/options.js';
import { isSpecFile } from '../project/packages.js';
import { folderOf } from '../project/paths.js';
import type { State } from '../project/project.js';
import { Workspace } from '../project/workspace.js';
import type { Wiring } from '../wiring.js';
import { serveImport } from './node-import.js';
import { ModuleFinder } from './node-modules.js';
import type { CompiledModules } from './node-modules.js';
import { inMemory, modulesOf } from './node-output.js';
import { serveRequire } from './node-require.js';
import { formatDiagnostic, isError, usesColour } from './report.js';
import { sourceStyle } from './specifiers.js';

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
  const toolchain = inMemory(loadToolchain(configPath));
  const workspace = new Workspace(configPath, { options, style: sourceStyle }, toolchain);
  try {
    const located = entry ? workspace.locate(entry) : undefined;
    const state = located?.state ?? workspace.main();
    reportFaults(state, located?.path);
    const modules = modulesOf(state);
    extend?.(state.wiring, modules);
    return modules;
  } finally {
    workspace.close();
  }
}

export function serve(modules: CompiledModules): void {
  process.setSourceMapsEnabled(true);
  const finder = new ModuleFinder(modules);
  serveRequire(finder);
  serveImport(finder);
}
