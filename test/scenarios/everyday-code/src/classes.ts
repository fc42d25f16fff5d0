import { token } from 'plainwire';
import Unnamed, { Base, Deep, Log } from './base.js';
import type { Declared } from './ports.js';
import Thing = Deep.Down.Thing;

export interface Clock { now: number }
export const Clock = token<Clock>();
export class Fixed implements Clock { now = 1 }
export class Everything implements Declared, Everywhere, Unnamed { id = 'everything' }
export class Declarations { constructor(public a: Declared, public b: Everywhere, public c: Unnamed, public d: Thing) {} }
export class Cast extends (Base as any) {}

export class Statics {
  static #made = 0;
  static readonly first = new Statics(new Log());
  static { Statics.#made *= 10; }
  static made() { return this.#made; }
  #log: Log;
  constructor(log: Log) { this.#log = log; Statics.#made++; }
  get id() { return this.#log.id; }
}

// These names also occur in the generated code.
class C { id = 'C' }
class s { id = 's' }
class Map { id = 'own map' }
export class Shadows { constructor(public f: C, public p0: s, public map: Map) {} }

export class Callbacks {
  constructor(public done?: () => void, public load?: () => Promise<Log>, public cause?: Error, public kind?: typeof Log, public both?: Log & Clock) {}
}
export class Cache<K = string> { keys: K[] = []; }
export class Cached { constructor(public a: Cache, public b: Cache<string>, public c: Cache<number>) {} }
export type Emitter<E> = { name: string; last?: E };
export class Emitting<E> implements Emitter<E> { name = 'emitting' }
export class Listens { constructor(public emitter: Emitter<Log>) {} }
