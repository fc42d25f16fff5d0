import { Client } from 'plain';
import type { Audited, Db, Log } from './parts.js';

export abstract class Base<T> { constructor(public item: T, public log: Log, public size = 1) {} }
export abstract class Middle<A, B> extends Base<B> { first?: A }
export class Leaf extends Middle<Log, Db> {}
export class Plain { constructor(public db: Db) {} }
export class Overriding extends Plain { constructor(public log: Log) { super({ id: 'own' }); } }
export class Passing extends Plain { constructor(...args: ConstructorParameters<typeof Plain>) { super(...args); } }
export class Extra extends Plain {
  constructor(public log: Log, ...args: ConstructorParameters<typeof Plain>) { super(...args); }
}
export class Loose extends Plain { constructor(...args: any[]) { super(...(args as [Db])); } }
export class OwnRest extends Plain {
  words: unknown[];
  constructor(...words: unknown[]) { super({ id: 'own' }); this.words = words; }
}
export class Api extends Client<Db> {}
export class Failure extends Error {}

type Constructor = new (...args: any[]) => object;
const audited = <T extends Constructor>(Base: T) => class extends Base implements Audited { audited = true; };
function stamped<T extends Constructor>(Base: T) {
  return class Stamped extends Base {
    stamp: number;
    constructor(...args: any[]) { super(...args); this.stamp = 1; }
  };
}
export class Mixed extends stamped(audited(Plain)) {}
export const Applied = stamped(Plain);
