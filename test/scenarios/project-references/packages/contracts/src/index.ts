export type { Gateway } from './billing/Gateway.js';
