export * from './index.js';
import * as pg from './index.js';
export default pg;
