import type { Db, Log } from './parts.js';

export interface Step { id: string }
export class Wash implements Step { id = 'wash' }
export interface Nobody { id: string }
export class Overloaded {
  args: unknown[];
  constructor(log: Log);
  constructor(log: Log, db: Db, name: string);
  constructor(log: Log, db: Db);
  constructor(...args: unknown[]) { this.args = args; }
}
export class OverloadedChild extends Overloaded {}
export class Destructured {
  all: unknown[];
  constructor({ id }: Log, [first]: number[], { size = 5 }: { size?: number } = {}) { this.all = [id, first, size]; }
}
export class Rest { all: unknown[]; constructor(log: Log, ...names: string[]) { this.all = [log, ...names]; } }
export class Tuple { all: unknown[]; constructor(...args: [db: Db, nobody?: Nobody, ...steps: Step[]]) { this.all = args; } }
export class Single {
  static readonly instance = new Single('made');
  private constructor(public id: string) {}
}
export class Guarded { protected constructor() {} }
export class GuardedChild extends Guarded {}
export class NeedsSingle { constructor(public single: Single) {} }
export abstract class Shape {}
