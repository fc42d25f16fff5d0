export * from './Checkout.js';
export * from './log/Logger.js';
