import { Cache } from '../cache/Cache.js';

// Like its namesake, it declares no constructor.
export class Queue extends Cache {
  of = 'mails';
}
