// The types that a container sees: first those of the files that named something to it, and only
// then those of the rest of the process.
import type { ClassLoader, Constructor, Link } from '../core/format.js';
import { isLocal, isTypeKey, splitKey } from '../core/keys.js';
import type { TypeKey } from '../core/keys.js';
import { mixedIn, ownListOf } from '../core/lists.js';
import type { ClassList } from '../core/lists.js';
import { keysOfName, lastPartOf, search } from '../core/names.js';
import { isToken } from '../core/options.js';
import { registry } from '../core/registry.js';
import { classOf, declaredListOf, tableOf } from '../core/tables.js';
import type { Key, KnownType, Table } from '../core/tables.js';
import type { Token } from '../core/types.js';
import { knownType } from '../core/version1.js';
import type { Version1Link } from '../core/version1.js';
import { ambiguous, fail, misconfigured } from './faults.js';
import type { State } from './state.js';

/** Without its type arguments. */
export const headOf = (key: Key): Key =>
  typeof key === 'string' && key.endsWith('>') && isTypeKey(key) ? splitKey(key)[0] : key;

const tableOfType = (type: KnownType): Table => ({ types: new Map([[type.key, type]]) });

const ownTables = (state: State): Table[] => [...state.tables.values()].filter(({ link }) => !link?.isStale);

const processTables = (): Table[] => [
  ...[...registry.files.values()].flatMap((link) =>
    (link as Version1Link)[1].map(knownType).map(tableOfType),
  ),
  ...[...registry.links!].map(([, link]) => tableOf(link)),
];

/** Takes in the link that a call came with. */
export function adopt(state: State, link: Link | undefined): void {
  if (link && state.tables.get(link[1]) !== tableOf(link)) {
    adopt(state, link[5]);
    state.tables.set(link[1], tableOf(link));
    state.cache = undefined;
    if (link.isGenerated) state.generated = link;
  }
}

/** A file may know a type by name alone, and leave its class to be loaded elsewhere. */
export function typeOf(state: State, key: Key): KnownType | undefined {
  let found: KnownType | undefined;
  const loadsIt = ({ types }: Table): unknown => {
    const type =
      typeof key === 'function'
        ? [...types.values()].find((other) => classOf(other) === key)
        : types.get(key);
    if (type?.load || !found) found = type;
    return type?.load;
  };
  if (!ownTables(state).some(loadsIt)) processTables().some(loadsIt);
  return found;
}

export function listOf(state: State, constructor: Constructor, type?: KnownType): ClassList | undefined {
  const list = declaredListOf(constructor, type);
  if (!list?.forwards) return list;
  const parent = Object.getPrototypeOf(constructor) as Constructor;
  const base = listOf(state, parent, typeOf(state, parent));
  return base && mixedIn(list, base);
}

/** With their ranks. A default is better than the class of a file that never named anything to this container. */
export function implementationsOf(state: State, key: Key, hasDefault?: boolean): Record<TypeKey, number> {
  const own = ownTables(state);
  const isOwn = own.some(({ types }) =>
    hasDefault ? types.has(headOf(key)) : types.get(key)?.implementations,
  );
  return Object.assign(
    {},
    ...(isOwn ? own : processTables()).map(({ types }) => types.get(key)?.implementations),
  );
}

export function bestImplementations(state: State, key: Key, hasDefault?: boolean): Key[] {
  const ranks = implementationsOf(state, key, hasDefault);
  return Object.keys(ranks)
    .filter((found) => ranks[found] === Math.max(...Object.values(ranks)))
    .map((found) => exactKey(state, found));
}

/** For a class that no link loads: a token, or a neighbour of another. */
export function addClass(state: State, key: TypeKey, load: ClassLoader): void {
  const type = typeOf(state, key);
  if (isLocal(key) || !type?.load) state.tables.set(key, tableOfType({ ...type, key, load }));
}

/** A class declared in a function is a new class at each call, so its key is the class itself. */
export const exactKey = (state: State, key: TypeKey): Key =>
  (isLocal(key) && classOf(typeOf(state, key))) || key;

function keyOfClass(state: State, constructor: Constructor): Key {
  const key = typeOf(state, constructor)?.key ?? ownListOf(constructor)?.id;
  if (!key || isLocal(key)) return constructor;
  addClass(state, key, () => constructor);
  // Another build of the same source is a service of its own.
  return classOf(typeOf(state, key)) === constructor ? key : constructor;
}

/** The asking file's own link answers first, then the container, and last the rest of the process. */
function meaningsOf(state: State, name: string, link: Link | undefined): TypeKey[] {
  const shortName = lastPartOf(name);
  const places = [link, link?.[5]].map((asker) => (asker ? [tableOf(asker)] : []));
  if (!state.definitions.has(name)) places.push(ownTables(state), processTables());
  for (const tables of places) {
    const namesakes = tables.flatMap(({ types }) =>
      [...types.values()].filter(({ key }) => key.endsWith(shortName)),
    );
    const hits = search(namesakes, state.namespaces, name, link && tableOf(link).home);
    if (hits[0]) return [...new Set(hits.map((type) => type.means ?? type.key))];
  }
  return [];
}

/** Every key that a token may mean. More than one is an ambiguity. */
export function keysOf(state: State, token: Token, link = state.generated): Key[] {
  adopt(state, link);
  if (!isToken(token)) fail(misconfigured(`a token is ${typeof token}`, 'Look for an import cycle.'));
  if (typeof token === 'symbol') return [token];
  if (typeof token === 'function') return [keyOfClass(state, token as Constructor)];
  const keys = isTypeKey(token) ? [token] : keysOfName(token, (name) => meaningsOf(state, name, link));
  return keys[0] ? keys.map((key) => exactKey(state, key)) : [token];
}

/** The one key that a token means. */
export function keyOf(state: State, token: Token, link: Link | undefined): Key {
  const keys = keysOf(state, token, link);
  return keys[1] ? fail(ambiguous(keys), token as Key) : keys[0]!;
}
