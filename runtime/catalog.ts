// The types that linked files have announced, and the token lists of their classes.
import { invalid } from './error.js';
import { FORMAT_VERSION, LINKS_SYMBOL, LIST_PROPERTY, fullNameOf, isLocal, isTypeKey } from './format.js';
import type {
  ClassLoader,
  Constructor,
  EmittedList,
  Link,
  Links,
  TokenList,
  TypeFacts,
  TypeKey,
} from './format.js';
import type { PlainClass } from './plan/plain.js';
import type { Plan } from './plan/plan.js';

/** What a token comes down to: a type key, a plain name, a symbol, or a class without a name. */
export type Key = string | symbol | Constructor;

export interface KnownType extends TypeFacts {
  key: TypeKey;
  name: string;
  /** Its place in tables of types, which are quicker to fill than a Map. From 1. */
  slot: number;
  load?: ClassLoader;
  plain?: PlainClass | false;
}

export interface Catalog {
  links: Links;
  revision: number;
  indexed: Map<string, Link>;
  types: Map<Key, KnownType>;
  byShortName: Map<string, KnownType[]>;
  /** Outlives a reload, as do the containers that have filled these slots. */
  slots: Map<Key, number>;
  /** By slot, the plans that root containers have in common. */
  commonPlans: (Plan | undefined)[];
}

export type ClassList = [list: TokenList, builder?: EmittedList[1], neighbours?: EmittedList[2]];

export const createCatalog = (links: Links): Catalog => ({
  links,
  revision: -1,
  indexed: new Map(),
  types: new Map(),
  byShortName: new Map(),
  slots: new Map(),
  commonPlans: [],
});

let shared: Catalog | undefined;

export const sharedCatalog = (): Catalog =>
  (shared ??= createCatalog(
    ((globalThis as unknown as Record<symbol, Links>)[Symbol.for(LINKS_SYMBOL)] ??= {
      files: new Map(),
      revision: 0,
    }),
  ));

export const shortNameOf = (name: string): string => name.slice(name.lastIndexOf('.') + 1);

function checkVersion(version: number): void {
  if (version > FORMAT_VERSION) {
    throw invalid(`Some code was built for format ${version}`, 'Upgrade plainwire.');
  }
}

function announce(catalog: Catalog, key: TypeKey): KnownType {
  let type = catalog.types.get(key);
  if (!type) {
    const { slots } = catalog;
    if (!slots.has(key)) slots.set(key, slots.size + 1);
    type = { key, name: fullNameOf(key), slot: slots.get(key)!, plain: undefined };
    catalog.types.set(key, type);
    const shortName = shortNameOf(type.name);
    const namesakes = catalog.byShortName.get(shortName);
    if (namesakes) namesakes.push(type);
    else catalog.byShortName.set(shortName, [type]);
  }
  return type;
}

/** An empty table with a place for each type. */
export const slotTable = <T>({ slots }: Catalog): (T | undefined)[] => Array<T | undefined>(slots.size + 1);

/** For a class that no link loads: a token, or a neighbour of another. */
export function announceClass(catalog: Catalog, key: TypeKey, load: ClassLoader): void {
  const type = announce(catalog, key);
  if (type.load === load) return;
  type.load = load;
  type.plain = undefined;
  if (catalog.commonPlans[type.slot]) catalog.commonPlans = [];
}

/** Takes in the files linked since the last call. */
export function refresh(catalog: Catalog): void {
  const { files, revision } = catalog.links;
  if (catalog.revision === revision) return;
  // A reloaded file may have dropped a type, so nothing it said before can be kept.
  if ([...catalog.indexed].some(([file, link]) => files.get(file) !== link)) {
    Object.assign(catalog, createCatalog(catalog.links), { slots: catalog.slots });
  }
  for (const [file, link] of files) {
    if (catalog.indexed.has(file)) continue;
    const [version, types] = link;
    checkVersion(version);
    for (const [key, load, facts] of types) {
      const type = announce(catalog, key);
      const implementations = facts?.implementations && {
        implementations: { ...type.implementations, ...facts.implementations },
      };
      Object.assign(type, facts, implementations, load && { load }, { plain: undefined });
      if (facts?.leftOut)
        type.fix ??=
          'Export its class, and name it in the code or list its file in the plugin\'s "autoload" option.';
    }
    catalog.indexed.set(file, link);
  }
  catalog.commonPlans = slotTable(catalog);
  catalog.revision = revision;
}

/** `undefined` too while the class's module is still loading. */
export function classOf(type: KnownType | undefined): Constructor | undefined {
  try {
    return type?.load?.();
  } catch {
    return undefined;
  }
}

const parsedLists = new WeakMap<Constructor, ClassList>();

/** Never an inherited list: a subclass built without the plugin may take other parameters. */
export function ownListOf(constructor: Constructor): ClassList | undefined {
  let parsed = parsedLists.get(constructor);
  if (!parsed && Object.hasOwn(constructor, LIST_PROPERTY)) {
    const emitted = (constructor as { [LIST_PROPERTY]?: EmittedList })[LIST_PROPERTY];
    // A mocking library leaves the getter in place and empties it.
    if (!emitted?.[0]) return undefined;
    parsed = [JSON.parse(emitted[0]) as TokenList, emitted[1], emitted[2]];
    checkVersion(parsed[0].plainwire);
    parsedLists.set(constructor, parsed);
  }
  return parsed;
}

export function keyOfClass(catalog: Catalog, constructor: Constructor): Key {
  const list = ownListOf(constructor)?.[0];
  if (list && !isLocal(list.id)) {
    const type = announce(catalog, list.id);
    if (!type.load) announceClass(catalog, list.id, () => constructor);
    if (classOf(type) === constructor) return type.key;
  }
  // Foreign, decorated and mocked classes are known only through the link that loads them.
  for (const type of catalog.types.values()) {
    if (classOf(type) === constructor && !isLocal(type.key)) return type.key;
  }
  return constructor;
}

export const nameOf = (key: Key): string =>
  typeof key === 'function'
    ? fullNameOf(ownListOf(key)?.[0].id ?? 'a class')
    : typeof key === 'symbol'
      ? String(key)
      : isTypeKey(key)
        ? fullNameOf(key)
        : key;
