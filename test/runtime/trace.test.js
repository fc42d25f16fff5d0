import { beforeAll, expect, test } from 'vitest';
import { compileAndLoad, thrownBy } from '../support/compile.js';

let Container, trace;

beforeAll(async () => {
  ({ Container, trace } = await compileAndLoad({
    'src/main.ts': `
      import type { Container } from 'plainwire';
      export interface Log {}
      export class ConsoleLog implements Log {}
      /** @transient */ export class Query { constructor(public log: Log) {} }
      /** @scoped */ export class Session {}
      export class Db { constructor(/** @inject password */ password: string) { throw new Error(password); } }
      export class Repo { constructor(public db: Db) {} }
      export const linksEverything = (app: Container, name: string) => app.get(name);`,
  }));
});

/** The events of a container, and a function that takes those so far as short lines. */
function traced(app) {
  const events = [];
  trace(app, (event) => events.push(event));
  const take = () => events.splice(0).map(({ type, name, error }) => [type, name, error].join(' ').trim());
  return { events, take };
}

test('reports every look-up, and each construction after those of its dependencies', () => {
  const app = new Container();
  const { take } = traced(app);
  app.get('Query');
  const lookups = ['lookup Query', 'lookup Log', 'lookup ConsoleLog'];
  expect(take()).toEqual([...lookups, 'construct ConsoleLog', 'construct Query']);
  app.get('Query');
  expect(take()).toEqual([...lookups, 'construct Query']);
  app.has('Query');
  expect(take()).toEqual([]);
});

test('hears a container that is already warm, and stops when told', () => {
  const app = new Container();
  for (let round = 0; round < 3; round++) app.get('ConsoleLog');
  const names = [];
  const listener = ({ name }) => names.push(name);
  const [stopOne, stopTwo] = [trace(app, listener), trace(app, listener)];
  app.get('ConsoleLog');
  stopOne();
  stopOne();
  app.get('ConsoleLog');
  stopTwo();
  app.get('ConsoleLog');
  expect(names).toEqual(['ConsoleLog', 'ConsoleLog', 'ConsoleLog']);
});

test('times an async factory until it settles, once for all who wait', async () => {
  let span;
  const app = new Container().singleton('slow', async () => {
    const start = performance.now();
    await new Promise((resolve) => setTimeout(resolve, 5));
    span = [start, performance.now()];
  });
  const { events, take } = traced(app);
  const both = Promise.all([app.getAsync('slow'), app.getAsync('slow')]);
  expect(take()).toEqual(['lookup slow', 'lookup slow']);
  await both;
  expect(events).toMatchObject([{ type: 'construct', name: 'slow', lifetime: 'singleton' }]);
  expect(events[0].time).toBeLessThanOrEqual(span[0]);
  expect(events[0].duration).toBeGreaterThanOrEqual(span[1] - span[0]);
});

test('reports failures by their code, and no value', async () => {
  const app = new Container({ values: { password: 'hunter2' } });
  app.singleton('rejects', () => Promise.reject(new Error('hunter2')));
  const { events, take } = traced(app);
  thrownBy(() => app.get('Repo'));
  await expect(app.getAsync('rejects')).rejects.toThrow();
  thrownBy(() => app.get('nothing'));
  expect(JSON.stringify(events)).not.toContain('hunter2');
  expect(events.flatMap(Object.values).filter((value) => Object(value) === value)).toEqual([]);
  expect(take()).toEqual([
    'lookup Repo',
    'lookup Db',
    'lookup password',
    'construct Db FAILED',
    'construct Repo FAILED',
    'lookup rejects',
    'construct rejects FAILED',
    'lookup nothing',
  ]);
});

test('covers scopes made before and after, and no other container', () => {
  const app = new Container();
  const before = app.createScope();
  const { events } = traced(app);
  for (const container of [before, before, app.createScope(), new Container()]) container.get('Session');
  expect(events.map(({ type, lifetime }) => `${type} ${lifetime}`)).toEqual(
    ['lookup', 'construct', 'lookup', 'lookup', 'construct'].map((type) => `${type} scoped`),
  );
});

test('lets a listener get its logger from the container', () => {
  let built = 0;
  const app = new Container().singleton('lines', () => (built++, []));
  trace(app, ({ type, name }) => app.get('lines').push(`${type} ${name}`));
  expect(app.get('lines')).toEqual(['lookup lines']);
  expect(built).toBe(1);
});

test('refuses a listener that is no function', () => {
  expect(thrownBy(() => trace(new Container())).code).toBe('INVALID_CONFIG');
});
