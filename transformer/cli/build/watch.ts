// plainwire build --watch: builds again after each change.
import type { ParsedConfig, Toolchain } from '../../compilers/toolchain.js';
import { count, print } from '../../hosts/shared/terminal.js';
import { statOf } from '../../model/disk.js';
import { SetupError } from '../../model/options.js';
import { folderOf, isInside, slashed } from '../../model/paths.js';
import { CompilerSession } from '../../project/session.js';
import { pathsOfConfig, pathsOfUnresolved } from '../../project/watched.js';
import { PathWatcher } from './path-watcher.js';
import { SolutionBuilder } from './solution-builder.js';
import type { BuildRequest } from './solution-builder.js';

export function isIgnored(configs: ParsedConfig[], path: string): boolean {
  if (/\/(node_modules|\.git)$/.test(path)) return true;
  // An output folder that also holds a project must be watched.
  const holdsProject = (folder: string): boolean => configs.some((config) => isInside(folder, config.path));
  return configs.some(
    ({ options: { outDir } }) => outDir && isInside(outDir, `${path}/`) && !holdsProject(outDir),
  );
}

const report = (text: string, errors: number): void =>
  print(`${text}Found ${count(errors, 'error')}. Watching for file changes.`);

/** Whether the file existed before `time`. A time in the future comes from another clock, and is ignored. */
function wasThere(path: string, time: number): boolean {
  const stats = statOf(path);
  return !!stats && (stats.ctimeMs < time || stats.ctimeMs > Date.now());
}

const SIGNALS = ['SIGINT', 'SIGTERM'];
/** Through `exit`, which ends the compiler's process too. */
const exit = (): never => process.exit(0);

/** Runs until the process is ended. */
export async function watch(configPath: string, request?: BuildRequest): Promise<never> {
  const session = new CompilerSession(configPath);
  const start = (toolchain: Toolchain): { toolchain: Toolchain; builder: SolutionBuilder } => ({
    toolchain,
    builder: new SolutionBuilder(toolchain, configPath, request),
  });
  let current = start(session.toolchain);
  /** Missing modules. A builder knows only the files that it read, so a new one must look for these. */
  let awaited: string[] = [];

  function build(): void {
    if (current.toolchain !== session.toolchain || awaited.some(statOf)) {
      current = start(session.toolchain);
      awaited = [];
    }
    const began = Date.now();
    const outcome = current.builder.build();
    if (!outcome) return;
    const wanted = outcome.errors ? current.builder.states.flatMap(pathsOfUnresolved) : [];
    awaited = [...new Set(wanted)].filter((path) => !wasThere(path, began));
    report(outcome.text, outcome.errors);
  }

  const watcher = new PathWatcher(
    (path) => isIgnored(current.builder.configs, slashed(path)),
    () => {
      // A handler would have to wait for the build. Without one, a signal ends the process at once.
      for (const signal of SIGNALS) process.off(signal, exit);
      try {
        session.run(build);
      } catch (error) {
        // Whatever goes wrong, the watcher lives on.
        report(`${error instanceof SetupError ? error.message : (error as Error).stack}\n`, 1);
      }
      for (const signal of SIGNALS) process.on(signal, exit);
      const { configs, states } = current.builder;
      watcher.follow(
        [folderOf(configPath), ...configs.flatMap(pathsOfConfig), ...states.flatMap(({ inputs }) => inputs)],
        awaited,
      );
    },
  );
  watcher.follow([folderOf(configPath)]);
  return new Promise(() => {});
}
