import { spawn } from 'node:child_process';
import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { createApp } from '../support/edits.js';
import { buildsIn, followByBuilding } from '../support/freshness.js';
import { CAN_LIST_PROCESSES, PATIENCE, compilersOf, isCompiler, startNode } from '../support/processes.js';
import { Project, tsconfig, userEnvironment } from '../support/project.js';
import { WATCHERS } from '../support/watchers.js';

const OUTPUT = 'dist/main.js';

const startWatcher = (project) =>
  startNode(project, [join(project.modules, 'plainwire/dist/cli.js'), 'build', '--watch']);

// The other routes are held to the results that this one shows to be a cold build's.
test('cold builds', () => {
  const project = createApp(7);
  return followByBuilding(project, OUTPUT, async () => {
    project.write({ dist: null });
    return (await project.plainwire('build')).output;
  });
});

test('tspc, incremental', { timeout: 300_000 }, () => {
  const project = createApp(5, { compilerOptions: { incremental: true } });
  return followByBuilding(project, OUTPUT, async () => (await project.tspc()).output);
});

test('tspc -b', { timeout: 300_000 }, () => {
  const project = createApp(6, { compilerOptions: { composite: true } });
  return followByBuilding(project, OUTPUT, async () => (await project.tspc('-b')).output);
});

test('a watcher follows its tsconfig, a referenced project, and files that only an import names', async () => {
  const config = (plugin) => tsconfig({ plugin, include: ['src/*.ts'], references: [{ path: '../lib' }] });
  const library = (body) => `export class Clock { ${body} }\nexport class Zone { name = 'zone' }`;
  const top = Project.create(7, {
    'lib/package.json': { name: 'lib', type: 'module', exports: './dist/index.js' },
    'lib/tsconfig.json': tsconfig({ compilerOptions: { composite: true } }),
    'lib/src/index.ts': library("now = 'first'"),
    'app/package.json': { name: 'app', type: 'module' },
    'app/tsconfig.json': config({ rot: 'src' }),
    'app/src/main.ts': `import { Container } from 'plainwire';
import type { Clock } from 'lib';
import type { Late } from './later/Late.js';
class App { constructor(readonly clock: Clock, readonly late?: Late) {} }
Object.assign(globalThis, { result: JSON.stringify(new Container().get(App)) });`,
  });
  mkdirSync(top.path('node_modules'));
  symlinkSync(top.path('lib'), top.path('node_modules/lib'), 'junction');
  const project = top.at('app');
  const watcher = startWatcher(project);
  const expectLog = (pattern) =>
    expect.poll(() => buildsIn(watcher.output).at(-1), PATIENCE).toMatch(pattern);
  const result = async () => (await project.node('--import', `./${OUTPUT}`, '--print', 'result')).output;

  await expectLog(/unknown option "rot"/);
  project.write({ 'tsconfig.json': '{ "compilerOptions": { ' });
  await expectLog(/tsconfig\.json.*error TS1005/);
  project.write({ 'tsconfig.json': config() });
  await expectLog(/^[^\n]*TS2307[^\n]*Late\.js[^\n]*$/);
  project.write({ 'src/later/Late.ts': 'export class Late { here = true; arrive() {} }' });
  await expectLog(/^$/);
  expect(await result()).toBe('{"clock":{"now":"first"},"late":{"here":true}}\n');
  top.write({ 'lib/src/index.ts': library('constructor(readonly zone: Zone) {}') });
  await expect
    .poll(result, { ...PATIENCE, interval: 300 })
    .toBe('{"clock":{"zone":{"name":"zone"}},"late":{"here":true}}\n');
});

test.runIf(CAN_LIST_PROCESSES).each(['SIGTERM', 'SIGKILL'])(
  '%s of a watcher ends its compiler',
  async (signal) => {
    const watcher = startWatcher(createApp(7));
    await expect.poll(() => buildsIn(watcher.output), PATIENCE).toEqual(['']);
    const compilers = compilersOf(watcher.child.pid);
    expect(compilers).toHaveLength(1);
    watcher.child.kill(signal);
    await expect.poll(() => compilers.filter(isCompiler), PATIENCE).toEqual([]);
  },
);

test.each([6, 7])(
  'a watcher on TypeScript %i follows inputs that come later, or lie outside',
  async (compiler) => {
    const top = Project.create(compiler, {
      'app/tsconfig.json': tsconfig({
        extends: '../config/base.json',
        include: ['src', '../shared/**/*'],
        compilerOptions: { rootDir: '..', resolveJsonModule: true },
      }),
      'app/src/main.ts': `import near from './near.json' with { type: 'json' };
import far from '../../data/far.json' with { type: 'json' };
import { late } from 'late';
export const all: number[] = [near.size, far.size, late];`,
    });
    const watcher = startWatcher(top.at('app'));
    const expectLog = (pattern) =>
      expect.poll(() => buildsIn(watcher.output).at(-1), PATIENCE).toMatch(pattern);
    const step = (files, pattern) => top.write(files) && expectLog(pattern);

    await expectLog(/base\.json/);
    await step({ 'config/base.json': {} }, /^[^\n]*near\.json[^\n]*\n.*far\.json.*\n.*'late'.*$/);
    await step({ 'app/src/near.json': { size: 1 } }, /^[^\n]*far\.json.*\n.*'late'.*$/);
    await step({ 'data/far.json': { size: 2 } }, /^[^\n]*'late'.*$/);
    const late = { 'package.json': { name: 'late' }, 'index.d.ts': 'export const late: number;' };
    top.at('app/node_modules/late').write(late);
    await expectLog(/^$/);
    await step({ 'data/far.json': { size: 'two' } }, /TS2322/);
    await step({ data: null }, /far\.json/);
    await step({ 'data/far.json': { size: 2 } }, /^$/);
    await step({ 'shared/a/A.ts': 'export const a: string = 1;' }, /A\.ts.*TS2322/);
    await step({ shared: null, 'shared/a/A.ts': 'export {};' }, /^$/);
    await step({ 'shared/b/B.ts': 'export const b: string = 1;' }, /B\.ts.*TS2322/);
    await step({ 'package.json': { name: 'app', type: 'commonjs' } }, /main\.ts.*Import attributes/);
  },
);

const COUNTING = (count) => ({
  'src/main.ts': `import { Container } from 'plainwire';
Object.assign(globalThis, { result: new Container().get('Counter').count });`,
  'src/Counter.ts': `export class Counter { count = 'count ${count}' }`,
});

test.runIf(CAN_LIST_PROCESSES)('a watcher outlives its compiler, and ends quietly on Ctrl-C', async () => {
  const project = Project.create(7, COUNTING(1));
  // In a group of its own, which a terminal signals as a whole.
  const child = spawn(
    process.execPath,
    [join(project.modules, 'plainwire/dist/cli.js'), 'build', '--watch'],
    {
      cwd: project.folder,
      env: userEnvironment(),
      detached: true,
    },
  );
  onTestFinished(() => void child.kill());
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (data) => (output += data));
  const ended = new Promise((resolve) => child.on('close', resolve));

  await expect.poll(() => buildsIn(output), PATIENCE).toEqual(['']);
  process.kill(Number(compilersOf(child.pid)[0]), 'SIGKILL');
  project.write(COUNTING(2));
  await expect.poll(() => project.read('dist/Counter.js'), PATIENCE).toContain('count 2');
  await expect.poll(() => buildsIn(output).length, PATIENCE).toBeGreaterThan(1);
  process.kill(-child.pid, 'SIGINT');
  await ended;
  expect(output).toMatch(/^(Found 0 errors\. Watching for file changes\.\n)+$/);
});

test.runIf(CAN_LIST_PROCESSES)("a bundler's watcher outlives its compiler", async () => {
  const project = Project.create(7, COUNTING(1));
  const { logs, stop } = await WATCHERS.rollup(project);
  onTestFinished(stop);
  await expect.poll(() => logs, PATIENCE).toEqual(['']);
  process.kill(Number(compilersOf(process.pid)[0]), 'SIGKILL');
  const fault = { 'src/Counter.ts': 'export class Counter { constructor(start: number) {} }' };
  // Rollup misses a save that comes before its watcher is ready.
  const logAfterSave = () => project.write(fault) && logs.at(-1);
  await expect.poll(logAfterSave, { ...PATIENCE, interval: 500 }).toContain('MISSING_ARGUMENT');
  expect(logs.filter((log) => log && !log.includes('MISSING_ARGUMENT'))).toEqual([]);
});

test("Jest's cache follows JSON and folders outside the package, and no other file", async () => {
  const top = Project.create(6, {
    'app/package.json': { name: 'app' },
    'app/tsconfig.json': tsconfig({
      include: ['src', '../shared'],
      compilerOptions: { rootDir: '..', isolatedModules: true, resolveJsonModule: true },
    }),
    'app/src/A.ts': 'export class A {}',
    'app/src/B.ts': 'export class B {}',
    'app/src/defs.json': { job: { class: 'A' } },
    'app/src/main.ts': `import { Container } from 'plainwire';
import { load } from 'plainwire/config';
import defs from './defs.json';
export const app = load(new Container(), defs);`,
    'app/jest.config.js': `module.exports = {
  cacheDirectory: '.cache',
  transform: { '\\\\.ts$': ['ts-jest', { astTransformers: { before: [require.resolve('plainwire/transformer')] } }] },
};`,
    'app/job.test.js': `test('job', () =>
  expect(require('./src/main').app.get('job').constructor.name).toBe(require('./src/defs.json').job.class));`,
  });
  const project = top.at('app');
  const jest = async () => (await project.node(join(project.modules, 'jest/bin/jest.js'), '-i')).output;
  expect(await jest()).toContain('1 passed, 1 total');
  project.write({ 'src/defs.json': { job: { class: 'B' } } });
  expect(await jest()).toContain('1 passed, 1 total');

  const versionAfter = async (files) =>
    top.write(files) && (await project.node('--print', "require('plainwire/transformer').version")).output;
  const first = await versionAfter({});
  expect(await versionAfter({ 'app/coverage/coverage-final.json': {} })).toBe(first);
  expect(await versionAfter({ 'shared/C.ts': 'export class C {}' })).not.toBe(first);
});
