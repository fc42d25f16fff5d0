import type { Store } from '../Store.js';

/** @label from core */
export class DiskStore implements Store {
  kind = 'disk';
}
