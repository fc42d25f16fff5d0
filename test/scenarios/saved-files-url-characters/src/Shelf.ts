import type { Item as Hash } from './c#/Item.js';
import type { Item as Quotes } from './say "hi" <now>/Item.js';

export class Shelf {
  constructor(readonly hash: Hash, readonly quotes: Quotes) {}
}
