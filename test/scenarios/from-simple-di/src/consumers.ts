import type { Settings, Store } from './stores.js';

export class Sessions {
  constructor(public store: Store, public settings: Settings) {}
}
export class Uploads {
  constructor(public store: Store) {}
}
export class Backups {
  constructor(public keep: number, public store: Store, public label = 'daily') {}
}
