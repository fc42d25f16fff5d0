export { WireError } from './core/error.js';
export { token } from './core/token.js';
export type { Aliases, ErrorCode, Token, TypeToken } from './core/types.js';
export { Container } from './mini/container.js';
export type { Arguments, ContainerOptions, CreateArgs, Extender, Factory } from './mini/types.js';
