// What a container remembers.
import type { AnyArguments } from '../core/arguments.js';
import type { Lifetime, Link } from '../core/format.js';
import type { Key, Table } from '../core/tables.js';
import type { Token } from '../core/types.js';
import type { Fault } from './faults.js';

/** Where a container keeps its `State`. The command line reads it, from another copy of this code. */
export const STATE = Symbol.for('plainwire.mini');

export type AnyFactory = (container: any) => unknown;
export type AnyExtender = (value: any, container: any) => unknown;

/** Without a value or a factory, it adds to what autowiring provides. */
export interface Definition {
  value?: [unknown];
  factory?: AnyFactory;
  lifetime?: Lifetime;
  extenders?: AnyExtender[];
}

/** An entry of `aliases` or `createArgs`, with the link of the file that wrote it. */
export type Setting<T> = [name: Token, value: T, link: Link | undefined];

/** Builds a service. `isUnstored` keeps no singleton that is not defined, as `make` does without `autoResolve`. */
export type Getter = (isUnstored?: boolean) => unknown;

/** What follows from the configuration and the links. Any change drops it. */
export interface Cache {
  revision: number;
  /** See `isRunaway`. */
  largeKeys: number;
  aliases: Map<Key, Key[]>;
  createArgs: Map<Key, AnyArguments>;
  faults: Map<Key, Fault>;
  getters: Map<Key, Getter>;
  requests: Map<Link | undefined, Map<Token, Getter>>;
}

export interface State {
  container: object;
  namespaces: readonly string[];
  autoResolve: boolean;
  aliases: Setting<Token>[];
  createArgs: Setting<AnyArguments>[];
  /** Its own tables, by link, or by the key of a class that was handed in. */
  tables: Map<string, Table>;
  /** The link of the generated file that made it. Every unmarked call comes from there. */
  generated?: Link;
  definitions: Map<Key, Definition>;
  /** A singleton's array is empty while it is being built. */
  instances: Map<Key, unknown[]>;
  /** For an alias or interface, the singleton that it last led to. */
  handedOut: Map<Key, unknown[] | undefined>;
  /** What has been defined or built, oldest first. */
  keys: Set<Key>;
  cache?: Cache;
}
