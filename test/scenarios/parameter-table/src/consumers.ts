import type { Container } from 'plainwire';
import type { Box, Order, Repo, Table, User } from './repo.js';
import type { Cache, Nobody, Plugin, Queue, Settings } from './types.js';

export class Abstractions { constructor(public cache: Cache, public queue: Queue, public settings: Readonly<Settings>) {} }
export class Lists { constructor(public plugins: readonly Plugin[], public none: Nobody[] = []) {} }
export class Generics {
  constructor(public users: Repo<User>, public orders: Repo<Order>, public table: Table<Order>, public other: Table<User>, public box: Box<Cache>) {}
}
export class Chicken { constructor(public egg: () => Egg) {} }
export class Egg { constructor(public chicken: Chicken) {} }
export class Aware { constructor(public container: Container) {} }
export class Optionals {
  constructor(public a: Nobody | null, public b: Nobody | undefined, public c: Cache | null, public d = 'default', public e?: Cache, public f?: Date) {}
}
export class Dated { constructor(public date: Date, public map: Map<string, number>) {} }
