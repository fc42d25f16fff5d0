import type { Open } from './merged.js';

declare module './merged.js' { interface Open { extra?: string } }
export class Opened implements Open { id = 'opened' }
