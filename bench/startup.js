// From the start of a process to its first `get`, with the application in one minified bundle.
import assert from 'node:assert/strict';
import { CONTESTANTS, ROUNDS } from './contestants.js';
import { applicationClasses, keyOf } from './graphs.js';
import { bundle, classFiles, compile, gzipped, moduleOf } from './project.js';
import { ratioToBestPeer } from './ratios.js';
import { interleaved, node, printTable, timed, whole, write } from './support.js';

const CLASSES = applicationClasses(1000);
const TOP = CLASSES.at(-1);

/** Prints what each object says it is, and what it holds. Minified classes have no names to go by. */
const WALK = `import { root } from './bundle.js';
const objects = new Set([root]);
const graph = [];
for (const object of objects) {
  const held = Object.entries(object).filter(([, value]) => value.describe);
  for (const [, value] of held) objects.add(value);
  graph.push([object.describe(['c']), ...held.map(([key, value]) => key + '=' + value.describe(['c']))].join(' '));
}
console.log(graph.join('\\n'));`;

function checkGraph(folder) {
  const names = new Map(CLASSES.map(({ name, token }) => [token, name]));
  const expected = CLASSES.map(({ name, needs }) =>
    [name, ...needs.map((need) => `${keyOf(need)}=${names.get(need)}`)].join(' '),
  );
  const [, ...graph] = node(folder, 'walk.js').trim().split('\n');
  assert.deepEqual(graph.toSorted(), expected.toSorted());
}

function prepare(contestant) {
  const main = `declare const console: { log(text: string): void };
${contestant.create(CLASSES, [TOP])}
export const root: any = ${contestant.get('app', TOP.name)};
console.log(root.describe(['ok']));`;
  const folder = compile(contestant, {
    ...classFiles(contestant, CLASSES),
    'src/main.ts': moduleOf(contestant, CLASSES, main),
  });
  const text = bundle(folder, "export { root } from './dist/main.js';");
  write(folder, { 'bundle.js': text, 'walk.js': WALK });
  checkGraph(folder);
  return { ...contestant, folder, bytes: gzipped(text) };
}

export default function startup() {
  const runners = CONTESTANTS.filter(({ sitsOut }) => !sitsOut.includes('startup')).map(prepare);
  const start = (folder) => timed(() => assert.equal(node(folder, 'bundle.js'), 'OK0\n'));
  const times = interleaved(
    ROUNDS,
    runners.map(
      ({ folder }) =>
        () =>
          start(folder),
    ),
  );
  const results = runners.map((runner, index) => ({ ...runner, figure: times[index] }));
  printTable(
    [
      `${whole(CLASSES.length)} classes`,
      'start to first `get`, ms',
      "time ÷ the best peer's",
      'bytes, gzipped',
    ],
    results.map(({ name, figure, bytes }) => [
      name,
      figure.toFixed(1),
      ratioToBestPeer(figure, results),
      whole(bytes),
    ]),
  );
}
