// plainwire build: tsc with the plugin, on any TypeScript.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import type ts from 'typescript';
import { print } from '../../hosts/shared/terminal.js';
import { absolute, folderOf } from '../../model/paths.js';
import { findConfig } from '../../project/config.js';
import { loadToolchain, projectRequire } from '../../project/load-toolchain.js';
import { usageError } from './arguments.js';
import type { BuildArguments } from './arguments.js';
import { EXIT, SolutionBuilder, isPretty } from './solution-builder.js';
import type { BuildOutcome, BuildRequest } from './solution-builder.js';
import { summaryOf } from './summary.js';

/** The flags that `tsc -b` takes. Any other would have to differ from project to project. */
const BUILD_MODE_FLAGS = new Set(
  `assumeChangesOnlyAffectDirectDependencies declaration declarationMap diagnostics emitDeclarationOnly
  explainFiles extendedDiagnostics incremental inlineSourceMap listEmittedFiles listFiles locale noCheck noEmit
  pretty sourceMap traceResolution`.split(/\s+/),
);

const isProject = (path: string): boolean =>
  existsSync(path.endsWith('.json') ? path : `${path}/tsconfig.json`);

/** The words cannot be parsed until there is a compiler, so the first that names a project decides which. */
const namedProject = ({ project, isBuildMode, rest }: BuildArguments): string | undefined =>
  project ?? (isBuildMode ? rest.find(isProject) : undefined);

export function runTsc(parsed: BuildArguments, words: string[]): number {
  const project = namedProject(parsed);
  const from = project === undefined ? absolute('tsconfig.json') : findConfig(process.cwd(), project);
  // This throws a clear error if the project has no TypeScript.
  loadToolchain(from).close();
  const tsc = `${folderOf(projectRequire(from).resolve('typescript/package.json'))}/bin/tsc`;
  return spawnSync(process.execPath, [tsc, ...words], { stdio: 'inherit' }).status ?? 1;
}

function requestFor(parsed: BuildArguments, roots: string[], flags: ts.CompilerOptions): BuildRequest {
  const names = Object.keys(flags);
  const unexpected = parsed.isBuildMode && names.find((name) => !BUILD_MODE_FLAGS.has(name));
  if (unexpected)
    throw usageError(`--${unexpected} cannot be used with -b: set it in each project's tsconfig`);
  // Referenced projects are built as they say themselves, short of writing when asked not to.
  const { noEmit, pretty } = flags;
  const shared = Object.entries({ noEmit, pretty }).filter(([, value]) => value !== undefined);
  const ownFlags = names[0] ? flags : undefined;
  const sharedFlags = shared[0] && (Object.fromEntries(shared) as ts.CompilerOptions);
  return {
    others: roots.slice(1),
    flagsFor: (path) => (parsed.isBuildMode || path === roots[0] ? ownFlags : sharedFlags),
    skipsCurrent: !parsed.force && !parsed.watch,
    stopsOnErrors: parsed.stopOnErrors,
  };
}

/** Before TypeScript 7, `tsc -b` counts only the projects without errors as having output. */
function exitCodeOf({ exitCode, projects }: BuildOutcome, isNative: boolean, isBuildMode: boolean): number {
  if (!exitCode || !isBuildMode || isNative) return exitCode;
  return projects.some(({ errors }) => !errors[0]) ? EXIT.errorsAndOutput : EXIT.errorsAndNoOutput;
}

export async function build(parsed: BuildArguments): Promise<number> {
  const first = findConfig(process.cwd(), namedProject(parsed));
  const toolchain = loadToolchain(first);
  try {
    const { flags, paths, errors } = toolchain.parseCommandLine(parsed.rest);
    if (errors) {
      print(errors);
      return EXIT.errorsAndNoOutput;
    }
    if (paths[0] && !parsed.isBuildMode)
      throw usageError('"build" takes no file: give a tsconfig with --project');
    const roots = [...new Set([first, ...paths.map((path) => findConfig(process.cwd(), path))])];
    const request = requestFor(parsed, roots, flags);
    if (parsed.watch) {
      // The watcher opens its own, and another whenever that one dies.
      toolchain.close();
      return await (await import('./watch.js')).watch(first, request);
    }

    const builder = new SolutionBuilder(toolchain, first, request);
    const outcome = builder.build();
    if (!outcome) return EXIT.success;
    const hasSummary = isPretty(builder.configs.find(({ path }) => path === first)!);
    const isNative = parseInt(toolchain.version) >= 7;
    const places = outcome.projects.flatMap((project) => project.errors);
    print(outcome.text + (hasSummary ? summaryOf(places, isNative) : ''));
    return exitCodeOf(outcome, isNative, parsed.isBuildMode);
  } finally {
    toolchain.close();
  }
}
