// Rewrites a command that compiles or runs TypeScript into one that wires it too.
import { commandPattern } from './project-folder.js';

export const EMITTING_TSC = 'tsc(?![^&|;]*--(noEmit|emitDeclarationOnly))';
export const REGISTER = '--import plainwire/register';
/** Mocha passes Node's flag on, but only as one word. */
const REGISTER_IN_MOCHA = '--import=plainwire/register';

/** The modules that teach Node to load TypeScript. plainwire/register takes their place. */
export const LOADER = String.raw`(?:ts-node/(?:register|esm)|@swc-node/register|esbuild-register)[\w/.-]*|tsx(?:/esm|/cjs)?`;

/** Other tools have such flags too, but may not load a module ahead of all others. */
const LOADER_FLAG = new RegExp(
  String.raw`(?<=(?:\b(?:node|nodemon|mocha)\b|NODE_OPTIONS=['"]).*)(?<![\w-])` +
    String.raw`(?:-r|--require|--import|--loader|--experimental-loader)[ =](['"]?)(?:${LOADER})\1(?![\w/-])`,
  'g',
);

/** It is no longer needed, and would look for `.ts` files in its own way. */
const PATHS_FLAG = / (?:-r|--require)[ =]tsconfig-paths\/register\b/;

const VALUE = String.raw`(?:"(?:\\.|[^"\\])*"|'[^']*'|(?:\\.|[^\s"'&|;\\])+)`;

/** Those of ts-node and ts-node-dev that take the next word. */
const FLAGS_WITH_VALUES = (
  '-[rPCODI] --require --project --compiler --compiler-?[oO]ptions --ignore-?[dD]iagnostics --ignore --cwd --dir ' +
  '--scope-?[dD]ir --transpiler --watch --ignore-watch --debounce --interval --deps-level --cache-directory'
).replaceAll(' ', '|');

const FLAG = String.raw` +(?:(?:${FLAGS_WITH_VALUES})[ =]${VALUE}|-[\w-]*(?:=${VALUE})?)`;

/** With its flags, up to the file that it runs. */
const TS_NODE = String.raw`(?:npx )?(?<!--(?:import|require|loader) )(ts-node(?:-esm|-script|-cwd|-transpile-only|-dev)?|tsnd)((?:${FLAG})*)(?= +[^\s&|;-])`;

/** Node refuses a flag that it does not know, and plainwire/register takes its settings from the tsconfig. */
function nodeFlagFor(flag: string): string {
  const [, name = '', value = ''] = /^([\w-]+)[ =]?(.*)/.exec(flag)!;
  if (name === '-r' || name === '--require')
    // `--require` comes ahead of every `--import`, and so before TypeScript can be loaded.
    return /\.[cm]?tsx?['"]?$/.test(value) ? ` --import ${value}` : ` ${flag}`;
  const isNodes = /^--(inspect|env-file)/.test(name) || process.allowedNodeEnvironmentFlags.has(name);
  return isNodes && !new RegExp(`^(${FLAGS_WITH_VALUES})$`).test(name) ? ` ${flag}` : '';
}

function inPlaceOfTsNode(whole: string, command: string, flags: string): string {
  const given = (flags.match(new RegExp(FLAG, 'g')) ?? []).map((flag) => flag.trim());
  // What follows is code, and no file.
  if (given.some((flag) => /^(-[ep]|-pe|--eval|--print)\b/.test(flag))) return whole;
  const watch = command === 'ts-node-dev' || command === 'tsnd' ? ' --watch' : '';
  return `node${watch} ${REGISTER}${given.map(nodeFlagFor).join('')}`;
}

/** Only the first loader of a command leaves plainwire/register in its place. */
function withoutLoaders(line: string): string {
  return line.replace(/[^&|;]+/g, (command) => {
    let count = 0;
    return command.replace(LOADER_FLAG, (_flag, _quote, at: number) => {
      if (count++) return '';
      return commandPattern('mocha').test(command.slice(0, at)) ? REGISTER_IN_MOCHA : REGISTER;
    });
  });
}

const NAMES_TYPESCRIPT = String.raw`(?=[^&|;]*\.[cm]?tsx?\b)`;
const LACKS_REGISTER = '(?<!plainwire/register[^&|;]*)(?![^&|;]*plainwire/register)';

/** The value of nodemon's `--exec`, where it leaves the file to nodemon. */
const EXEC_TS_NODE = /(?<= (?:--exec|-x)[ =])(['"]?)ts-node(?:-esm)?\1(?= +[^\s-]|$)/;
/** Given a TypeScript file and no command, nodemon starts ts-node. */
const BARE_NODEMON = `nodemon${NAMES_TYPESCRIPT}(?![^&|;]* (--exec|-x)\\b)`;

const everyCommand = (words: string): RegExp => commandPattern(words, 'g');

/** The line as it was, if it has no such command. */
export function wiredCommand(line: string): string {
  const wired = withoutLoaders(line)
    .replace(everyCommand(EMITTING_TSC), 'plainwire build')
    .replace(
      everyCommand(`(?<!(?:--import|--require|--loader|--ext|--extension| -e) )tsx( watch)?`),
      `$& ${REGISTER}`,
    )
    .replace(EXEC_TS_NODE, `"node ${REGISTER}"`)
    .replace(everyCommand(TS_NODE), inPlaceOfTsNode)
    .replace(everyCommand(`node(?= (--\\S+ )*\\S+\\.[cm]?ts\\b)${LACKS_REGISTER}`), `$& ${REGISTER}`)
    .replace(everyCommand(`mocha${NAMES_TYPESCRIPT}${LACKS_REGISTER}`), `$& ${REGISTER_IN_MOCHA}`)
    .replace(everyCommand(BARE_NODEMON + LACKS_REGISTER), `$& --exec "node ${REGISTER}"`)
    .replace(everyCommand(BARE_NODEMON), '$& --exec node');
  return wired === line ? line : wired.replace(PATHS_FLAG, '');
}
