// Several providers of one class, one that takes its own class, one that may return nothing, and inferred results.
import { beforeAll, describe, expect, test } from 'vitest';
import { compileAndLoad, thrownBy } from '../../support/compile.js';

const FILES = {
  'src/several.ts': `
    export interface Filter { name: string; apply(): void }
    export class Header implements Filter { constructor(readonly name: string) {} apply() {} }
    /** @order 5 */
    export class Gzip implements Filter { name = 'gzip'; apply() {} }
    /** @provides @primary @order 9 @key auth */
    export const authFilter = (): Header => new Header('auth');
    /** @provides @scoped */
    export const traceFilter = (): Header => new Header('trace');
    export class Chain { constructor(readonly list: Filter[], readonly map: Map<string, Filter>, readonly one: Header) {} }

    export class Pool { constructor(readonly host: string) {} }
    /** @provides @key read */
    export const readPool = () => new Pool('replica');
    /** @provides @key write */
    export const writePool = () => new Pool('primary');
    export type ReadPool = ReturnType<typeof readPool>;
    export class Pools {
      constructor(
        readonly record: Record<'read' | 'write', Pool>,
        readonly all: Pool[],
        readonly select: (role: 'read' | 'write') => Pool,
        readonly read: ReadPool,
        readonly write: ReturnType<typeof writePool>,
      ) {}
    }`,
  'src/adjusting.ts': `
    export const events: string[] = [];
    export class Log {}
    export interface Api { call(): void }
    export class Client implements Api {
      headers: string[] = [];
      /** @inject */ log!: Log;
      constructor(readonly url: string) {}
      /** @init */ open() { events.push('open'); }
      call() {}
      [(Symbol as any).dispose]() { events.push('closed'); }
    }
    /** @provides */
    export function withTracing(client: Client, header = 'trace'): Client {
      client.headers.push(header + ' ' + !!client.log);
      return client;
    }
    export class Caller { constructor(readonly api: Api, readonly all: Api[], readonly open: (url: string) => Client) {} }
    export class Locked { private constructor() {} }
    /** @provides */
    export const unlock = (locked: Locked): Locked => locked;
    /** @provides */
    export const epoch = (date: Date): Date => (date.setTime(0), date);`,
  'src/optional.ts': `
    export const settings: { target?: string; calls: number } = { calls: 0 };
    export interface Metrics { target: string }
    /** @provides */
    export function createMetrics(): Metrics | undefined {
      settings.calls++;
      return settings.target ? { target: settings.target } : undefined;
    }
    export interface Sink { write(): void }
    export class Disk implements Sink { write() {} }
    export class Cloud implements Sink { started = false; /** @init */ start() { this.started = true; } write() {} }
    /** @provides @transient */
    export const cloud = async (): Promise<Cloud | null> => (settings.target ? new Cloud() : null);
    export class Lenient {
      /** @inject */ injected: Metrics = { target: 'property' };
      constructor(readonly nullable: Metrics | null, readonly absent?: Metrics, readonly deps: { metrics?: Metrics } = {}) {}
    }
    export class Sinks { constructor(readonly list: Sink[], readonly map: Map<string, Sink>, readonly cloud?: Cloud) {} }
    export class Strict { constructor(readonly metrics: Metrics) {} }
    export class Lazy { constructor(readonly metrics: () => Metrics) {} }
    export class Member { constructor({ metrics }: { metrics: Metrics }) {} }
    export class Total { constructor(readonly sinks: Record<'Disk' | 'Cloud', Sink>) {} }`,
  'src/inferred.ts': `
    export type Extended<M> = { [K in keyof M]: M[K] } & { connect(): void };
    const extend = <M>(methods: M) => ({ ...methods, connect() {} }) as Extended<M>;
    /** @provides */
    export async function createDb() { return extend({ archive: () => 'archived' }); }
    export type Db = Awaited<ReturnType<typeof createDb>>;
    /** @provides */
    export const createUsers = () => ({ find: () => 'found' });`,
  'src/takers.ts': `
    import type { Db, createDb, createUsers } from './inferred.js';
    export type Users = ReturnType<typeof createUsers>;
    export class Takers {
      constructor(
        readonly db: Db,
        readonly direct: Awaited<ReturnType<typeof createDb>>,
        readonly users: Users,
        readonly inline: ReturnType<typeof createUsers>,
        readonly lazy: () => Users,
      ) {}
    }`,
  'src/main.ts': `
    import { Container } from 'plainwire';
    export * from './adjusting.js';
    export * from './optional.js';
    export function create(options?: object, name = String(options)) {
      const container = new Container(options);
      container.has(name);
      return container;
    }`,
};

let app, validate, graph;
beforeAll(async () => {
  app = await compileAndLoad(FILES);
  ({ validate, graph } = app);
});

const namesOf = (filters) => [...filters].map(({ name }) => name).join();

describe('several providers of one class', () => {
  test('are each a member, under their own tags and lifetimes', () => {
    const root = app.create();
    const [{ list, map, one }, other] = [root.createScope(), root.createScope()].map((scope) =>
      scope.get('Chain'),
    );
    expect([namesOf(list), [...map.keys()].join()]).toEqual(['trace,gzip,auth', 'traceFilter,Gzip,auth']);
    expect(list.map((filter, index) => filter === other.list[index])).toEqual([false, true, true]);
    expect(one).toBe(list[2]);
  });

  test('fill collections of the class itself, and ReturnType tells them apart', () => {
    const container = app.create();
    const { record, all, select, read, write } = container.get('Pools');
    expect([read.host, write.host]).toEqual(['replica', 'primary']);
    for (const pool of [record.read, all[0], select('read'), container.get('ReadPool')])
      expect(pool).toBe(read);
    const fake = {};
    expect(app.create().set('Pool', fake).get('Pools')).toMatchObject({ read: fake, write: fake });
  });

  test('give way to a definition or an alias of the class, and the alias is warned of', () => {
    expect(namesOf(app.create().set('Header', { name: 'set' }).get('Chain').list)).toBe('gzip,set');
    const aliased = app.create({ aliases: { Header: 'authFilter' } });
    expect(validate(aliased, 'Chain').warnings.map(({ message }) => message)).toEqual([
      expect.stringContaining('will leave out traceFilter'),
    ]);
    expect(namesOf(aliased.get('Chain').list)).toBe('gzip,auth');
  });
});

describe('a provider that takes its own class', () => {
  const create = (args = { url: 'a' }) => (
    (app.events.length = 0),
    app.create({ createArgs: { Client: args } })
  );

  test('gets what the constructor makes, which is injected, started and closed once', async () => {
    const container = create();
    const { api, all } = container.get('Caller');
    expect([api.url, api.headers, all.length]).toEqual(['a', ['trace true'], 1]);
    for (const client of [all[0], container.get(app.Client)]) expect(client).toBe(api);
    await container.dispose();
    expect(app.events).toEqual(['open', 'closed']);
    expect(app.create().get('epoch')).toEqual(new Date(0));
  });

  test('shares its arguments with the constructor, by name', () => {
    const container = create({ url: 'a', header: 'id' });
    expect(container.get('Client')).toMatchObject({ url: 'a', headers: ['id true'] });
    expect(container.make('Client', { url: 'b' })).toMatchObject({ url: 'b', headers: ['id true'] });
    expect(container.get('Caller').open('c')).toMatchObject({ url: 'c', headers: ['id true'] });
    const client = new app.Client('own');
    expect(app.create().make('Client', { client })).toBe(client);
    expect(thrownBy(() => create({ ulr: 'a' }).get('Client')).message).toContain('no parameter "ulr"');
  });

  test('is no cycle to validate and graph, and says why a constructor cannot be called', () => {
    expect(validate(create(), 'Client')).toEqual([]);
    expect(
      graph(create(), 'Client')
        .edges.map(({ from, to }) => `${from} > ${to}`)
        .slice(0, 2),
    ).toEqual(['Client > withTracing', 'withTracing > Client (2)']);
    expect(validate(app.create(), 'Client').map(({ code }) => code)).toEqual(['MISSING_ARGUMENT']);
    expect(thrownBy(() => app.create().get('Locked')).message).toContain('constructor is not public');
  });
});

describe('a provider that may return nothing', () => {
  const create = (target) => (Object.assign(app.settings, { target, calls: 0 }), app.create());

  test('fills optional parameters, or leaves each as it would be without a provider', () => {
    const empty = create().get('Lenient');
    expect({ ...empty }).toEqual({
      nullable: null,
      absent: undefined,
      deps: {},
      injected: { target: 'property' },
    });
    expect(app.settings.calls).toBe(1);
    const container = create('stats');
    const { nullable, absent, injected } = container.get('Lenient');
    for (const metrics of [nullable, absent, injected]) expect(metrics).toBe(container.get('Metrics'));
  });

  test('is left out of lists and maps, and is not started', async () => {
    const { list, map, cloud } = await create().getAsync('Sinks');
    expect([list.length, [...map.keys()], cloud]).toEqual([1, ['Disk'], undefined]);
    const full = await create('stats').getAsync('Sinks');
    expect([full.list.length, full.map.size, full.cloud.started]).toEqual([2, 2, true]);
  });

  test.each(['Strict', 'Lazy', 'Member', 'Total'])(
    'cannot serve %s, even while it returns something',
    (name) => {
      const [fault, other] = validate(create('stats'), name);
      expect([fault.code, other]).toEqual(['NOT_FOUND', undefined]);
      expect(fault.message).toContain('may return nothing');
    },
  );

  test('cannot be passed to a required parameter by a marker, unless something else provides the type', () => {
    expect(thrownBy(() => create('stats').make('Strict', { metrics: app.ref('Metrics') })).code).toBe(
      'NOT_FOUND',
    );
    expect(create().set('Metrics', 1).get('Strict').metrics).toBe(1);
  });

  test('fails a request only when it does return nothing, also after it has not', async () => {
    expect(thrownBy(() => create().get('Metrics')).message).toContain('createMetrics returned nothing');
    const container = create('stats').transient('Metrics');
    expect([container.get('Metrics').target, container.get('Metrics').target]).toEqual(['stats', 'stats']);
    app.settings.target = undefined;
    expect(thrownBy(() => container.get('Metrics')).code).toBe('NOT_FOUND');
    await expect(create().getAsync('Cloud')).rejects.toMatchObject({ code: 'NOT_FOUND' });
  });

  test('has nothing extended or closed', async () => {
    const seen = [];
    for (const target of [undefined, 'stats']) {
      const container = create(target)
        .singleton('Metrics', undefined, { dispose: (metrics) => seen.push(`closed ${metrics.target}`) })
        .extend('Metrics', (metrics) => ({ target: `wrapped ${metrics.target}` }));
      seen.push(container.get('Lenient').absent?.target);
      await container.dispose();
    }
    expect(seen).toEqual([undefined, 'wrapped stats', 'closed wrapped stats']);
  });
});

test('ReturnType<typeof f> is the provider f, with or without an alias, in any file', async () => {
  const container = app.create();
  const { db, direct, users, inline, lazy } = await container.getAsync('Takers');
  expect([db.archive(), users.find()]).toEqual(['archived', 'found']);
  for (const other of [direct, container.get('Db')]) expect(other).toBe(db);
  for (const other of [inline, lazy(), container.get('Users')]) expect(other).toBe(users);
  expect((await app.create().set('Users', 1).getAsync('Takers')).inline).toBe(1);
});
