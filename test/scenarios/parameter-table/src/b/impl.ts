import { Cache, type DurableQueue, type Plugin, type Queue } from '../types.js';

export class Alpha implements Plugin { id = 'b.Alpha'; }
export class Lru extends Cache { id = 'lru'; }
/** @primary */
export class Sqs implements DurableQueue { id = 'sqs'; }
export class Local implements Queue { id = 'local'; }
