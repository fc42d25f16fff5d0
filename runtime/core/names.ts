// From a token to its key: namespace search.
import { invalid } from './error.js';
import type { Constructor, Link } from './format.js';
import { fullNameOf, homeOf, isTypeKey, shortNameOf } from './keys.js';
import type { TypeKey } from './keys.js';
import { namesakesIn, tableOf } from './tables.js';
import type { Key, KnownType, Table } from './tables.js';
import type { Token } from './types.js';
import { exactKey, keyOfClass, processTable } from './wiring.js';
import type { Wiring } from './wiring.js';

export const ANY_NAMESPACE: readonly string[] = ['**'];

/** Who wrote a name: the link of a file, or the key of a class that has the name in a tag. */
export type Asker = Link | TypeKey | undefined;

/** What a container brings to a search. */
export interface NameContext {
  wiring: Wiring;
  settings?: { namespaces?: readonly string[] };
  entries?: Map<Key, { definition: unknown }>;
  parent?: NameContext;
}

export const namespacesOf = (context: NameContext | undefined): readonly string[] =>
  context ? (context.settings?.namespaces ?? namespacesOf(context.parent)) : ANY_NAMESPACE;

export const isDefinedIn = (context: NameContext | undefined, key: Key): boolean =>
  !!context && (!!context.entries?.get(key)?.definition || isDefinedIn(context.parent, key));

/** A full name has `_` for each character of a folder's name that would upset a key. */
export const dotted = (name: string): string => name.replace(/[/\\]/g, '.').replace(/[#<>,]/g, '_');

/** Of a name as the user wrote it, with any separator. */
export const lastPartOf = (name: string): string => shortNameOf(dotted(name));

export const isPlainName = (key: Key): key is string => typeof key === 'string' && !isTypeKey(key);

/** The types at the first place in the search order that has any. */
function firstHits<T extends KnownType>(namesakes: T[], namespaces: readonly string[], wanted: string): T[] {
  for (const namespace of wanted[0] === '.' ? [''] : ['', ...namespaces]) {
    const fullName = dotted(`${namespace}.${wanted}`).replace(/^\.+|\.(?=\.)/g, '');
    const hits = namesakes.filter(({ key }) =>
      namespace === '**' ? fullNameOf(key).endsWith(`.${wanted}`) : fullNameOf(key) === fullName,
    );
    if (hits[0]) return hits;
  }
  return [];
}

/** A full name wins over a partial one, unless the partial one finds a type of `home`, the asking package. */
export function candidatesFor<T extends KnownType>(
  namesakes: T[],
  namespaces: readonly string[],
  name: string,
  home: string | undefined,
): T[] {
  const wanted = dotted(name);
  const isOwn = ({ key }: T): boolean => homeOf(key) === home;
  const hasOwn = firstHits(namesakes.filter(isOwn), namespaces, wanted)[0];
  const rivals = namesakes.filter((type) => !hasOwn || isOwn(type) || fullNameOf(type.key) !== wanted);
  return firstHits(rivals, namespaces, wanted);
}

/** Among equals, the asking package's types come before those of its libraries. */
export const search: typeof candidatesFor = (namesakes, namespaces, name, home) => {
  const hits = candidatesFor(namesakes, namespaces, name, home);
  const own = hits.filter(({ key }) => homeOf(key) === home);
  return own[0] ? own : hits;
};

/** The asking file's own link answers first, then the container, and last the rest of the process. */
function meaningsOf(context: NameContext, name: string, asker: Asker = context.wiring.generated): TypeKey[] {
  const { wiring } = context;
  const link = typeof asker === 'object' ? asker : undefined;
  const home = link ? tableOf(link).home : asker ? homeOf(asker as TypeKey) : wiring.home;
  const find = (table: Table): KnownType[] =>
    search(namesakesIn(table, lastPartOf(name)), namespacesOf(context), name, home);
  const isAtHome = ({ key }: KnownType): boolean => homeOf(key) === home;
  let hits: KnownType[] = [];
  for (let own = link; own && !hits[0]; own = own[5]) hits = find(tableOf(own));
  if (!hits[0] && !isDefinedIn(context, name)) {
    hits = find(wiring.own);
    if (!hits[0]) hits = find(processTable(wiring));
  }
  // The caller's link may have been lost on the way, and with it the class that the caller meant.
  if (hits[0] && (!asker || wiring.isSubclassed) && !hits.some(isAtHome)) {
    const inProcess = find(processTable(wiring));
    if (inProcess.some(isAtHome)) hits = inProcess;
  }
  return [...new Set(hits.map((type) => type.means ?? type.key))];
}

/** Every key that a token may mean. More than one is an ambiguity. */
export function keysOf(context: NameContext, token: Token, asker?: Asker): Key[] {
  const { wiring } = context;
  if (typeof token === 'function') return [keyOfClass(wiring, token as Constructor)];
  if (typeof token === 'symbol') return [token];
  if (typeof token !== 'string') {
    throw invalid(
      `A token cannot be of type ${typeof token}`,
      'Pass a name, class, symbol or token<T>(), and look for an import cycle.',
    );
  }
  const find = (name: string): TypeKey[] => meaningsOf(context, name, asker);
  const keys = isTypeKey(token) ? [token] : keysOfName(token, find);
  return keys[0] ? keys.map((key) => exactKey(wiring, key)) : [token];
}

/** In `Repo<User>`, each name is searched for. */
export function keysOfName(name: string, find: (name: string) => TypeKey[]): TypeKey[] {
  if (!name.endsWith('>')) return find(name);
  let keys = [''];
  for (const piece of name.split(/\s*([<>,])\s*/)) {
    const isPrimitive = /^(string|number|boolean)$/.test(piece);
    const meanings = /^[<>,]?$/.test(piece) ? [piece] : isPrimitive ? [`##${piece}`] : find(piece);
    keys = keys.flatMap((start) => meanings.map((meaning) => start + meaning));
  }
  return keys;
}
