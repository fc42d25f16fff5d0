export class Log { id = 'log' }
export class Db { id = 'db' }
export interface Audited { audited: boolean }
