// What a container's configuration says of a key.
import type { AnyArguments } from '../core/arguments.js';
import { EXACT_RANK } from '../core/format.js';
import { byFullName, isTypeKey, splitKey } from '../core/keys.js';
import type { TypeKey } from '../core/keys.js';
import { isExcluded } from '../core/exclusion.js';
import { highestRanked } from '../core/ranks.js';
import { synonymFor } from '../core/synonyms.js';
import type { Key, KnownType } from '../core/tables.js';
import { exactKey, implementationsOf, typeOf, typeOfClass } from '../core/wiring.js';
import type { Config, Definition, Entry, Planner } from './plan.js';

export const createEntry = (definition?: Definition, order = 0): Entry => ({
  definition,
  singleton: undefined,
  built: false,
  order,
});

export function entryIn({ entries, wiring: { generics } }: Planner, key: Key): Entry {
  let entry = entries.get(key);
  if (!entry) {
    entries.set(key, (entry = createEntry()));
    const head = headOf(key);
    if (head !== key) generics.set(head, (generics.get(head) ?? new Set<Key>()).add(key));
  }
  return entry;
}

/** Those that are defined or hold a singleton, oldest first. */
export const keysInUse = (entries: Map<Key, Entry> | undefined): Key[] =>
  [...(entries ?? [])]
    .filter(([, entry]) => entry.definition ?? entry.singleton)
    .sort(([, a], [, b]) => a.order - b.order)
    .map(([key]) => key);

export function configAt<T extends Config>(config: T, depth: number): T {
  while (config.depth > depth) config = config.parent as T;
  return config;
}

/** The nearest planner that defines or aliases the key. */
export function layerOf(planner: Planner | undefined, key: Key): Planner | undefined {
  while (planner && !planner.entries.get(key)?.definition && !planner.aliases.has(key))
    planner = planner.parent;
  return planner;
}

/** In a shared planner, a value is only a placeholder. */
export const definitionOf = (planner: Planner | undefined, key: Key): Definition | undefined =>
  layerOf(planner, key)?.entries.get(key)?.definition;

/** The nearest planner that configures the key, or the generic type that it is made from; else the root's. */
export const ownerOf = (planner: Planner, key: Key): Planner =>
  planner.parent && !configures(planner, key) ? ownerOf(planner.parent, key) : planner;

const configures = ({ entries, aliases, createArgs }: Planner, key: Key): boolean =>
  [key, headOf(key)].some((key) => entries.get(key)?.definition || aliases.has(key) || createArgs.has(key));

export const argumentsFor = (planner: Planner | undefined, key: Key): AnyArguments | undefined =>
  planner &&
  (planner.createArgs.get(key) ?? planner.createArgs.get(headOf(key)) ?? argumentsFor(planner.parent, key));

/** The key without its type arguments. */
export const headOf = (key: Key): Key =>
  typeof key === 'string' && key.endsWith('>') && isTypeKey(key) ? splitKey(key)[0] : key;

export const typeOfKey = ({ wiring }: Planner, key: Key): KnownType | undefined =>
  typeof key === 'function' ? typeOfClass(wiring, key) : typeOf(wiring, headOf(key));

/** Whether any container up to the root has a definition, an alias or `createArgs` for it. */
export const isConfigured = (planner: Planner, key: Key): boolean => configures(ownerOf(planner, key), key);

export const hasOwnProvider = (definition: Definition | undefined): boolean =>
  !!(definition?.value ?? definition?.factory ?? definition?.source);

export const isProvidedByUser = (planner: Planner, key: Key): boolean =>
  !!layerOf(planner, key)?.aliases.has(key) || hasOwnProvider(definitionOf(planner, key));

/** The implementations that are not excluded, with their ranks. */
const rankedImplementations = ({ wiring, exclude }: Planner, key: Key): [TypeKey, number][] =>
  Object.entries(implementationsOf(wiring, key)).filter(([found]) => !isExcluded(exclude, found));

/** Those of the highest rank. */
export function chosenImplementations(planner: Planner, key: Key): Key[] {
  const ranked = rankedImplementations(planner, key);
  const mask = planner.tags ? -1 : EXACT_RANK;
  const best = highestRanked(ranked, ([, rank]) => rank & mask);
  return best.map(([found]) => exactKey(planner.wiring, found));
}

/** All but `consumer`, in order of full name. */
export const countedImplementations = (planner: Planner, key: Key, consumer?: Key): Key[] =>
  rankedImplementations(planner, key)
    .map(([found]) => found)
    .sort(byFullName)
    .map((found) => exactKey(planner.wiring, found))
    .filter((found) => found !== consumer);

export const synonymIn = (planner: Planner, key: Key): Key | undefined =>
  synonymFor(typeOf(planner.wiring, key), (other) => layerOf(planner, other));

/** Follows aliases and only implementations for as long as the way is clear. */
export function finalKey(planner: Planner, key: Key): Key {
  const seen = new Set<Key>();
  while (!seen.has(key)) {
    seen.add(key);
    const layer = layerOf(planner, key);
    if (layer?.entries.get(key)?.definition) break;
    const synonym = synonymIn(planner, key);
    const next = layer?.aliases.get(key) ?? (synonym ? [synonym] : chosenImplementations(planner, key));
    if (next.length === 1) key = next[0]!;
  }
  return key;
}
