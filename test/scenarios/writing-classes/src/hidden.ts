import type { Db } from './parts.js';

interface Rule { id: string }
class Deepest { constructor(public db: Db) {} }
class Helper { constructor(public deepest: Deepest, public rule: Rule) {} }
class OnlyRule implements Rule { id = 'rule' }
export class Front { constructor(public helper: Helper) {} }
class Unreachable {}
