// The emitted format: all that the transformer and the runtime share. Published libraries contain
// it, so whatever a release has emitted must keep loading. See docs/format.md.

export const FORMAT_VERSION = 1;

/** The static getter that every class gains. */
export const LIST_PROPERTY = '$plainwire';

/** `globalThis[Symbol.for(LINKS_SYMBOL)]` holds the `Links`. */
export const LINKS_SYMBOL = 'plainwire.links';

/** `#origin#full.Name`, followed by `<key,key>` when it has type arguments. */
export type TypeKey = string;

export const CONTAINER_KEY = '#plainwire#Container';
export const ARRAY_KEY = '##Array';
export const LAZY_KEY = '##()';
export const UNKNOWN_KEY = '##unknown';

export type Lifetime = 'singleton' | 'scoped' | 'transient';

export interface Traits {
  /** What it gets when nothing provides it. `undefined` leaves a default value in force. */
  absent?: 'undefined' | 'null';
  rest?: true;
  /** What an environment variable is converted to. `string` marks a named union that takes text. */
  as?: 'string' | 'number' | 'boolean' | 'bigint';
  /** The literals of a union or enum, which an environment variable may also be. */
  oneOf?: (string | number | boolean)[];
  /** A second key to try: the `() => T` behind a named function type. */
  or?: TypeKey;
  inject?: string;
  env?: string;
  fresh?: true;
}

/** `type` is a key or, for a scalar, the type as written. */
export type Parameter = [name: string, type: string, traits?: Traits];

/** Something injected after construction. A `setter` is called only under `autoSetters`. */
export type Member = [
  name: string,
  kind: 'property' | 'method' | 'setter' | 'ignored',
  parameters: Parameter[],
];

export interface TokenList {
  plainwire: number;
  id: TypeKey;
  params?: Parameter[];
  /** Every supertype, so that an application's build can find a library's implementations. */
  is?: TypeKey[];
  /** Why `new` is not allowed. */
  closed?: 'abstract' | 'private';
  /** A mixin: it hands its arguments to whatever class it extends. */
  forwards?: true;
  lifetime?: Lifetime;
  primary?: true;
  depths?: number[];
  /** `inheritable`: it says `new this`, so it builds subclasses too. */
  factory?: [method: string, parameters: Parameter[], inheritable?: true];
  members?: Member[];
  tags?: [name: string, text: string][];
  /** The tags of the interfaces that it mentions, since a library's declarations may lose their comments. */
  interfaces?: Record<TypeKey, InterfaceTags>;
}

export type InterfaceTags = Pick<TokenList, 'lifetime' | 'primary' | 'depths'>;

export type Constructor = new (...args: unknown[]) => unknown;
export type ClassLoader = () => Constructor;

/** Gives each class a `new` site of its own, which engines optimise like hand-written code. */
export type Builder = <Scope>(
  constructor: Constructor,
  fail: (error: unknown) => unknown,
  ...dependencies: ((scope: Scope) => unknown)[]
) => (scope: Scope) => unknown;

/** What the getter returns. `neighbours` are classes of the same file that no import can reach. */
export type EmittedList = [json: string, builder?: Builder | 0, neighbours?: Record<TypeKey, ClassLoader>];

/** Bits of an implementation's rank. The highest rank provides the interface. */
export const EXACT_RANK = 1;
export const PRIMARY_RANK = 2;

export interface TypeFacts {
  implementations?: Record<TypeKey, number>;
  /** For a generic type, what its bare name stands for. */
  defaults?: TypeKey;
  /** For a type alias, the type that its name stands for. */
  means?: TypeKey;
  lifetime?: Lifetime;
  /** Built without the plugin, so never autowired unasked. */
  foreign?: true;
  /** Stands in when the class has lost its own list: foreign, decorated or mocked. */
  list?: TokenList;
  /** Why it could not be linked, worded as the fix. */
  fix?: string;
  /** A name known only at run time may mean it, but did not link it. */
  leftOut?: true;
}

export type LinkedType = [key: TypeKey, load?: ClassLoader | 0, facts?: TypeFacts];
/** `asked` holds the names that the file asks for and that match no type; `*` stands for any. */
export type Link = [version: number, types: LinkedType[], asked?: string[]];

export interface Links {
  /** By linking file, so that a reloaded file replaces its old self. */
  files: Map<string, Link>;
  revision: number;
}

export const isTypeKey = (text: string): boolean => text[0] === '#';

export const fullNameOf = (key: TypeKey): string => key.replace(/#[^#]*#/g, '');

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

export function substituteInParameter(
  [name, type, traits]: Parameter,
  typeArguments: readonly TypeKey[],
): Parameter {
  const specific = substitute(type, typeArguments);
  if (!traits) return [name, specific];
  return [name, specific, traits.or ? { ...traits, or: substitute(traits.or, typeArguments) } : traits];
}

/**
 * Whether a generic class seems to need ever larger versions of itself. `tally` counts the large
 * keys met so far, since growth in several directions yields very many before any is huge.
 */
export function isRunaway(key: TypeKey, tally: { largeKeys: number }): boolean {
  const size = key.split('<').length;
  return size > 24 || (size > 8 && ++tally.largeKeys > 200);
}
