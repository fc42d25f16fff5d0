// The parameters that are assembled when nothing provides them: objects, factories, promises and collections.
import { beforeAll, describe, expect, test } from 'vitest';
import { compileAndLoad, thrownBy } from '../../support/compile.js';

const SOURCE = `
import { token } from 'plainwire';
import type { Container } from 'plainwire';
export const linkEverything = (container: Container, name: string) => container.get(name);

export class Db { closed = false; [Symbol.dispose]() { this.closed = true; } }
export class Log {}
export interface Mailer { send(): void }
/** @scoped */
export class Session {}

export interface Deps { db: Db; log: Log; port: number; label?: string }
export class Billing { constructor(readonly deps: Deps) {} }
export class Shipping {
  got: unknown[];
  constructor({ db, retries = 3 }: { db: Db; retries: number }, readonly host: string) { this.got = [db, retries]; }
}
export class Nested { constructor(readonly deps: Pick<Deps, 'db'> & { inner: { log: () => Log; size: number } }) {} }
export class Newsletter { constructor({ mailer }: { mailer: Mailer }) {} }
export interface Limits { max: number }
export interface Settings { limits: Limits; since: Date }
export class Server { constructor(readonly settings: Settings) {} }
export class Lenient { constructor(readonly deps?: { db: Db }) {} }
export class Cart { constructor(readonly deps: { session: Session }) {} }
export interface User { id: string }
export class Profile { constructor(readonly deps: { user: User }) {} }
export class Holder<T> { constructor(readonly deps: { item: T; db: Db }) {} }
export class Holders { constructor(readonly log: Holder<Log>) {} }
export class Tagged { constructor(readonly deps: { db: Db; /** @inject site.name */ name: string }) {} }

export class Export { constructor(readonly db: Db, readonly file: string, readonly copies = 1) {} }
export type MakeExport = (file: string, copies?: number) => Export;
export class Exports {
  constructor(
    readonly start: MakeExport,
    readonly byType: (count: number, path: string) => Export,
    readonly later: (file: string) => Promise<Export>,
    readonly bill: (port: number) => Billing,
  ) {}
}
export interface Report { title: string }
export class Pdf implements Report { constructor(readonly title: string) {} }
export class Html implements Report { constructor(readonly log: Log, readonly title: string) {} }
export class Reports { constructor(readonly open: (title: string) => Report) {} }
export class Tree { constructor(readonly depth: number, readonly grow: (depth: number) => Tree) {} }
export class Box<T> { constructor(readonly item: T) {} }
export class Packer<T> { constructor(readonly pack: (thing: T) => Box<T>) {} }
export class Post { constructor(readonly packer: Packer<string>) {} }
export class Visit { constructor(readonly session: Session, readonly path: string) {} }
export class Visits { constructor(readonly visit: (path: string) => Visit) {} }
export class Unsure { constructor(readonly start: (a: string, b: string) => Export) {} }

export class Eager { constructor(readonly db: Promise<Db>) {} }
export class Patient { constructor(readonly db: () => Promise<Db>) {} }
export class Named { constructor(/** @inject pool */ readonly db: Promise<Db>) {} }
export class Waiter { constructor(readonly session: Promise<Session>) {} }
export class Hen { constructor(readonly egg: Promise<Egg>) {} }
export class Egg { constructor(readonly hen: Hen) {} }

export interface Codec {}
/** @key image/png @order 2 */
export class Png implements Codec {}
/** @order -1 */
export class Webp implements Codec {}
export class Gif implements Codec { constructor(readonly frames = 0) {} }
/** @key __proto__ */
export class Raw implements Codec {}
type ByName = Record<string, Codec>;
export class Codecs {
  constructor(
    readonly list: Codec[],
    readonly map: ReadonlyMap<string, Codec>,
    readonly record: ByName,
    readonly lazy: Map<string, () => Codec>,
    readonly promised: { [name: string]: () => Promise<Codec> },
    readonly optional?: Map<string, Codec>,
  ) {}
}
export class ReportKinds { constructor(readonly kinds: Record<string, (title: string) => Report>) {} }
export class Mailers { constructor(readonly all: Map<string, Mailer>) {} }
export interface Tool {}
/** @key Saw */
export class Axe implements Tool {}
export class Saw implements Tool {}
export class Shed { constructor(readonly tools: Map<string, Tool>) {} }

export class Job { constructor(readonly name = 'job') {} }
export class Backup extends Job {}
export class Nightly extends Backup {}
export class Jobs { constructor(readonly one: Job, readonly all: Job[], readonly named: Map<string, Job>) {} }

export interface Prices {}
export class SqlPrices implements Prices {}
export class CachedPrices implements Prices { constructor(readonly inner: Prices) {} }
export interface Store<T> {}
export class MemoryStore<T> implements Store<T> {}
/** @primary */
export class LoggedStore<T> implements Store<T> { constructor(readonly inner: Store<T>) {} }
export class Stock { constructor(readonly store: Store<Log>) {} }
export interface Rates {}
export class BankRates implements Rates {}
export class FixedRates implements Rates {}
export class CachedRates implements Rates { constructor(readonly inner: Rates) {} }

export const tokens = { promisedDb: token<Promise<Db>>(), jobs: token<Job[]>(), jobsByName: token<Map<string, Job>>() };
`;

let app, Container, validate, graph;
beforeAll(async () => {
  app = await compileAndLoad({ 'src/main.ts': SOURCE }, { compilerOptions: { lib: ['esnext'] } });
  ({ Container, validate, graph } = app);
});

const namesOf = (services) => [...services].map((service) => service.constructor.name);

describe('a dependency object', () => {
  test('has each member wired, and takes arguments by their names', () => {
    const container = new Container({ createArgs: { Billing: { port: 80 }, Nested: { size: 2 } } });
    const [db, log] = [container.get('Db'), container.get('Log')];
    expect(container.get('Billing').deps).toStrictEqual({ db, log, port: 80 });
    expect(container.get('Billing').deps.db).toBe(db);
    expect(container.make('Billing', { label: 'x', db: 0 }).deps).toEqual({
      db: 0,
      log,
      port: 80,
      label: 'x',
    });
    expect(container.make('Shipping', { host: 'h' }).got).toEqual([db, 3]);
    const { inner } = container.get('Nested').deps;
    expect([inner.log() === log, inner.size]).toEqual([true, 2]);
    expect(container.get('Holders').log.deps.item).toBe(log);
    expect(container.set('site', { name: 'shop' }).get('Tagged').deps.name).toBe('shop');
  });

  test('comes after definitions, arguments and defaults', () => {
    const own = {};
    expect(new Container().set('Deps', own).get('Billing').deps).toBe(own);
    for (const args of [[own], { deps: own }, () => [own]])
      expect(new Container().make('Billing', args).deps).toBe(own);
    expect(new Container().make('Billing', () => ({ port: 1 })).deps.port).toBe(1);
    expect(new Container().get('Lenient').deps).toBeUndefined();
    expect(thrownBy(() => new Container().set('Deps', own).make('Billing', { port: 1 })).code).toBe(
      'INVALID_CONFIG',
    );
    expect(thrownBy(() => new Container().scoped('Deps').createScope().get('Billing')).message).toContain(
      "set('Deps'",
    );
  });

  test('may hold data that each scope sets', () => {
    const root = new Container().scoped('User');
    expect(validate(root, 'Profile')).toEqual([]);
    expect(root.createScope().set('User', { id: 'ann' }).get('Profile').deps.user.id).toBe('ann');
  });

  test('names the member at fault, unless it is mere data', () => {
    const messageOf = (name) => thrownBy(() => new Container().get(name)).message;
    expect(messageOf('Billing')).toMatch(/parameter "port: number"[^]*createArgs: { Billing: { port: … } }/);
    expect(messageOf('Newsletter')).toContain('nothing provides parameter "mailer: Mailer"');
    expect(messageOf('Server')).toContain('nothing provides parameter "settings: Settings"');
    expect(validate(new Container(), 'Billing').map(({ code }) => code)).toEqual(['MISSING_ARGUMENT']);
    expect(graph(new Container(), 'Shipping').edges).toMatchObject([
      { to: 'Db', parameter: 'db', lazy: false },
    ]);
  });
});

describe('a factory', () => {
  test('makes a new instance, with arguments placed by name or else by type', async () => {
    const container = new Container({ createArgs: { Export: { copies: 5 } } });
    const { start, byType, later, bill } = container.get('Exports');
    expect(start('a')).toMatchObject({ file: 'a', copies: 5 });
    expect(start('a').db).toBe(container.get('Db'));
    expect(start('a', 2).copies).toBe(2);
    expect(start('a')).not.toBe(start('a'));
    expect(byType(3, 'b')).toMatchObject({ file: 'b', copies: 3 });
    expect((await later('c')).file).toBe('c');
    expect(bill(443).deps.port).toBe(443);
    expect(container.make('Tree', [0]).grow(1).grow(2).depth).toBe(2);
    expect(container.get('Post').packer.pack('letter').item).toBe('letter');
  });

  test('follows the configuration, and waits only if it returns a promise', async () => {
    const reports = new Container({ aliases: { Report: 'Html' } }).get('Reports');
    expect(reports.open('May')).toStrictEqual(new app.Html(new app.Log(), 'May'));
    const own = () => {};
    expect(new Container().set('MakeExport', own).get('Exports').start).toBe(own);
    const { start, later } = new Container().singleton('Db', async () => 'db').get('Exports');
    expect(thrownBy(() => start('a')).code).toBe('ASYNC');
    expect((await later('a')).db).toBe('db');
  });

  test('with an argument that has no place is a fault', () => {
    const [fault] = validate(new Container(), 'Unsure');
    expect(fault.message).toContain(`its factory's parameter "b: string" matches no single parameter`);
    expect(validate(new Container(), 'Exports')).toEqual([]);
    expect(graph(new Container(), 'Visits').edges[0]).toMatchObject({
      to: 'Visit',
      parameter: 'visit',
      lazy: true,
    });
  });
});

describe('a promise', () => {
  test('starts at once, or on call', async () => {
    let starts = 0;
    const container = new Container().singleton('Db', async () => ++starts);
    const patient = container.get('Patient');
    expect(starts).toBe(0);
    const eager = container.get('Eager');
    expect(starts).toBe(1);
    expect([await eager.db, await patient.db()]).toEqual([1, 1]);
  });

  test('from a factory stays a promise', async () => {
    const container = new Container()
      .singleton(app.tokens.promisedDb, async () => 'db')
      .singleton('pool', async () => 'db');
    const promises = [
      (await container.getAsync('Eager')).db,
      container.get('Patient').db(),
      container.get('Named').db,
    ];
    for (const promise of promises) expect(await promise.then((db) => db)).toBe('db');
    const own = Promise.resolve();
    expect(new Container().set(app.tokens.promisedDb, own).get('Eager').db).toBe(own);
  });

  test('rejects when its service fails, however late it is awaited', async () => {
    const { db } = new Container().singleton('Db', () => Promise.reject(new Error('down'))).get('Eager');
    await new Promise((resolve) => setTimeout(resolve));
    await expect(db).rejects.toMatchObject({ code: 'FAILED' });
    expect(validate(new Container(), 'Hen').map(({ code }) => code)).toEqual(['CYCLE']);
  });

  test('has its service disposed of', async () => {
    const container = new Container();
    const { db } = container.get('Eager');
    await container.dispose();
    expect((await db).closed).toBe(true);
  });
});

describe('a collection', () => {
  test('is ordered by @order and keyed by @key', async () => {
    const container = new Container();
    const { list, map, record, lazy, promised, optional } = container.get('Codecs');
    expect(namesOf(list)).toEqual(['Webp', 'Gif', 'Raw', 'Png']);
    const keys = ['Webp', 'Gif', '__proto__', 'image/png'];
    expect([[...map.keys()], Object.keys(record), [...lazy.keys()]]).toEqual([keys, keys, keys]);
    expect(Object.getPrototypeOf(record)).toBeNull();
    for (const png of [map.get('image/png'), lazy.get('image/png')(), await promised['image/png']()])
      expect(png).toBe(container.get('Png'));
    expect(optional).toBeUndefined();
    expect(container.get('ReportKinds').kinds.Pdf('June')).toStrictEqual(new app.Pdf('June'));
    expect([...new Container({ tags: false }).get('Codecs').map.keys()]).toEqual([
      'Gif',
      'Png',
      'Raw',
      'Webp',
    ]);
  });

  test('needs members, each with a key of its own', () => {
    expect(thrownBy(() => new Container().get('Mailers')).code).toBe('NOT_FOUND');
    expect(thrownBy(() => new Container().get('Shed')).message).toMatch(
      /"tools: .*could be Axe .* or Saw[^]*"Saw"/,
    );
  });

  test('gives way to a definition of its token', () => {
    const [all, named] = [[], new Map()];
    const jobs = new Container().set(app.tokens.jobs, all).set(app.tokens.jobsByName, named).get('Jobs');
    expect(jobs.all).toBe(all);
    expect(jobs.named).toBe(named);
  });

  test('of a concrete class has its subclasses', () => {
    const { one, all, named } = new Container({ createArgs: { Job: ['base'] } }).get('Jobs');
    expect([one.name, namesOf(all), [...named.keys()]]).toEqual([
      'base',
      ['Backup', 'Nightly'],
      ['Backup', 'Nightly'],
    ]);
  });
});

test('a wrapper gets the only other implementation', () => {
  expect(new Container().get('CachedPrices').inner).toBeInstanceOf(app.SqlPrices);
  expect(new Container({ aliases: { Prices: 'CachedPrices' } }).get('Prices').inner).toBeInstanceOf(
    app.SqlPrices,
  );
  expect(new Container().get('Stock').store.inner).toBeInstanceOf(app.MemoryStore);
  expect(new Container({ aliases: { Rates: 'FixedRates' } }).get('CachedRates').inner).toBeInstanceOf(
    app.FixedRates,
  );
  const { code, message } = thrownBy(() => new Container({ aliases: { Rates: 'CachedRates' } }).get('Rates'));
  expect(code).toBe('AMBIGUOUS');
  expect(message).toContain("createArgs: { CachedRates: { inner: ref('BankRates') } }");
});

test.each([
  ['Cart', ({ deps }) => deps.session],
  ['Visits', ({ visit }) => visit('/').session],
  ['Waiter', ({ session }) => session],
])('%s is scoped by what it is assembled from', async (name, sessionOf) => {
  const root = new Container();
  for (const scope of [root.createScope(), root.createScope()])
    expect(await sessionOf(scope.get(name))).toBe(scope.get('Session'));
  expect(thrownBy(() => new Container().singleton(name).createScope().get(name)).code).toBe('CAPTIVE');
});
