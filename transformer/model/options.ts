// The plugin's options.
import { isNearMiss } from '../../runtime/core/spelling.js';
import { BUILT_IN_TAGS } from './tag-names.js';

export const TRANSFORMER = 'plainwire/transformer';

/** At the start of a path, the folder of the tsconfig that is built, even in a file which that one extends. */
export const CONFIG_DIR = /(?<=^!?)\$\{configDir\}([/\\]+|$)/i;

export interface PluginOptions {
  /** The folder that full names count from. */
  root?: string;
  /** Globs of the files whose classes a name known only at run time may mean. */
  autoload?: string | string[];
  check?: 'error' | 'warn' | 'off';
  /** Where to write the declaration file of names. */
  types?: string;
  /** The project's own doc-comment tags. `false` turns every tag off. */
  tags?: string[] | false;
  /** `linked`: classes gain no token lists, and the wiring travels in the links alone. For applications. */
  lists?: 'all' | 'linked';
}

export interface BundlerOptions extends PluginOptions {
  tsconfig?: string;
}

/** A fault in the set-up, worded for the user: hosts show the message and no stack. */
export class SetupError extends Error {
  constructor(message: string) {
    super(`plainwire: ${message}`);
    this.stack = this.message;
  }
}

const isText = (value: unknown): value is string => typeof value === 'string';
const isTexts = (value: unknown): value is string[] => Array.isArray(value) && value.every(isText);

const isFreeTagName = (tag: string): boolean =>
  /^[\p{L}_][\p{L}\p{N}_-]*$/u.test(tag) && !BUILT_IN_TAGS.includes(tag);

const EXPECTED: Record<keyof BundlerOptions, [description: string, test: (value: unknown) => boolean]> = {
  root: ['a folder', isText],
  autoload: ['a list of globs', (value) => isText(value) || isTexts(value)],
  check: ['"error", "warn" or "off"', (value) => value === 'error' || value === 'warn' || value === 'off'],
  types: ['the path of a .d.ts file', (value) => isText(value) && /\.[cm]?ts$/.test(value)],
  tags: [
    `false, or a list of tag names without "@", other than ${BUILT_IN_TAGS.join(', ')}`,
    (value) => value === false || (isTexts(value) && value.every(isFreeTagName)),
  ],
  lists: ['"all" or "linked"', (value) => value === 'all' || value === 'linked'],
  tsconfig: ['the path of a tsconfig file', isText],
};

/** Keys of a tsconfig plugin entry that belong to ts-patch or the editor. */
const ENTRY_KEYS = [
  'transform',
  'transformProgram',
  'name',
  'import',
  'type',
  'after',
  'afterDeclarations',
  'isEsm',
  'tsConfig',
  'resolvePathAliases',
];

/** The options' paths count from that folder anyway. */
function withoutConfigDir(name: string, value: unknown): unknown {
  if (isTexts(value)) return value.map((item) => withoutConfigDir(name, item));
  if (!isText(value) || !/\$\{configDir\}/i.test(value)) return value;
  if (name === 'tsconfig' || !CONFIG_DIR.test(value))
    throw new SetupError(
      `the option "${name}" cannot have \${configDir} there. It may only start a path in "root", "autoload" or "types".`,
    );
  const rest = value.replace(CONFIG_DIR, '');
  return /^!?$/.test(rest) ? rest + (name === 'autoload' ? '**' : '.') : rest;
}

export function checkOptions(given: object, from: 'tsconfig' | 'bundler'): BundlerOptions {
  const known = Object.keys(EXPECTED).filter((name) => name !== 'tsconfig' || from === 'bundler');
  const options = Object.entries(given).filter(
    ([name, value]) => value !== undefined && !(from === 'tsconfig' && ENTRY_KEYS.includes(name)),
  );
  for (const [name, value] of options) {
    if (!known.includes(name)) {
      const near = known.find((option) => isNearMiss(name, option));
      throw new SetupError(
        `unknown option "${name}". ${near ? `Did you mean "${near}"?` : `The options are ${known.join(', ')}.`}`,
      );
    }
    const [description, test] = EXPECTED[name as keyof BundlerOptions];
    if (!test(value)) throw new SetupError(`the option "${name}" must be ${description}.`);
    // What the compiler makes of a letter in a legacy code page. The path would name another file.
    if (String(value).includes('\uFFFD'))
      throw new SetupError(
        `the option "${name}" has a character that cannot be read. Save its file as UTF-8.`,
      );
  }
  return Object.fromEntries(options.map(([name, value]) => [name, withoutConfigDir(name, value)]));
}

/** The options in a tsconfig's `plugins`; `undefined` if it has no plainwire entry. */
export function optionsIn(plugins: unknown): PluginOptions | undefined {
  const entry: unknown = Array.isArray(plugins)
    ? plugins.find((plugin: { transform?: unknown } | null) => plugin?.transform === TRANSFORMER)
    : undefined;
  return entry ? checkOptions(entry, 'tsconfig') : undefined;
}
