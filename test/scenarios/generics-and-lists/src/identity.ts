import type * as a from './a.js';
import type * as b from './b.js';
import type { Slot } from './generics.js';

export class Apart {
  all: unknown[];
  constructor(...all: [
    Slot<a.Level>, Slot<b.Level>, Slot<a.Level.Low>, Slot<b.Level.Low>, Slot<typeof a.Item>, Slot<typeof b.Item>,
    Slot<(item: a.Item) => void>, Slot<(item: b.Item) => void>, Slot<{ [name: string]: a.Item }>, Slot<{ [name: string]: b.Item }>,
    Slot<[string, number]>, Slot<[string, ...number[]]>, Slot<{ x: { y: { z: { w: { item: a.Item } } } } }>,
    Slot<{ x: { y: { z: { w: { item: b.Item } } } } }>, Slot<'a,b'>, Slot<'a' | 'b'>, Slot<1>, Slot<'1'>,
    Slot<new () => a.Item>, Slot<new () => b.Item>,
  ]) { this.all = all; }
}
export class Together {
  all: unknown[];
  constructor(...all: [
    Slot<'a' | 'b'>, Slot<'b' | 'a'>, Slot<{ x: 1; y: 2 }>, Slot<{ y: 2; x: 1 }>, Slot<(x: a.Item) => void>, Slot<(y: a.Item) => void>,
  ]) { this.all = all; }
}
