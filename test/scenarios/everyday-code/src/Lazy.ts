import type { Fixed } from './classes.js';

export class Lazy { constructor(public clock: Fixed) {} }
