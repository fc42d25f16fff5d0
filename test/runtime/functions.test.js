// Providers, `wire`, `@init`, `Consumer` and `exclude`, in one compiled project for each kind of list.
import { beforeAll, describe, expect, test } from 'vitest';
import { compileAndLoad, thrownBy } from '../support/compile.js';

const FILES = {
  'src/data.ts': `
    export const events: string[] = [];
    /** @scoped */
    export interface Request { user: string }
    export class Clock {}
    export interface Source { url: string }
    export class Db implements Source {
      /** @inject */ clock!: Clock;
      constructor(readonly url: string) {}
      /** @init */ ping() { events.push('ping ' + this.url); }
      [(Symbol as any).dispose]() { events.push('closed ' + this.url); }
    }
    /** @provides */
    export function openDb(clock: Clock, name = 'main'): Db { return new Db('db:' + name); }

    export interface Session { user: string }
    /** @provides */
    export const startSession = (request: Request): Session => ({ user: request.user });
    export interface Pinned { user: string }
    /** @provides @singleton */
    export const pin = (request: Request): Pinned => request;

    export interface Repo<T> { kind: string; model?: T }
    export class User {}
    export class Order {}
    /** @provides */
    export function repoOf<T>(model: T): Repo<T> { return { kind: 'any', model }; }
    /** @provides */
    export function orderRepo(): Repo<Order> { return { kind: 'orders' }; }
    export class Shop { constructor(readonly users: Repo<User>, readonly orders: Repo<Order>, readonly source: Source) {} }

    /** @provides */
    export async function createUsers(db: Db, /** @env FUNCTIONS_TEST_LIMIT */ limit = 5) { return { db, limit }; }
    export type Users = Awaited<ReturnType<typeof createUsers>>;
    export class Signup { constructor(readonly users: Users) {} }

    export interface Store { kind: string }
    export class DiskStore implements Store { kind = 'disk'; }
    /** @provides @primary */
    export function cloudStore(): Store { return { kind: 'cloud' }; }
    export class Backup { constructor(readonly one: Store, readonly all: Store[]) {} }

    export interface Report { db: Db; title: string }
    /** @provides */
    export const createReport = ({ db, title }: { db: Db; title: string }): Report => ({ db, title });
    export interface Format { name: string }
    /** @provides @key z @order -1 */
    export const zip = (): Format => ({ name: 'zip' });
    /** @provides */
    export const csv = (): Format => ({ name: 'csv' });
    /** @key t @order 1 */
    export class Text implements Format { constructor(readonly name: string) {} }
    /** @provides */
    export const text = (): Text => new Text('text');
    export class Desk {
      constructor(readonly formats: Map<string, Format>, readonly report: (title: string) => Report, readonly users: Promise<Users>) {}
    }

    /** @provides Date */
    export const epoch = (): Date => new Date(0);
    export class Calendar { constructor(readonly start: Date) {} }`,
  'src/hooks.ts': `
    import { Clock, events } from './data.js';
    export class Base {
      /** @init */ first() { events.push('first ' + !!this.clock); return 'ignored'; }
      /** @inject */ clock!: Clock;
    }
    export class Derived extends Base {
      /** Runs last. @init */ protected second(clock: Clock) { events.push('second ' + (clock === this.clock)); }
      override first() { events.push('override'); return super.first(); }
    }
    export class Slow {
      ready = false;
      /** @init - waits a little */ async start() { await null; this.ready = true; }
      /** @init */ then_() { events.push('after start ' + this.ready); }
    }
    export class Waiter { saw: boolean; constructor(slow: Slow) { this.saw = slow.ready; } }
    export class Failing { /** @init */ async start() { throw new Error('no disk'); } }
    export class Prose {
      /** Call this before @init */ a() { events.push('a'); }
      /** Runs ahead of the
       * @init */ b() { events.push('b'); }
    }
    export interface Legacy { kind: string }
    /** @provides legacy-module */
    export function legacy(): Legacy { return { kind: 'legacy' }; }`,
  'src/log/log.ts': `
    import type { Consumer } from 'plainwire';
    export interface Log { consumer: Consumer }
    /** @transient */
    export class Logger implements Log { constructor(readonly consumer: Consumer) {} }
    export class Shared { constructor(readonly consumer: Consumer) {} }
    export class Mail { constructor(readonly log: Log, readonly all: Log[]) {} }
    /** @transient */
    export class Job { constructor(readonly log: Logger, readonly mail: Mail) {} }
    /** @transient */
    export class Late { constructor(readonly log: () => Log) {} }
    /** @transient */
    export class Outer { early: Log; constructor(readonly job: Job, readonly late: Late) { this.early = late.log(); } }`,
  'src/cache/caches.ts': `
    export interface Cache { kind: string }
    /** @primary */
    export class InMemoryCache implements Cache { kind = 'memory'; }
    export class RedisCache implements Cache { kind = 'redis'; }
    export class Site { constructor(readonly cache: Cache, readonly all: Cache[]) {} }`,
  'src/main.ts': `
    import { Container, ref, token, wire } from 'plainwire';
    import { Backup, Calendar, Clock, Db, Desk, Shop, Signup, events } from './data.js';
    import type { Request, Session, Users } from './data.js';
    import { Derived, Failing, Prose, Slow, Waiter } from './hooks.js';
    import { Job, Logger, Mail, Outer, Shared } from './log/log.js';
    import { Site } from './cache/caches.js';
    export { Backup, Calendar, Clock, Db, Derived, Desk, Failing, Job, Logger, Mail, Outer, Prose, Shared, Shop, Signup, Site, Slow, Waiter, events };
    export const REQUEST = token<Request>();
    export const create = (options?: object) => new Container(options as never);
    export const excluding = (exclude: string[]) => new Container({ exclude });
    export const names = (app: Container, name: 'Session' | 'Pinned' | 'Legacy' | 'openDb' | 'InMemoryCache') => app.has(name);
    export const classes = (app: Container) =>
      [Backup, Calendar, Clock, Db, Derived, Desk, Failing, Job, Logger, Mail, Outer, Prose, Shared, Shop, Signup, Site, Slow, Waiter].map((found) => app.has(found));

    function greet(session: Session, greeting: string) { return greeting + ' ' + session.user; }
    export const wired = {
      greet: wire(greet, { greeting: 'Hello' }),
      byArray: wire(greet, ['Hi']),
      byCallback: wire((clock: Clock, count: number) => count, (args) => [...args, 3]),
      byMarker: wire((source: unknown) => source, { source: ref('Db') }),
      byObject: wire(({ db, end }: { db: Db; end: string }) => db.url + end, { end: '!' }),
      unfilled: wire(greet),
      nothing: wire((clock: Clock) => void events.push('called')),
      throwing: wire((clock: Clock) => { throw new RangeError('mine'); }),
      waiting: wire(async (users: Users) => users.limit),
      impatient: wire((users: Users) => users.limit),
      logging: wire(function report(log: Logger) { return log.consumer.name; }),
      closing: wire((db: Db) => ({ [(Symbol as any).dispose]: () => events.push('closed user') })),
    };`,
};

describe.each(['all', 'linked'])('with lists: %s', (lists) => {
  let app;
  let m;
  const create = (options) => {
    m.events.length = 0;
    const container = m.create(options);
    m.classes(container);
    return container;
  };
  const scopeFor = (container, user) => container.createScope().set(m.REQUEST, { user });

  beforeAll(async () => {
    m = await compileAndLoad(FILES, { plugin: { lists } });
  });

  describe('@provides', () => {
    test("takes the place of a class's constructor, and of nothing else", async () => {
      app = create({ createArgs: { Db: { name: 'shop' } } });
      const db = app.get(m.Db);
      expect([db.url, db.clock]).toEqual(['db:shop', app.get(m.Clock)]);
      expect(app.get(m.Shop).source).toBe(db);
      expect(app.get('openDb')).toBe(db);
      expect(app.make(m.Db, { name: 'other' }).url).toBe('db:other');
      await app.dispose();
      expect(m.events).toEqual(['ping db:shop', 'ping db:other', 'closed db:shop']);
      expect(create().get(m.Calendar).start).toEqual(new Date(0));
    });

    test('gives way to configuration', () => {
      expect(create().set(m.Db, 'fake').get(m.Shop).source).toBe('fake');
      app = create().transient(m.Db);
      expect(app.get(m.Db)).not.toBe(app.get(m.Db));
      expect(
        create()
          .extend(m.Db, ({ url }) => url)
          .get(m.Db),
      ).toBe('db:main');
      expect(create({ exclude: ['openDb'], createArgs: { Db: ['plain'] } }).get(m.Db).url).toBe('plain');
    });

    test('is one implementation among others, generic or not', () => {
      const { one, all } = create().get(m.Backup);
      expect([one.kind, all.map(({ kind }) => kind)]).toEqual(['cloud', ['disk', 'cloud']]);
      const { users, orders } = create().get(m.Shop);
      expect([users.kind, users.model.constructor.name, orders.kind]).toEqual(['any', 'User', 'orders']);
    });

    test('is awaited, and provides the alias of its inferred result', async () => {
      expect(thrownBy(() => create().get(m.Signup)).code).toBe('ASYNC');
      expect((await create().getAsync(m.Signup)).users).toMatchObject({ limit: 5, db: { url: 'db:main' } });
    });

    test('takes a dependency object, and serves maps, factories and promises', async () => {
      app = create({ createArgs: { Report: { title: 'Sales' } } });
      expect(app.get('Report')).toEqual({ db: app.get(m.Db), title: 'Sales' });
      const { formats, report, users } = app.get(m.Desk);
      expect([...formats].map(([key, { name }]) => `${key} ${name}`)).toEqual(['z zip', 'csv csv', 't text']);
      expect([report('Costs').title, (await users).limit]).toEqual(['Costs', 5]);
      expect(m.wired.byObject(app)).toBe('db:main!');
    });

    test('has a lifetime like a class', () => {
      app = create();
      const [ada, bob] = [scopeFor(app, 'ada'), scopeFor(app, 'bob')];
      expect([ada.get('Session').user, bob.get('Session').user]).toEqual(['ada', 'bob']);
      expect(ada.get('Session')).toBe(ada.get('Session'));
      expect(thrownBy(() => ada.get('Pinned')).code).toBe('CAPTIVE');
      expect(m.validate(app, 'Session', 'Pinned').map(({ code }) => code)).toEqual(['CAPTIVE']);
      expect(m.graph(app, 'Session').edges.map(({ from, to }) => `${from} ${to}`)).toEqual([
        'Session startSession',
        'startSession Request',
      ]);
    });
  });

  describe('wire', () => {
    test('calls a function from a scope, with each form of arguments', () => {
      app = create();
      const { greet, byArray, byCallback, byMarker } = m.wired;
      expect([greet(scopeFor(app, 'ada')), greet(scopeFor(app, 'bob'))]).toEqual(['Hello ada', 'Hello bob']);
      expect([byArray(scopeFor(app, 'eve')), byCallback(app)]).toEqual(['Hi eve', 3]);
      expect(byMarker(app)).toBe(app.get(m.Db));
    });

    test('leaves results and errors alone, and words its own', async () => {
      app = create();
      expect([m.wired.nothing(app), m.events]).toEqual([undefined, ['called']]);
      expect(thrownBy(() => m.wired.throwing(app))).toBeInstanceOf(RangeError);
      expect(thrownBy(() => m.wired.unfilled(scopeFor(app, 'ada'))).message).toMatch(
        /^Cannot build greet \(src\/main.ts\): .*"greeting: string".*\nCall wire\(…, \{ greeting: … \}\)\.$/s,
      );
      expect(thrownBy(() => m.wired.greet()).code).toBe('INVALID_CONFIG');
      const unfilled = thrownBy(() => m.wire(() => 1));
      expect(unfilled.code).toBe('NOT_TRANSFORMED');
      // A generated file cannot fill the call in.
      expect(unfilled.message).not.toContain('generate');
      expect(thrownBy(() => m.wired.impatient(create())).code).toBe('ASYNC');
      expect(await m.wired.waiting(create())).toBe(5);
    });

    test('as a factory, shows the container what it needs', async () => {
      app = create().singleton('pinned', m.wired.greet).scoped('greeting', m.wired.greet);
      expect(scopeFor(app, 'ada').get('greeting')).toBe('Hello ada');
      expect(m.validate(app).map(({ code, path }) => [code, path[0]])).toEqual([['CAPTIVE', 'pinned']]);
      expect(m.graph(app, 'greeting').edges[0]).toMatchObject({ to: 'Session', parameter: 'session' });
      expect(app.getFactory('greeting')).toBe(m.wired.greet);

      app = create().singleton('limit', m.wired.impatient).singleton('user', m.wired.closing);
      expect(await app.getAsync('limit')).toBe(5);
      app.get('user');
      await app.dispose();
      expect(m.events.slice(1)).toEqual(['closed user', 'closed db:main']);
    });
  });

  describe('@init', () => {
    test("runs after injection, a base class's first", () => {
      expect(create().get(m.Derived)).toBeInstanceOf(m.Derived);
      expect(m.events).toEqual(['override', 'first true', 'second true']);
      create({ tags: false }).get(m.Derived);
      expect(m.events).toEqual([]);
    });

    test('makes the service async if it is', async () => {
      expect((await create().getAsync(m.Waiter)).saw).toBe(true);
      expect(m.events).toEqual(['after start true']);
      expect(thrownBy(() => create().get(m.Slow)).code).toBe('ASYNC');
      await expect(create().getAsync(m.Failing)).rejects.toMatchObject({
        code: 'FAILED',
        cause: { message: 'no disk' },
      });
    });
  });

  test('the words of the tags are prose in a sentence, or before the name of a module', () => {
    app = create();
    app.get(m.Prose);
    expect([m.events, m.names(app, 'Legacy')]).toEqual([[], false]);
  });

  describe('Consumer', () => {
    test('is the class that asks, however often and by whatever way', () => {
      app = create();
      for (let round = 0; round < 3; round++) {
        const { job, late, early } = app.get(m.Outer);
        const logs = [job.log, job.mail.log, job.mail.all[0], early, late.log(), app.get(m.Logger)];
        expect(logs.map(({ consumer }) => consumer.name).join()).toBe('Job,Mail,Mail,Late,Late,Container');
        expect(job.log.consumer).toEqual({ name: 'Job', fullName: 'log.Job' });
      }
      expect(app.singleton('report', (c) => c.get(m.Logger)).get('report').consumer.name).toBe('report');
      expect(m.wired.logging(app)).toBe('report');
    });

    test('is refused to what is shared', () => {
      expect(thrownBy(() => create().get(m.Shared)).message).toContain('Tag it @transient.');
      expect(m.validate(create().singleton(m.Logger)).map(({ code }) => code)).toEqual(['INVALID_CONFIG']);
      expect(create().make(m.Shared).consumer.name).toBe('Container');
    });
  });

  describe('exclude', () => {
    const kindsIn = (container) => {
      m.classes(container);
      const { cache, all } = container.make(m.Site);
      return [cache, ...all].map(({ kind }) => kind).join();
    };

    test.each([
      [['**.InMemory*'], 'redis,redis'],
      [['cache/InMemoryCache'], 'redis,redis'],
      [['*.Redis*'], 'memory,memory'],
      [['InMemory*', 'cach', 'cache.(Redis)Cache'], 'memory,memory,redis'],
    ])('%j leaves %s', (patterns, kinds) => {
      expect(kindsIn(m.excluding(patterns))).toBe(kinds);
      expect(kindsIn(create().createScope({ exclude: patterns }))).toBe(kinds);
    });

    test('holds in scopes, and not for what is named', () => {
      app = m.excluding(['cache']);
      expect(thrownBy(() => kindsIn(app.createScope({ exclude: [] }))).code).toBe('NOT_FOUND');
      expect(app.alias('Cache', 'InMemoryCache').get('Cache').kind).toBe('memory');
      expect(thrownBy(() => m.excluding('cache')).code).toBe('INVALID_CONFIG');
    });
  });
});
