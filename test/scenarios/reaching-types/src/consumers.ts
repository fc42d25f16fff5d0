import type { Log as Mapped } from '@lib/log.js';
import type { Log as Internal } from '#lib/log.js';
import type { Config, Database, Db, Frozen, Greet, Hosts, Id, Journal, Maybe, Step, UserRepo } from './aliases.js';
import { Anonymous, Log as Barrelled, logging, type Outer } from './lib/index.js';
import type Later from './lib/later.js';
import { Log } from './lib/log.js';
import type { Merged, Open } from './lib/merged.js';
import Renamed from './lib/named-default.js';
import type * as spaces from './lib/spaces.js';
import type { Store as StoreA, Twin as TwinA } from './twins/a.js';
import type { Store as StoreB, Twin as TwinB } from './twins/b.js';

export class Spellings {
  all: unknown[];
  constructor(
    a: Log, b: Barrelled, c: logging.Log, d: import('./lib/log.js').Log, e: Mapped, f: Internal, g: Journal,
    h: Readonly<Log>, i: Frozen, j: Maybe<Log>, k: NonNullable<Log | null>, l: InstanceType<typeof Log>,
    m: { log: Log }['log'], n: (Log), o = new Log(),
  ) { this.all = [a, b, c, d, e, f, g, h, i, j, k, l, m, n, o]; }
}
export class Defaults { constructor(public a: Renamed, public b: Anonymous, public c: Later, public d: Outer) {} }
export class Spaced { constructor(public invoice: spaces.Shop.Billing.Invoice) {} }
export class Merges { constructor(public whole: Merged, public part: Merged.Part, public open: Open) {} }
export class Twins { constructor(public a: TwinA, public b: TwinB, public c: StoreA, public d: StoreB) {} }
export class Aliased { constructor(public journal: Journal, public users: UserRepo) {} }
export class Branded { constructor(public id: Id) {} }
export class Derived {
  constructor(
    public db: Db, public same: Readonly<Database>, public later: () => Db, public greet: Greet, public steps: Step[],
    public config: Config = { retries: -1 }, public hosts?: Hosts,
  ) {}
}
export class DerivedChild extends Derived {}
