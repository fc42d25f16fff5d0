// Where a container keeps what it knows of each key.
import type { Key } from './catalog.js';
import { isTypeKey } from './format.js';
import type { Plan } from './plan/plan.js';
import type { Build, Definition, Family } from './scope.js';

/** What one container knows of one key. Redefining replaces it, which orphans its instances. */
export interface Entry {
  /** Absent for what was only autowired. */
  definition: Definition | undefined;
  /** The singleton. */
  build: Build | undefined;
  /** Whether any container has built it. */
  built: boolean;
  /** For an alias, the entry that it last led to. */
  target: Entry | undefined;
  /** When it was first defined or built, among its family's entries; 0 until then. */
  order: number;
}

/** A container, or a view of one. */
interface Holder {
  family: Family;
  depth: number;
  entries: Map<Key, Entry> | undefined;
}

// Entries, builds and plans are made with all their fields, so that the engine sees one shape of each.
export const createEntry = (definition?: Definition, order = 0): Entry => ({
  definition,
  build: undefined,
  built: false,
  target: undefined,
  order,
});

/** 0 if the key has no slot here. */
const slotOf = ({ family, depth }: Holder, key: Key): number =>
  (depth === 1 && family.catalog.slots.get(key)) || 0;

export const entryAt = (family: Family, slot: number): Entry => (family.autowired[slot] ??= createEntry());

export const findEntry = (holder: Holder, key: Key): Entry | undefined =>
  holder.entries?.get(key) ?? holder.family.autowired[slotOf(holder, key)];

export function entryIn(holder: Holder, key: Key): Entry {
  let entry = holder.entries!.get(key);
  if (entry) return entry;
  const slot = slotOf(holder, key);
  if (slot) return entryAt(holder.family, slot);
  holder.entries!.set(key, (entry = createEntry()));
  return entry;
}

/** A common plan has only a slot, where each family keeps an entry of its own. */
export const entryOf = ({ entry }: Plan, family: Family): Entry | undefined =>
  typeof entry === 'number' ? entryAt(family, entry) : entry;

/** Those that are defined or hold a singleton, oldest first. */
export function keysInUse({ entries, family, depth }: Holder): Key[] {
  const used = [...(entries ?? [])].filter(([, entry]) => entry.definition ?? entry.build);
  if (depth === 1)
    for (const entry of family.autowired) if (entry?.build) used.push([entry.build.plan.key!, entry]);
  return used.sort(([, a], [, b]) => a.order - b.order).map(([key]) => key);
}

/** The key itself, or a generic class's instantiation. */
export const covers = (key: Key, other: Key | undefined): boolean =>
  other === key ||
  (typeof key === 'string' && typeof other === 'string' && isTypeKey(key) && other.startsWith(`${key}<`));

/**
 * A slot keeps its first entry, since that is the one that finished builds know through their common
 * plans. A later entry hides it.
 */
export function dropEntry(holder: Holder, key: Key): void {
  if (holder.family.autowired[slotOf(holder, key)]) (holder.entries ??= new Map()).set(key, createEntry());
  else holder.entries?.delete(key);
}

/** Gives what the key covers new entries, with the same definitions and no instances. */
export function renewEntries(holder: Holder, key: Key): void {
  const slotted = holder.depth === 1 ? holder.family.catalog.slots.keys() : [];
  const covered = [...(holder.entries?.keys() ?? []), ...slotted].filter((other) => covers(key, other));
  for (const other of new Set(covered)) {
    const entry = findEntry(holder, other);
    if (!entry) continue;
    entry.built = false;
    entry.build = undefined;
    (holder.entries ??= new Map()).set(other, createEntry(entry.definition, entry.order));
  }
}
