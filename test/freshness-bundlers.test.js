import { createRequire } from 'node:module';
import { setTimeout } from 'node:timers/promises';
import { afterEach, describe, expect, onTestFinished, test } from 'vitest';
import { bundleOf, esbuildOptions, rollupOptions, viteOptions, webpackOptions } from './support/bundlers.js';
import { EDITS, createApp } from './support/edits.js';
import { followByBuilding, followByWatching } from './support/freshness.js';
import { PATIENCE, expectNoCompilerLeft } from './support/processes.js';
import { tsconfig } from './support/project.js';
import { ENTRY, WATCHERS, WEBPACK_LIKE, close, esbuildLog, webpackLog } from './support/watchers.js';

const require = createRequire(import.meta.url);

const OUTPUT = bundleOf(ENTRY);

afterEach(expectNoCompilerLeft);

async function using(stop, work) {
  try {
    await work();
  } finally {
    await stop();
  }
}

describe.each(Object.keys(WATCHERS))('%s in watch mode', (bundler) => {
  test('follows the edits', async () => {
    const project = createApp(7);
    const { logs, stop } = await WATCHERS[bundler](project);
    await using(stop, () => followByWatching(project, OUTPUT, () => logs));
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

test('webpack in watch mode, through a ts-loader that checks types', async () => {
  const project = createApp(6);
  const { logs, stop } = await WATCHERS.webpack(project, {
    module: { rules: [{ test: /\.ts$/, use: 'ts-loader' }] },
  });
  await using(stop, () => followByWatching(project, OUTPUT, () => logs));
});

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

// One process and one catalogue throughout, so each reloaded class must replace its old self.
test("Vite's dev server", async () => {
  const project = createApp(7);
  const server = await require('vite').createServer({
    ...viteOptions(project, ENTRY),
    logLevel: 'silent',
    server: { middlewareMode: true, ws: false },
  });
  onTestFinished(() => void delete globalThis.result);
  const outcome = () =>
    server.ssrLoadModule(`/${ENTRY}`).then(
      () => globalThis.result,
      (error) => `${error.id}: ${error.message}`,
    );
  await using(
    () => server.close(),
    async () => {
      await expect
        .poll(() => server.watcher.getWatched()[project.path('src/sinks')], PATIENCE)
        .toEqual(['Log.ts']);
      for (const { name, files, result, fails } of EDITS) {
        // Vite's watcher drops a change that follows another to the same file within 50 ms.
        await setTimeout(150);
        project.write(files);
        const polled = expect.poll(outcome, { ...PATIENCE, message: name });
        await (fails ? polled.toMatch(fails) : polled.toBe(result));
      }
    },
  );
});
