// The emitted format: all that the transformer and the runtime share. Published libraries contain
// it, so whatever a release has emitted must keep loading. See docs/format.md.
import type { TypeKey } from './keys.js';

export const FORMAT_VERSION = 3;

/** The static accessor that every class gains, and the start of the name of a class's own one. */
export const LIST_PROPERTY = '$plainwire';

/** `globalThis[Symbol.for(REGISTRY_SYMBOL)]` holds the `Registry`. */
export const REGISTRY_SYMBOL = 'plainwire.links';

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
  assembly?: Assembly;
  /**
   * It is written `Config['mail']`: the type of the object, and the names that lead to the member.
   * `behind` is there if that is the result of a function or a promise.
   */
  section?: [holder: TypeKey, path: string[], behind?: Pick<Assembly, 'takes' | 'promise'>];
  /** It is written `ReturnType<typeof f>`: the key of the provider function `f`. */
  provider?: TypeKey;
  /**
   * Its written default: `[]`, `null` or `undefined`; a bare `new` of its own type, or of the class with
   * this key; or any other value. Like the next two, it is absent if a tag asks for injection.
   */
  default?: 'empty' | 'new' | TypeKey | 'value';
  /** It keeps its default unless its type is configured. */
  ifConfigured?: true;
  /** It is optional, and its type, or that of its items, has only data. */
  data?: true;
  /** For an optional scalar, the key under which its type could be defined. */
  named?: TypeKey;
  /** `@ignoreInject` has made it a scalar. */
  ignored?: true;
}

/** How a required parameter's value is put together, if nothing provides it and no argument is given. */
export interface Assembly {
  /** It is an object of these. `of` and the fields after it are then absent. */
  members?: Parameter[];
  /** The members that the parameter does not destructure. Only an argument fills one. */
  others?: string[];
  /** The object may be mere data, so it is assembled only if something provides a member. */
  ifProvided?: true;
  /** The record or selector that it is instead, if the implementations have keys for that. */
  keyed?: Assembly;
  /** The service or, with `collect`, the type whose implementations are collected. */
  of?: TypeKey;
  collect?: 'list' | 'map' | 'record' | 'selector';
  /** All the keys of an enum or union. Without them, any text is a key. */
  keys?: LiteralKey[];
  /** Some of `keys` may have no class. */
  partial?: true;
  /** Each service comes from a function with these parameters. If there are any, it makes a new one. */
  takes?: Parameter[];
  /** Each service comes as a promise. */
  promise?: true;
}

/** `@key` may give the value, or the name of an enum's member, such as `Kind.Round`. */
export type LiteralKey = [value: string | number, ...names: string[]];

/** `type` is a key or, for a scalar, the type as written. */
export type Parameter = [name: string, type: string, traits?: Traits];

/** Something injected after construction. A `setter` is called only under `autoSetters`; an `init` is awaited. */
export type Member = [
  name: string,
  kind: 'property' | 'method' | 'setter' | 'ignored' | 'init',
  parameters: Parameter[],
];

/** What a class takes, and its tags. */
export interface TokenList {
  plainwire: number;
  id: TypeKey;
  params?: Parameter[];
  /** Every supertype, so that an application's build can find a library's implementations. */
  is?: TypeKey[];
  /** It is a function, which is called for the type in `is`. */
  provides?: true;
  /** That function may return `undefined` or `null`. */
  optional?: true;
  /** It is an implementation that holds only data. */
  data?: true;
  /** Why `new` is not allowed. */
  closed?: 'abstract' | 'private';
  /** The constructor may tell a missing argument from an undefined one. */
  overloaded?: true;
  /** A mixin: it hands its arguments to whatever class it extends. */
  forwards?: true;
  lifetime?: Lifetime;
  primary?: true;
  depths?: number[];
  /** Its key in maps, and its place in lists and maps. */
  key?: string;
  order?: number;
  /** `inheritable`: it says `new this`, so it builds subclasses too. */
  factory?: [method: string, parameters: Parameter[], inheritable?: true];
  members?: Member[];
  tags?: [name: string, text: string][];
  /** The tags of the interfaces that it mentions, since a library's declarations may lose their comments. */
  interfaces?: Record<TypeKey, InterfaceTags>;
}

/** The JSON that a call of `wire` gains as its last argument. */
export type WiredFunction = [id: TypeKey, parameters: Parameter[]];

export type InterfaceTags = Pick<TokenList, 'lifetime' | 'primary' | 'depths'>;

export type Constructor = new (...args: unknown[]) => unknown;
export type ClassLoader = () => Constructor;

/** Gives a class a `new` site of its own, which engines optimise like hand-written code. */
export type Builder = <Scope>(
  constructor: Constructor,
  fail: (error: unknown) => unknown,
  ...dependencies: ((scope: Scope) => unknown)[]
) => (scope: Scope) => unknown;

/**
 * What a class's accessor returns. Only version 1 has a builder here. `neighbours` are classes of the
 * same file that no import can reach.
 */
export type EmittedList = [json: string, builder?: Builder | 0, neighbours?: Record<TypeKey, ClassLoader>];

/** Bits of an implementation's rank. The highest rank provides the interface. */
export const EXACT_RANK = 1;
export const PRIMARY_RANK = 2;

/** What no single token list can know. */
export interface TypeFacts {
  implementations?: Record<TypeKey, number>;
  /** For a generic type, what its bare name stands for. */
  defaults?: TypeKey;
  /** For a type alias, the type that its name stands for. */
  means?: TypeKey;
  /** In place of `means`: aliases of one type that have a definition each, and last that type. All have it. */
  synonyms?: TypeKey[];
  lifetime?: Lifetime;
  /** For a class: its implementations are functions that take the place of its constructor. */
  provided?: true;
  /** For such a class: each of those functions is linked, as a member of lists in its place. */
  listsProviders?: true;
  /** For such a function: it requires an instance of that class. */
  adjusts?: true;
  /** Built without the plugin, so never autowired unasked. */
  foreign?: true;
  /** Built apart from the link, so it may have changed since: its own list comes first. */
  library?: true;
  /** Its own list comes first too, since only that leads to the classes declared in a function beside it. */
  ownList?: true;
  /** For a member of a list: by each type that it implements, the parameters that require one too. */
  wraps?: Record<TypeKey, string[]>;
  /** The same for assembled parameters: the type of each, and the names by which `createArgs` could fill it. */
  wrapsWithin?: Record<TypeKey, [type: string, ...names: string[]][]>;
  /** Why it could not be linked, or why a list is empty, worded as the fix. */
  fix?: string;
  /** A name known only at run time may mean it, but did not link it. */
  leftOut?: true;
  /** How many parameters the constructor had. A generated list is void once it has more. */
  arity?: number;
}

/** A token list in a table, where the type of a constructor's parameter may be the index of a row. */
export type RowList = Omit<TokenList, 'plainwire' | 'id' | 'params'> & {
  params?: [name: string, type: string | number, traits?: Traits][];
};

/** Only a class that the link loads has a list. */
export type Row = [key: TypeKey, list?: RowList | 0, facts?: TypeFacts];

/** A link's JSON. */
export interface LinkTable {
  plainwire: number;
  /** The start of the keys of the linking file's own package. */
  home: string;
  types: Row[];
  /** The names that the file asks for and that match no type; `*` stands for any. */
  asked?: string[];
}

export type NeighbourLoader = (carrier: Constructor, key: TypeKey) => Constructor;

/** What one file tells the containers that it names something to. */
export type Link = [
  version: number,
  /** `package@version:path`. A reloaded file replaces its old self. */
  id: string,
  table: string,
  classAt: (row: number, neighbour: NeighbourLoader) => Constructor,
  /** By row, for the classes that are built again and again. */
  builders?: Record<number, Builder> | 0,
  /** For a link of the types declared in a function, that of the file. */
  outer?: Link,
] & {
  /** Set by a dev server, once the source has changed. */
  isStale?: boolean;
  /** Written by "plainwire generate": it serves every unmarked call of the container that it makes. */
  isGenerated?: boolean;
};

/** The links of the whole process. */
export interface Registry {
  /** By id. A version 1 runtime reads these, and says to upgrade if it finds a later link. */
  files: Map<string, [version: number, ...rest: unknown[]]>;
  /** Where later links go instead, once a later runtime has loaded. Read it with `linksIn`. */
  links?: Map<string, Link>;
  /** Rises with each link that loads. */
  revision: number;
  /** Set as the last argument of a call to a container is evaluated, and taken by that call. */
  caller?: Link;
}
