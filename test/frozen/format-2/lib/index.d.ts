export * from './parts/contracts.js';
export * from './parts/services.js';
export * from './parts/assembled.js';
export * from './parts/functions.js';
export { default as Stamp } from './parts/Stamp.js';
