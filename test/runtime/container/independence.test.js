// Root containers share their links, and nothing else. Each case follows two containers that have
// already built the same services.
import { beforeEach, expect, test } from 'vitest';
import { thrownBy } from '../../support/compile.js';
import { faultOf, loadClasses } from './support.js';

const { Container, ref, events, failing, Audit, Logger, SystemClock } = await loadClasses();

const NAMES = ['Pair', 'Timer', 'Accounts'];

let earlier;
beforeEach(() => {
  failing.clear();
  earlier = [new Container(), new Container()].flatMap((app) => NAMES.map((name) => app.get(name)));
  events.length = 0;
});

test('each container has instances of its own', () => {
  const app = new Container();
  const pair = app.get('Pair');
  expect(earlier).not.toContain(pair);
  expect(events).toEqual(['new Logger']);
  expect(pair.audit.log).toBe(pair.log);
  expect(app.createScope().get('Logger')).toBe(pair.log);
  expect(app.set('later', 1).get('Timer')).toBeDefined();
  expect(app.keys()).toEqual(['Pair', 'Logger', 'Audit', 'later', 'Timer', 'SystemClock']);
  expect(new Container().keys()).toEqual([]);
});

const fake = new (class extends Logger {})();

test.each([
  ['set', () => new Container().set('Logger', fake)],
  ['values', () => new Container({ values: { Logger: fake } })],
  ['a factory', () => new Container().singleton('Logger', () => fake)],
  ['an extender', () => new Container().extend('Logger', () => fake)],
  ['an alias', () => new Container({ aliases: { Logger: 'log' }, values: { log: fake } })],
  ['createArgs', () => new Container({ createArgs: { Audit: { log: fake } } })],
])('%s two levels down counts, and for that container alone', (_, create) => {
  expect(create().get('Pair').audit.log).toBe(fake);
  expect(new Container().get('Pair').audit.log).not.toBe(fake);
});

test('so does the configuration of an interface, or of its implementation', () => {
  expect(new Container().set('Clock', fake).get('Timer').clock).toBe(fake);
  expect(new Container().set('SystemClock', fake).get('Timer').clock).toBe(fake);
  expect(new Container({ aliases: { Clock: 'Audit' } }).get('Timer').clock).toBeInstanceOf(Audit);
  expect(new Container().get('Timer').clock).toBeInstanceOf(SystemClock);
});

test("a definition that a createArgs callback makes holds for the callback's own markers", () => {
  const app = new Container({
    createArgs: { Holder: (_args, _name, c) => c.set('Logger', fake) && [ref('Audit')] },
  });
  app.get('Timer');
  expect(app.get('Holder').value.log).toBe(fake);
});

test('a lifetime below changes the lifetime above', () => {
  const app = new Container().scoped('Logger');
  expect(app.createScope().get('Pair')).not.toBe(app.createScope().get('Pair'));
});

test('a service that was built with a value keeps that secret after the value is deleted', () => {
  const app = new Container().set('Db', { password: 'is down' });
  app.get('Users');
  app.delete('Db');
  failing.add('Accounts');
  expect(thrownBy(() => app.get('Accounts')).message).not.toContain('is down');
  expect(thrownBy(() => new Container().get('Accounts')).message).toContain('is down');
});

test('only what this container built is frozen', () => {
  const app = new Container();
  app.get('Timer');
  expect(faultOf(() => app.set('Clock', fake))).toBe('FROZEN Clock');
  expect(faultOf(() => app.set('SystemClock', fake))).toBe('FROZEN SystemClock');
  expect(app.set('Logger', fake).get('Audit').log).toBe(fake);
});

test('delete forgets the instance here, and nowhere else', () => {
  const [app, other] = [new Container(), new Container()];
  const [first, kept] = [app.get('Logger'), other.get('Logger')];
  expect(app.delete('Logger').get('Audit').log).not.toBe(first);
  expect(other.get('Audit').log).toBe(kept);
});

test('a failure names the whole chain, and is not remembered', () => {
  const app = new Container();
  failing.add('Db');
  expect(faultOf(() => app.get('Users'))).toBe('FAILED Users > Db');
  failing.clear();
  expect(app.get('Users').db).toBe(app.get('Db'));
});

test('disposal closes what this container built', async () => {
  const app = new Container();
  app.get('Users');
  await app.dispose();
  expect(events).toEqual(['new Db', 'new Users', 'closed Users', 'closing Db', 'closed Db']);
});

test('disposal goes by the instances that a service was built with, not those that replaced them', async () => {
  const app = new Container();
  const order = [];
  const watch = (service, name) => {
    service[Symbol.asyncDispose] = () => order.push(name);
  };
  const { users } = app.get('Accounts');
  const newUsers = app.delete('Db').delete('Users').get('Users');
  Object.entries({
    accounts: app.get('Accounts'),
    users,
    db: users.db,
    newUsers,
    newDb: newUsers.db,
  }).forEach(([name, service]) => watch(service, name));
  await app.dispose();
  expect(order).toEqual(['newUsers', 'newDb', 'accounts', 'users', 'db']);
});
