import type { Store, Theme } from '../core/Store.js';

export class Light implements Theme {
  colour = 'white';
}

/** @label from app */
export class Page {
  constructor(
    readonly store: Store,
    readonly theme: Theme,
  ) {}
}
