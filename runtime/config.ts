export { load } from './config/load.js';
export type { Definitions, ServiceDefinition } from './config/load.js';
export { merge } from './config/merge.js';
export type { MergeOptions } from './config/merge.js';
