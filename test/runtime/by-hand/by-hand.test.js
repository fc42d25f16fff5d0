// Programs in common styles. Each exports `byHand` and `wired`, which must give the same graph of objects.
import { readFileSync, readdirSync } from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { compile } from '../../support/compile.js';
import { describeGraph } from './object-graph.js';

const read = (path) => readFileSync(new URL(path, import.meta.url), 'utf8');
const PROGRAMS = readdirSync(new URL('programs', import.meta.url)).map((file) => file.replace('.ts', ''));
const FIT_FOR_MINI = [
  'abstract-bases',
  'config-classes',
  'container-subclass',
  'cqrs',
  'express-modules',
  'fakes',
  'hexagonal',
  'library-and-application',
  'listeners',
  'middleware-chain',
  'option-objects',
  'react-hooks',
  'strategies',
];

let library;

beforeAll(async () => {
  const manifest = { name: 'scheduler', version: '1.0.0', main: 'dist/index.js' };
  const project = await compile(
    { 'package.json': manifest, 'src/index.ts': read('scheduler.ts') },
    { compilerOptions: { declaration: true } },
  );
  library = Object.fromEntries(
    ['package.json', 'dist/index.js', 'dist/index.d.ts'].map((file) => [
      `node_modules/scheduler/${file}`,
      project.read(file),
    ]),
  );
});

describe.each([
  ['by default', {}, []],
  ['with linked lists, and on plainwire/mini where it fits', { lists: 'linked' }, FIT_FOR_MINI],
])('the container wires as by hand %s', (_, plugin, onMini) => {
  let project;

  beforeAll(async () => {
    const sources = PROGRAMS.map((name) => {
      const entry = onMini.includes(name) ? "'plainwire/mini'" : "'plainwire'";
      return [`src/${name}/program.ts`, read(`programs/${name}.ts`).replace("'plainwire'", entry)];
    });
    project = await compile(
      { 'package.json': { name: 'app', type: 'module' }, ...library, ...Object.fromEntries(sources) },
      { plugin },
    );
  });

  test.each(PROGRAMS)('%s', async (name) => {
    const { byHand, wired } = await project.import(`dist/${name}/program.js`);
    expect(describeGraph(await wired())).toEqual(describeGraph(await byHand()));
  });
});
