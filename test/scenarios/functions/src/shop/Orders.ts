import type { Log, Warmed } from 'kit';
import type { Queue } from 'sdk';
import type { Reaction } from '../reactions.js';

export class Orders {
  constructor(
    readonly log: Log,
    readonly queue: Queue<Orders>,
    readonly warmed: Warmed,
    readonly reactions: Reaction[],
  ) {}
}
