// Changes to a container's definitions. Each drops the view, and with it every plan.
import { nameOf, refresh } from './catalog.js';
import type { Key } from './catalog.js';
import { covers, createEntry, dropEntry, findEntry, keysInUse, renewEntries } from './entries.js';
import type { Entry } from './entries.js';
import { WireError } from './error.js';
import { keysOf } from './names.js';
import { ambiguous } from './plan/faults.js';
import { namespacesOf, viewOf } from './plan/view.js';
import { dropScopedBuilds, scopedBuild, scopedBuilds } from './run/scoped.js';
import { finishedIn } from './scope.js';
import type { Definition, Scope } from './scope.js';
import type { Token } from './types.js';

export function keysFor(scope: Scope, token: Token): Key[] {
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

export const isBuilt = (entry: Entry | undefined, seen = new Set<Entry>()): boolean =>
  !!entry && !seen.has(entry) && !!(entry.built || entry.build || isBuilt(entry.target, seen.add(entry)));

export function assertRedefinable(scope: Scope, key: Key): void {
  assertUnlocked(scope, key);
  if (
    isBuilt(findEntry(scope, key)) ||
    scopedBuilds(scope).some((build) => covers(key, build.plan.key)) ||
    finishedIn(scope).some((build) => build.entry!.build === build && covers(key, build.plan.key))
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
  const entries = (scope.entries ??= new Map<Key, Entry>());
  entries.set(key, createEntry(definition, entries.get(key)?.order || ++scope.family.lastOrder));
  scope.view = undefined;
}

export function defineAlias(scope: Scope, from: Token, to: Token): void {
  const key = keyFor(scope, from);
  keysFor(scope, to);
  assertRedefinable(scope, key);
  dropAlias(scope, key);
  dropEntry(scope, key);
  ((scope.settings ??= {}).aliases ??= []).push([from, to]);
  scope.view = undefined;
}

/** Forgets the instances of a key, here and in every scope. Disposal still closes them. */
export function forgetInstances(scope: Scope, key: Key): void {
  renewEntries(scope, key);
  dropScopedBuilds(scope, (build) => covers(key, build.plan.key));
  scope.view = undefined;
}

export function forget(scope: Scope, key: Key): void {
  assertUnlocked(scope, key);
  forgetInstances(scope, key);
  dropAlias(scope, key);
  dropEntry(scope, key);
}

/** The names defined or built so far, here and in the parents. */
export function namesIn(scope: Scope): string[] {
  let keys: Key[] = [];
  for (let layer: Scope | undefined = scope; layer; layer = layer.parent) {
    keys = [...keys, ...viewOf(layer).aliases.keys(), ...keysInUse(layer)];
  }
  for (const build of finishedIn(scope)) {
    if (scopedBuild(scope, build.entry!) === build && build.entry!.built) keys.push(build.plan.key!);
  }
  return [...new Set(keys.filter((key) => typeof key !== 'symbol').map(nameOf))];
}
