// Builds a project and those that it references, and on later calls only the ones that changed.
import type { ParsedConfig, Toolchain } from '../compilers/toolchain.js';
import { formatDiagnostic, isError, usesColour } from '../hosts/report.js';
import { emittedStyle } from '../hosts/specifiers.js';
import { configsFrom } from '../project/config.js';
import { TRANSFORMER, optionsIn } from '../project/options.js';
import { relative } from '../project/paths.js';
import { Project } from '../project/project.js';
import type { State } from '../project/project.js';
import { withProgress } from './terminal.js';

/** As tsc has them. */
export const EXIT = { success: 0, errorsAndNoOutput: 1, errorsAndOutput: 2 };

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

function buildProject({ program, wiring, config }: State, isWired: boolean): Outcome {
  const pretty = (config.options.pretty as boolean | undefined) ?? usesColour(process.stdout);
  // As with type errors, what follows from a syntax error is not worth saying.
  const diagnostics = isWired && !program.syntaxErrors() ? wiring.diagnostics() : [];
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

export class Builder {
  private readonly projects = new Map<string, Project>();
  private readonly outcomes = new WeakMap<State, Outcome>();
  /** The last build threw, so the next one has news even if no project changed. */
  private wasCutShort = false;
  configs: ParsedConfig[] = [];
  states: State[] = [];

  constructor(
    private readonly toolchain: Toolchain,
    private readonly configPath: string,
  ) {}

  /** Builds the projects that have changed. Returns `undefined` if none has. */
  build(): Outcome | undefined {
    let hasBuilt = this.wasCutShort;
    this.wasCutShort = true;
    this.configs = configsFrom(this.toolchain, this.toolchain.parseConfig(this.configPath));
    const buildable = this.configs.filter(
      ({ fileNames, references, errors }) => fileNames[0] || !references[0] || errors[0],
    );
    // With no plugin entry anywhere, running this command is the only sign of what is wanted.
    const hasEntry = buildable.some(({ plugins }) => optionsIn(plugins));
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
          withProgress(`Building ${name}`, () => buildProject(state, isWired)),
        );
      }
      return state;
    });
    this.wasCutShort = false;
    const all = this.states.map((state) => this.outcomes.get(state)!);
    const total: Outcome = {
      text: all.map(({ text }) => text).join(''),
      errors: all.reduce((sum, { errors }) => sum + errors, 0),
      exitCode: Math.max(EXIT.success, ...all.map(({ exitCode }) => exitCode)),
    };
    return hasBuilt ? total : undefined;
  }
}
