import type { Reaction } from '../reactions.js';

/** @provides */
export const purge = (): Reaction => () => 'purges the archive';
