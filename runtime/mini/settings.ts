// What `aliases` and `createArgs` say of each key.
import type { AnyArguments } from '../core/arguments.js';
import { registry } from '../core/registry.js';
import { synonymFor } from '../core/synonyms.js';
import type { Key } from '../core/tables.js';
import { ambiguous, misconfigured } from './faults.js';
import type { Cache, State } from './state.js';
import { bestImplementations, headOf, keysOf, typeOf } from './wiring.js';

/** Names are searched anew after each change, since a link that loads later may give one its meaning. */
export function cacheOf(state: State): Cache {
  const { revision } = registry;
  if (state.cache?.revision === revision) return state.cache;
  const cache: Cache = (state.cache = {
    revision,
    largeKeys: 0,
    aliases: new Map(),
    createArgs: new Map(),
    faults: new Map(),
    getters: new Map(),
    requests: new Map(),
  });
  const add = <T>(table: Map<Key, T>, keys: Key[], value: T): void => {
    for (const key of keys) {
      if (keys[1]) cache.faults.set(key, ambiguous(keys));
      else if (table.has(key)) cache.faults.set(key, misconfigured('two names mean it', 'Use one.'));
      table.set(key, value);
    }
  };
  for (const [name, target, link] of state.aliases) {
    add(cache.aliases, keysOf(state, name, link), keysOf(state, target, link));
  }
  for (const [name, args, link] of state.createArgs) {
    const keys = keysOf(state, name, link).map((key) => finalKey(state, key));
    add(cache.createArgs, keys, args);
  }
  return cache;
}

export const isConfigured = (state: State, key: Key): boolean =>
  state.definitions.has(key) || cacheOf(state).aliases.has(key);

/** Whether any setting or definition is about the key, or about the generic type that it is made from. */
export const isMentioned = (state: State, key: Key): boolean =>
  [key, headOf(key)].some((other) => isConfigured(state, other) || cacheOf(state).createArgs.has(other));

export function isProvidedByUser(state: State, key: Key): boolean {
  const definition = state.definitions.get(key);
  return !!(definition?.value ?? definition?.factory) || cacheOf(state).aliases.has(key);
}

export function argumentsFor(state: State, key: Key): AnyArguments | undefined {
  const { createArgs } = cacheOf(state);
  return createArgs.get(key) ?? createArgs.get(headOf(key));
}

export const synonymIn = (state: State, key: Key): Key | undefined =>
  synonymFor(typeOf(state, key), (other) => isConfigured(state, other));

/** Follows aliases and only implementations for as long as the way is clear. */
export function finalKey(state: State, key: Key): Key {
  const seen = new Set<Key>();
  while (!seen.has(key) && !state.definitions.has(key)) {
    seen.add(key);
    const synonym = synonymIn(state, key);
    const next = cacheOf(state).aliases.get(key) ?? (synonym ? [synonym] : bestImplementations(state, key));
    if (next.length === 1) key = next[0]!;
  }
  return key;
}
