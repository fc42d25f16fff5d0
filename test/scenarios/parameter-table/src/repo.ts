export class User {}
export class Order {}
export interface Repo<T> { id: string; last?: T }
export class Table<T> { rows: T[] = []; }
export class MemoryRepo<T> implements Repo<T> { id = 'memory'; constructor(public table: Table<T>) {} }
export class UserRepo implements Repo<User> { id = 'users'; }
export class Box<T> { constructor(public content: T) {} }
