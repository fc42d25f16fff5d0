// From a token to its key: namespace search.
import { classOf, keyOfClass, shortNameOf } from './catalog.js';
import type { Catalog, Key, KnownType } from './catalog.js';
import { invalid } from './error.js';
import { isLocal, isTypeKey } from './format.js';
import type { Constructor } from './format.js';
import type { Token } from './types.js';

/** A full name has `_` for each character of a folder's name that would upset a key. */
export const dotted = (name: string): string => name.replace(/[/\\]/g, '.').replace(/[#<>,]/g, '_');

/** Of a name as the user wrote it, with any separator. */
export const lastPartOf = (name: string): string => shortNameOf(dotted(name));

/** The types at the first place in the search order that has any. */
export function search(catalog: Catalog, namespaces: readonly string[], name: string): KnownType[] {
  const wanted = dotted(name);
  const namesakes = catalog.byShortName.get(shortNameOf(wanted));
  if (!namesakes) return [];
  const absolute = wanted[0] === '.';
  for (const namespace of absolute ? [''] : ['', ...namespaces]) {
    const fullName = dotted(`${namespace}.${wanted}`).replace(/^\.+|\.(?=\.)/g, '');
    const hits = namesakes.filter((type) =>
      namespace === '**' ? type.name.endsWith(`.${wanted}`) : type.name === fullName,
    );
    if (hits[0]) return hits;
  }
  return [];
}

/** A class declared in a function is a new class at each call, so its key is the class itself. */
export const exactKey = (catalog: Catalog, key: string): Key =>
  (isLocal(key) && classOf(catalog.types.get(key))) || key;

export const isPlainName = (key: Key): key is string => typeof key === 'string' && !isTypeKey(key);

const meaningOf = (type: KnownType): string => type.means ?? type.key;

/** Every key that a token may mean. More than one is an ambiguity. */
export function keysOf(catalog: Catalog, namespaces: readonly string[], token: Token): Key[] {
  if (typeof token === 'function') return [keyOfClass(catalog, token as Constructor)];
  if (typeof token === 'symbol') return [token];
  if (typeof token !== 'string') {
    throw invalid(
      `A token cannot be of type ${typeof token}`,
      'Pass a name, class, symbol or token<T>(), and look for an import cycle.',
    );
  }
  if (isTypeKey(token)) return [exactKey(catalog, token)];
  if (token.endsWith('>')) return keysOfGeneric(catalog, namespaces, token);
  const hits = search(catalog, namespaces, token);
  return hits[0] ? [...new Set(hits.map((type) => exactKey(catalog, meaningOf(type))))] : [token];
}

/** `Repo<User>`: each name in it is searched for. */
function keysOfGeneric(catalog: Catalog, namespaces: readonly string[], name: string): Key[] {
  let keys = [''];
  for (const piece of name.split(/\s*([<>,])\s*/)) {
    const meanings = /^[<>,]?$/.test(piece)
      ? [piece]
      : /^(string|number|boolean)$/.test(piece)
        ? [`##${piece}`]
        : [...new Set(search(catalog, namespaces, piece).map(meaningOf))];
    keys = keys.flatMap((start) => meanings.map((meaning) => start + meaning));
  }
  return keys[0] ? keys : [name];
}

/** Whether two names differ only by case, by folder, or by a slip or two of the fingers. */
export function isNearMiss(name: string, other: string): boolean {
  const within = (slips: number, a: string, b: string): boolean => {
    let same = 0;
    while (a[same] && a[same] === b[same]) same++;
    if (a === b || slips < 1) return a === b;
    const skipping = (inA: number, inB: number): boolean =>
      within(slips - 1, a.slice(same + inA), b.slice(same + inB));
    const isSwap = a[same] === b[same + 1] && a[same + 1] === b[same];
    return skipping(1, 1) || skipping(1, 0) || skipping(0, 1) || (isSwap && skipping(2, 2));
  };
  const short = lastPartOf(name).toLowerCase();
  return within(Math.min(2, (short.length - 1) >> 1), short, shortNameOf(other).toLowerCase());
}
