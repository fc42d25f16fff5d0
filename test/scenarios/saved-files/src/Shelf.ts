import type { Item as Percent } from './100% a%20b/Item.js';
import type { Item as Brackets } from './[id] (a,b)/Item.js';
import type { Item as Accents } from './données/Item.js';
import type { Item as Quotes } from "./it's/Item.js";
import type { Item as Spaces } from './my files/Item.js';
import type { Item as Dots } from './v1.2/Item.js';

export class Shelf {
  items: string[];
  constructor(a: Spaces, b: Dots, c: Quotes, d: Brackets, e: Percent, f: Accents) {
    this.items = [a, b, c, d, e, f].map((item) => item.in);
  }
}
