export class Table<T> { rows: T[] = []; }
export interface Store { id: string }
export class Disk implements Store { static readonly shared = new Disk(); id = 'disk'; }
