// Changes to a container's definitions. Each drops the planner, and with it every plan.
import { WireError } from '../core/error.js';
import { nameOf } from '../core/faults.js';
import type { Link } from '../core/format.js';
import { isDefinedIn, isPlainName, keysOf } from '../core/names.js';
import type { Key } from '../core/tables.js';
import type { Token } from '../core/types.js';
import { adopt } from '../core/wiring.js';
import { createEntry, keysInUse } from '../plan/config.js';
import { errorFor } from '../plan/explain.js';
import { ambiguous } from '../plan/faults.js';
import type { Definition, Entry, Setting } from '../plan/plan.js';
import { addAlias, aliasTableOf } from '../plan/planner.js';
import { release } from '../run/closers.js';
import { assertOpen, callerOf, plannerOf } from '../run/requests.js';
import { instanceOf } from '../run/scope.js';
import type { Instance, Scope } from '../run/scope.js';

function onlyKey(scope: Scope, token: Token, link: Link | undefined): Key {
  adopt(scope.wiring, link);
  const keys = keysOf(scope, token, link);
  if (keys[1]) {
    throw errorFor(ambiguous(keys), '', String(token), [String(token)]);
  }
  return keys[0]!;
}

/** The one key that a token means. */
export function keyFor(scope: Scope, token: Token, link: Link | undefined): Key {
  assertOpen(scope);
  const { parent } = scope;
  if (!parent || scope.settings || scope.entries?.has(token as Key)) return onlyKey(scope, token, link);
  // Each request's scope sets the same tokens, so the parent remembers what they mean.
  const known = callerOf(parent, link).keys;
  let key = known.get(token);
  if (!key) {
    key = onlyKey(scope, token, link);
    if (isDefinedIn(parent, key) || (typeof key === 'string' && !isPlainName(key))) known.set(token, key);
  }
  return key;
}

export function frozen(
  key: Key | undefined,
  state: string,
  fix = 'Do this earlier, or delete() it first.',
): WireError {
  const path = key === undefined ? [] : [nameOf(key)];
  return new WireError('FROZEN', `${path[0] ?? 'The container'} is ${state}`, fix, path);
}

export function assertUnlocked(scope: Scope, key?: Key): void {
  if (scope.locks?.has(key) || scope.locks?.has(undefined)) {
    throw frozen(key, 'locked', 'Do this before lock(), or in a scope.');
  }
}

export function isBuilt(entry: Entry | undefined): boolean {
  const chain = new Set([entry]);
  for (const step of chain) {
    if (step?.built || step?.singleton) return true;
    chain.add(step?.target);
  }
  return false;
}

/** The key itself and, for a generic class, each instantiation that has no definition of its own. */
const keysUnder = (scope: Scope, key: Key): Key[] => [
  key,
  ...[...(scope.wiring.generics.get(key) ?? [])].filter((other) => !isDefinedIn(scope, other)),
];

export function assertRedefinable(scope: Scope, key: Key): void {
  assertUnlocked(scope, key);
  const { entries, scoped } = scope;
  if (!entries && !scoped) return;
  const isHeld = (other: Key): unknown => scoped?.get(other) || entries?.get(other)?.singleton;
  if (isBuilt(entries?.get(key)) || keysUnder(scope, key).some(isHeld)) throw frozen(key, 'already built');
}

export function define(scope: Scope, key: Key, definition: Definition): void {
  assertRedefinable(scope, key);
  const entries = (scope.entries ??= new Map<Key, Entry>());
  entries.set(key, createEntry(definition, entries.get(key)?.order || ++scope.root.lastOrder));
  scope.planner = undefined;
}

/** Drops the key's alias and its definition. */
function undefine(scope: Scope, key: Key): void {
  const { lines, targets, faults } = aliasTableOf(scope);
  for (const line of lines.get(key) ?? []) scope.settings!.aliases!.delete(line);
  lines.delete(key);
  targets.delete(key);
  // An ambiguous name may still mean the key.
  if (faults.has(key)) scope.aliases = undefined;
  scope.entries?.delete(key);
  scope.planner = undefined;
}

export function defineAlias(scope: Scope, from: Token, to: Token, link: Link | undefined): void {
  const key = keyFor(scope, from, link);
  // A target that is no token throws here, before anything has changed.
  keysOf(scope, to, link);
  assertRedefinable(scope, key);
  undefine(scope, key);
  const alias: Setting<Token> = [from, to, link];
  addAlias(aliasTableOf(scope), scope, alias);
  ((scope.settings ??= {}).aliases ??= new Set()).add(alias);
}

/** Forgets the instances of a key, here and in every scope. Disposal still closes them. */
export function forgetInstances(scope: Scope, key: Key): void {
  for (const other of keysUnder(scope, key)) {
    const entry = scope.entries?.get(other);
    let instance = (entry?.singleton as Instance | undefined) ?? scope.scoped?.get(other);
    for (; instance; instance = instance.earlier) release(instance);
    scope.scoped?.delete(other);
    if (!entry) continue;
    entry.built = false;
    entry.singleton = undefined;
    scope.entries!.set(other, createEntry(entry.definition, entry.order));
  }
  scope.planner = undefined;
}

export function forget(scope: Scope, key: Key): void {
  assertUnlocked(scope, key);
  forgetInstances(scope, key);
  undefine(scope, key);
}

/** The names defined or built so far, here and in the parents. */
export function namesIn(scope: Scope): string[] {
  let keys: Key[] = [];
  for (let layer: Scope | undefined = scope; layer; layer = layer.parent) {
    keys = [...keys, ...plannerOf(layer).aliases.keys(), ...keysInUse(layer.entries)];
  }
  for (const instance of Object.values(scope.finished)) {
    const { plan, entry } = instance;
    if (plan.lifetime === 'scoped' && entry!.built && instanceOf(plan, entry!, scope) === instance)
      keys.push(plan.key!);
  }
  return [...new Set(keys.filter((key) => typeof key !== 'symbol').map(nameOf))];
}
