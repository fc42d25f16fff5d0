import type { Db } from '../shared/Db.js';

console.log('load Server');
export class Server { constructor(public db: Db) {} }
