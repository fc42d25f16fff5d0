import type { Config } from './Config.js';

export { Config };
