// Resolving, beside hand wiring and the other containers.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { OTHERS, PLAINWIRE } from './contestants.js';
import { ALL, classSource } from './graphs.js';
import { CLI, createProject, median, node, printTable, verdict, whole, write } from './support.js';

const WARM_UP_ROUNDS = 5;
const ROUNDS = 21;

/** Each kind of work, and how many times faster than the best peer plainwire means to be. */
const WORK = {
  warm: ['4 warm look-ups', 1],
  tree: ['tree of 15 transients', 4],
  scope: ['new scope, 4 scoped services', 3],
  cold: ['new container, 100 singletons', 1.5],
  configured: ['the same, all affected by createArgs'],
};

async function reply(child) {
  const controller = new AbortController();
  const [message] = await Promise.race([
    once(child, 'message', controller),
    once(child, 'exit', controller).then(() => Promise.reject(new Error(`${child.spawnargs[2]} failed`))),
  ]).finally(() => controller.abort());
  return message;
}

export default async function speed() {
  const folder = createProject(7, {
    'src/classes.ts': ALL.map(classSource).join(''),
    'src/plainwire.ts': PLAINWIRE,
  });
  node(folder, CLI, 'build');
  const files = { plainwire: 'dist/plainwire.js' };
  Object.entries(OTHERS).forEach(([name, source], index) =>
    write(folder, { [(files[name] = `dist/other${index}.js`)]: source }),
  );

  const contestants = [];
  for (const [name, file] of Object.entries(files)) {
    const child = fork(new URL('worker.js', import.meta.url), [
      join(folder, file),
      join(folder, 'dist/classes.js'),
    ]);
    await reply(child);
    contestants.push({
      name,
      child,
      samples: Object.fromEntries(Object.keys(WORK).map((kind) => [kind, []])),
    });
  }
  for (let round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
    for (const kind of Object.keys(WORK)) {
      for (const { child, samples } of contestants) {
        child.send(kind);
        const nanoseconds = await reply(child);
        if (round >= 0 && nanoseconds) samples[kind].push(nanoseconds);
      }
    }
  }
  for (const { child } of contestants) child.kill();

  const libraries = [...new Set(contestants.map(({ name }) => name.split(':')[0]))];
  /** A library's fastest set-up for this work. */
  const timeOf = (library, kind) =>
    Math.min(
      ...contestants
        .filter(({ name }) => name.split(':')[0] === library)
        .map(({ samples }) => median(samples[kind]) ?? Infinity),
    );
  const cell = (nanoseconds) => (nanoseconds === Infinity ? '' : whole(nanoseconds));
  printTable(
    ['nanoseconds', ...Object.values(WORK).map(([title]) => title)],
    libraries.map((library) => [library, ...Object.keys(WORK).map((kind) => cell(timeOf(library, kind)))]),
  );

  const overHand = timeOf('plainwire', 'tree') / timeOf('hand-written', 'tree');
  printTable(
    ['Work', 'Measured', 'Target', ''],
    [
      ...Object.entries(WORK).map(([kind, [title, target]]) => {
        const ratio =
          Math.min(...libraries.slice(2).map((library) => timeOf(library, kind))) / timeOf('plainwire', kind);
        return [
          title,
          `${ratio.toFixed(2)}× the best peer's speed`,
          target ? `at least ${target}×` : '',
          target ? verdict(ratio >= target) : '',
        ];
      }),
      [WORK.tree[0], `${overHand.toFixed(2)}× hand-written time`, 'at most 2×', verdict(overHand <= 2)],
    ],
  );
}
