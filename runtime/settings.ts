// The constructor's options and their setters.
import type { Key } from './catalog.js';
import { assertOpen, assertUnlocked, define, isBuilt, keyFor, keysFor } from './definitions.js';
import { findEntry } from './entries.js';
import { invalid } from './error.js';
import { isPlainObject } from './scope.js';
import type { Scope, Settings } from './scope.js';
import type { ContainerOptions, Token } from './types.js';

type OptionName = keyof ContainerOptions;

const isTable = (value: unknown): boolean =>
  typeof value === 'object' && !!value && !(Symbol.iterator in value);
const isToken = (value: unknown): boolean => /^(string|symbol|function)$/.test(typeof value);

const entriesOf = <T>(table: unknown): [string | symbol, T][] =>
  Reflect.ownKeys(table as object)
    .filter((key) => Object.prototype.propertyIsEnumerable.call(table, key))
    .map((key) => [key, (table as Record<string | symbol, T>)[key]!]);

type Rule = [accepts: (value: unknown) => boolean, expected: string];

const TABLE: Rule = [isTable, 'an object with names as keys'];
const BOOLEAN: Rule = [(value) => typeof value === 'boolean', 'true or false'];
const RULES: Record<OptionName, Rule> = {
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
  autoSetters: BOOLEAN,
  tags: [(value) => value === false || isPlainObject(value), 'an object of handlers, or false'],
};

function checkOption(name: string, value: unknown): void {
  if (!Object.hasOwn(RULES, name)) {
    throw invalid(`There is no option "${name}"`, `The options are ${Object.keys(RULES).join(', ')}.`);
  }
  const [accepts, expected] = RULES[name as OptionName];
  if (value !== undefined && !accepts(value)) {
    throw invalid(`The option "${name}" has the wrong type`, `Pass ${expected}.`);
  }
}

/** Replacing a whole setting must not become a way round a lock. */
function assertLocksHold(scope: Scope, settings: Settings): void {
  const settingFor = (list: [Token, unknown][] | undefined, key: Key): unknown =>
    list?.find(([name]) => keysFor(scope, name).includes(key))?.[1];
  for (const key of (scope.locks ?? []) as Set<Key>) {
    for (const name of ['aliases', 'createArgs'] as const) {
      if (settingFor(settings[name], key) !== settingFor(scope.settings?.[name], key)) {
        assertUnlocked(scope, key);
      }
    }
  }
}

/** A name that was a plain key may mean a type under the new namespaces. */
function rekeyDefinitions(scope: Scope): void {
  for (const [key, entry] of scope.entries ?? []) {
    const [meaning, rival] = typeof key === 'string' && entry.definition ? keysFor(scope, key) : [];
    if (meaning && !rival && meaning !== key && !isBuilt(findEntry(scope, meaning))) {
      scope.entries!.set(meaning, entry).delete(key);
      if (scope.locks?.has(key)) scope.locks.add(meaning);
    }
  }
}

export function configure(scope: Scope, options: ContainerOptions): void {
  assertOpen(scope);
  assertUnlocked(scope);
  if (!isTable(options)) throw invalid('The options are not an object', 'Pass { values, aliases, … }.');
  const settings: Settings = { ...scope.settings };
  for (const [name, value] of Object.entries(options) as [OptionName, unknown][]) {
    checkOption(name, value);
    if (value === undefined || name === 'values') continue;
    // Copies, so that the caller's later changes cannot go unnoticed by the plans.
    const isList = name === 'aliases' || name === 'createArgs';
    const copy = isList ? entriesOf(value) : name === 'namespaces' ? [...(value as string[])] : value;
    Object.assign(settings, { [name]: copy });
  }
  assertLocksHold(scope, settings);
  // A scope without settings can share its plans.
  if (Object.keys(settings)[0]) scope.settings = settings;
  scope.view = undefined;
  if (options.namespaces) rekeyDefinitions(scope);
  for (const [name, value] of entriesOf(options.values ?? {})) {
    define(scope, keyFor(scope, name), { value: [value] });
  }
}

/** Unlike an option, a setter's argument cannot be left out. */
export const replaceSetting = (scope: Scope, name: OptionName, value: unknown): void =>
  configure(scope, { [name]: value ?? null });
