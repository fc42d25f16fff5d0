// Resolving, beside hand wiring and the other containers.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { CONTESTANTS, ROUNDS } from './contestants.js';
import { ALL, ORDINARY, SIMILAR } from './graphs.js';
import { classFiles, compile, moduleOf } from './project.js';
import { ratioToBestPeer } from './ratios.js';
import { median, printTable, whole } from './support.js';
import { WORK } from './work.js';

const WARM_UP_ROUNDS = 5;

function sourcesOf(library, kinds) {
  const registered = [...ORDINARY, ...SIMILAR, ...kinds.flatMap((kind) => WORK[kind].classes ?? [])];
  const modules = [
    ['app', `${library.create(registered)}\nexport { app };`],
    ...kinds.flatMap((kind) => [
      [kind, WORK[kind].source(library)],
      ...(WORK[kind].otherSources?.(library) ?? []),
    ]),
  ];
  return {
    'src/Request.ts': 'export interface Request { id: number }',
    ...classFiles(library, ALL),
    ...Object.fromEntries(modules.map(([name, body]) => [`src/${name}.ts`, moduleOf(library, ALL, body)])),
  };
}

async function reply({ name, child }) {
  const controller = new AbortController();
  const [message] = await Promise.race([
    once(child, 'message', controller),
    once(child, 'exit', controller).then(() => Promise.reject(new Error(`${name} failed`))),
  ]).finally(() => controller.abort());
  return message;
}

export default async function speed() {
  const allKinds = Object.keys(WORK);
  const runners = [];
  for (const contestant of CONTESTANTS) {
    const kinds = allKinds.filter((kind) => !contestant.sitsOut.includes(kind));
    if (kinds.length === 0) continue;
    const folder = compile(contestant, sourcesOf(contestant, kinds));
    const child = fork(new URL('worker.js', import.meta.url), [folder, ...kinds]);
    runners.push({ ...contestant, child, samples: Object.fromEntries(kinds.map((kind) => [kind, []])) });
    await reply(runners.at(-1));
  }
  for (let round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
    for (const kind of allKinds) {
      for (const runner of runners.filter(({ samples }) => samples[kind])) {
        runner.child.send(kind);
        const nanoseconds = await reply(runner);
        if (round >= 0) runner.samples[kind].push(nanoseconds);
      }
    }
  }
  for (const { child } of runners) child.kill();

  const timeOf = ({ samples }, kind) => samples[kind] && median(samples[kind]);
  const cell = (time) => (time === undefined ? '' : time < 100 ? time.toFixed(1) : whole(time));
  printTable(
    ['nanoseconds', ...allKinds.map((kind) => WORK[kind].title)],
    runners.map((runner) => [runner.name, ...allKinds.map((kind) => cell(timeOf(runner, kind)))]),
  );

  const variants = runners.filter(({ pluginOptions }) => pluginOptions);
  if (variants.length === 0 || !runners.some(({ isPeer }) => isPeer)) return;
  printTable(
    ["time ÷ the best peer's", ...variants.map(({ name }) => name)],
    allKinds.map((kind) => {
      const results = runners.map((runner) => ({ ...runner, figure: timeOf(runner, kind) }));
      return [
        WORK[kind].title,
        ...variants.map((variant) => ratioToBestPeer(timeOf(variant, kind), results)),
      ];
    }),
  );
}
