export class Table<T> { rows: T[] = []; }
export interface Store { id: string }
export class Disk implements Store { id = 'disk' }
