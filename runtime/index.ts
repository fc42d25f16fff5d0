export { facade, services } from './container/access.js';
export { Container } from './container/container.js';
export { computed, env, fresh, ref } from './container/markers.js';
export type {
  Arguments,
  ContainerOptions,
  CreateArgs,
  DefinitionOptions,
  Extender,
  Factory,
  Provider,
  TagHandler,
} from './container/types.js';
export { wire } from './container/wire.js';
export { WireError } from './core/error.js';
export { token } from './core/token.js';
export type { Aliases, Consumer, ErrorCode, Marker, Token, TypeToken } from './core/types.js';
