// The public types that mention the container.
import type { Aliases, ArgumentsFor, CreateArgsFor, Token } from '../core/types.js';
import type { Container } from './container.js';

/** The three forms that `createArgs[name]` and `make` take. */
export type Arguments<Named = object, Item = unknown> = ArgumentsFor<Container, Named, Item>;
export type CreateArgs = CreateArgsFor<Container>;

/** The first half infers the result. By the second, a typed name takes only what its class or function does. */
export type MakeParameters<T, K> = [token: Token<T>, args?: Arguments] &
  [token: K, args?: CreateArgs[K & string] | (K extends string ? never : Arguments)];

/** Arguments whose type says too little to be compared with any parameters. */
export type Untyped<A> = A &
  (unknown[] extends A ? unknown : Record<string, unknown> extends A ? unknown : never);

export type Factory<T = any> = (container: Container) => T | Promise<T>;
export type Extender<T = any> = (value: T, container: Container) => T | Promise<T>;
export type TagHandler = (instance: any, text: string, container: Container) => unknown;
export type Provider<C = Container> = ((container: C) => unknown) | { register(container: C): unknown };

export interface DefinitionOptions<T = any> {
  /** Closes the service, in place of its `Symbol.asyncDispose` or `Symbol.dispose`. */
  dispose?: (value: T) => unknown;
}

export interface ContainerOptions {
  values?: Record<string, unknown>;
  namespaces?: readonly string[];
  aliases?: Aliases;
  createArgs?: CreateArgs;
  /** Namespaces and full-name patterns whose classes never count as implementations. */
  exclude?: readonly string[];
  autoResolve?: boolean;
  autoSetters?: boolean;
  tags?: Record<string, TagHandler> | false;
}
