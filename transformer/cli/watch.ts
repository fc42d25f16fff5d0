// plainwire build --watch: builds again after each change.
import { loadToolchain } from '../compilers/toolchain.js';
import { SetupError } from '../project/options.js';
import { folderOf, isInside, slashed } from '../project/paths.js';
import { Builder } from './builder.js';
import { count, print } from './terminal.js';

/** Whatever goes wrong, the watcher lives on. */
function buildAndReport(builder: Builder): void {
  const report = (text: string, errors: number): void =>
    print(`${text}Found ${count(errors, 'error')}. Watching for file changes.`);
  try {
    const outcome = builder.build();
    if (outcome) report(outcome.text, outcome.errors);
  } catch (error) {
    report(`${error instanceof SetupError ? error.message : (error as Error).stack}\n`, 1);
  }
}

function isIgnored({ configs }: Builder, path: string): boolean {
  if (/\/(node_modules|\.git)$/.test(path)) return true;
  // An output folder that holds a project is no mere output.
  const holdsProject = (folder: string): boolean => configs.some((config) => isInside(folder, config.path));
  return configs.some(
    ({ options: { outDir } }) => outDir && isInside(outDir, `${path}/`) && !holdsProject(outDir),
  );
}

/** An editor's save, or a checkout, is several events. */
const SETTLE_MS = 60;

/** Runs until the process is ended. */
export async function watch(configPath: string): Promise<never> {
  const chokidar = await import('chokidar');
  const builder = new Builder(loadToolchain(configPath), configPath);
  const watched: string[] = [];
  let timer: NodeJS.Timeout | undefined;

  function schedule(): void {
    clearTimeout(timer);
    timer = setTimeout(() => {
      buildAndReport(builder);
      add([
        ...builder.configs.map(({ path }) => folderOf(path)),
        ...builder.states.flatMap(({ inputs }) => inputs),
      ]);
    }, SETTLE_MS);
  }

  function add(paths: string[]): void {
    const known = watched.length;
    for (const path of paths) if (!watched.some((other) => isInside(other, `${path}/`))) watched.push(path);
    if (watched.length === known) return;
    chokidar
      .watch(watched.slice(known), {
        ignoreInitial: true,
        ignored: (path) => isIgnored(builder, slashed(path)),
      })
      .on('all', schedule)
      // They may have changed while they were not yet watched.
      .on('ready', schedule)
      .on('error', (error) => print(`warning plainwire: ${(error as Error).message}`));
  }

  add([folderOf(configPath)]);
  // Through `exit`, which ends the compiler's process too.
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(0));
  return new Promise(() => {});
}
