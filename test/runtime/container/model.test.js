// Random graphs, operations, interleavings and failures, on the container and on the reference.
import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { Reference } from './reference.js';
import { compileClasses, exportsOf, gate, idle } from './support.js';

const seed = Number(process.env.PLAINWIRE_SEED ?? 2026);
const numRuns = Number(process.env.PLAINWIRE_RUNS ?? 1000);

const SIZE = 6;
const LIFETIMES = ['singleton', 'scoped', 'transient'];
const indexes = [...Array(SIZE).keys()];
const index = fc.nat(SIZE - 1);

/** A class needs only later ones, so these graphs have no cycle. */
const classAt = (own) =>
  fc.record({
    tag: fc.constantFrom(undefined, undefined, undefined, 'transient', ...LIFETIMES),
    hasLabel: fc.constantFrom(false, false, true),
    needs: fc.array(
      fc.record({
        name: fc.constantFrom(
          ...indexes.slice(own + 1).flatMap((other) => [`C${other}`, `C${other}`, `I${other}`]),
          'Request',
        ),
        lazy: fc.constantFrom(false, false, false, false, true),
      }),
      { maxLength: Math.min(3, SIZE - 1 - own) },
    ),
  });

const graphs = fc
  .sample(fc.tuple(...indexes.map(classAt)), { seed, numRuns: 60 })
  .map((classes) => Object.fromEntries(classes.map((node, at) => [`C${at}`, node])));

function sourceOf(graph) {
  const classes = Object.entries(graph).map(([name, { tag, needs, hasLabel }]) => {
    const parameters = needs.map((need, at) => `p${at}: ${need.lazy ? '() => ' : ''}${need.name}, `);
    const values = needs.flatMap((need, at) => (need.lazy ? [] : `p${at}`));
    return `export interface ${name.replace('C', 'I')} {}
      ${tag ? `/** @${tag} */` : ''}
      export class ${name} implements ${name.replace('C', 'I')} {
        constructor(${parameters.join('')}${hasLabel ? 'label?: string' : ''}) {
          return hooks.construct('${name}', [${values}], ${hasLabel ? 'label' : 'undefined'});
        }
      }`;
  });
  return `import { hooks } from '../classes.js';\n/** @scoped */\nexport interface Request {}\n${classes.join('\n')}`;
}

let plainwire;
beforeAll(async () => {
  const files = Object.fromEntries(graphs.map((graph, at) => [`src/g${at}/graph.ts`, sourceOf(graph)]));
  plainwire = await exportsOf(await compileClasses('export const hooks: any = {};', files));
});

/** One side of the comparison: its containers, and a log of all that can be observed of them. */
class World {
  log = [];
  failing = new Set();
  gates = [];
  closed = [];
  unsettled = 0;
  #numbers = new Map();

  constructor(graph) {
    this.graph = graph;
  }

  construct = (name, needs, label) => {
    if (this.failing.has(name)) throw Object.assign(new Error('injected'), { code: 'FAILED' });
    const service = { name, needs, label, [Symbol.dispose]: () => this.closed.push(service) };
    return service;
  };

  /** Services are numbered as they are first seen, so that sharing shows. */
  describe = (service) => {
    if (this.#numbers.has(service)) return `#${this.#numbers.get(service)}`;
    this.#numbers.set(service, this.#numbers.size);
    return `${service.name}${service.label ?? ''}(${service.needs.map(this.describe)})`;
  };

  factory(name, needs, isAsync) {
    if (!isAsync)
      return (c) =>
        this.construct(
          name,
          needs.map((need) => c.get(need)),
          'f',
        );
    return async (c) => {
      const { promise, open } = gate();
      this.gates.push(open);
      await promise;
      return this.construct(name, await Promise.all(needs.map((need) => c.getAsync(need))), 'a');
    };
  }

  perform({ verb, at, node, others, lifetime, flag }, step) {
    const container = this.containers[at % this.containers.length];
    const [root] = this.containers;
    const name = `C${node}`;
    const later = others
      .filter((other) => other > node)
      .map((other) => (other < SIZE ? `C${other}` : 'Request'));
    const value = () => ({ name: `value${step}`, needs: [], [Symbol.dispose]: () => this.closed.push(name) });
    const actions = {
      get: () => this.log.push(this.describe(container.get(name))),
      make: () => this.log.push(this.describe(container.make(name))),
      getAsync: () => this.watch(container.getAsync(name), step),
      set: () => container.set(name, value()),
      setRequest: () => container.set('Request', value()),
      lifetime: () => container[lifetime](name),
      factory: () => container[lifetime](name, this.factory(name, later, false)),
      asyncFactory: () => container[lifetime](name, this.factory(name, later, true)),
      extend: () => container.extend(name, (inner) => this.construct('wrapper', [inner])),
      delete: () => container.delete(name),
      setAliases: () => root.setAliases(later[0] ? { [`I${node}`]: later[0] } : {}),
      setCreateArgs: () =>
        root.setCreateArgs({ [name]: this.graph[name].hasLabel ? { label: `@${step}` } : {} }),
      createScope: () => this.containers.push((flag ? root : container).createScope()),
      fail: () => this.failing.add(name),
      mend: () => this.failing.clear(),
      open: () => this.gates.splice(at % this.gates.length, 1)[0]?.(),
    };
    try {
      actions[verb]();
    } catch (error) {
      this.log.push(`${step} ${verb}: ${error.code ?? error.stack}`);
    }
  }

  /** Of several failures at one moment, any may be reported: only the moment is compared. */
  outcomes = [];
  watch(promise, step) {
    this.unsettled++;
    promise.then(
      (service) => this.outcomes.push([step, service]),
      (error) => this.outcomes.push([step, error.code ? undefined : { name: error.stack, needs: [] }]),
    );
  }

  logOutcomes() {
    for (const [step, service] of this.outcomes.splice(0).sort(([a], [b]) => a - b)) {
      this.unsettled--;
      this.log.push(`${step} settled: ${service ? this.describe(service) : 'rejected'}`);
    }
    this.log.push(`${this.gates.length} starting`);
  }
}

const WEIGHTS = {
  get: 8,
  getAsync: 6,
  make: 1,
  set: 1,
  setRequest: 4,
  lifetime: 2,
  factory: 2,
  asyncFactory: 4,
  extend: 1,
  delete: 3,
  setAliases: 1,
  setCreateArgs: 1,
  createScope: 2,
  fail: 1,
  mend: 1,
  open: 5,
};

const operation = fc.record({
  verb: fc.noBias(fc.constantFrom(...Object.entries(WEIGHTS).flatMap(([verb, n]) => Array(n).fill(verb)))),
  at: fc.nat(11),
  node: index,
  others: fc.array(fc.nat(SIZE), { maxLength: 3 }),
  lifetime: fc.constantFrom(...LIFETIMES),
  flag: fc.boolean(),
});

/** Everything that went into a service, however far down. */
const ingredientsOf = (service) => service.needs.flatMap((need) => [need, ...ingredientsOf(need)]);

test('the container behaves as the reference does', async () => {
  const seen = new Set();
  const operations = fc.array(operation, { minLength: 5, maxLength: 70, size: 'max' });
  const property = fc.asyncProperty(fc.nat(graphs.length - 1), operations, async (number, steps) => {
    const graph = { ...graphs[number], Request: { tag: 'scoped', needs: [] } };
    const [real, model] = [new World(graph), new World(graph)];
    plainwire.hooks.construct = real.construct;
    real.containers = [new plainwire.Container({ namespaces: [`g${number}`] })];
    model.containers = [new Reference(graph, model.construct)];
    const both = async (act) => {
      for (const world of [real, model]) act(world);
      await idle();
      for (const world of [real, model]) world.logOutcomes();
    };

    for (const [step, next] of steps.entries()) {
      const target = model.containers[next.at % model.containers.length];
      // Making a value's class anew has a test of its own.
      if (next.verb === 'make' && target.find(`C${next.node}`).definition.value) continue;
      await both((world) => world.perform(next, step));
    }
    expect(real.log).toEqual(model.log);

    // Scopes before their parents, each while its services may still be starting.
    for (let at = real.containers.length; at--;) {
      const disposal = real.containers[at].dispose();
      while (model.gates[0]) await both((world) => world.gates.shift()());
      await disposal;
      const closed = real.closed.splice(0);
      const { owned } = model.containers[at];
      const names = (services) => services.map(({ name, label }) => `${name}${label}`).sort();
      expect(names(closed)).toEqual(names(owned));
      expect(new Set(closed).size).toBe(closed.length);
      for (const [position, service] of closed.entries()) {
        expect(ingredientsOf(service).filter((need) => closed.slice(0, position).includes(need))).toEqual([]);
      }
    }
    expect(real.log).toEqual(model.log);
    expect(real.unsettled).toBe(0);
    for (const line of real.log) seen.add(/: ([A-Z_]+|rejected)$/.exec(line)?.[1]);
  });
  await fc.assert(property, { seed, numRuns });
  // The operations must reach the rules, or agreement means nothing.
  for (const outcome of ['NOT_FOUND', 'CAPTIVE', 'FROZEN', 'ASYNC', 'FAILED', 'INVALID_CONFIG', 'rejected']) {
    expect(seen).toContain(outcome);
  }
});

test('a request among async factories is CYCLE if and only if it reaches a cycle, in any order', async () => {
  const factory = fc.record({
    needs: fc.array(index, { maxLength: 2 }),
    lifetime: fc.constantFrom('singleton', 'singleton', 'transient'),
    together: fc.boolean(),
  });
  const property = fc.asyncProperty(
    fc.array(factory, { minLength: SIZE, maxLength: SIZE }),
    fc.array(index, { minLength: 1, maxLength: 4 }),
    fc.infiniteStream(fc.nat(20)),
    async (factories, requests, choices) => {
      const app = new plainwire.Container();
      const waiting = [];
      const pause = () => new Promise((resume) => waiting.push(resume));
      for (const [at, { needs, lifetime, together }] of factories.entries()) {
        app[lifetime](`f${at}`, async (c) => {
          await pause();
          if (together) await Promise.all(needs.map((need) => c.getAsync(`f${need}`)));
          else for (const need of needs) await pause().then(() => c.getAsync(`f${need}`));
          return at;
        });
      }
      const outcomes = requests.map(() => 'hangs');
      for (const [order, at] of requests.entries()) {
        void pause()
          .then(() => app.getAsync(`f${at}`))
          .catch((error) => error.code)
          .then((outcome) => (outcomes[order] = outcome));
      }
      for (let steps = 0; waiting[0] && steps < 5000; steps++) {
        waiting.splice(choices.next().value % waiting.length, 1)[0]();
        await idle();
      }
      const reachesCycle = (at, above = []) =>
        above.includes(at) || factories[at].needs.some((need) => reachesCycle(need, [...above, at]));
      expect(outcomes).toEqual(requests.map((at) => (reachesCycle(at) ? 'CYCLE' : at)));
      expect(waiting).toEqual([]);
    },
  );
  await fc.assert(property, { seed, numRuns });
});
