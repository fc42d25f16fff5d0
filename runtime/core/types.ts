// The public types. Those that mention a container take its type, which differs from entry to entry.

declare global {
  /** Names and their types. The file written by `plainwire types` fills it in. */
  interface PlainwireServices {}
  /** Class names and their named parameters, filled in likewise. */
  interface PlainwireArguments {}
}

declare const tokenType: unique symbol;
declare const markerType: unique symbol;

/** What `token<T>()` returns. */
export type TypeToken<T> = string & { readonly [tokenType]: T };

/** Any class, also an abstract one or one with a private constructor. */
export type ClassToken<T> = (abstract new (...args: any[]) => T) | (Function & { readonly prototype: T });

/** Known names complete in an editor; any other string is accepted too. */
type Name = keyof PlainwireServices | (string & {});

export type Token<T = any> = TypeToken<T> | ClassToken<T> | Name | symbol;

/** An argument that the container works out: `ref`, `fresh`, `computed` or `env`. */
export interface Marker {
  readonly [markerType]: true;
}

/** As the type of a transient's parameter: the service that it is being built for. */
export interface Consumer {
  readonly name: string;
  readonly fullName: string;
}

type ArgumentsCallback<C, Named = object> = (
  args: any[],
  fullName: string,
  container: C,
) => readonly unknown[] | Named;

/** The three forms that `createArgs[name]` and `make` take. */
export type ArgumentsFor<C, Named = object, Item = unknown> =
  readonly Item[] | Named | ArgumentsCallback<C, Named>;

/** A value of type `T`, with markers allowed at any level of its arrays and plain objects. */
type Argument<T> =
  T | Marker | (T extends Function ? never : T extends object ? { [K in keyof T]: Argument<T[K]> } : never);

type ItemOf<T> = T | (T extends readonly (infer Item)[] ? Item : never);

/** Which parameters an array fills depends on the container, so an item may fit any of them. */
type ArgumentsOf<C, P> = ArgumentsFor<
  C,
  { [K in keyof P]?: Argument<P[K]> } & { [Symbol.iterator]?: never },
  Argument<ItemOf<P[keyof P]>>
>;

export type CreateArgsFor<C> = {
  [K in keyof PlainwireArguments]?: ArgumentsOf<C, PlainwireArguments[K]>;
} & Record<string, ArgumentsFor<C> | undefined>;

export type Aliases = { [K in keyof PlainwireServices]?: Token } & Record<string, Token | undefined>;

export type ErrorCode =
  | 'NOT_FOUND'
  | 'AMBIGUOUS'
  | 'MISSING_ARGUMENT'
  | 'CYCLE'
  | 'CAPTIVE'
  | 'FROZEN'
  | 'ASYNC'
  | 'DISPOSED'
  | 'INVALID_CONFIG'
  | 'NOT_TRANSFORMED'
  | 'FAILED';
