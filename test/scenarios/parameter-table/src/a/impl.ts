import type { Plugin } from '../types.js';

export class Zeta implements Plugin { id = 'a.Zeta'; }
export class All implements Plugin {
  id = 'a.All';
  others: string[];
  constructor(...others: Plugin[]) { this.others = others.map(({ id }) => id); }
}
