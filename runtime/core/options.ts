// Checks a container's options.
import { invalid } from './error.js';

export const isTable = (value: unknown): boolean =>
  typeof value === 'object' && !!value && !(Symbol.iterator in value);
export const isToken = (value: unknown): boolean => /^(string|symbol|function)$/.test(typeof value);

/** Those under symbols too. */
export function entriesOf(table: unknown): [string | symbol, unknown][] {
  const enumerable: Record<string | symbol, unknown> = { ...(table as object) };
  return Reflect.ownKeys(enumerable).map((key) => [key, enumerable[key]]);
}

export type OptionRule = [accepts: (value: unknown) => boolean, expected: string];

const TABLE: OptionRule = [isTable, 'an object with names as keys'];
export const BOOLEAN: OptionRule = [(value) => typeof value === 'boolean', 'true or false'];

/** The options that every container has. */
export const OPTION_RULES: Record<string, OptionRule> = {
  values: TABLE,
  namespaces: [
    (value) => Array.isArray(value) && value.every((item) => typeof item === 'string'),
    'an array of strings',
  ],
  aliases: [
    (value) => isTable(value) && entriesOf(value).every(([, to]) => isToken(to)),
    'an object with tokens as values',
  ],
  createArgs: TABLE,
  autoResolve: BOOLEAN,
};

export function checkOptions(
  options: unknown,
  rules: Record<string, OptionRule>,
): asserts options is Record<string, unknown> {
  if (!isTable(options)) throw invalid('The options are not an object', 'Pass { values, aliases, … }.');
  for (const [name, value] of Object.entries(options as object)) {
    if (!Object.hasOwn(rules, name)) {
      throw invalid(`There is no option "${name}"`, `The options are ${Object.keys(rules).join(', ')}.`);
    }
    const [accepts, expected] = rules[name]!;
    if (value !== undefined && !accepts(value)) {
      throw invalid(`The option "${name}" has the wrong type`, `Pass ${expected}.`);
    }
  }
}
