import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { createApp } from './support/edits.js';
import { followByBuilding, followByWatching } from './support/freshness.js';
import { CAN_LIST_PROCESSES, PATIENCE, compilersOf, isCompiler, startNode } from './support/processes.js';
import { Project, tsconfig } from './support/project.js';

const OUTPUT = 'dist/main.js';

/** What a watcher printed for each build, less its progress lines. */
const buildsIn = (output) =>
  output
    .replace(/^.*(Starting compilation|File change detected).*$/gm, '')
    .split(/^.*Watching for file changes\.$/m)
    .slice(0, -1)
    .map((log) => log.trim());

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

test.each([
  [5, ['--watch']],
  [6, ['-b', '--watch']],
])('tspc %i %j', (compiler, flags) => {
  const project = createApp(compiler);
  const tspc = join(project.modules, 'ts-patch/bin/tspc.js');
  const watcher = startNode(project, [tspc, ...flags, '--preserveWatchOutput'], project.tspcEnv);
  return followByWatching(project, OUTPUT, () => buildsIn(watcher.output));
});

test.each([6, 7])('plainwire build --watch on TypeScript %i', (compiler) => {
  const project = createApp(compiler);
  const watcher = startWatcher(project);
  return followByWatching(project, OUTPUT, () => buildsIn(watcher.output));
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
  project.write({ 'src/later/Late.ts': 'export class Late { here = true }' });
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
