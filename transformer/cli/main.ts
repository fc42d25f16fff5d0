#!/usr/bin/env node
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { isNearMiss } from '../../runtime/core/spelling.js';
import { print } from '../hosts/shared/terminal.js';
import { statOf } from '../model/disk.js';
import { packageAround } from '../model/packages.js';
import { absolute } from '../model/paths.js';
import { findConfig } from '../project/config.js';
import { isLostCompiler, lostCompilerError } from '../project/session.js';
import { parseBuildArguments, usageError } from './build/arguments.js';

const HELP = `Usage: plainwire <command> [options]

Commands:
  init [--dry-run]            Add the plugin to the project's configuration, and say what is left to do
  build [tsc's flags]         Compile as tsc does, with the plugin, on TypeScript 5, 6 or 7
  check [module] [names...]   Report wiring faults: in the source, or in the container that a module exports
  generate [entries...]       Write the wiring to a file, for any toolchain without the plugin
  graph [module] [names...]   Show the services and why each was chosen: from the source, or from a module
  types [--out file]          Write the declaration file that gives names their types

Options:
  -p, --project <path>        The tsconfig file or its folder (default: the nearest tsconfig.json)
  -w, --watch                 build, generate: again after each change
  -b, --build [projects...]   build: these projects, as with tsc -b
      --check                 generate: write nothing, and fail if the file is out of date
      --mini                  generate: base the file on plainwire/mini
      --dry-run               init: write nothing
      --json                  check: print the faults as JSON
      --strict                check: also fail on warnings, and on what could not be checked
      --format <format>       graph: text (default), mermaid, dot, json or html
      --out <file>            generate, types: where to write
  -h, --help                  Show this help
  -v, --version               Show the version
`;

const OPTIONS = {
  project: { type: 'string', short: 'p' },
  watch: { type: 'boolean', short: 'w' },
  'dry-run': { type: 'boolean' },
  json: { type: 'boolean' },
  strict: { type: 'boolean' },
  check: { type: 'boolean' },
  mini: { type: 'boolean' },
  format: { type: 'string' },
  out: { type: 'string' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const;

/** The options that each command has beside `--project`. */
const COMMANDS: Record<string, string[]> = {
  build: ['watch'],
  check: ['json', 'strict'],
  generate: ['out', 'watch', 'check', 'mini'],
  graph: ['format'],
  init: ['dry-run'],
  types: ['out'],
};

function parse(): ReturnType<typeof parseArgs<{ options: typeof OPTIONS; allowPositionals: true }>> {
  try {
    return parseArgs({ options: OPTIONS, allowPositionals: true });
  } catch (error) {
    throw usageError(
      (error as Error).message.split('. ')[0]!.replace(/^./, (letter) => letter.toLowerCase()),
    );
  }
}

/** The words around "build", if that is the command. Most are the compiler's, and unknown here. */
function buildWords(): string[] | undefined {
  const words = process.argv.slice(2);
  const { tokens } = parseArgs({ options: OPTIONS, strict: false, tokens: true });
  const command = tokens.find(({ kind }) => kind === 'positional');
  if (!command || words[command.index] !== 'build') return undefined;
  return words.toSpliced(command.index, 1);
}

function printAbout(topic: 'help' | 'version'): number {
  print(topic === 'help' ? HELP : packageAround(absolute(fileURLToPath(import.meta.url))).manifest.version!);
  return 0;
}

async function runBuild(words: string[]): Promise<number> {
  const parsed = parseBuildArguments(words);
  if (parsed.rest.some((word) => word === '-h' || word === '--help')) return printAbout('help');
  if (parsed.rest.some((word) => word === '-v' || word === '--version')) return printAbout('version');
  const { build, runTsc } = await import('./build/build.js');
  return parsed.isForTsc ? runTsc(parsed, words) : build(parsed);
}

/** Any other word after "graph" is the name of a service. */
const isModule = (word = ''): boolean => /\.[cm]?[jt]sx?$/.test(word) || !!statOf(word);

async function run(): Promise<number> {
  const words = buildWords();
  if (words) return runBuild(words);
  const { values, positionals } = parse();
  const [command, module, ...names] = positionals;
  if (values.help || values.version) return printAbout(values.help ? 'help' : 'version');
  if (!command) {
    process.stderr.write(HELP);
    return 1;
  }
  if (!Object.hasOwn(COMMANDS, command)) {
    const near = Object.keys(COMMANDS).find((name) => isNearMiss(command, name));
    throw usageError(`unknown command "${command}"${near ? ` (did you mean "${near}"?)` : ''}`);
  }
  const unexpected = Object.keys(values).find(
    (option) => option !== 'project' && !COMMANDS[command]!.includes(option),
  );
  if (unexpected) throw usageError(`"${command}" has no option --${unexpected}`);

  // Each command is loaded when it is needed, so that a build does not wait for a graph library.
  if (command === 'graph' && !isModule(module)) {
    const { printSourceGraph } = await import('./inspect/source-commands.js');
    return printSourceGraph(findConfig(process.cwd(), values.project), positionals.slice(1), values.format);
  }
  if (module && (command === 'graph' || command === 'check')) {
    const { checkModule, printGraph } = await import('./inspect/container-commands.js');
    return command === 'graph'
      ? printGraph(module, names, values.project, values.format)
      : checkModule(module, names, values.project, values);
  }
  if (command === 'generate') {
    const { generate } = await import('./generate/generate.js');
    return generate(findConfig(process.cwd(), values.project), positionals.slice(1), values);
  }
  if (module) throw usageError(`"${command}" takes no file: give a tsconfig with --project`);
  if (command === 'init') return (await import('./init/init.js')).init(values.project, !!values['dry-run']);
  const configPath = findConfig(process.cwd(), values.project);
  const { checkProject, writeTypes } = await import('./inspect/source-commands.js');
  if (command === 'check') return checkProject(configPath, values);
  if (values.out !== undefined && !/\.[cm]?ts$/.test(values.out))
    throw usageError('--out needs the path of a .d.ts file');
  return writeTypes(configPath, values.out && absolute(values.out));
}

// A reader such as `head` may close the pipe early. A command that has its result by then keeps it.
process.stdout.on('error', () => setImmediate(() => process.exit(process.exitCode ?? 1)));

run()
  .catch((error: unknown) => {
    const cause = isLostCompiler(error) ? lostCompilerError() : error;
    process.stderr.write(`${(cause as Error)?.stack ?? String(cause)}\n`);
    return 1;
  })
  .then((exitCode) => {
    process.exitCode = exitCode;
    // A loaded module may have left a server or a timer running.
    process.stdout.write('', () => process.exit(exitCode));
  });
