// Type keys, which identify a type by its declaration.

/** `#origin#full.Name`, followed by `<key,key>` when it has type arguments. */
export type TypeKey = string;

export const CONTAINER_KEY = '#plainwire#Container';
export const CONSUMER_KEY = '#plainwire#Consumer';
/** The row of a link that loads `plainwire/rules`. No name can spell it. */
export const RULES_KEY = '##plainwire/rules';
export const ARRAY_KEY = '##Array';
export const LAZY_KEY = '##()';
export const PROMISE_KEY = '##Promise';
export const UNKNOWN_KEY = '##unknown';

export const isTypeKey = (text: string): boolean => text[0] === '#';

export const fullNameOf = (key: TypeKey): string => key.replace(/#[^#]*#/g, '');

/** The order of a list's members. */
export const byFullName = (a: TypeKey, b: TypeKey): number =>
  `${fullNameOf(a)} ${a}` < `${fullNameOf(b)} ${b}` ? -1 : 1;

export const shortNameOf = (name: string): string => name.slice(name.lastIndexOf('.') + 1);

/** What the keys of one package's source start with. */
export const homeOf = (key: TypeKey): string => key.slice(0, key.indexOf(':') + 1);

/** The declaring file, relative to its package. */
export const fileOf = (key: TypeKey): string | undefined =>
  /^#[^#:]*:([^#:]+)/.exec(key)?.[1]!.replace(/%[23][\da-e]/g, decodeURIComponent);

/** Declared inside a function or block, so that one declaration can yield many classes. */
export const isLocal = (key: TypeKey): boolean => /^#[^#]*:\d+#/.test(key);

/** Splits `Repo<User>` into `Repo` and `User`. */
export function splitKey(key: TypeKey): [head: TypeKey, ...typeArguments: TypeKey[]] {
  if (!key.endsWith('>')) return [key];
  const parts: [string, ...string[]] = [''];
  let nesting = 0;
  for (const piece of key.split(/([<>,])/)) {
    if (piece === '>' && !--nesting) break;
    if ((piece === '<' && !nesting++) || (piece === ',' && nesting === 1)) parts.push('');
    else parts[parts.length - 1] += piece;
  }
  return parts;
}

export const withArguments = (head: TypeKey, typeArguments: readonly TypeKey[]): TypeKey =>
  typeArguments[0] ? `${head}<${typeArguments.join(',')}>` : head;

/** The named types in a key, its type arguments included. A scalar has none. */
export const headsIn = (key: TypeKey): TypeKey[] =>
  (key.endsWith('>') ? key.split(/[<>,]/) : [key]).filter(isTypeKey);

/** Fills in type parameters, which are written `#^#0`, `#^#1` and so on. */
export const substitute = (key: TypeKey, typeArguments: readonly TypeKey[]): TypeKey =>
  key.replace(/#\^#(\d+)/g, (_, index: number) => typeArguments[index] ?? UNKNOWN_KEY);

/**
 * Whether a generic class seems to need ever larger versions of itself. `tally` counts the large
 * keys met so far, since growth in several directions yields very many before any is huge.
 */
export function isRunaway(key: TypeKey, tally: { largeKeys: number }): boolean {
  const size = key.split('<').length;
  return size > 24 || (size > 8 && ++tally.largeKeys > 200);
}
