export * from './log/Logger.js';
