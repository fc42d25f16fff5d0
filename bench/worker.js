// One contestant's process. It runs every kind of work, so that call sites are as mixed as in an app.
import assert from 'node:assert/strict';
import { pathToFileURL } from 'node:url';
import { ALL, SHARED } from './graphs.js';

const [contestant, classesFile] = process.argv.slice(2);
const { work } = await import(pathToFileURL(contestant));
const classes = await import(pathToFileURL(classesFile));

/** Results stay reachable here, so that no allocation can be optimised away. */
const kept = Array.from({ length: 64 });
const lookups = Array.from({ length: SHARED.length });

/** Checks the class of every object below `value`, and returns the objects. */
function objectsIn(value, name, found = new Set()) {
  assert.equal(value?.constructor, classes[name]);
  for (const need of ALL.find((type) => type.name === name).needs) objectsIn(value[need], need, found);
  return found.add(value);
}

const countOf = (name, ...values) =>
  values.reduce((found, value) => objectsIn(value, name, found), new Set()).size;

/** Two results together show both what must be shared and what must not. */
const CHECKS = {
  warm: (first) =>
    assert.equal(
      SHARED.reduce((found, { name }, index) => objectsIn(first[index], name, found), new Set()).size,
      4,
    ),
  tree: (first, second) => assert.equal(countOf('Node0', first, second), 2 * 15),
  scope: (first, second) => assert.equal(countOf('Handler', first, second), 2 * 4 + SHARED.length),
  cold: (first, second) => assert.equal(countOf('Service0', first, second), 2 * 100),
  configured: (first, second) => assert.equal(countOf('Part0', first, second), 2 * 100),
};

function measure(run, count) {
  const start = process.hrtime.bigint();
  for (let index = 0; index < count; index++) kept[index & 63] = run(lookups);
  return Number(process.hrtime.bigint() - start) / count;
}

const BATCH_NANOSECONDS = 40e6;
const counts = {};

process.on('message', (kind) => {
  if (!work[kind]) return process.send(null);
  const nanoseconds = measure(work[kind], (counts[kind] ??= 64));
  CHECKS[kind](kept[0], kept[1]);
  counts[kind] = Math.max(16, Math.ceil(BATCH_NANOSECONDS / nanoseconds));
  process.send(nanoseconds);
});
process.send('ready');
