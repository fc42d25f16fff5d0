// Work and memory must grow no faster than the job. Work is the number of the runtime's blocks that V8 ran.
import { beforeAll, describe, expect, test } from 'vitest';
import { compileClasses, runInProcess } from './support.js';

const each = (declare) => Array.from({ length: 400 }, (_, at) => declare(at)).join('\n');

const CLASSES = `
import type { Container } from 'plainwire';
class Closable { [Symbol.dispose]() {} }
${each(
  (at) => `export class Line${at} extends Closable {}
export class Job${at} extends Closable { constructor(public line: () => Line${at}) { super(); } }
export class Link${at} extends Closable { constructor(${at ? `public next: Link${at - 1}` : ''}) { super(); } }
export class Listener${at} extends Closable implements Listener { constructor(public bus: Bus) { super(); } }`,
)}
export interface Listener {}
export class Bus { constructor(public listeners: () => Listener[]) {} }
export class Prices { table = new Array(100).fill(0); }
export class Shop { constructor(public prices: () => Prices) {} }
/** @scoped */
export class Handler { constructor(public shop: Shop, public link: Link20) {} }
export const handle = (app: Container) => app.createScope().get('Handler');
export * from './jobs.js';`;

const JOBS = `
import { Container } from 'plainwire';
export function job() {
  class Task {}
  return new Container().get(Task);
}
export function jobIn(app: Container) {
  class Step {}
  class Steps { constructor(public step: Step) {} }
  return app.get(Steps).step instanceof Step;
}`;

const COUNTER = `
// @ts-nocheck
import { Session } from 'node:inspector';
const session = new Session();
session.connect();
session.post('Profiler.enable');
session.post('Profiler.startPreciseCoverage', { callCount: true, detailed: true });
/** Since the last call. */
globalThis.workDone = () => {
  let work = 0;
  session.post('Profiler.takePreciseCoverage', (_, { result }) => {
    for (const { url, functions } of result)
      if (url.endsWith('/runtime.js')) for (const { ranges } of functions) for (const { count } of ranges) work += count;
  });
  return work;
};`;

let project;
beforeAll(
  async () => void (project = await compileClasses(CLASSES, { 'src/jobs.ts': JOBS, 'counter.mjs': COUNTER })),
);

/** `run` is as for `runInProcess`, and can call `workDone()`. */
async function counting(run) {
  const script = `const plainwire = await import('./dist/main.js');
    console.log(JSON.stringify(await (${run})(plainwire)));`;
  const result = await project.node('--import', './counter.mjs', '--input-type=module', '-e', script);
  expect(result.stderr).toBe('');
  return JSON.parse(result.stdout);
}

describe('work', () => {
  test('ten times the job is at most twenty times the work', async () => {
    const ratios = await counting(async ({ Container }) => {
      const closable = () => ({ [Symbol.dispose]() {} });
      const withAliases = (app, ids) => ids.forEach((id) => app.set(`s${id}`, id).alias(`a${id}`, `s${id}`));
      // Each prepares a container, and returns the work to count.
      const jobs = {
        'deleting aliases': (app, ids) => (
          withAliases(app, ids),
          () => ids.map((id) => app.delete(`a${id}`))
        ),
        'replacing aliases': (app, ids) => (
          withAliases(app, ids),
          () => ids.map((id) => app.alias(`a${id}`, 's0'))
        ),
        'deleting services': (app, ids) => {
          for (const id of ids) app.singleton(`s${id}`, () => ({})).get(`s${id}`);
          return () => ids.map((id) => app.delete(`s${id}`));
        },
        'closing lazy needs': (app, ids) => (
          ids.forEach((id) => app.get(`Job${id}`).line()),
          () => app.dispose()
        ),
        'closing a chain': (app, ids) => (app.get(`Link${ids.at(-1)}`), () => app.dispose()),
        'closing a cycle': (app, ids) => (ids.forEach((id) => app.get(`Listener${id}`)), () => app.dispose()),
        "closing factories' results": (app, ids) => {
          for (const id of ids) app.singleton(`s${id}`, closable).get(`s${id}`);
          return () => app.dispose();
        },
      };
      const ratios = {};
      for (const [name, prepare] of Object.entries(jobs)) {
        const work = [];
        for (const length of [40, 400]) {
          const run = prepare(new Container(), [...Array(length).keys()]);
          workDone();
          await run();
          work.push(workDone());
        }
        ratios[name] = work[1] / work[0];
      }
      return ratios;
    });
    expect(Object.entries(ratios).filter(([, ratio]) => !(ratio > 1 && ratio < 20))).toEqual([]);
  });

  test("a function's own class costs an unrelated container no planning", async () => {
    const { first, usual, beside } = await counting(({ Container, handle, job }) => {
      const app = new Container().scoped('Link0');
      workDone();
      handle(app);
      const first = workDone();
      handle(app);
      workDone();
      handle(app);
      const usual = workDone();
      job();
      workDone();
      handle(app);
      return { first, usual, beside: workDone() };
    });
    expect(first).toBeGreaterThan(usual * 2);
    expect(beside).toBeLessThan(usual * 1.2);
  });

  test('the container that is given such classes still gets those of each call', async () => {
    const results = await runInProcess(project, ({ Container, job, jobIn }) => {
      const app = new Container();
      return [jobIn(app), !!job(), jobIn(app), jobIn(app.createScope())];
    });
    expect(results).toEqual([true, true, true, true]);
  });

  test('scopes that set the same keys in another order share their plans', async () => {
    const [first, usual, reordered] = await counting(({ Container }) => {
      const app = new Container().scoped('Link0').scoped('a').scoped('b');
      const serve = (...names) => {
        workDone();
        names.reduce((scope, name) => scope.set(name, 1), app.createScope()).get('Handler');
        return workDone();
      };
      return [serve('a', 'b'), (serve('a', 'b'), serve('a', 'b')), serve('b', 'a')];
    });
    expect(reordered).toBe(usual);
    expect(usual).toBeLessThan(first / 4);
  });
});

describe('memory', () => {
  test('stays flat under each kind of use', async () => {
    const growth = await runInProcess(project, ({ Container }) => {
      const names = [...'abcdefghijkl'];
      let seed = 1;
      const random = () => (seed = (seed * 48271) % 2147483647);
      const shops = new WeakMap();
      const uses = {
        'scopes with any subset of values, in any order': (app) => {
          const scope = app.createScope().set('z', 0);
          const sent = names.filter(() => random() % 2).sort(() => (random() % 3) - 1);
          for (const name of sent) scope.set(name, 1);
          scope.get('z');
        },
        'reloading a class': (app) => app.get('Prices') && app.delete('Prices'),
        'reloading a scoped class': (app) => app.scoped('Prices').get('Prices') && app.delete('Prices'),
        'reloading behind a lazy function': (app) => {
          if (!shops.has(app)) shops.set(app, app.get('Shop'));
          shops.get(app).prices();
          app.delete('Prices');
        },
        'definitions and aliases that come and go': (app, at) => {
          app.singleton(`tenant${at}`, () => Array(100).fill(at)).alias(`host${at}`, `tenant${at}`);
          app.get(`host${at}`);
          app.delete(`host${at}`).delete(`tenant${at}`);
        },
      };
      return Object.entries(uses).map(([name, use]) => {
        const app = names.reduce((all, key) => all.scoped(key), new Container());
        const heapAfter = (from, to) => {
          for (let at = from; at < to; at++) use(app, at);
          gc();
          return process.memoryUsage().heapUsed;
        };
        const before = heapAfter(0, 2000);
        return [name, heapAfter(2000, 12_000) - before + app.keys().length];
      });
    });
    expect(growth.filter(([, bytes]) => bytes > 600_000)).toEqual([]);
  });

  test('one deleted service among many is freed, and one that can be closed still is', async () => {
    const result = await runInProcess(project, async ({ Container }) => {
      const closed = [];
      const app = new Container().singleton('file', () => ({ [Symbol.dispose]: () => closed.push('file') }));
      const prices = new WeakRef(app.get('Prices'));
      app.get('Link399');
      app.get('file');
      app.delete('Prices').delete('file');
      await new Promise((resolve) => setTimeout(resolve));
      gc();
      const isFreed = !prices.deref();
      await app.dispose();
      return { isFreed, closed };
    });
    expect(result).toEqual({ isFreed: true, closed: ['file'] });
  });
});
