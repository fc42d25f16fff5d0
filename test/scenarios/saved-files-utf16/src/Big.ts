import type { Little } from './Little.js';

/** @transient */
export class Big { constructor(readonly little: Little) {} }
