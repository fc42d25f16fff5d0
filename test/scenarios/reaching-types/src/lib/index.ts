export * from './log.js';
export * as logging from './log.js';
export { default as Anonymous } from './Unnamed.js';
export type { Outer } from './later.js';
