// How keys and parameters are written in messages.
import type { Parameter } from './format.js';
import { ARRAY_KEY, LAZY_KEY, fileOf, fullNameOf, isTypeKey, shortNameOf, splitKey } from './keys.js';
import { ownListOf } from './lists.js';
import type { Key } from './tables.js';

const textOf = (key: Key): string =>
  typeof key === 'function' ? (ownListOf(key)?.id ?? 'a class') : String(key);

export const nameOf = (key: Key): string => (isTypeKey(textOf(key)) ? fullNameOf(textOf(key)) : textOf(key));

export const fileOfKey = (key: Key): string | undefined => fileOf(textOf(key));

/** A key in TypeScript's own notation. `shorten` is given the full name of each type in it. */
export function asWritten(key: Key, shorten: (name: string) => string = String): string {
  const text = textOf(key);
  if (!isTypeKey(text)) return text;
  const [head, ...typeArguments] = splitKey(text);
  const name = shorten(fullNameOf(head));
  const parts = typeArguments.map((part) => asWritten(part, shorten));
  const inner = parts.join();
  if (!inner) return name;
  if (head === LAZY_KEY) return `() => ${inner}`;
  if (head === ARRAY_KEY) return inner.includes(' ') ? `(${inner})[]` : `${inner}[]`;
  return name === '|' || name === '&' ? parts.join(` ${name} `) : `${name}<${inner}>`;
}

export function describe(key: Key): string {
  const file = fileOfKey(key);
  return asWritten(key) + (file ? ` (${file})` : '');
}

/** A name as it is usually written: without folders. */
export const briefly = (key: Key): string => asWritten(key, shortNameOf);

export const describeParameter = ([name, type]: Parameter): string => `parameter "${name}: ${briefly(type)}"`;

/** Two packages may have the same type at the same path: then the package is shown too. */
export function tellApart(keys: Key[]): string[] {
  const descriptions = keys.map(describe);
  return new Set(descriptions).size === keys.length
    ? descriptions
    : keys.map((key) => `${nameOf(key)} (${textOf(key).split('#')[1]})`);
}
