// plainwire build: tsc with the plugin, on any TypeScript.
import { loadToolchain } from '../compilers/toolchain.js';
import type { ParsedConfig, Toolchain } from '../compilers/toolchain.js';
import { formatDiagnostic, isError, usesColour } from '../hosts/report.js';
import { emittedStyle } from '../hosts/specifiers.js';
import { configsFrom } from '../project/config.js';
import { SetupError, TRANSFORMER, optionsIn } from '../project/options.js';
import { folderOf, isInside, relative } from '../project/paths.js';
import { Project } from '../project/project.js';
import type { State } from '../project/project.js';
import { count, print, withProgress } from './terminal.js';

/** As tsc has them. */
const EXIT = { success: 0, errorsAndNoOutput: 1, errorsAndOutput: 2 };

interface Outcome {
  text: string;
  errors: number;
  exitCode: number;
}

function warnAboutOtherPlugins({ plugins }: ParsedConfig): string {
  const others = (Array.isArray(plugins) ? (plugins as { transform?: string }[]) : []).flatMap(
    ({ transform }) => (transform && transform !== TRANSFORMER ? transform : []),
  );
  return others[0]
    ? `warning plainwire: "plainwire build" does not run other transformers (${others.join(', ')}). Build with tspc to have them.\n`
    : '';
}

function buildProject({ program, wiring, config }: State, isWired: boolean, pretty: boolean): Outcome {
  const diagnostics = isWired ? wiring.diagnostics() : [];
  const ownErrors = diagnostics.filter(isError).length;
  const report = program.build((file) => (isWired ? wiring.editsFor(file) : []), {
    blocked: ownErrors > 0,
    pretty,
  });
  const errors = report.errors + ownErrors;
  return {
    text:
      warnAboutOtherPlugins(config) +
      report.text +
      diagnostics.map((found) => `${formatDiagnostic(found, wiring.model, pretty)}\n`).join(''),
    errors,
    exitCode: !errors ? EXIT.success : report.skipped ? EXIT.errorsAndNoOutput : EXIT.errorsAndOutput,
  };
}

class Builder {
  private readonly projects = new Map<string, Project>();
  private readonly outcomes = new WeakMap<State, Outcome>();
  configs: ParsedConfig[] = [];
  states: State[] = [];

  constructor(
    private readonly toolchain: Toolchain,
    private readonly configPath: string,
  ) {}

  /** Builds the projects that have changed. Returns `undefined` if none has. */
  build(): Outcome | undefined {
    this.configs = configsFrom(this.toolchain, this.toolchain.parseConfig(this.configPath));
    const buildable = this.configs.filter(
      ({ fileNames, references, errors }) => fileNames[0] || !references[0] || errors[0],
    );
    // With no plugin entry anywhere, running this command is the only sign of what is wanted.
    const hasEntry = buildable.some(({ plugins }) => optionsIn(plugins));
    let hasBuilt = false;
    this.states = buildable.map(({ path, plugins }) => {
      if (!this.projects.has(path))
        this.projects.set(
          path,
          new Project(this.toolchain, path, { style: emittedStyle, withReferences: true }),
        );
      const name = relative(process.cwd(), path);
      const state = withProgress(`Reading ${name}`, () => this.projects.get(path)!.refresh());
      if (!this.outcomes.has(state)) {
        hasBuilt = true;
        const isWired = !hasEntry || path === this.configPath || !!optionsIn(plugins);
        this.outcomes.set(
          state,
          withProgress(`Building ${name}`, () => buildProject(state, isWired, usesColour(process.stdout))),
        );
      }
      return state;
    });
    const all = this.states.map((state) => this.outcomes.get(state)!);
    const total: Outcome = {
      text: all.map(({ text }) => text).join(''),
      errors: all.reduce((sum, { errors }) => sum + errors, 0),
      exitCode: Math.max(EXIT.success, ...all.map(({ exitCode }) => exitCode)),
    };
    return hasBuilt ? total : undefined;
  }
}

export function build(configPath: string): number {
  const toolchain = loadToolchain(configPath);
  try {
    const outcome = new Builder(toolchain, configPath).build();
    print(outcome?.text ?? '');
    return outcome?.exitCode ?? EXIT.success;
  } finally {
    toolchain.close();
  }
}

/** An editor's save, or a checkout, is several events. */
const SETTLE_MS = 60;

/** Runs until the process is ended. */
export async function watch(configPath: string): Promise<never> {
  const { watch: watchPaths } = await import('chokidar');
  const toolchain = loadToolchain(configPath);
  const builder = new Builder(toolchain, configPath);
  const isOutput = (path: string): boolean =>
    builder.configs.some(
      ({ options: { outDir }, path: config }) =>
        outDir && outDir !== folderOf(config) && isInside(outDir, `${path}/`),
    );
  const watched = new Set([folderOf(configPath)]);
  const watcher = watchPaths([...watched], {
    ignoreInitial: true,
    ignored: (path) => /\/(node_modules|\.git)$/.test(path) || isOutput(path),
  });

  const rebuild = (): void => {
    try {
      const outcome = builder.build();
      if (outcome)
        print(`${outcome.text}Found ${count(outcome.errors, 'error')}. Watching for file changes.`);
    } catch (error) {
      print(
        `${error instanceof SetupError ? error.message : (error as Error).stack}\nFound 1 error. Watching for file changes.`,
      );
    }
    for (const path of [
      ...builder.configs.map((config) => folderOf(config.path)),
      ...builder.states.flatMap(({ inputs }) => inputs),
    ]) {
      if (!watched.has(path) && ![...watched].some((folder) => isInside(folder, path))) {
        watcher.add(path);
        watched.add(path);
      }
    }
  };
  let timer: NodeJS.Timeout | undefined;
  watcher.on('all', () => {
    clearTimeout(timer);
    timer = setTimeout(rebuild, SETTLE_MS);
  });
  watcher.on('error', (error) => print(`warning plainwire: ${(error as Error).message}`));
  watcher.once('ready', rebuild);
  // Through `exit`, which ends the compiler's process too.
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(0));
  return new Promise(() => {});
}
