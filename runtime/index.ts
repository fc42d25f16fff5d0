export { facade, services } from './access.js';
export { Container } from './container.js';
export { WireError } from './error.js';
export { computed, env, fresh, ref, token } from './markers.js';
export type {
  Aliases,
  Arguments,
  ContainerOptions,
  CreateArgs,
  DefinitionOptions,
  ErrorCode,
  Extender,
  Factory,
  Marker,
  Provider,
  TagHandler,
  Token,
  TypeToken,
} from './types.js';
