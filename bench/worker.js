// One contestant's process. It runs every kind of work, so that call sites are as mixed as in an app.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ALL, keyOf } from './graphs.js';
import { WORK } from './work.js';

const SLOTS = 64;
const BATCH_NANOSECONDS = 40e6;

const [folder, ...kinds] = process.argv.slice(2);
const load = (name) => import(pathToFileURL(join(folder, `dist/${name}.js`)));

const jobs = {};
for (const kind of kinds) {
  const { run, cleanUp } = await load(kind);
  const inputs = Array.from({ length: SLOTS }, (_, slot) => WORK[kind].input(slot));
  jobs[kind] = { run, cleanUp, inputs, count: SLOTS };
}
const types = new Map();
for (const { name, needs } of ALL) types.set(name, { needs, Class: (await load(name))[name] });

/** Checks the class of every object in and below `values`, and returns the distinct objects. */
function objectsIn(name, values) {
  const found = new Set();
  const visit = (value, expected) => {
    const { Class, needs } = types.get(expected);
    assert.equal(value?.constructor, Class);
    found.add(value);
    for (const need of needs) if (types.has(need)) visit(value[keyOf(need)], need);
  };
  for (const value of values) visit(value, name);
  return [...found];
}

/** Results stay reachable here, so that no allocation can be optimised away. */
const kept = Array.from({ length: SLOTS });

function measure({ run, inputs, count }) {
  const start = process.hrtime.bigint();
  for (let index = 0; index < count; index++) kept[index % SLOTS] = run(inputs[index % SLOTS]);
  return Number(process.hrtime.bigint() - start) / count;
}

process.on('message', async (kind) => {
  const job = jobs[kind];
  const nanoseconds = measure(job);
  WORK[kind].check(kept.slice(0, 2), objectsIn);
  await job.cleanUp?.();
  job.count = Math.max(16, Math.ceil(BATCH_NANOSECONDS / nanoseconds));
  process.send(nanoseconds / (WORK[kind].operations ?? 1));
});
process.send('ready');
