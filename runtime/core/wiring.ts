// The types that a container sees: first those of the files that named something to it, and only
// then those of the rest of the process.
import type { ClassLoader, Constructor, Link, Registry } from './format.js';
import { isLocal, splitKey } from './keys.js';
import type { TypeKey } from './keys.js';
import { mixedIn, ownListOf } from './lists.js';
import type { ClassList } from './lists.js';
import { linksIn } from './registry.js';
import { addTypes, classOf, combine, declaredListOf, findClass, tableOf } from './tables.js';
import type { Key, KnownType, Table } from './tables.js';
import { version1Table } from './version1.js';

/** Shared by a root container and its scopes. */
export interface Wiring {
  registry: Registry;
  /** Its own tables, by link, or by the key of a class that was handed in. */
  tables: Map<string, Table>;
  /** All of them together. */
  own: Table;
  /** Rises whenever an answer may have changed. */
  revision: number;
  /** The registry's revision when it was last looked at. */
  seen: number;
  /** The link of the generated file that made the container. Every unmarked call comes from there. */
  generated?: Link;
  /** By generic type, the instantiations that any of the containers has an entry for. */
  generics: Map<Key, Set<Key>>;
  /** The start of the keys of the package that made the container. */
  home: string | undefined;
  /** An override may look something up, or wait, before it calls `super`, which then gets another call's link. */
  isSubclassed: boolean | undefined;
  /** An answer may change when a function declares its classes again. */
  followsLocals?: true;
}

const VERSION_1 = '';

export const createWiring = (registry: Registry, maker?: Link, isSubclassed?: boolean): Wiring => ({
  registry,
  home: maker && tableOf(maker).home,
  isSubclassed,
  tables: new Map(),
  own: combine([]),
  generics: new Map(),
  revision: 0,
  seen: registry.revision,
});

interface ProcessTables {
  revision: number;
  version1: Table;
  all?: Table;
  /** The links of whole files, and the revision at which the newest of them was first seen. */
  files: Set<unknown>;
  since: number;
}

const processTables = new WeakMap<Registry, ProcessTables>();

function processTablesOf(registry: Registry): ProcessTables {
  const { revision } = registry;
  let tables = processTables.get(registry);
  if (tables?.revision !== revision) {
    const files = [...registry.files.values(), ...linksIn(registry).filter((link) => !link[5])];
    const since = tables && files.every((link) => tables!.files.has(link)) ? tables.since : revision;
    tables = { revision, version1: version1Table(registry), files: new Set(files), since };
    processTables.set(registry, tables);
  }
  return tables;
}

/** What every link of the process says. */
export function processTable({ registry }: Wiring): Table {
  const tables = processTablesOf(registry);
  return (tables.all ??= combine([
    ...(registry.files.size ? [tables.version1] : []),
    ...linksIn(registry).map(tableOf),
  ]));
}

function addTable(wiring: Wiring, id: string, table: Table): void {
  const { tables } = wiring;
  // With fewer than two tables, `own` is not the container's to change.
  const isAddition = tables.size > 1 && !tables.has(id);
  tables.set(id, table);
  wiring.own = isAddition ? addTypes(wiring.own, table.types.values()) : combine([...tables.values()]);
}

/** Takes in the link that a call came with. A call without one may come from any link of version 1. */
export function adopt(wiring: Wiring, link = wiring.generated): void {
  refresh(wiring);
  const id = link ? link[1] : VERSION_1;
  const known = wiring.tables.get(id);
  if (known && known.link === link) return;
  if (link) link.isStale = false;
  if (link?.isGenerated) wiring.generated = link;
  if (link?.[5]) adopt(wiring, link[5]);
  addTable(wiring, id, link ? tableOf(link) : processTablesOf(wiring.registry).version1);
  wiring.revision++;
}

/** Takes note of the links that have loaded since the last call. */
export function refresh(wiring: Wiring): void {
  const { registry, tables, seen } = wiring;
  wiring.seen = registry.revision;
  if (seen >= (wiring.followsLocals ? registry.revision : processTablesOf(registry).since)) return;
  if (tables.has(VERSION_1)) tables.set(VERSION_1, processTablesOf(registry).version1);
  for (const [id, { link }] of tables) if (link?.isStale || isLocal(id)) tables.delete(id);
  wiring.own = combine([...tables.values()]);
  wiring.revision++;
}

export function typeOf(wiring: Wiring, key: Key): KnownType | undefined {
  const own = wiring.own.types.get(key);
  if (own?.load) return own;
  // A file may know a type by name alone, and leave its class to be loaded later or elsewhere.
  const other = processTable(wiring).types.get(key);
  return own && other?.load ? { ...other, ...own, load: other.load, list: other.list } : (own ?? other);
}

/** For a class that no link loads: a token, or a neighbour of another. */
export function addClass(wiring: Wiring, key: TypeKey, load: ClassLoader): void {
  const known = wiring.own.types.get(key);
  // A class declared in a function must get the neighbours of the same call.
  if (known?.load && (known.load === load || !isLocal(key))) return;
  const type = { ...typeOf(wiring, key), key, load, library: true, linkedBy: known?.linkedBy } as const;
  addTable(wiring, key, { types: new Map([[key, type]]) });
}

/** A class declared in a function is a new class at each call, so its key is the class itself. */
export const exactKey = (wiring: Wiring, key: TypeKey): Key =>
  (isLocal(key) && (wiring.followsLocals = true) && classOf(typeOf(wiring, key))) || key;

export const typeOfClass = (wiring: Wiring, constructor: Constructor): KnownType | undefined =>
  findClass(wiring.own, constructor) ?? findClass(processTable(wiring), constructor);

export function keyOfClass(wiring: Wiring, constructor: Constructor): Key {
  const id = ownListOf(constructor)?.id;
  if (id && classOf(wiring.own.types.get(id)) === constructor && !isLocal(id)) return id;
  const key = typeOfClass(wiring, constructor)?.key ?? id;
  if (!key || isLocal(key)) return constructor;
  addClass(wiring, key, () => constructor);
  // Another build of the same source is a service of its own.
  return classOf(wiring.own.types.get(key)) === constructor ? key : constructor;
}

export function listOf(wiring: Wiring, constructor: Constructor, type?: KnownType): ClassList | undefined {
  const list = declaredListOf(constructor, type);
  if (!list?.forwards) return list;
  const parent = Object.getPrototypeOf(constructor) as Constructor;
  const base = listOf(wiring, parent, typeOfClass(wiring, parent));
  return base && mixedIn(list, base);
}

/** With their ranks. */
export const implementationsOf = (wiring: Wiring, key: Key): Record<TypeKey, number> =>
  wiring.own.types.get(key)?.implementations ?? processTable(wiring).types.get(key)?.implementations ?? {};

/** The container's own files know the type, and none of them found an implementation that another has. */
export const isImplementedOnlyElsewhere = (wiring: Wiring, key: TypeKey): boolean =>
  wiring.own.types.has(splitKey(key)[0]) &&
  !wiring.own.types.get(key)?.implementations &&
  !!processTable(wiring).types.get(key)?.implementations;

/** Under `aliases: { Repo: 'SqlRepo' }`, `Repo<User>` leads to `SqlRepo<User>`. */
export const instantiated = (wiring: Wiring, key: Key, target: Key): Key =>
  Object.keys(implementationsOf(wiring, key)).find((found) => splitKey(found)[0] === target) ?? target;
