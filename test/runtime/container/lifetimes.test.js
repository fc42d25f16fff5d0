// Lifetimes, scopes, async start-up and disposal. Vitest fails the run on any unhandled rejection.
import { runInNewContext } from 'node:vm';
import { beforeEach, describe, expect, test, vi } from 'vitest';
import { thrownBy } from '../../support/compile.js';
import { asyncFaultOf, faultOf, gate, idle, loadClasses, rejectionOf } from './support.js';

const { Container, DiskStore, Logger, Query, computed, events, ref, serve } = await loadClasses();

let app;
beforeEach(() => {
  app = new Container();
  events.length = 0;
});

/** Told apart by how two scopes share it. */
function lifetimeOf(name, open = () => app.createScope()) {
  const scope = open();
  if (scope.get(name) !== scope.get(name)) return 'transient';
  return scope.get(name) === open().get(name) ? 'singleton' : 'scoped';
}

const requestScope = (id = 0) => app.createScope().set('Request', { id });

test('a misspelt definition is pointed out', () => {
  const hint = "Is the definition of 'Requst' meant for it?";
  expect(() => new Container().set('Requst', {}).get('Request')).toThrow(hint);
  expect(() => app.scoped('Request').createScope().set('Requst', {}).get('Request')).toThrow(hint);
  expect(thrownBy(() => app.createScope().set('other', {}).get('Request')).message).not.toContain(
    'meant for',
  );
});

describe('lifetimes', () => {
  test('come from tags, or else from what a class needs', () => {
    expect(['Logger', 'Basket', 'Ticket', 'Shopper', 'Unit'].map((name) => lifetimeOf(name))).toEqual([
      'singleton',
      'scoped',
      'transient',
      'scoped',
      'scoped',
    ]);
  });

  test('tags: false turns the tags off', () => {
    app = new Container({ tags: false });
    for (const name of ['Basket', 'Ticket', 'Greedy']) expect(lifetimeOf(name)).toBe('singleton');
  });

  test.each(['singleton', 'scoped', 'transient'])(
    '%s() defines lazily, and beats a tag or an earlier call',
    (lifetime) => {
      const factory = vi.fn(() => ({}));
      app[lifetime]('made', factory).transient('changed', factory);
      const names = ['changed', 'Basket', 'Ticket', 'Clock'];
      for (const name of names) app[lifetime](name);
      expect([factory.mock.calls, events]).toEqual([[], []]);
      for (const name of ['made', ...names]) expect(lifetimeOf(name), name).toBe(lifetime);
    },
  );

  test.each(['Session', 'Handler', 'LazyHandler', 'MaybeHandler'])(
    '%s is scoped by what it needs',
    (name) => {
      app.scoped('Request');
      expect(lifetimeOf(name, requestScope)).toBe('scoped');
    },
  );

  test('the need passes through a transient and a list', () => {
    app.scoped('Request').transient('Session').scoped('DiskStore');
    expect([lifetimeOf('Handler', requestScope), lifetimeOf('Stores')]).toEqual(['scoped', 'scoped']);
  });

  test('the root counts as a scope', () => {
    expect(app.get('Shopper').basket).toBe(app.get('Basket'));
    expect(app.createScope().get('Basket')).not.toBe(app.get('Basket'));
  });
});

describe("a singleton never keeps a scope's value", () => {
  const byFactory = (c) => c.get('Session');
  const afterWaiting = async (c) => (await idle()) ?? c.getAsync('Session');
  test.each([
    ['directly', () => app.singleton('Session'), 'Session > Request'],
    ['through a class', () => app.singleton('Handler'), 'Handler > Session > Request'],
    [
      'through a transient',
      () => app.transient('Session').singleton('Handler'),
      'Handler > Session > Request',
    ],
    ['through () => T', () => app.singleton('LazyHandler'), 'LazyHandler > Session > Request'],
    ['as an optional parameter', () => app.singleton('MaybeHandler'), 'MaybeHandler > Request'],
    [
      'through ref',
      () => app.singleton('Holder').setCreateArgs({ Holder: [ref('Request')] }),
      'Holder > Request',
    ],
    [
      'through computed',
      () => app.setCreateArgs({ Holder: [computed(byFactory)] }),
      'Holder > Session > Request',
    ],
    ['through its constructor', () => app, 'Eager > Basket'],
    ['through its factory', () => app.singleton('a', (c) => c.get('Request')), 'a > Request'],
    ['through make', () => app.singleton('a', (c) => c.make('Session')), 'a > Session > Request'],
    ['through the outer container', () => app.singleton('a', () => app.get('Basket')), 'a > Basket'],
    ['through an extender', () => app.extend('Logger', (_, c) => c.get('Basket')), 'Logger > Basket'],
    ['after an await', () => app.singleton('a', afterWaiting), 'a > Session > Request'],
    [
      'through the outer container, after an await',
      () => app.singleton('a', async () => (await idle()) ?? app.get('Basket')),
      'a > Basket',
    ],
    [
      'through a transient factory',
      () => app.transient('Logger', byFactory),
      'Audit > Logger > Session > Request',
    ],
    [
      'through an async transient',
      () => app.transient('Logger', afterWaiting),
      'Audit > Logger > Session > Request',
    ],
  ])('%s', async (_, define, path) => {
    app.scoped('Request');
    define();
    for (const asker of [requestScope(1), requestScope(2), app]) {
      expect(await asyncFaultOf(asker.getAsync(path.split(' ')[0]))).toBe(`CAPTIVE ${path}`);
    }
  });

  test('through () => T that leads to a factory, or to something made scoped later', () => {
    app.transient('Logger', (c) => c.get('Basket'));
    const lazy = app.createScope().get('LazyAudit');
    expect(faultOf(lazy.log)).toBe('CAPTIVE Logger > Basket');
    app.scoped('Logger', () => ({}));
    expect(faultOf(lazy.log)).toBe('CAPTIVE Logger');
  });

  test("a singleton's factory may use a scope of its own", () => {
    app.scoped('Request').singleton('a', (c) => c.createScope().set('Request', { id: 7 }).get('Session'));
    expect(requestScope(1).get('a').request).toEqual({ id: 7 });
  });
});

describe('scopes', () => {
  test('know their parent and root, and look in themselves first', () => {
    const child = app
      .set('a', 'root')
      .set('b', 'root')
      .createScope({ values: { b: 'child' } });
    const grandchild = child.createScope();
    expect([app.parent, grandchild.get('a'), grandchild.get('b'), app.get('b')]).toEqual([
      undefined,
      'root',
      'child',
      'root',
    ]);
    expect(grandchild.parent).toBe(child);
    for (const container of [app, child, grandchild]) expect(container.root).toBe(app);
  });

  test("a singleton is built by its own container, blind to a child's definitions", () => {
    const scope = app
      .singleton('owner', (c) => c)
      .createScope()
      .set('Logger', 'child');
    expect([scope.get('Audit').log, scope.get('Ticket').log]).toEqual([expect.any(Logger), 'child']);
    expect(scope.get('owner')).toBe(app);
    expect(scope.get('Locator').container).toBe(app);
    expect(faultOf(() => requestScope().get('Session'))).toBe('NOT_FOUND Session > Request');
  });

  test("a scope's singleton is shared with its children only", () => {
    const tenant = app.createScope().set('Logger', 'tenant').singleton('Audit');
    const audit = tenant.createScope().set('Logger', 'request').get('Audit');
    expect([audit.log, app.get('Audit').log]).toEqual(['tenant', expect.any(Logger)]);
    expect(tenant.get('Audit')).toBe(audit);
  });

  test('take options of their own', () => {
    const scope = app.createScope({ createArgs: { SmtpMailer: ['a'] }, aliases: { Store: 'DiskStore' } });
    expect([scope.get('Mailer').host, scope.get('Store')]).toEqual(['a', expect.any(DiskStore)]);
    expect([faultOf(() => app.get('SmtpMailer')), app.has('Store')]).toEqual([
      'MISSING_ARGUMENT SmtpMailer',
      false,
    ]);
  });

  test("concurrent requests never see each other's objects", async () => {
    app.scoped('Request').scoped('user', async (c) => {
      for (let turns = c.get('Request').id % 5; turns--;) await idle();
      return [await c.getAsync('Handler'), c.get('LazyHandler'), c.get('MaybeHandler')];
    });
    const ids = [...Array(50).keys()];
    const results = await Promise.all(ids.map((id) => requestScope(id).getAsync('user')));
    expect(
      results.map(([handler, lazy, maybe]) => [
        handler.session.request.id,
        lazy.session().request.id,
        maybe.request.id,
      ]),
    ).toEqual(ids.map((id) => [id, id, id]));
    expect(events).toEqual(['new Logger']);
  });

  test("a scope that sets nothing gets no other scope's value", () => {
    app.scoped('Request');
    requestScope(1).get('Handler');
    expect(faultOf(() => app.createScope().get('Handler'))).toBe('NOT_FOUND Handler > Session > Request');
    expect(app.createScope().get('MaybeHandler').request).toBe(undefined);
    expect(requestScope(2).createScope().get('Session').request.id).toBe(2);
  });

  test("the root's value is a default, which leaves its users scoped", () => {
    app.scoped('Request').set('Request', { id: 0 }).set('Tenant', 'default').set('Basket', 'default');
    expect([app.get('Session').request.id, requestScope(1).get('Session').request.id]).toEqual([0, 1]);
    const scope = app.createScope({ values: { Tenant: 'mine', Basket: 'mine' } });
    expect([scope.get('TenantReport').tenant, scope.get('Shopper').basket]).toEqual(['mine', 'mine']);
  });

  test('each scope may choose among several implementations', () => {
    app.scoped('Store');
    expect([1, 2].map((store) => app.createScope().set('Store', store).get('Cache').store)).toEqual([1, 2]);
    expect(faultOf(() => app.createScope().get('Cache'))).toBe('AMBIGUOUS Cache > Store');
  });

  test("a dotted name reads into each scope's own object", () => {
    app.scoped('input').setCreateArgs({ Holder: [ref('input.user')] });
    const open = (input) => app.createScope().set('input', input);
    expect([open({}).has('input.user'), open({ user: 1 }).has('input.user')]).toEqual([false, true]);
    expect([1, 2].map((user) => open({ user }).get('Holder').value)).toEqual([1, 2]);
    expect(faultOf(() => open({}).get('Holder'))).toBe('NOT_FOUND Holder > input.user');
  });

  test('a lifetime given to a value keeps the value', () => {
    expect(app.set('user', 'root').createScope().set('user', 'mine').scoped('user').get('user')).toBe('mine');
  });
});

describe('async', () => {
  test.each(['singleton', 'scoped'])('a %s in flight is shared, and then get works', async (lifetime) => {
    const { promise, open } = gate();
    const factory = vi.fn(() => promise);
    app[lifetime]('Db', factory);
    expect(faultOf(() => app.get('Users'))).toBe('ASYNC Users > Db');
    const requests = Promise.all([app.getAsync('Users'), app.getAsync('Users'), app.getAsync('Db')]);
    expect(faultOf(() => app.get('Db'))).toBe('ASYNC Db');
    expect(faultOf(() => app.set('Db', 1))).toBe('FROZEN Db');
    open('db');
    const [one, two, db] = await requests;
    expect([one.db, db, app.get('Db'), app.make('Users').db]).toEqual(['db', 'db', 'db', 'db']);
    expect([two, app.get('Users')].every((users) => users === one)).toBe(true);
    expect(factory).toHaveBeenCalledTimes(1);
  });

  test('independent factories start together', async () => {
    const started = [];
    const { promise, open } = gate();
    for (const name of ['Query', 'Db']) app.singleton(name, () => started.push(name) && promise);
    const report = app.getAsync('Report');
    await idle();
    expect(started).toEqual(['Query', 'Db']);
    open('ready');
    expect({ ...(await report) }).toEqual({ query: 'ready', db: 'ready' });
  });

  test('a rejection reaches every waiter by its own path, and is not cached', async () => {
    const cause = new Error('down');
    app.singleton('Db', vi.fn().mockRejectedValueOnce(cause).mockResolvedValue('db'));
    const errors = await Promise.all(
      ['Users', 'Report', 'Db'].map((name) => rejectionOf(app.getAsync(name))),
    );
    expect(errors.map(({ path }) => path)).toEqual([['Users', 'Db'], ['Report', 'Db'], ['Db']]);
    for (const error of errors) expect(error).toMatchObject({ code: 'FAILED', cause });
    expect((await app.getAsync('Users')).db).toBe('db');
  });

  test('no rejection goes unhandled', async () => {
    const gates = [];
    const late = () => gates[gates.push(gate()) - 1].promise;
    const atOnce = () => JSON.parse('');
    const both = rejectionOf(
      new Container().singleton('Query', late).singleton('Db', late).getAsync('Report'),
    );
    const mixed = new Container().transient('Query', late).singleton('Db', atOnce).getAsync('Report');
    expect(await asyncFaultOf(mixed)).toBe('FAILED Report > Db');
    expect(thrownBy(() => app.singleton('Db', late).get('Db')).code).toBe('ASYNC');
    expect(thrownBy(() => app.make('Db')).code).toBe('ASYNC');
    for (const { fail } of gates) await (fail(new Error('down')) ?? idle());
    expect((await both).path).toEqual(['Report', 'Query']);
  });

  test('getAsync never throws, and takes what is not async too', async () => {
    expect(await asyncFaultOf(app.getAsync('nothing'))).toBe('NOT_FOUND nothing');
    expect(await asyncFaultOf(app.getAsync(1))).toBe('INVALID_CONFIG');
    expect(await app.getAsync('Logger')).toBe(app.get('Logger'));
  });

  test("another realm's promise is awaited", async () => {
    app.singleton('Db', () => runInNewContext('Promise.resolve("db")'));
    expect((await app.getAsync('Users')).db).toBe('db');
  });

  test('a lazy function throws ASYNC until its service has started', async () => {
    const lazy = await app.singleton('Logger', async () => 'log').getAsync('LazyAudit');
    expect(faultOf(lazy.log)).toBe('ASYNC Logger');
    await app.getAsync('Logger');
    expect(lazy.log()).toBe('log');
  });

  describe.each([
    ['at once', (next) => async (c) => c.getAsync(next)],
    ['after an await', (next) => async (c) => (await idle()) ?? c.getAsync(next)],
    ['in a then', (next) => (c) => idle().then(() => c.getAsync(next))],
    ['through the root', (next) => async (c) => (await idle()) ?? c.root.getAsync(next)],
    ['through a new scope', (next) => async (c) => (await idle()) ?? c.createScope().getAsync(next)],
    [
      'by a destructured method',
      (next) =>
        async ({ getAsync }) =>
          (await idle()) ?? getAsync(next),
    ],
    ['through the outer container, at once', (next) => async () => app.getAsync(next)],
    [
      'through the outer container, after an await',
      (next) => async () => (await idle()) ?? app.getAsync(next),
    ],
    ['through the outer container, in a then', (next) => () => idle().then(() => app.getAsync(next))],
  ])('a cycle of factories that ask %s', (_, asking) => {
    test('is CYCLE from one end', async () => {
      app.singleton('a', asking('b')).singleton('b', asking('a'));
      expect(await asyncFaultOf(app.getAsync('a'))).toBe('CYCLE a > b > a');
      expect(await app.set('b', 1).getAsync('a')).toBe(1);
    });

    test('is CYCLE from both ends at once, and through a class', async () => {
      app.singleton('Db', asking('b')).singleton('b', asking('Users'));
      const errors = await Promise.all(['Db', 'b', 'Users'].map((name) => rejectionOf(app.getAsync(name))));
      expect(errors.map(({ code }) => code)).toEqual(['CYCLE', 'CYCLE', 'CYCLE']);
      await app.dispose();
    });
  });

  test('the branches of a failed cycle do not go on circling', async () => {
    let runs = 0;
    const asking =
      (names, turns = 0) =>
      async (c) => {
        if (++runs > 100) return;
        for (let turn = 0; turn < turns; turn++) await idle();
        await Promise.all(names.map((name) => c.getAsync(name)));
      };
    app
      .transient('a', asking(['b']))
      .transient('b', asking(['b', 'c']))
      .transient('c', asking(['a'], 1));
    expect(await asyncFaultOf(app.getAsync('a'))).toBe('CYCLE a > b > b');
    await app.dispose();
    expect(runs).toBe(3);
  });

  test('a cycle through an async @factory or an extender is CYCLE', async () => {
    app.singleton('peer', async (c) => c.getAsync('Connection'));
    expect(await asyncFaultOf(app.getAsync('Connection'))).toBe('CYCLE Connection > peer > Connection');
    app.extend('Logger', async (_, c) => (await idle()) ?? c.getAsync('Audit'));
    expect(await asyncFaultOf(app.getAsync('Audit'))).toBe('CYCLE Audit > Logger > Audit');
  });

  test.each(['singleton', 'scoped', 'transient'])(
    'overlapping requests for a %s are no cycle',
    async (lifetime) => {
      app[lifetime]('base', async () => (await idle()) ?? 1);
      for (const side of ['left', 'right'])
        app[lifetime](side, async (c) => (await idle()) ?? c.getAsync('base'));
      app[lifetime]('top', async (c) =>
        Promise.all(['left', 'right', 'base'].map((name) => c.getAsync(name))),
      );
      const early = ['top', 'top', 'right', 'base'].map((name) => app.getAsync(name));
      await idle();
      const results = await Promise.all([...early, app.getAsync('top'), app.createScope().getAsync('top')]);
      expect(results.flat()).toEqual(Array(14).fill(1));
    },
  );

  test('what a finished factory left running asks as anyone else does', async () => {
    const { promise, open } = gate();
    let later;
    app.singleton('a', async () => void (later = promise.then(() => [app.get('Basket'), app.get('a')])));
    app.singleton('slow', async () => later);
    await app.getAsync('a');
    const slow = app.getAsync('slow');
    open();
    expect(await slow).toEqual([app.get('Basket'), undefined]);
  });

  test('a finished factory may use its container freely', async () => {
    app.singleton('later', async (c) => ({
      again: () => c.getAsync('later'),
      basket: () => c.get('Basket'),
    }));
    const later = await app.getAsync('later');
    expect(await later.again()).toBe(later);
    expect(later.basket()).toBe(app.get('Basket'));
  });

  describe('nothing else is awaited', () => {
    const mock = new Proxy(
      {},
      { get: (_, name) => (name === 'then' ? () => events.push('then called') : undefined) },
    );
    const promise = new Promise(() => {});
    test.each([
      ['a class with then', () => app],
      ['a value with then', () => app.set('Query', new Query())],
      ["a factory's result with then", () => app.singleton('Query', () => new Query())],
      [
        "an extender's result with then",
        () => app.singleton('Query', async () => 1).extend('Query', () => new Query()),
      ],
      ['a mock that has every method', () => app.transient('Query', () => mock)],
      ['a promise held as a value', () => app.set('Query', promise)],
    ])('%s', async (_, define) => {
      const { query } = await define()
        .singleton('Db', async () => 'db')
        .getAsync('Report');
      expect([typeof query.then, events]).toEqual(['function', []]);
    });

    test('not even by getAsync itself', async () => {
      const own = { then: () => events.push('then called') };
      const before = Object.getOwnPropertyDescriptors(own);
      const found = [await app.getAsync('Query'), await app.set('own', own).getAsync('own')];
      expect([found[0] === app.get('Query'), found[1] === own, events]).toEqual([true, true, []]);
      expect([Reflect.ownKeys(found[0]), Object.getOwnPropertyDescriptors(own)]).toEqual([[], before]);
    });

    test('which says so where no promise can hold the service', async () => {
      app.set('frozen', Object.freeze(new Query())).set('mock', mock);
      for (const name of ['frozen', 'mock'])
        expect(await asyncFaultOf(app.getAsync(name))).toBe(`ASYNC ${name}`);
      expect(events).toEqual([]);
    });
  });
});

describe('disposal', () => {
  const closable = (name) => ({ [Symbol.dispose]: () => events.push(`closed ${name}`) });
  const closing = async (container = app) => {
    events.length = 0;
    await container.dispose();
    return events;
  };
  const DB = ['closing Db', 'closed Db'];

  test('dependants first, one at a time', async () => {
    app.singleton('first', () => closable('first')).get('first');
    app.get('Users');
    expect(await closing()).toEqual(['closed Users', ...DB, 'closed first']);
  });

  test('a lazy dependency outlasts its user, though it is newer', async () => {
    app.get('LazyUsers').users();
    expect(await closing()).toEqual(['closed LazyUsers', 'closed Users', ...DB]);
  });

  test('also when the lazy dependency is a factory, or its user is held as a transient', async () => {
    app.transient('LazyUsers').singleton('Users', (c) => c.get('Db') && closable('Users'));
    app.singleton('owner', (c) => ({ ...closable('owner'), lazy: c.get('LazyUsers') }));
    app.get('owner').lazy.users();
    expect(await closing()).toEqual(['closed owner', 'closed Users', ...DB]);
  });

  test("the dispose option replaces the service's own", async () => {
    app.singleton('Db', undefined, { dispose: (db) => events.push(db === built) });
    for (const name of ['a', 'b'])
      app.scoped(name, () => 3, { dispose: (handle) => events.push(handle) }).get(name);
    const built = app.get('Db');
    expect(await closing()).toEqual([true, 3, 3]);
  });

  test('once, whatever the names and calls', async () => {
    app
      .alias('database', 'Db')
      .singleton('again', (c) => c.get('Db'))
      .scoped('borrowed', (c) => c.get('Db'));
    const [scope, late] = [app.createScope(), app.createScope()];
    for (const asker of [app, scope, late])
      for (const name of ['database', 'again', 'borrowed']) asker.get(name);
    expect(await closing(scope)).toEqual([]);
    const first = app.dispose();
    await app[Symbol.asyncDispose]();
    expect(events).toEqual(DB);
    await first;
    expect([await closing(), await closing(late)]).toEqual([[], []]);
  });

  test('values, transients, made instances and what was never built are left alone', async () => {
    const dispose = () => events.push('option');
    app.set('value', closable('value')).singleton('passed on', (c) => c.get('value'));
    app
      .transient('Db')
      .transient('made', () => closable('made'), { dispose })
      .singleton('unused', Date.now, { dispose });
    for (const name of ['value', 'passed on', 'Db', 'made']) app.get(name);
    app.make('Users');
    expect(await closing()).toEqual([]);
  });

  test('each container closes what it built', async () => {
    const [scope, other] = [app.scoped('Users').createScope(), app.createScope()];
    scope.get('Users');
    other.scoped('root', (c) => c.root).get('root');
    expect([[...(await closing(scope))], [...(await closing(other))]]).toEqual([['closed Users'], []]);
    expect(await closing()).toEqual(DB);
  });

  test('a deleted or wrapped service is still closed', async () => {
    app.get('Db');
    app
      .delete('Db')
      .extend('Db', (inner) => ({ inner }))
      .get('Db');
    expect(await closing()).toEqual([...DB, ...DB]);
  });

  test('so is one whose extender or dependant failed', async () => {
    app.extend('Users', () => JSON.parse(''));
    expect(faultOf(() => app.get('Users'))).toBe('FAILED Users');
    expect(await closing()).toEqual(['closed Users', ...DB]);
  });

  test('failures come together, and stop nothing', async () => {
    const failures = [new Error('rejected'), new Error('thrown')];
    app.get('Db');
    app
      .singleton('a', Date.now, {
        dispose: () => {
          throw failures[1];
        },
      })
      .get('a');
    app.singleton('b', Date.now, { dispose: () => Promise.reject(failures[0]) }).get('b');
    const error = await rejectionOf(closing());
    expect([error.name, error.errors, events]).toEqual(['AggregateError', failures, DB]);
    await app.dispose();
  });

  test('what is starting is waited for, with all that it goes on to build', async () => {
    const { promise, open } = gate();
    app.singleton('slow', async (c) => (await promise) && c.get('Users') && closable('slow'));
    app.singleton('failing', async () => (await promise) && JSON.parse(''));
    const requests = Promise.allSettled([app.getAsync('slow'), app.getAsync('failing')]);
    const disposal = app.dispose().then(() => events.push('disposed'));
    await idle();
    expect([faultOf(() => app.get('Logger')), events]).toEqual(['DISPOSED', []]);
    open(true);
    await Promise.all([disposal, requests]);
    expect(events).toEqual(['new Db', 'new Users', 'closed slow', 'closed Users', ...DB, 'disposed']);
  });

  test('also when get started it and nobody waits', async () => {
    app.singleton('slow', async () => (await idle()) ?? closable('slow'));
    expect(faultOf(() => app.get('slow'))).toBe('ASYNC slow');
    expect(await closing()).toEqual(['closed slow']);
  });

  test('a factory or disposer that awaits dispose() does not hang it', async () => {
    app.singleton('a', Date.now, { dispose: () => app.dispose() }).get('a');
    app.singleton('b', async (c) => (await idle()) ?? (await c.dispose()) ?? closable('b'));
    await app.getAsync('b');
    await app.dispose();
    expect(events).toEqual(['closed b']);
  });

  test('later use is DISPOSED, in its scopes too', async () => {
    const scope = app.createScope();
    const lazy = scope.get('LazyAudit');
    for (const container of [app, scope]) container.get('Logger');
    await app.dispose();
    const calls = {
      ...Object.fromEntries(
        [
          'get',
          'has',
          'create',
          'autoRegister',
          'make',
          'set',
          'singleton',
          'scoped',
          'transient',
          'getFactory',
          'delete',
          'lock',
        ].map((method) => [method, ['Logger']]),
      ),
      keys: [],
      createScope: [],
      alias: ['a', 'b'],
      extend: ['Db', Date.now],
      use: [Date.now],
      setAliases: [{}],
      setCreateArgs: [{}],
      setNamespaces: [[]],
      setAutoResolve: [true],
    };
    for (const container of [app, scope]) {
      for (const [method, args] of Object.entries(calls)) {
        expect(
          faultOf(() => container[method](...args)),
          method,
        ).toBe('DISPOSED');
      }
      expect(await asyncFaultOf(container.getAsync('Logger'))).toBe('DISPOSED');
    }
    expect(faultOf(lazy.log)).toBe('DISPOSED');
  });

  test('await using disposes a scope, also when its block throws', async () => {
    app.scoped('Users').get('Db');
    await serve(app, (scope) => scope.get('Users'));
    await rejectionOf(serve(app, (scope) => scope.get('Users') && JSON.parse('')));
    expect(events).toEqual(['new Db', 'new Users', 'closed Users', 'new Users', 'closed Users']);
  });
});

test('a scope keeps many services apart', () => {
  const names = Array.from({ length: 50 }, (_, at) => `service${at}`);
  const root = new Container();
  for (const name of names) root.scoped(name, () => ({ name }));
  const scope = root.createScope();
  const first = names.map((name) => scope.get(name));
  scope.delete('service7');
  const changed = names.filter((name, at) => scope.get(name) !== first[at]);
  expect(first.map(({ name }) => name)).toEqual(names);
  expect(changed).toEqual(['service7']);
});

test("a cycle's path goes round once, from a scope too", async () => {
  const scope = new Container().createScope();
  expect(faultOf(() => scope.get('Hen'))).toBe('CYCLE Hen > Egg > Hen');
  expect(await asyncFaultOf(scope.getAsync('Hen'))).toBe('CYCLE Hen > Egg > Hen');
});
