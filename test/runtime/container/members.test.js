// Each member of Container, the markers, and what errors say.
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { Project } from '../../support/project.js';
import { thrownBy } from '../../support/compile.js';
import { asyncFaultOf, faultOf, gate, loadClasses, rejectionOf } from './support.js';

const classes = await loadClasses();
const { Container, WireError, computed, env, fresh, ref, events, failing } = classes;
const { App, Audit, DiskStore, Logger, MemoryStore, SmtpMailer, SystemClock } = classes;

const messageOf = (run) => thrownBy(run).message.split('\n');

let app;
beforeEach(() => {
  app = new Container();
  events.length = 0;
  failing.clear();
});
afterEach(() => vi.unstubAllEnvs());

test('methods with nothing else to return return the container', () => {
  const calls = [
    ['autoRegister', 'Audit'],
    ['setNamespaces', ['**']],
    ['setAliases', {}],
    ['setCreateArgs', {}],
    ['setAutoResolve', true],
    ['alias', 'log', 'Logger'],
    ['set', 'a', 1],
    ['singleton', 'b', () => 1],
    ['scoped', 'c', () => 1],
    ['transient', 'd', () => 1],
    ['extend', 'b', (value) => value],
    ['delete', 'b'],
    ['use', () => 1],
    ['lock', 'a'],
    ['lock'],
  ];
  for (const [method, ...args] of calls) expect(app[method](...args), method).toBe(app);
});

describe('set', () => {
  test.each([[null], [undefined], [0], [''], [false], [() => 1], [Promise.resolve(1)], [ref('Logger')]])(
    '%s is a value like any other',
    (value) => {
      app.set('value', value).set('Clock', value);
      const scope = app.createScope().set('own', value);
      expect([app.has('value'), scope.has('own')]).toEqual([true, true]);
      for (const found of [app.get('value'), scope.get('value'), scope.get('own'), app.get('Timer').clock]) {
        expect(found).toBe(value);
      }
    },
  );

  test("a scope's undefined hides its parent's value", () => {
    expect(app.set('user', 'root').createScope().set('user', undefined).get('user')).toBe(undefined);
  });

  test.each([[null], [undefined]])('a factory that returns %s runs once', async (value) => {
    const factory = vi.fn(() => value);
    app
      .singleton('a', factory)
      .scoped('b', factory)
      .singleton('c', async () => factory());
    for (const name of ['a', 'a', 'b', 'b']) expect(app.get(name)).toBe(value);
    expect([await app.getAsync('c'), app.get('c')]).toEqual([value, value]);
    expect(factory).toHaveBeenCalledTimes(3);
    await app.dispose();
  });

  test('it beats autowiring, by any kind of token, and can be replaced', () => {
    const key = Symbol('key');
    app.set(Logger, 'first').set('Logger', 'second').set(key, 1);
    expect([app.get('Audit').log, app.get(key), app.set(key, 2).get(key)]).toEqual(['second', 1, 2]);
    expect(faultOf(() => app.get(Symbol('key')))).toBe('NOT_FOUND Symbol(key)');
  });

  test.each(['__proto__', 'constructor', 'toString', 'then', ''])('"%s" is an ordinary name', (name) => {
    expect([app.has(name), thrownBy(() => app.get(name)).code]).toEqual([false, 'NOT_FOUND']);
    expect([app.set(name, 1).get(name), app.keys()]).toEqual([1, [name]]);
  });
});

describe('has and keys', () => {
  test('has looks for a provider and builds nothing', () => {
    app
      .singleton('made', () => events.push('made'))
      .alias('dangling', 'nothing')
      .alias('loop', 'loop');
    app.scoped('Request');
    const found = ['Audit', 'Signup', 'Mailer', 'made', 'Hen', Container];
    const absent = ['nothing', 'dangling', 'loop', 'Store', 'Client', 'Request', 'Tenant'];
    expect([...found, ...absent].filter((name) => app.has(name))).toEqual(found);
    expect(app.createScope().set('Request', {}).has('Request')).toBe(true);
    expect(events).toEqual([]);
  });

  test('keys lists what is defined or built, here and above', () => {
    app.has('Pair');
    app.make('Ticket');
    app.set('port', 1).alias('log', 'Logger').autoRegister('billing.Client');
    const scope = app.createScope().set('user', 1);
    scope.get('Basket');
    const atRoot = ['Logger', 'billing.Client', 'log', 'port'];
    expect(app.keys().sort()).toEqual(atRoot);
    expect(scope.keys().sort()).toEqual(['Basket', ...atRoot, 'user']);
    expect(app.delete('Logger').delete('log').keys().sort()).toEqual(['billing.Client', 'port']);
  });
});

describe('create, autoRegister and autoResolve', () => {
  beforeEach(() => void app.setAutoResolve(false));

  test('create builds now and autoRegister later', () => {
    app.autoRegister('Db');
    expect(events).toEqual([]);
    expect(app.create('Audit')).toBe(app.get('Audit'));
    expect(events).toEqual(['new Logger']);
    expect(app.get('Db')).toBe(app.get('Db'));
  });

  test('only what is asked for directly is gated', () => {
    expect([app.has('Logger'), faultOf(() => app.get('Logger'))]).toEqual([false, 'NOT_FOUND Logger']);
    expect(app.create('Audit').log).toBe(app.get('Logger'));
    expect(faultOf(() => app.delete('Logger').get('Logger'))).toBe('NOT_FOUND Logger');
    expect(app.setAutoResolve(true).get('Logger')).toBeInstanceOf(Logger);
  });

  test('the fix for an interface works', () => {
    expect(messageOf(() => app.get('Clock')).at(-1)).toBe(
      "autoResolve is off: call autoRegister('Clock') first.",
    );
    expect(app.autoRegister('Clock').get('Clock')).toBeInstanceOf(SystemClock);
  });

  test('what is already defined is FROZEN', () => {
    app
      .set('Logger', 1)
      .autoRegister('Db')
      .singleton('Audit', () => 1);
    for (const container of [app, app.createScope()]) {
      for (const name of ['Logger', 'Db', 'Audit']) {
        expect(faultOf(() => container.create(name))).toBe(`FROZEN ${name}`);
        expect(faultOf(() => container.autoRegister(name))).toBe(`FROZEN ${name}`);
      }
    }
  });

  test('a failed create defines nothing', () => {
    expect(faultOf(() => app.create('SmtpMailer'))).toBe('MISSING_ARGUMENT SmtpMailer');
    expect(faultOf(() => app.create('nothing'))).toBe('NOT_FOUND nothing');
    expect(app.keys()).toEqual([]);
    expect(app.setCreateArgs({ SmtpMailer: ['a'] }).create('SmtpMailer').host).toBe('a');
  });

  test('make stores no undefined dependency, and uses the defined ones', () => {
    expect(app.make('Audit').log).not.toBe(app.make('Audit').log);
    expect(app.keys()).toEqual([]);
    expect(app.autoRegister('Logger').make('Audit').log).toBe(app.get('Logger'));
  });
});

describe('make', () => {
  test('a new instance with shared dependencies', () => {
    const instances = [app.make('Audit'), app.make(Audit), app.get('Audit'), app.make('Audit')];
    expect(new Set(instances).size).toBe(4);
    expect(new Set(instances.map(({ log }) => log)).size).toBe(1);
  });

  test('its arguments take the three forms, and beat createArgs for one call', () => {
    app.setCreateArgs({ SmtpMailer: ['configured'] });
    const hosts = [['a'], { host: 'b' }, () => ['c'], undefined].map((args) => app.make('Mailer', args).host);
    expect(hosts).toEqual(['a', 'b', 'c', 'configured']);
  });

  test('a factory runs anew, and a value has its class made', () => {
    app
      .singleton('list', () => [])
      .set('Logger', 'mock')
      .set('port', 1);
    expect(app.make('list')).not.toBe(app.get('list'));
    expect(app.make('Logger')).toBeInstanceOf(Logger);
    expect(faultOf(() => app.make('port'))).toBe('INVALID_CONFIG port');
    expect(faultOf(() => app.make('list', [1]))).toBe('INVALID_CONFIG list');
  });
});

describe('alias', () => {
  test('every name of a chain shares one instance', () => {
    const key = Symbol();
    app.alias('a', 'b').alias('b', key).alias(key, 'Store').alias('Store', DiskStore);
    const instances = ['a', 'b', key, 'Store', DiskStore].map((name) => app.get(name));
    expect(new Set([...instances, app.get('Cache').store]).size).toBe(1);
  });

  test('a loop is CYCLE', () => {
    app.alias('a', 'b').alias('b', 'a');
    expect(faultOf(() => app.get('a'))).toBe('CYCLE a > b > a');
    expect(app.alias('b', 'Logger').get('a')).toBeInstanceOf(Logger);
  });

  test('it replaces a definition and is replaced by one, until it is built', () => {
    expect(app.set('log', 1).alias('log', 'Audit').set('log', 2).get('log')).toBe(2);
    expect(app.alias('log', 'Logger').get('log')).toBeInstanceOf(Logger);
    expect(faultOf(() => app.alias('log', 'Audit'))).toBe('FROZEN log');
    expect(app.delete('log').alias('log', 'Audit').get('log').log).toBe(app.get('Logger'));
    expect(events).toEqual(['new Logger']);
  });
});

describe('extend and getFactory', () => {
  test('extenders wrap in order, once for each instance', () => {
    app.singleton('text', () => 'a').set('end', 'c');
    app.extend('text', (text) => `${text}b`).extend('text', (text, c) => text + c.get('end'));
    expect([app.get('text'), app.get('text')]).toEqual(['abc', 'abc']);
    app.extend('Ticket', (inner) => ({ inner })).extend('Clock', (inner) => ({ inner }));
    expect(app.get('Ticket').inner).not.toBe(app.get('Ticket').inner);
    expect(app.get('Timer').clock.inner).toBeInstanceOf(SystemClock);
  });

  test('an extender gets the awaited value, and may be async', async () => {
    app.singleton('count', async () => 1).extend('count', async (count) => count + 1);
    expect(await app.extend('count', (count) => count * 10).getAsync('count')).toBe(20);
  });

  test("a scope's extender leaves its parent alone", () => {
    const scope = app.createScope().extend('Logger', () => 'wrapped');
    expect([scope.get('Logger'), app.get('Logger')]).toEqual(['wrapped', expect.any(Logger)]);
  });

  test('there must be something to extend', () => {
    app.set('port', 1).scoped('Request').get('Logger');
    const codes = ['port', 'nothing', 'Request', 'Store', 'Logger'].map(
      (name) => thrownBy(() => app.extend(name, (value) => value)).code,
    );
    expect(codes).toEqual(['INVALID_CONFIG', 'NOT_FOUND', 'NOT_FOUND', 'AMBIGUOUS', 'FROZEN']);
  });

  test('getFactory returns the factory, and runs nothing', () => {
    const factory = vi.fn();
    app.transient('made', factory).alias('other', 'made').set('value', factory).scoped('made');
    const names = ['made', 'other', 'value', 'Logger', 'nothing'];
    expect(names.map((name) => app.createScope().getFactory(name) === factory)).toEqual([
      true,
      true,
      false,
      false,
      false,
    ]);
    expect(app.getFactory('Logger')).toBe(undefined);
    expect(factory).not.toHaveBeenCalled();
  });
});

describe('redefining, delete and lock', () => {
  const CHANGES = {
    set: (c, name) => c.set(name, 1),
    alias: (c, name) => c.alias(name, 'Audit'),
    singleton: (c, name) => c.singleton(name, () => 1),
    scoped: (c, name) => c.scoped(name),
    transient: (c, name) => c.transient(name),
    extend: (c, name) => c.extend(name, () => 1),
    autoRegister: (c, name) => c.autoRegister(name),
  };

  describe.each(Object.keys(CHANGES))('%s', (method) => {
    const change = CHANGES[method];

    test.each(['Logger', 'Basket', 'Clock', 'Repo'])(
      'of the built %s is FROZEN until it is deleted',
      (name) => {
        app.createScope().get(name === 'Repo' ? 'Repos' : name);
        expect(thrownBy(() => change(app, name)).code).toBe('FROZEN');
        change(app.delete(name), name);
      },
    );

    test.each(['Logger', 'Clock'])('of the locked %s is FROZEN, but not in a scope', (name) => {
      expect(faultOf(() => change(app.lock(name), name))).toBe(`FROZEN ${name}`);
      expect(faultOf(() => app.delete(name))).toBe(`FROZEN ${name}`);
      change(app, 'Db');
      change(app.createScope(), name);
    });
  });

  test('delete forgets the definition and the instance, and leaves dependants as they are', () => {
    const audit = app.singleton('Logger', () => 'mine').get('Audit');
    expect(app.delete('Logger').get('Logger')).toBeInstanceOf(Logger);
    expect(app.get('Audit')).toBe(audit);
    expect(app.make('Audit').log).toBe(app.get('Logger'));
    expect(app.set('port', 1).delete('port').delete('nothing').has('port')).toBe(false);
  });

  test("a scope's delete uncovers its parent's definition and cannot touch it", () => {
    const scope = app.set('user', 'root').createScope().set('user', 'scope');
    const [log, basket] = [scope.get('Logger'), scope.get('Basket')];
    expect(scope.delete('user').delete('user').get('user')).toBe('root');
    expect(scope.delete('Logger').get('Logger')).toBe(log);
    expect(scope.delete('Basket').get('Basket')).not.toBe(basket);
  });

  test('lock() refuses every change, and resolving goes on', () => {
    app.set('port', 1).lock();
    const changes = [
      () => app.set('new', 1),
      () => app.delete('port'),
      () => app.setAliases({}),
      () => app.setCreateArgs({}),
      () => app.setNamespaces([]),
      () => app.setAutoResolve(false),
    ];
    for (const change of changes) expect(thrownBy(change).code).toBe('FROZEN');
    expect([app.get('Audit'), app.createScope().set('port', 2).get('port')]).toEqual([expect.any(Audit), 2]);
  });

  test('a setter is no way round a lock', () => {
    app.alias('Store', 'DiskStore').lock('Store').lock('SmtpMailer');
    expect(faultOf(() => app.setAliases({ Store: 'MemoryStore' }))).toBe('FROZEN Store');
    expect(faultOf(() => app.setCreateArgs({ SmtpMailer: ['a'] }))).toBe('FROZEN SmtpMailer');
    expect(app.get('Store')).toBeInstanceOf(DiskStore);
  });
});

describe.each([
  ['the container', () => app],
  ['a bare scope', () => app.createScope()],
  ['a scope with a value', () => app.set('user', 0).createScope().set('user', 1)],
  ['a scope with settings', () => app.createScope({ autoSetters: true })],
  ['a scope of a scope', () => app.createScope().createScope()],
])('no change leaves anything stale in %s', (_, open) => {
  test('aliases', () => {
    const asker = open();
    app.transient('Cache').setAliases({ Store: 'DiskStore' });
    expect(asker.get('Cache').store).toBeInstanceOf(DiskStore);
    app.setAliases({ Store: 'MemoryStore' });
    expect([asker.get('Cache').store, asker.make('Cache').store]).toEqual([
      expect.any(MemoryStore),
      expect.any(MemoryStore),
    ]);
    app.setAliases({});
    expect(faultOf(() => asker.get('Cache'))).toBe('AMBIGUOUS Cache > Store');
  });

  test('namespaces and autoResolve', () => {
    const asker = open();
    app.setCreateArgs({ 'billing.Client': ['key'] }).setNamespaces(['billing']);
    expect(asker.get('Client').key).toBe('key');
    app.setNamespaces(['shipping', 'billing']);
    expect(asker.get('Client')).toBeInstanceOf(classes.shipping.Client);
    asker.get('Ticket');
    app.setAutoResolve(false);
    expect(faultOf(() => asker.get('Ticket'))).toBe('NOT_FOUND Ticket');
  });

  test('values, lists and lazy functions', () => {
    const asker = open();
    const lazy = asker.get('LazyAudit');
    app.set('Logger', 1).set('config', { port: 1 }).transient('Stores');
    const read = () => [
      asker.get('Ticket').log,
      lazy.log(),
      asker.get('config.port'),
      asker.get('Stores').all[0],
    ];
    expect(read()).toEqual([1, 1, 1, expect.any(DiskStore)]);
    app.set('Logger', 2).set('config', { port: 2 }).delete('DiskStore').set('DiskStore', 2);
    expect(read()).toEqual([2, 2, 2, 2]);
  });

  test('scoped instances', () => {
    const asker = open();
    const basket = asker.get('Basket');
    expect(app.set('unrelated', 1) && asker.get('Basket')).toBe(basket);
    app.delete('Basket');
    expect(asker.get('Basket')).not.toBe(basket);
  });

  test('the plan of a singleton that failed after the change', async () => {
    const asker = open();
    const log = gate();
    app.setCreateArgs({ SmtpMailer: ['old'] }).singleton('Logger', () => log.promise);
    const first = rejectionOf(asker.getAsync('SmtpMailer'));
    app.setCreateArgs({ SmtpMailer: ['new'] }).delete('Logger');
    const second = rejectionOf(asker.getAsync('SmtpMailer'));
    log.fail(new Error('down'));
    await Promise.all([first, second]);
    expect(asker.get('SmtpMailer').host).toBe('new');
  });
});

test('options are copied, so later changes to them do nothing', () => {
  const options = { aliases: { Store: 'DiskStore' }, namespaces: ['shipping'], values: { port: 1 } };
  app = new Container(options);
  Object.assign(options.aliases, { Store: 'MemoryStore' });
  options.namespaces[0] = 'billing';
  options.values.port = 2;
  expect([app.get('Store'), app.has('shipping.Client'), app.get('Client').key, app.get('port')]).toEqual([
    expect.any(DiskStore),
    true,
    undefined,
    1,
  ]);
});

describe('changes from inside a factory', () => {
  test('hold for the next request, also its own', () => {
    app.singleton('Logger', (c) => c.set('level', 'debug').get('level'));
    expect([app.get('Pair').audit.log, app.get('level')]).toEqual(['debug', 'debug']);
    expect(app.get('Pair').audit).toBe(app.get('Audit'));
  });

  test('leave the request that is under way with the plan that it had', () => {
    app.singleton('Logger', (c) => void c.set('Audit', 'replaced'));
    expect([app.get('Pair').audit, app.get('Audit')]).toEqual([expect.any(Audit), 'replaced']);
  });

  test('cannot redefine what is being built', () => {
    app.singleton('self', (c) => c.set('self', 1));
    expect(thrownBy(() => app.get('self')).code).toBe('FROZEN');
  });

  test('can delete it, and then it is not kept', () => {
    app.singleton('once', (c) => c.delete('once') && 'made');
    expect([app.get('once'), app.has('once')]).toEqual(['made', false]);
  });

  test('do not hide a cycle', () => {
    let count = 0;
    for (const lifetime of ['singleton', 'scoped', 'transient']) {
      app[lifetime](lifetime, (c) => c.set('count', count++).get(lifetime));
      expect(faultOf(() => app.get(lifetime))).toBe(`CYCLE ${lifetime} > ${lifetime}`);
    }
    expect(count).toBe(3);
  });

  test("do not change a sibling scope's values", () => {
    app.set('user', 'root').scoped('greeting', (c) => c.set('extra', 1).get('user'));
    const scopes = ['a', 'b'].map((user) => app.createScope().set('user', user));
    expect(scopes.map((scope) => scope.get('greeting'))).toEqual(['a', 'b']);
    expect(app.createScope().set('user', 'c').has('extra')).toBe(false);
  });
});

test('use runs a function, or the register of an object or class', () => {
  const provider = {
    name: 'object',
    register(c) {
      c.set(this.name, 1);
    },
  };
  class Static {
    static register = (c) => c.set('class', 1);
  }
  expect(
    app
      .use((c) => c.set('function', 1))
      .use(provider)
      .use(Static)
      .keys(),
  ).toEqual(['function', 'object', 'class']);
});

describe('a subclass with private fields', () => {
  beforeEach(() => void (app = new App({ values: { port: 1 } })));

  test('is what its services, factories and scopes see', () => {
    const scope = app.singleton('text', (c) => c.describe()).createScope();
    expect(scope.get('text')).toBe('app of 2');
    for (const found of [scope.get('Locator').container, scope.get('Plugin').app, scope.root, scope.parent]) {
      expect(found).toBe(app);
    }
  });

  test('works in an async factory', async () => {
    app.singleton('text', async (c) => {
      await Promise.resolve();
      c.label = `${c.label}!`;
      return [c.describe(), c instanceof App, c.root.label];
    });
    expect(await app.getAsync('text')).toEqual(['app! of 2', true, 'app!']);
  });
});

describe('markers', () => {
  const resolved = (value) => app.make('Holder', [value]).value;

  test('ref, fresh and computed, also inside arrays and plain objects', () => {
    const plain = { list: [1] };
    const given = {
      list: [ref('Logger'), fresh(Logger)],
      deep: { port: computed((c) => c.get('port')) },
      plain,
    };
    const { list, deep, ...rest } = app.set('port', 80) && resolved(given);
    expect(list[0]).toBe(app.get('Logger'));
    expect(list[1]).toBeInstanceOf(Logger);
    expect(list[1]).not.toBe(list[0]);
    expect(deep).toEqual({ port: 80 });
    expect(rest.plain).toBe(plain);
    expect(resolved(given).list[1]).not.toBe(list[1]);
    expect(resolved(fresh('Mailer', { host: ref('port') })).host).toBe(80);
  });

  test('other objects, getters, loops and long lists are left alone', () => {
    const loop = {
      get trap() {
        throw new Error('read');
      },
    };
    loop.self = loop;
    const list = Array(20_000)
      .fill()
      .reduce((next) => ({ next }), null);
    for (const value of [loop, list, new Map([[1, ref('Logger')]]), new Audit(ref('Logger'))]) {
      expect(resolved(value) === value).toBe(true);
    }
  });

  test('computed runs for each instance, with the container that builds it', () => {
    app.transient('Holder').setCreateArgs({ Holder: [computed((c) => c)] });
    const scope = app.createScope();
    expect(scope.get('Holder').value).toBe(scope);
    expect(app.get('Holder').value).toBe(app);
  });

  test('ref is awaited, makes its class scoped, and can close a cycle', async () => {
    app.scoped('token', async () => ({})).setCreateArgs({ Holder: [[ref('token')]] });
    const [one, two] = await Promise.all([app.createScope().getAsync('Holder'), app.getAsync('Holder')]);
    expect(one.value).toEqual([{}]);
    expect(one.value[0]).not.toBe(two.value[0]);
    for (const marker of [ref, fresh]) {
      app = new Container({ createArgs: { Holder: [marker('Holder')] } });
      expect(thrownBy(() => app.get('Holder')).code).toBe('CYCLE');
    }
  });

  test('env converts to the declared type, and is read when it is needed', () => {
    const names = {
      port: env('PW_PORT', 1),
      secure: env('PW_TLS'),
      limit: env('PW_MAX'),
      host: env('PW_PORT'),
    };
    app.setCreateArgs({ Listener: names });
    vi.stubEnv('PW_PORT', '8080').stubEnv('PW_TLS', 'false').stubEnv('PW_MAX', '9007199254740993');
    expect({ ...app.get('Listener') }).toEqual({
      port: 8080,
      secure: false,
      limit: 9007199254740993n,
      host: '8080',
    });
    expect(app.make('Listener', { port: env('PW_UNSET', 3000) }).port).toBe(3000);
  });

  test.each([['port'], ['secure'], ['limit']])('env refuses what is no %s, without printing it', (name) => {
    vi.stubEnv('PW_BAD', 's3cret');
    const error = thrownBy(() => app.make('Listener', { port: 1, [name]: env('PW_BAD') }));
    expect([error.code, error.path]).toEqual(['INVALID_CONFIG', ['Listener']]);
    expect(error.message).toMatch(new RegExp(`PW_BAD.*"${name}: `));
    expect(error.stack).not.toContain('s3cret');
  });

  test('failures name the class', () => {
    const cause = new Error('s3cret');
    const error = thrownBy(() =>
      resolved(
        computed(() => {
          throw cause;
        }),
      ),
    );
    expect(error).toMatchObject({ code: 'FAILED', path: ['Holder'], cause });
    expect(error.message).toBe('A computed() argument threw.\nSee the cause.');
    expect(faultOf(() => resolved(env('PW_UNSET')))).toBe('MISSING_ARGUMENT Holder');
    expect(faultOf(() => resolved(ref('nothing')))).toBe('NOT_FOUND Holder > nothing');
  });
});

describe('errors', () => {
  test('are of one class, with a code, a path and a cause', () => {
    failing.add('Logger');
    const error = thrownBy(() => app.singleton('top', (c) => c.get('Audit')).get('top'));
    expect(error).toBeInstanceOf(WireError);
    expect(error).toMatchObject({ name: 'WireError', code: 'FAILED', path: ['top', 'Audit', 'Logger'] });
    expect(error.cause.message).toBe('Logger is down');
    expect(error.stack).toMatch(/^WireError: Cannot build Logger/);
    expect(error.cause).not.toBeInstanceOf(WireError);
    expect('cause' in thrownBy(() => app.get('nothing'))).toBe(false);
  });

  test.each([[undefined], ['text'], [null]])('a thrown %s is the cause', (cause) => {
    app.singleton('made', () => {
      throw cause;
    });
    expect(thrownBy(() => app.get('made'))).toMatchObject({ code: 'FAILED', cause });
  });

  test.each(['singleton', 'scoped', 'transient'])(
    'a failed %s leaves the container as before',
    async (lifetime) => {
      app[lifetime]('Users');
      failing.add('Users');
      expect(faultOf(() => app.get('Users'))).toBe('FAILED Users');
      expect(await asyncFaultOf(app.getAsync('Users'))).toBe('FAILED Users');
      failing.clear();
      expect(app[lifetime]('Users').get('Users').db).toBe(app.get('Db'));
      expect(events).toEqual(['new Db', 'new Users']);
    },
  );

  test('a wiring fault is found before anything is built', () => {
    expect(faultOf(() => app.get('Signup'))).toBe('MISSING_ARGUMENT Signup > Mailer > SmtpMailer');
    expect(events).toEqual([]);
  });

  // Each case: the request, its message, and the fix that the message gives.
  test.each([
    [
      'Signup',
      [
        'Cannot build SmtpMailer (src/classes.ts): nothing provides parameter "host: string".',
        '  Signup → Mailer → SmtpMailer',
        'Add createArgs: { SmtpMailer: { host: … } }',
      ],
      () => app.setCreateArgs({ SmtpMailer: { host: 'a' } }),
    ],
    [
      'billing.Client',
      [
        'Cannot build billing.Client (src/classes.ts): nothing provides parameter "key: string".',
        "Add createArgs: { 'billing.Client': { key: … } }",
      ],
      () => app.setCreateArgs({ 'billing.Client': { key: 'a' } }),
    ],
    [
      'Cache',
      [
        'Cannot build Cache (src/classes.ts): parameter "store: Store" could be DiskStore (src/classes.ts) or MemoryStore (src/classes.ts).',
        '  Cache → Store',
        'Add aliases: { Store: … }, or tag one @primary.',
      ],
      () => app.setAliases({ Store: 'DiskStore' }),
    ],
    [
      'Handler',
      [
        'Cannot build Session (src/classes.ts): nothing provides parameter "request: Request".',
        '  Handler → Session → Request',
        `Add "implements Request" to a class, or define it: singleton('Request', …), or scoped('Request') if each scope sets it.`,
      ],
      () => app.singleton('Request', () => ({})),
    ],
    [
      'TenantReport',
      [
        'Cannot build TenantReport (src/classes.ts): nothing provides parameter "tenant: Tenant".',
        '  TenantReport → Tenant',
        "Call set('Tenant', …) on the scope first.",
      ],
      () => app.set('Tenant', {}),
    ],
    [
      'Greedy',
      [
        'Cannot build Greedy (src/classes.ts): parameter "basket: Basket" is scoped, and the singleton Greedy would keep it.',
        '  Greedy → Basket',
        'Make Greedy scoped, or pass it the service at each call.',
      ],
      () => app.scoped('Greedy'),
    ],
    [
      'Hen',
      [
        'Cannot build Egg (src/classes.ts): parameter "hen: Hen" closes a cycle.',
        '  Hen → Egg → Hen',
        'Take one of these as () => T, or remove an alias.',
      ],
      () => app.set('Egg', {}),
    ],
    [
      'systemclok',
      ['Cannot get systemclok: nothing provides it.', 'Did you mean SystemClock?'],
      () => app.alias('systemclok', 'SystemClock'),
    ],
  ])('%s gives the fault, the parameter, the chain and a fix', (name, message, mend) => {
    expect(messageOf(() => app.get(name))).toEqual(message);
    expect(mend().get(name)).toBeTypeOf('object');
  });

  test('FAILED blames only what surely threw', () => {
    const broken = () => {
      throw new Error('no luck');
    };
    failing.add('Logger');
    app.singleton('made', broken).extend('Db', broken);
    expect(['Logger', 'made', 'Db'].map((name) => messageOf(() => app.get(name))[0])).toEqual([
      'Cannot build Logger (src/classes.ts): its constructor threw "Logger is down".',
      'Cannot build made: its factory threw "no luck".',
      'Cannot build Db (src/classes.ts): building it threw "no luck".',
    ]);
  });

  test('a cycle of factories has a fix of its own', () => {
    app.singleton('a', (c) => c.get('b')).singleton('b', (c) => c.get('a'));
    expect(messageOf(() => app.get('a'))).toEqual([
      'Cannot get a: it closes a cycle.',
      '  a → b → a',
      'Let one of these ask for the next when it is used, not while it is built.',
    ]);
    expect(app.singleton('b', (c) => () => c.get('a')).get('a')()).toBe(app.get('a'));
  });

  test('without the plugin, only what looks like a type is NOT_TRANSFORMED', async () => {
    const script = `const app = new (require('plainwire').Container)().singleton('port', () => 80);
      for (const token of ['port', 'host', Symbol(), 'users.Signup', class {}]) {
        try { console.log(app.get(token)); } catch (error) { console.log(error.code); }
      }`;
    const { output } = await Project.create(7, {}).node('-e', script);
    expect(output).toBe('80\nNOT_FOUND\nNOT_FOUND\nNOT_TRANSFORMED\nNOT_TRANSFORMED\n');
  });

  test('a defined name is suggested too', () => {
    expect(messageOf(() => app.set('database', 1).createScope().get('databse'))[1]).toBe(
      'Did you mean database?',
    );
  });

  test('no message has an argument in it, however it got there', () => {
    app.setCreateArgs({ Login: ['s3cret'], Settings: ['s3cret'] }).set('key', 's3cret');
    app.singleton('made', (c) => JSON.parse(c.get('key')));
    const requests = [
      () => app.get('Login'),
      () => app.get('Remote'),
      () => app.get('made'),
      () => app.make('Settings', ['a', 's3cret']),
      () => app.make('Settings', { wrong: 's3cret' }),
      () => app.make('Settings', 's3cret'),
      () => app.singleton('other', 's3cret'),
      () => app.setAutoResolve('s3cret'),
    ];
    for (const request of requests) expect(thrownBy(request).stack).not.toContain('s3cret');
  });
});

test.each([
  [() => new Container('dev'), 'options are not an object'],
  [() => new Container(null), 'options are not an object'],
  [() => new Container({ alias: {} }), 'no option "alias"'],
  [() => new Container({ values: new Map() }), '"values" has the wrong type'],
  [() => new Container({ tags: true }), '"tags" has the wrong type'],
  [() => app.createScope({ namespaces: 'foo' }), 'an array of strings'],
  [() => app.setAliases({ Store: undefined }), 'tokens as values'],
  [() => app.setAliases(), '"aliases" has the wrong type'],
  [() => app.setCreateArgs([]), '"createArgs" has the wrong type'],
  [() => app.setAutoResolve('no'), 'true or false'],
  [() => app.get(undefined), 'import cycle'],
  [() => app.has(null), 'A token cannot be'],
  [() => app.set(1, 1), 'A token cannot be'],
  [() => app.alias('a', {}), 'A token cannot be'],
  [() => app.singleton('a', {}), 'factory is not a function'],
  [() => app.singleton('Mailer', SmtpMailer), 'factory is a class'],
  [() => app.scoped('a', Date.now, { close() {} }), 'only option'],
  [() => app.scoped('a', Date.now, () => {}), 'only option'],
  [() => app.scoped('a', Date.now, { dispose: 'end' }), 'dispose option is not a function'],
  [() => app.set('a', 1).transient('a'), 'is a value'],
  [() => app.extend('Logger'), 'extender is not a function'],
  [() => app.use({}), 'provider is not a function'],
  [() => app.use(), 'provider is not a function'],
  [() => app.make('Holder', [ref(undefined)]), 'A token cannot be'],
  [() => computed(1), 'not a function'],
  [() => env(), 'no name'],
])('bad input is INVALID_CONFIG: %s', (run, phrase) => {
  const { code, message } = thrownBy(run);
  expect([code, message]).toEqual(['INVALID_CONFIG', expect.stringContaining(phrase)]);
  expect(app.get('Audit').log).toBeInstanceOf(Logger);
});

test('a lifetime for a name that nothing provides is refused, not ignored', () => {
  expect(messageOf(() => app.transient('SystemClok'))[1]).toBe('Did you mean SystemClock?');
  expect(faultOf(() => app.singleton('Request'))).toBe('NOT_FOUND Request');
});
