// `plainwire build` with `incremental`: no work after no change, and never a stale result.
import { readFileSync, readdirSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import { expect, test } from 'vitest';
import { createApp } from '../support/edits.js';
import { followByBuilding } from '../support/freshness.js';
import { Project, tsconfig } from '../support/project.js';

const APP = {
  'src/Mailer.ts': 'export interface Mailer { name: string }',
  'src/Smtp.ts': `import type { Mailer } from './Mailer.js';
export class Smtp implements Mailer { name = 'smtp' }`,
  'src/main.ts': `import { Container } from 'plainwire';
console.log(new Container().get('Mailer').name);`,
};
const INCREMENTAL = { compilerOptions: { incremental: true, listEmittedFiles: true } };

/** The names of the files that a build wrote. */
async function build(project, ...words) {
  const { status, output } = await project.plainwire('build', ...words);
  expect(status, output).toBe(0);
  return [...output.matchAll(/^TSFILE: .*\/(.*)$/gm)].map(([, name]) => name).sort();
}

const run = async (project) => (await project.node('dist/main.js')).output;

/** When the project was last built in full, going by its record. */
function lastFullBuild({ modules, folder }) {
  const cache = `${modules}/.cache/plainwire`;
  const records = readdirSync(cache).filter((name) => name.startsWith('build-'));
  const own = records.find((name) => readFileSync(`${cache}/${name}`, 'utf8').includes(basename(folder)));
  return statSync(`${cache}/${own}`).ctimeMs;
}

test('follows every kind of edit', () => {
  const project = createApp(7, { compilerOptions: { incremental: true } });
  return followByBuilding(project, 'dist/main.js', async () => (await project.plainwire('build')).output);
});

test.each([6, 7])('writes what differs, and takes turns with tsc %i', async (compiler) => {
  const project = Project.create(compiler, APP, INCREMENTAL);
  expect(await build(project)).toEqual(['Mailer.js', 'Smtp.js', 'main.js']);
  const built = lastFullBuild(project);
  expect(await build(project)).toEqual([]);
  expect(lastFullBuild(project)).toBe(built);

  await project.tsc();
  expect(await build(project)).toEqual(['Smtp.js', 'main.js']);
  expect(await run(project)).toBe('smtp\n');

  // tsc would find the source as it last saw it, and leave the output of the edit.
  await build(project.write({ 'src/Mailer.ts': `${APP['src/Mailer.ts']}\nexport const edited = 1;` }));
  await project.write({ 'src/Mailer.ts': APP['src/Mailer.ts'] }).tsc();
  expect(project.read('dist/Mailer.js')).not.toContain('edited');
});

test('notices what changes outside the source', async () => {
  const project = Project.create(
    7,
    {
      ...APP,
      'node_modules/@types/size/package.json': { types: 'index.d.ts' },
      'node_modules/@types/size/index.d.ts': 'export const size: number;',
      'src/size.ts': "import { size } from 'size';\nexport const twice = size * 2;",
    },
    INCREMENTAL,
  );
  await build(project);
  expect(await build(project.write({ 'dist/Smtp.js': null }))).toEqual(['Smtp.js']);
  expect(await build(project.write({ 'package.json': { name: 'renamed', type: 'module' } }))).toContain(
    'Smtp.js',
  );
  expect(await build(project, '--sourceMap')).toContain('Smtp.js.map');
  expect(await build(project)).toContain('Smtp.js');

  // No file of the last build has changed, but an import now leads elsewhere. An error is told each time.
  project.write({
    'node_modules/size/package.json': { types: 'index.d.ts' },
    'node_modules/size/index.d.ts': 'export const size: string;',
  });
  for (let round = 0; round < 2; round++)
    expect(await project.plainwire('build')).toMatchObject({
      status: 2,
      output: expect.stringContaining('TS2362'),
    });
});

test("follows a referenced project's wiring, where its declarations stay the same", async () => {
  const clock = (parameter) =>
    `export class Zone {}\nexport class Clock { constructor(readonly zone${parameter}) {} }`;
  const project = Project.create(
    7,
    {
      'lib/tsconfig.json': tsconfig({ compilerOptions: { composite: true, removeComments: true } }),
      'lib/src/Clock.ts': clock(': Zone'),
      'src/main.ts': `import { Container } from 'plainwire';
import { Clock, Zone } from '../lib/dist/Clock.js';
const app = new Container(); console.log(app.get(Clock).zone === app.get(Zone));`,
    },
    { ...INCREMENTAL, references: [{ path: 'lib' }] },
  );
  await build(project, '-b');
  expect(await run(project)).toBe('true\n');
  await build(project.write({ 'lib/src/Clock.ts': `/** @transient */ ${clock(': Zone')}` }), '-b');
  expect(await run(project)).toBe('false\n');
});
