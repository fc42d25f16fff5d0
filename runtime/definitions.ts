// Changes to a container's configuration. Each drops the view, and with it every plan.
import { nameOf, refresh } from './catalog.js';
import type { Key } from './catalog.js';
import { WireError, invalid } from './error.js';
import { keysOf } from './names.js';
import { ambiguous } from './plan/faults.js';
import { namespacesOf, viewOf } from './plan/view.js';
import { isPlainObject } from './scope.js';
import type { Definition, Entry, Scope, Settings } from './scope.js';
import type { ContainerOptions, Token } from './types.js';

function keysFor(scope: Scope, token: Token): Key[] {
  const { catalog } = scope.family;
  refresh(catalog);
  return keysOf(catalog, namespacesOf(scope), token);
}

/** Throws if the container is disposed, without the cost of making a view. */
export function assertOpen(scope: Scope): void {
  for (let layer: Scope | undefined = scope; layer; layer = layer.parent) {
    if (layer.disposal) viewOf(layer);
  }
}

/** The one key that a token means. */
export function keyFor(scope: Scope, token: Token): Key {
  assertOpen(scope);
  const keys = keysFor(scope, token);
  if (keys[1]) {
    const [code, problem, fix] = ambiguous(keys);
    throw new WireError(code, problem(String(token)), fix, [String(token)]);
  }
  return keys[0]!;
}

export const frozen = (
  key: Key | undefined,
  state: string,
  fix = 'Do this earlier, or delete() it first.',
): WireError =>
  key === undefined
    ? new WireError('FROZEN', `The container is ${state}`, fix)
    : new WireError('FROZEN', `${nameOf(key)} is ${state}`, fix, [nameOf(key)]);

export function assertUnlocked(scope: Scope, key?: Key): void {
  if (scope.locks?.has(key) || scope.locks?.has(undefined)) {
    throw frozen(key, 'locked', 'Do this before lock(), or in a scope.');
  }
}

const isBuilt = (entry: Entry | undefined, seen = new Set<Entry>()): boolean =>
  !!entry && !seen.has(entry) && !!(entry.built || entry.build || isBuilt(entry.target, seen.add(entry)));

/** The key itself, or a generic class's instantiation. */
const covers = (key: Key, other: Key | undefined): boolean =>
  other === key ||
  (typeof key === 'string' && typeof other === 'string' && key[0] === '#' && other.startsWith(`${key}<`));

export function assertRedefinable(scope: Scope, key: Key): void {
  assertUnlocked(scope, key);
  if (
    isBuilt(scope.entries?.get(key)) ||
    (scope.builds && [...scope.builds.values()].some((build) => covers(key, build.plan.key))) ||
    scope.finished.some((build) => build.plan.entry!.build === build && covers(key, build.plan.key))
  ) {
    throw frozen(key, 'already built');
  }
}

function dropAlias(scope: Scope, key: Key): void {
  const { settings } = scope;
  if (settings?.aliases) {
    settings.aliases = settings.aliases.filter(([from]) =>
      keysFor(scope, from).some((other) => other !== key),
    );
  }
}

export function define(scope: Scope, key: Key, definition: Definition): void {
  assertRedefinable(scope, key);
  (scope.entries ??= new Map()).set(key, { definition });
  scope.view = undefined;
}

export function defineAlias(scope: Scope, from: Token, to: Token): void {
  const key = keyFor(scope, from);
  keysFor(scope, to);
  assertRedefinable(scope, key);
  dropAlias(scope, key);
  scope.entries?.delete(key);
  ((scope.settings ??= {}).aliases ??= []).push([from, to]);
  scope.view = undefined;
}

/** Forgets the instances of a key, here and in every scope. Disposal still closes them. */
export function forgetInstances(scope: Scope, key: Key): void {
  for (const [other, entry] of scope.entries ?? []) {
    if (!covers(key, other)) continue;
    scope.entries!.set(other, { definition: entry.definition });
    entry.built = false;
    entry.build = undefined;
  }
  for (const [entry, build] of scope.builds ?? []) {
    if (covers(key, build.plan.key)) scope.builds!.delete(entry);
  }
  scope.view = undefined;
}

export function forget(scope: Scope, key: Key): void {
  assertUnlocked(scope, key);
  forgetInstances(scope, key);
  dropAlias(scope, key);
  scope.entries?.delete(key);
}

const isTable = (value: unknown): boolean =>
  Object(value) === value && !Array.isArray(value) && !(value instanceof Map);
const isBoolean = (value: unknown): boolean => typeof value === 'boolean';

const OPTION_CHECKS: Record<keyof ContainerOptions, (value: unknown) => boolean> = {
  values: isTable,
  namespaces: (value) => Array.isArray(value) && value.every((item) => typeof item === 'string'),
  aliases: (value) =>
    isTable(value) && entriesOf(value).every(([, to]) => /^(string|symbol|function)$/.test(typeof to)),
  createArgs: isTable,
  autoResolve: isBoolean,
  autoSetters: isBoolean,
  tags: (value) => value === false || isPlainObject(value),
};

const entriesOf = <T>(table: unknown): [string | symbol, T][] =>
  Reflect.ownKeys(table as object)
    .filter((key) => Object.prototype.propertyIsEnumerable.call(table, key))
    .map((key) => [key, (table as Record<string | symbol, T>)[key]!]);

/** Applies the constructor's options, or one setter's. */
export function configure(scope: Scope, options: ContainerOptions): void {
  assertOpen(scope);
  assertUnlocked(scope);
  const settings: Settings = { ...scope.settings };
  for (const [name, value] of Object.entries(options) as [keyof ContainerOptions, unknown][]) {
    if (!Object.hasOwn(OPTION_CHECKS, name) || (value !== undefined && !OPTION_CHECKS[name](value))) {
      throw invalid(
        `The option "${name}" is unknown, or has the wrong type`,
        `The options are ${Object.keys(OPTION_CHECKS).join(', ')}.`,
      );
    }
    if (value === undefined || name === 'values') continue;
    const isList = name === 'aliases' || name === 'createArgs';
    Object.assign(settings, {
      [name]: isList ? entriesOf(value) : name === 'namespaces' ? [...(value as string[])] : value,
    });
  }

  // Replacing a whole setting must not become a way round a lock.
  const settingFor = (list: [Token, unknown][] | undefined, key: Key): unknown =>
    list?.find(([name]) => keysFor(scope, name).includes(key))?.[1];
  for (const key of (scope.locks ?? []) as Set<Key>) {
    for (const name of ['aliases', 'createArgs'] as const) {
      if (settingFor(settings[name], key) !== settingFor(scope.settings?.[name], key))
        assertUnlocked(scope, key);
    }
  }
  // A scope without settings can share its plans.
  if (Object.keys(settings)[0]) scope.settings = settings;
  scope.view = undefined;

  // A name that was a plain key may mean a type under the new namespaces.
  for (const [key, entry] of (options.namespaces && scope.entries) || []) {
    const [meaning, rival] = typeof key === 'string' ? keysFor(scope, key) : [];
    if (meaning && !rival && meaning !== key && entry.definition && !isBuilt(scope.entries!.get(meaning))) {
      scope.entries!.set(meaning, entry).delete(key);
    }
  }
  for (const [name, value] of entriesOf(options.values ?? {}))
    define(scope, keyFor(scope, name), { value: [value] });
}
