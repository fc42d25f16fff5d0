export * from './client.js';
export * from './queue.js';
