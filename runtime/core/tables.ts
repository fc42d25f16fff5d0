// What one link, or several together, say of each type.
import type { ClassLoader, Constructor, Link, LinkTable, TypeFacts } from './format.js';
import { shortNameOf } from './keys.js';
import type { TypeKey } from './keys.js';
import { checkVersion, neighbourOf, ownListOf } from './lists.js';
import type { ClassList } from './lists.js';

/** What a token comes down to: a type key, a plain name, a symbol, or a class without a name. */
export type Key = string | symbol | Constructor;

export interface KnownType extends TypeFacts {
  key: TypeKey;
  load?: ClassLoader;
  list?: ClassList;
  /** The package and version of the file that linked it. */
  linkedBy?: string;
}

export interface Table {
  types: Map<Key, KnownType>;
  /** These two are present on the table of one link. */
  link?: Link;
  home?: string;
  /** Indexes, filled on demand. */
  byShortName?: Map<string, KnownType[]>;
  byClass?: WeakMap<Constructor, KnownType>;
}

const parsed = new WeakMap<Link, Table>();

export function tableOf(link: Link): Table {
  if (parsed.has(link)) return parsed.get(link)!;
  const [version, id, json, classAt, builders] = link;
  checkVersion(version);
  const { types: rows, home } = JSON.parse(json) as LinkTable;
  const linkedBy = id.split(':')[0];
  const types = new Map<Key, KnownType>();
  rows.forEach((row, index) => {
    const type: KnownType = { key: row[0], linkedBy, load: undefined, list: undefined };
    if (row[1]) {
      row[1].params?.forEach((parameter) => {
        if (typeof parameter[1] === 'number') parameter[1] = rows[parameter[1]]![0];
      });
      type.list = row[1] as ClassList;
      type.list.id = type.key;
      type.list.builder = builders && builders[index];
      type.load = () => classAt(index, neighbourOf);
    }
    types.set(type.key, row[2] ? Object.assign(type, row[2]) : type);
  });
  const table = { types, link, home };
  parsed.set(link, table);
  return table;
}

/** Another package cannot replace a class. The same one can, as when its module is loaded again. */
function merge(known: KnownType, type: KnownType): KnownType {
  const isReplaced = type.load && (!known.load || known.linkedBy === type.linkedBy);
  const merged = isReplaced ? { ...known, ...type } : { ...type, ...known };
  merged.implementations &&= { ...known.implementations, ...type.implementations };
  return merged;
}

/** Takes over the map of `table`, which is not to be used again. */
export function addTypes(table: Table, added: Iterable<KnownType>): Table {
  const { types } = table;
  for (const type of added) {
    const known = types.get(type.key);
    types.set(type.key, known ? merge(known, type) : type);
  }
  return { types };
}

/** One table stands for itself, so that most containers copy nothing. */
export const combine = (tables: Table[]): Table =>
  tables.length === 1
    ? tables[0]!
    : tables.reduce((all, { types }) => addTypes(all, types.values()), { types: new Map() });

/** `undefined` too while the class's module is still loading. */
export function classOf(type: KnownType | undefined): Constructor | undefined {
  try {
    return type?.load?.();
  } catch {
    return undefined;
  }
}

/** A decorator or a mock may have replaced the class, which then takes what the original takes. */
export function declaredListOf(constructor: Constructor, type: KnownType | undefined): ClassList | undefined {
  if (constructor.length > (type?.arity ?? Infinity)) return ownListOf(constructor);
  const own = type?.list && !type.library && !type.ownList ? undefined : ownListOf(constructor);
  return type?.list && own?.id !== type.key ? type.list : own;
}

/** Foreign, decorated and mocked classes are known only through the link that loads them. */
export function findClass(table: Table, constructor: Constructor): KnownType | undefined {
  const byClass = (table.byClass ??= new WeakMap());
  const type =
    byClass.get(constructor) ?? [...table.types.values()].find((other) => classOf(other) === constructor);
  if (type) byClass.set(constructor, type);
  return type;
}

export function namesakesIn(table: Table, shortName: string): KnownType[] {
  if (!table.byShortName) {
    const index = (table.byShortName = new Map<string, KnownType[]>());
    table.types.forEach((type) => {
      const name = shortNameOf(type.key.slice(type.key.lastIndexOf('#') + 1));
      index.set(name, [...(index.get(name) ?? []), type]);
    });
  }
  return table.byShortName.get(shortName) ?? [];
}

/** Whether a generated file was written before the name was in the source. With `*`, any name may be asked for. */
export const isNewTo = (generated: Link, name: string): boolean =>
  !generated[2].includes('"*"') && !generated[2].includes(`${name}"`);
