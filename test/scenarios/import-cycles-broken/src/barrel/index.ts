export * from './locate.js';
export * from './Base.js';
