// The public types that mention the container.
import type { Aliases, ArgumentsFor, CreateArgsFor } from '../core/types.js';
import type { Container } from './container.js';

/** The three forms that `createArgs[name]` and `make` take. */
export type Arguments<Named = object, Item = unknown> = ArgumentsFor<Container, Named, Item>;
export type CreateArgs = CreateArgsFor<Container>;

export type Factory<T = any> = (container: Container) => T;
export type Extender<T = any> = (value: T, container: Container) => T;

export interface ContainerOptions {
  values?: Record<string, unknown>;
  namespaces?: readonly string[];
  aliases?: Aliases;
  createArgs?: CreateArgs;
  autoResolve?: boolean;
}
