// The order of disposal, against the manual's rule carried out word for word.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compileClasses, exportsOf } from './support.js';

const IDS = [...Array(7).keys()];

/** Each class can take any other, at once or lazily; `createArgs` says which it does. */
const CLASSES = IDS.map(
  (id) => `export class S${id} { constructor(public now: unknown[], public later: unknown[]) {} }
    export class Lazy${id} { constructor(public get: () => S${id}) {} }`,
).join('\n');

const { Container, ref } = await exportsOf(await compileClasses(CLASSES));

const some = fc.uniqueArray(fc.constantFrom(...IDS), { maxLength: 2 });
const graphs = fc.record({
  services: fc.array(fc.record({ now: some, later: some, closes: fc.boolean() }), {
    minLength: 7,
    maxLength: 7,
  }),
  requests: fc.shuffledSubarray(IDS, { minLength: 1 }),
});

function expectedOrder(needs, newestFirst) {
  const reaches = (from, to) => {
    const found = new Set([from]);
    for (const id of found) for (const need of needs[id]) found.add(need);
    return found.has(to);
  };
  const open = [...newestFirst];
  const isFree = (id) => !open.some((user) => reaches(user, id) && !reaches(id, user));
  return newestFirst.map(() => open.splice(open.findIndex(isFree), 1)[0]);
}

test('users close before what they use, and otherwise the newest first', async () => {
  await fc.assert(
    fc.asyncProperty(graphs, async ({ services, requests }) => {
      // Only lazy needs may form cycles.
      const eager = services.map(({ now }, id) => now.filter((need) => need < id));
      const createArgs = Object.fromEntries(
        services.map(({ later }, id) => [
          `S${id}`,
          { now: eager[id].map((need) => ref(`S${need}`)), later: later.map((need) => ref(`Lazy${need}`)) },
        ]),
      );
      const app = new Container({ createArgs });
      const built = [];
      const closed = [];
      for (const id of IDS.filter((other) => services[other].closes)) {
        app.singleton(`S${id}`, undefined, { dispose: () => closed.push(id) });
        app.extend(`S${id}`, (service) => (built.unshift(id), service));
      }
      for (const id of requests) app.get(`S${id}`);
      await app.dispose();
      const needs = services.map(({ later }, id) => [...eager[id], ...later]);
      expect(closed).toEqual(expectedOrder(needs, built));
    }),
    { seed: Number(process.env.PROPERTY_SEED ?? 1), numRuns: Number(process.env.PROPERTY_RUNS ?? 1000) },
  );
});
