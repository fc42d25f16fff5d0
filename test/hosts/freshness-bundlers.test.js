import { mkdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { setTimeout } from 'node:timers/promises';
import { afterEach, describe, expect, onTestFinished, test } from 'vitest';
import { bundleOf, esbuildOptions, rollupOptions, viteOptions, webpackOptions } from '../support/bundlers.js';
import { EDITS, createApp } from '../support/edits.js';
import { followByBuilding } from '../support/freshness.js';
import { PATIENCE, expectNoCompilerLeft } from '../support/processes.js';
import { Project, tsconfig } from '../support/project.js';
import {
  ENTRY,
  WATCHERS,
  WEBPACK_LIKE,
  close,
  esbuildLog,
  untilWatching,
  webpackLog,
} from '../support/watchers.js';

const require = createRequire(import.meta.url);

const OUTPUT = bundleOf(ENTRY);
const NEW_PARAMETER = EDITS.find(({ name }) => name === 'edit a constructor').files;

afterEach(expectNoCompilerLeft);

async function using(stop, work) {
  try {
    await work();
  } finally {
    await stop();
  }
}

const step = (name) =>
  `import type { Step } from '../../app/src/Step.js';\nexport class ${name} implements Step { name = '${name}' }`;

/** An app whose tsconfig takes in a folder beside its own, and uses a JSON file by type alone. */
function createWideApp() {
  const top = new Project(7).write({
    'package.json': { name: 'app', type: 'module' },
    'shared/steps/A.ts': step('A'),
    'app/tsconfig.json': tsconfig({
      include: ['src', 'empty', '../shared'],
      compilerOptions: { rootDir: '..', module: 'preserve', resolveJsonModule: true },
    }),
    'app/data/names.json': { Outline: 1 },
    'app/src/Step.ts': 'export interface Step { name: string }',
    [`app/${ENTRY}`]: `import { Container } from 'plainwire';
import type { Step } from './Step.js';
class Plan { constructor(public steps: Step[]) {} }
(globalThis as any).result = new Container().get(Plan).steps.map(({ name }) => name).sort().join();`,
    'app/src/names.ts':
      "import type names from '../data/names.json';\nexport type Name = keyof typeof names;",
  });
  mkdirSync(top.path('app/empty'));
  return top.at('app');
}

const resultOf = async (project, logs) =>
  logs.at(-1) || (await project.node('--import', `./${OUTPUT}`, '--print', 'result')).output.trim();

describe.each(Object.keys(WATCHERS))('%s in watch mode', (bundler) => {
  test('follows JSON, and folders outside that of the tsconfig', async () => {
    const project = createWideApp();
    const { logs, stop } = await WATCHERS[bundler](project);
    const result = () => resultOf(project, logs);
    await using(stop, async () => {
      if (bundler === 'rollup') await untilWatching(project, logs);
      await expect.poll(result, PATIENCE).toBe('A');
      mkdirSync(project.path('../shared/later'));
      project.write({ '../shared/steps/B.ts': step('B') });
      await expect.poll(result, PATIENCE).toBe('A,B');
      project.write({ '../shared/later/C.ts': step('C') });
      await expect.poll(result, PATIENCE).toBe('A,B,C');
      project.write({ 'empty/D.ts': step('D') });
      await expect.poll(result, PATIENCE).toBe('A,B,C,D');
      const builds = logs.length;
      project.write({ 'data/names.json': { Draft: 1 } });
      await expect.poll(() => logs.length, PATIENCE).toBeGreaterThan(builds);
    });
  });

  // Nothing has been read that could say what to watch.
  test('recovers from a tsconfig that is wrong from the start', async () => {
    const project = createApp(7, { plugin: { chek: 'off' } });
    const { logs, stop } = await WATCHERS[bundler](project);
    // Repeated, since a watcher starts looking a moment after it has reported.
    const repair = () => project.write({ 'tsconfig.json': tsconfig() }) && logs.at(-1);
    await using(stop, async () => {
      await expect.poll(() => logs.at(-1), PATIENCE).toContain('unknown option "chek"');
      await expect.poll(repair, { ...PATIENCE, interval: 500 }).toBe('');
    });
  });
});

test.each(Object.keys(WEBPACK_LIKE))(
  '%s sees a class that is saved during a build, in a folder without sources',
  async (bundler) => {
    const project = createWideApp();
    mkdirSync(project.path('../shared/later'));
    // Files as young as a build make the watcher run another, which would find the class by chance.
    await setTimeout(2500);
    let duringBuild;
    const { plugins } = webpackOptions(bundler, project, ENTRY);
    plugins.push({ apply: ({ hooks }) => hooks.emit.tapPromise('save', async () => duringBuild?.()) });
    const { logs, stop } = await WATCHERS[bundler](project, { plugins });
    const result = () => resultOf(project, logs);
    await using(stop, async () => {
      await expect.poll(result, PATIENCE).toBe('A');
      duringBuild = async () => {
        duringBuild = undefined;
        project.write({ '../shared/later/C.ts': step('C') });
        // Long enough for the paused watcher to hear of it.
        await setTimeout(500);
      };
      project.write({ '../shared/steps/A.ts': step('B') });
      await expect.poll(result, PATIENCE).toBe('B,C');
    });
  },
);

test("esbuild's rebuild", async () => {
  const project = createApp(6);
  const context = await require('esbuild').context(esbuildOptions(project, ENTRY));
  await using(context.dispose, () =>
    followByBuilding(project, OUTPUT, () => context.rebuild().then(esbuildLog, esbuildLog)),
  );
});

test("Rollup's cache", async () => {
  const project = createApp(7);
  let cache;
  await followByBuilding(project, OUTPUT, async () => {
    const options = await rollupOptions(project, ENTRY);
    try {
      const bundle = await require('rollup').rollup({ ...options, cache });
      ({ cache } = bundle);
      await bundle.write(options.output);
      await bundle.close();
      return '';
    } catch (error) {
      return error.message;
    }
  });
});

test.each([
  ['webpack', (folder) => ({ type: 'filesystem', cacheDirectory: folder })],
  ['rspack', (folder) => ({ type: 'persistent', storage: { type: 'filesystem', directory: folder } })],
])("%s's persistent cache", async (bundler, cacheIn) => {
  const project = createApp(7);
  await followByBuilding(project, OUTPUT, async () => {
    const compiler = WEBPACK_LIKE[bundler]()(
      webpackOptions(bundler, project, ENTRY, { cache: cacheIn(project.path('.cache')) }),
    );
    const stats = await new Promise((resolve, reject) =>
      compiler.run((error, result) => (error ? reject(error) : resolve(result))),
    );
    const log = webpackLog(stats);
    await close(compiler);
    return log;
  });
  expect(project.has('.cache')).toBe(true);
});

/** `outcome` requests the entry, and gives its result or its error. */
async function startDevServer(project, ...plugins) {
  const options = viteOptions(project, ENTRY);
  const server = await require('vite').createServer({
    ...options,
    plugins: [...options.plugins, ...plugins],
    logLevel: 'silent',
    server: { middlewareMode: true, ws: false },
  });
  onTestFinished(() => void delete globalThis.result);
  return {
    stop: () => server.close(),
    watchedIn: (folder) => server.watcher.getWatched()[project.path(folder)],
    outcome: () =>
      server.ssrLoadModule(`/${ENTRY}`).then(
        () => globalThis.result,
        (error) => `${error.id}: ${error.message}`,
      ),
  };
}

test("Vite's dev server never runs an edited class under the link of its old self", async () => {
  const project = createApp(7);
  let release;
  const released = new Promise((resolve) => (release = resolve));
  // Vite invalidates a file only once every plugin has heard of its change.
  const slow = { name: 'slow', watchChange: (id) => (id.endsWith('Smtp.ts') ? released : undefined) };
  const { outcome, watchedIn, stop } = await startDevServer(project, slow);
  await using(stop, async () => {
    const before = await outcome();
    expect(before).toBe('smtp memory Log');
    await expect.poll(() => watchedIn('src/mail'), PATIENCE).toEqual(['Smtp.ts']);
    project.write(NEW_PARAMETER);
    let first;
    await expect.poll(async () => (first = await outcome()), PATIENCE).not.toBe(before);
    release();
    expect(first).toBe('smtp+Clock memory Log');
  });
});

test("Vite's dev server keeps no error from a request that an edit overtook", async () => {
  const project = createApp(7);
  let isHeld = false;
  let isHeard = false;
  let release;
  const released = new Promise((resolve) => (release = resolve));
  // The request waits here, with the entry's old link, until Vite has dealt with the edit.
  const slow = {
    name: 'slow',
    async load(id) {
      if (!id.endsWith('Smtp.ts')) return;
      isHeld = true;
      await released;
    },
    hotUpdate: ({ file }) => void (isHeard ||= file.endsWith('Smtp.ts')),
  };
  const { outcome, watchedIn, stop } = await startDevServer(project, slow);
  await using(stop, async () => {
    await expect.poll(() => watchedIn('src/mail'), PATIENCE).toEqual(['Smtp.ts']);
    const overtaken = outcome();
    await expect.poll(() => isHeld, PATIENCE).toBe(true);
    project.write(NEW_PARAMETER);
    await expect.poll(() => isHeard, PATIENCE).toBe(true);
    release();
    expect([await overtaken, await outcome()]).toEqual(Array(2).fill('smtp+Clock memory Log'));
  });
});

test("Vite's dev server sees a new class outside its root", async () => {
  const project = createWideApp();
  const { outcome, watchedIn, stop } = await startDevServer(project);
  await using(stop, async () => {
    expect(await outcome()).toBe('A');
    await expect.poll(() => watchedIn('../shared'), PATIENCE).toContain('steps');
    project.write({ '../shared/later/B.ts': step('B') });
    await expect.poll(outcome, PATIENCE).toBe('A,B');
  });
});
