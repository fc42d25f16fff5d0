// Builds a project and those that it references, and on later calls only the ones that changed.
import type ts from 'typescript';
import { isIncremental } from '../../compilers/outputs.js';
import type { ErrorPlace, ParsedConfig, Toolchain } from '../../compilers/toolchain.js';
import { formatDiagnostic, isError, positionOf, usesColour } from '../../hosts/shared/report.js';
import { emittedStyle } from '../../hosts/shared/specifiers.js';
import { withProgress } from '../../hosts/shared/terminal.js';
import type { Diagnostic } from '../../model/model.js';
import { TRANSFORMER, optionsIn } from '../../model/options.js';
import { absolute, relative } from '../../model/paths.js';
import { configsFrom } from '../../project/config.js';
import { Project } from '../../project/project.js';
import type { ProjectState } from '../../project/project.js';
import { LastBuild } from './last-build.js';

/** The exit codes of tsc. */
export const EXIT = { success: 0, errorsAndNoOutput: 1, errorsAndOutput: 2 };

export interface BuildRequest {
  /** More tsconfigs to build, after the first. */
  others?: string[];
  /** The options that the command line gives to a tsconfig. */
  flagsFor?: (configPath: string) => ts.CompilerOptions | undefined;
  /** An incremental project that is as an earlier run left it is not read, and has no state. */
  skipsCurrent?: boolean;
  /** Projects that reference a failed one are not built. */
  stopsOnErrors?: boolean;
}

export interface ProjectOutcome {
  text: string;
  errors: ErrorPlace[];
  exitCode: number;
}

export interface BuildOutcome {
  text: string;
  errors: number;
  exitCode: number;
  projects: ProjectOutcome[];
}

export const isPretty = ({ options }: ParsedConfig): boolean =>
  (options.pretty as boolean | undefined) ?? usesColour(process.stdout);

const listOf = (lines: readonly string[]): string => lines.map((line) => `${line}\n`).join('');

function warnAboutOtherPlugins({ plugins }: ParsedConfig): string {
  const others = (Array.isArray(plugins) ? (plugins as { transform?: string }[]) : []).flatMap(
    ({ transform }) => (transform && transform !== TRANSFORMER ? transform : []),
  );
  return others[0]
    ? `warning plainwire: "plainwire build" does not run other transformers (${others.join(', ')}). Build with tspc to have them.\n`
    : '';
}

function buildProject(state: ProjectState, isWired: boolean, last: LastBuild | undefined): ProjectOutcome {
  const { program, pipeline, config } = state;
  const pretty = isPretty(config);
  // As with type errors, what follows from a syntax error is not worth saying.
  const all = isWired && !program.syntaxErrors() ? pipeline.diagnostics() : [];
  const report = program.build((file) => (isWired ? pipeline.editsFor(file) : []), {
    blocked: all.some(isError),
    pretty,
  });
  const placeOf = (found: Diagnostic): ErrorPlace => positionOf(found, pipeline.model) ?? { line: 1 };
  // With typed names, the compiler reports a bad setting too.
  const isRepeat = (found: Diagnostic): boolean => {
    const { file, line, column } = placeOf(found);
    const isHere = (other: ErrorPlace): boolean =>
      other.file === file && other.line === line && other.column === column;
    return found.code === 'INVALID_CONFIG' && report.errors.some(isHere);
  };
  const diagnostics = all.filter((found) => !isRepeat(found));
  const errors = [...report.errors, ...diagnostics.filter(isError).map(placeOf)];
  const messages =
    warnAboutOtherPlugins(config) +
    report.text +
    listOf(diagnostics.map((found) => formatDiagnostic(found, pipeline.model, pretty)));
  const emitted = config.options.listEmittedFiles
    ? listOf(report.written.map((file) => `TSFILE: ${file}`))
    : '';
  const read = config.options.listFiles ? listOf(program.compiler.fileNames) : '';
  if (!errors[0]) last?.save(state, report.outputs, messages + read);
  return {
    text: messages + emitted + read,
    errors,
    exitCode: !errors[0] ? EXIT.success : report.skipped ? EXIT.errorsAndNoOutput : EXIT.errorsAndOutput,
  };
}

export class SolutionBuilder {
  private readonly toolchain: Toolchain;
  private readonly roots: string[];
  private readonly projects = new Map<string, Project>();
  private readonly outcomes = new WeakMap<ProjectState, ProjectOutcome>();
  /** There is something to report, as after a build that threw, even if no project changed since. */
  private hasUnreported = false;
  configs: ParsedConfig[] = [];
  states: ProjectState[] = [];

  constructor(
    toolchain: Toolchain,
    configPath: string,
    private readonly request: BuildRequest = {},
  ) {
    this.toolchain = {
      ...toolchain,
      parseConfig: (path) => toolchain.parseConfig(path, request.flagsFor?.(path)),
    };
    this.roots = [configPath, ...(request.others ?? [])];
  }

  /** Builds the projects that have changed. Returns `undefined` if none has. */
  build(): BuildOutcome | undefined {
    try {
      const projects = this.buildAll();
      if (!this.hasUnreported) return undefined;
      this.hasUnreported = false;
      return {
        text: projects.map(({ text }) => text).join(''),
        errors: projects.reduce((sum, { errors }) => sum + errors.length, 0),
        exitCode: Math.max(EXIT.success, ...projects.map(({ exitCode }) => exitCode)),
        projects,
      };
    } catch (error) {
      this.hasUnreported = true;
      throw error;
    }
  }

  private buildAll(): ProjectOutcome[] {
    const found = this.roots.flatMap((root) => configsFrom(this.toolchain, this.toolchain.parseConfig(root)));
    const byPath = new Map(found.map((config) => [config.path, config]));
    this.configs = [...byPath.values()];
    const referencesOf = ({ references }: ParsedConfig): (ParsedConfig | undefined)[] =>
      references.map(({ path }) => byPath.get(absolute(path)) ?? byPath.get(absolute(path, 'tsconfig.json')));
    // A mere list of references has nothing to build, but the compiler must report its faults.
    const buildable = this.configs.filter(
      (config) =>
        config.fileNames[0] ||
        !config.references[0] ||
        config.errors[0] ||
        referencesOf(config).includes(undefined),
    );
    // With no plugin entry anywhere, running this command is the only sign of what is wanted.
    const hasEntry = buildable.some(({ plugins }) => optionsIn(plugins));

    const states: ProjectState[] = [];
    const outcomes: ProjectOutcome[] = [];
    const failed = new Set<ParsedConfig | undefined>();
    for (const config of buildable) {
      if (this.request.stopsOnErrors && referencesOf(config).some((other) => failed.has(other))) {
        failed.add(config);
        continue;
      }
      const isWired = !hasEntry || this.roots.includes(config.path) || !!optionsIn(config.plugins);
      const outcome = this.buildIfChanged(config, isWired, states);
      if (outcome.errors[0]) failed.add(config);
      outcomes.push(outcome);
    }
    this.states = states;
    return outcomes;
  }

  /** Adds the project's state to `states`, if it had to be read. */
  private buildIfChanged(config: ParsedConfig, isWired: boolean, states: ProjectState[]): ProjectOutcome {
    const { path } = config;
    const name = relative(process.cwd(), path);
    const last =
      this.request.skipsCurrent && isIncremental(config.options)
        ? new LastBuild(this.toolchain, config, [isWired, isPretty(config)])
        : undefined;
    const text = last && withProgress(`Reading ${name}`, () => last.messagesIfCurrent());
    if (text !== undefined) {
      this.hasUnreported = true;
      return { text, errors: [], exitCode: EXIT.success };
    }

    if (!this.projects.has(path))
      this.projects.set(
        path,
        new Project(this.toolchain, path, { style: emittedStyle, withReferences: true }),
      );
    const state = withProgress(`Reading ${name}`, () => this.projects.get(path)!.refresh());
    states.push(state);
    if (!this.outcomes.has(state)) {
      this.hasUnreported = true;
      this.outcomes.set(
        state,
        withProgress(`Building ${name}`, () => buildProject(state, isWired, last)),
      );
    }
    return this.outcomes.get(state)!;
  }
}
