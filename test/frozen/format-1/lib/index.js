export * from './parts/contracts.js';
export * from './parts/services.js';
export { default as Stamp } from './parts/Stamp.js';
