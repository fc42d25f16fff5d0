import type { Db } from '../shared/Db.js';

console.log('load Mail');
export class Mail { constructor(public db: Db) {} }
