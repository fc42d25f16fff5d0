// Depth and memory, each in a process of its own with Node's default stack.
import { beforeAll, describe, expect, test } from 'vitest';
import { compileClasses, runInProcess } from './support.js';

const LIMIT = 1024;

const chain = (length, declare) => Array.from({ length }, (_, at) => declare(at)).join('\n');

const CHAINS = `
import type { Container } from 'plainwire';
export class C0 { next?: unknown }
${chain(LIMIT + 20, (at) => `export class C${at + 1} { constructor(public next: C${at}) {} }`)}
export interface I0 {}
export class D0 implements I0 {}
${chain(999, (at) => `export interface I${at + 1} {} export class D${at + 1} implements I${at + 1} { constructor(public next: I${at}) {} }`)}
/** @transient */
export class Endless { constructor(container: Container) { container.get(Endless); } }
`;

const SERVER = `
/** @scoped */
export interface Request { body: unknown }
export interface Tool {}
export class Hammer implements Tool {}
export class Workshop { constructor(public tool: Tool) {} }
export class Pool { constructor(public tool: () => Tool) {} }
export class Handler {
  constructor(public request: Request, public pool: Pool, public again: () => Request) {}
  [Symbol.dispose]() {}
}
`;

let project;

const inProcess = (run, ...args) => runInProcess(project, run, ...args);

/** For each kind of chain: its length once resolved, or the error. */
async function resolveChains({ Container, ref }, length, kinds) {
  const define = (lifetime, link) => (app) => {
    app[lifetime]('f0', () => ({}));
    for (let at = 1; at < length; at++) app[lifetime](`f${at}`, link(`f${at - 1}`));
    return `f${length - 1}`;
  };
  const declare = (lifetime, prefix) => (app) => {
    for (let at = 0; lifetime && at < length; at++) app[lifetime](prefix + at);
    return prefix + (length - 1);
  };
  const plain = (next) => (c) => ({ next: c.get(next) });
  const chains = {
    'singleton classes': declare(undefined, 'C'),
    'scoped classes': declare('scoped', 'C'),
    'transient classes': declare('transient', 'C'),
    'singleton interfaces': declare(undefined, 'I'),
    'transient interfaces': declare('transient', 'I'),
    'extended classes': (app) => {
      for (let at = 0; at < length; at++) app.extend(`C${at}`, (value) => value);
      return `C${length - 1}`;
    },
    'classes and factories': (app) => {
      const createArgs = {};
      for (let at = 1; at < length - 1; at += 2) {
        app.singleton(`f${at}`, plain(`C${at - 1}`));
        createArgs[`C${at + 1}`] = { next: ref(`f${at}`) };
      }
      app.setCreateArgs(createArgs).singleton('top', plain(`C${length - 2}`));
      return 'top';
    },
    'singleton factories': define('singleton', plain),
    'scoped factories': define('scoped', plain),
    'transient factories': define('transient', plain),
    'async factories': define('singleton', (next) => async (c) => ({ next: await c.getAsync(next) })),
    'async factories that wait first': define('transient', (next) => async (c) => {
      await Promise.resolve();
      return { next: await c.getAsync(next) };
    }),
    aliases: (app) => {
      app.set('a0', {});
      for (let at = 1; at < length; at++) app.alias(`a${at}`, `a${at - 1}`);
      return `a${length - 1}`;
    },
  };
  const results = {};
  for (const kind of kinds ?? Object.keys(chains)) {
    for (const method of kind.startsWith('async') ? ['getAsync'] : ['get', 'getAsync']) {
      const app = new Container();
      const top = chains[kind](app);
      try {
        let links = 0;
        for (let link = await app.createScope()[method](top); link; link = link.next) links++;
        results[`${kind} by ${method}`] = kind === 'aliases' ? length * links : links;
      } catch (error) {
        const isBrief = error.message.length < 400 && error.message.includes('over 1024 deep');
        results[`${kind} by ${method}`] = isBrief
          ? error.code
          : `${error.message.slice(0, 200)} ${error.cause}`;
      }
    }
  }
  return results;
}

const allAre = (results, expected) =>
  expect(results).toEqual(Object.fromEntries(Object.keys(results).map((kind) => [kind, expected])));

describe('depth', () => {
  beforeAll(async () => void (project = await compileClasses(CHAINS)));

  test('every kind of chain resolves 1,000 deep', async () => {
    const results = await inProcess(resolveChains, 1000);
    expect(Object.keys(results)).toHaveLength(24);
    allAre(results, 1000);
  });

  // Code that has not been optimised yet takes the most stack.
  test.each(['transient interfaces', 'singleton interfaces', 'singleton factories'])(
    '%s resolve 1,000 deep as the first thing that a process does',
    async (kind) => allAre(await inProcess(resolveChains, 1000, [kind]), 1000),
  );

  test('the limit itself resolves', async () => {
    const kinds = ['singleton classes', 'singleton factories', 'async factories'];
    allAre(await inProcess(resolveChains, LIMIT, kinds), LIMIT);
    allAre(await inProcess(resolveChains, LIMIT + 1, kinds), 'CYCLE');
  });

  test('past the limit comes a brief WireError', async () => {
    const classes = ['transient classes', 'extended classes', 'classes and factories'];
    const others = ['transient factories', 'async factories that wait first', 'aliases'];
    allAre(await inProcess(resolveChains, LIMIT + 20, [...classes, ...others]), 'CYCLE');
  });

  test('chains through extenders and markers end in CYCLE before the stack does', async () => {
    const codes = await inProcess(({ Container, computed }) => {
      const levels = [...Array(1000).keys()];
      const withArguments = (args) =>
        new Container({ createArgs: Object.fromEntries(levels.map((at) => [`C${at + 1}`, args(`C${at}`)])) });
      const extended = new Container();
      for (const at of levels)
        extended.singleton(`C${at + 1}`, () => 0).extend(`C${at + 1}`, (_, c) => c.get(`C${at}`));
      return [
        extended,
        withArguments((next) => ({ next: computed((c) => c.get(next)) })),
        withArguments((next) => ({ next: [computed((c) => c.make(next))] })),
      ].map((app) => {
        try {
          return !!app.get('C1000');
        } catch (error) {
          return error.code;
        }
      });
    });
    expect(codes).toEqual(['CYCLE', 'CYCLE', 'CYCLE']);
  });

  test('endless recursion is CYCLE, and the container goes on working', async () => {
    const results = await inProcess(async ({ Container }) => {
      const app = new Container().scoped('nested', async (c) => {
        await Promise.resolve();
        return c.createScope().getAsync('nested');
      });
      const codeOf = (name) => app.getAsync(name).catch((error) => error.code);
      return [await codeOf('Endless'), await codeOf('nested'), !!app.get('C999')];
    });
    expect(results).toEqual(['CYCLE', 'CYCLE', true]);
  });
});

describe('memory', () => {
  beforeAll(async () => void (project = await compileClasses(SERVER)));

  test('a million unknown names leave the heap flat', async () => {
    const { growth, misses } = await inProcess(({ Container }) => {
      const app = new Container({ values: { config: { port: 1 } } });
      const scope = app.createScope();
      // Stack traces would take most of the time.
      Error.stackTraceLimit = 0;
      let misses = 0;
      const lookUp = (from, to) => {
        for (let at = from; at < to; at++) {
          const name = at % 3 ? `unknown-service-${at}` : `config.unknown-option-${at}`;
          const container = at % 2 ? app : scope;
          try {
            if (at % 4 < 2 ? !container.has(name) : container.get(name)) misses++;
          } catch (error) {
            if (error.code === 'NOT_FOUND') misses++;
          }
        }
        gc();
        return process.memoryUsage().heapUsed;
      };
      const before = lookUp(0, 10_000);
      return { growth: lookUp(10_000, 1_000_000) - before, misses, keys: app.keys() };
    });
    expect(misses).toBe(1_000_000);
    expect(growth).toBeLessThan(500_000);
  });

  test('scopes with made-up keys leave the heap flat', async () => {
    const growth = await inProcess(({ Container }) => {
      const app = new Container();
      const serve = (from, to) => {
        for (let at = from; at < to; at++) app.createScope().set(`key${at}`, at).get(`key${at}`);
        gc();
        return process.memoryUsage().heapUsed;
      };
      const before = serve(0, 2000);
      return serve(2000, 30_000) - before + app.keys().length;
    });
    expect(growth).toBeLessThan(500_000);
  });

  test('the links that containers share keep none of them alive', async () => {
    const alive = await inProcess(async ({ Container }) => {
      const use = () => {
        const app = new Container();
        return [app, app.get('Tool'), app.get('Workshop')].map((object) => new WeakRef(object));
      };
      const references = [use(), use()].flat();
      await new Promise((resolve) => setTimeout(resolve));
      gc();
      return references.filter((held) => held.deref()).length;
    });
    expect(alive).toBe(0);
  });

  test('a parent keeps no scope alive, nor anything of it', async () => {
    const alive = await inProcess(async ({ Container }) => {
      const uses = {
        'shared plans': (scope) => scope.get('Handler'),
        disposed: (scope) => scope.get('Handler') && scope.dispose(),
        'own settings': (scope) => scope.setAliases({ Tool: 'Hammer' }).get('Handler').again(),
        'first to ask for an async singleton': (scope) => scope.getAsync('connection'),
        'first to ask from an async factory': (scope) => scope.getAsync('transaction'),
        'a failed singleton': (scope) => scope.getAsync('broken').catch(() => {}),
        "own singleton behind the parent's interface": (scope, request) =>
          scope.singleton('Hammer', () => ({ request })).get('Tool'),
        'a dotted name': (scope, request) => scope.set('input', request).get('input.body'),
        "a singleton's lazy function": (scope) =>
          scope.scoped('user', (c) => c.get('Handler').pool.tool()).get('user'),
      };
      const apps = [];
      const references = [];
      const serve = async (app, name) => {
        const request = { body: {} };
        const scope = app.createScope().set('Request', request);
        await uses[name](scope, request);
        references.push([name, new WeakRef(scope)], [name, new WeakRef(request)]);
      };
      for (const name of Object.keys(uses)) {
        const app = new Container()
          .singleton('connection', async (c) => ({ c, pool: await c.getAsync('Pool') }))
          .scoped('transaction', async (c) => [c.get('Request'), await c.getAsync('connection')])
          .singleton('broken', async () => Promise.reject(new Error('down')));
        apps.push(app);
        await serve(app, name);
      }
      apps.push(
        new Container().singleton('warm', (c) => {
          const request = { body: {} };
          const scope = c.createScope({ autoSetters: false }).set('Request', request);
          references.push(["made by a singleton's factory", new WeakRef(request)]);
          return !!scope.get('Handler');
        }),
      );
      apps.at(-1).get('warm');
      await new Promise((resolve) => setTimeout(resolve));
      gc();
      return (
        apps.every((app) => app.keys()) && references.filter(([, held]) => held.deref()).map(([name]) => name)
      );
    });
    expect(alive).toEqual([]);
  });
});
