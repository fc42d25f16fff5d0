import { createRequire } from 'node:module';
import { setTimeout } from 'node:timers/promises';
import { afterEach, describe, expect, onTestFinished, test } from 'vitest';
import { bundleOf, esbuildOptions, rollupOptions, viteOptions, webpackOptions } from './support/bundlers.js';
import { EDITS, createApp } from './support/edits.js';
import { followByBuilding, followByWatching } from './support/freshness.js';
import { PATIENCE, expectNoCompilerLeft } from './support/processes.js';

const require = createRequire(import.meta.url);

const ENTRY = 'src/main.ts';
const OUTPUT = bundleOf(ENTRY);

/** Tests that need the compiler gone close what they opened themselves, ahead of this. */
afterEach(({ task }) => (task.result.errors ? undefined : expectNoCompilerLeft()));

async function using(close, work) {
  try {
    await work();
  } finally {
    await close();
  }
}

describe('esbuild', () => {
  const logOf = ({ errors, warnings }) =>
    [...errors, ...warnings].map(({ location, text }) => `${location?.file}: ${text}`).join('\n');

  test('rebuild', async () => {
    const project = createApp(6);
    const context = await require('esbuild').context(esbuildOptions(project, ENTRY));
    await using(context.dispose, () =>
      followByBuilding(project, OUTPUT, () => context.rebuild().then(logOf, logOf)),
    );
  });

  test('watch', async () => {
    const project = createApp(7);
    const logs = [];
    const options = esbuildOptions(project, ENTRY);
    options.plugins.push({
      name: 'log',
      setup: (build) => build.onEnd((result) => void logs.push(logOf(result))),
    });
    const context = await require('esbuild').context(options);
    await context.watch();
    await using(context.dispose, () => followByWatching(project, OUTPUT, () => logs));
  });
});

/** Rollup's watcher, or Vite's. */
function followWatcher(project, watcher) {
  const logs = [];
  watcher.on('event', async ({ code, error, result }) => {
    await result?.close();
    if (code === 'BUNDLE_END') logs.push('');
    if (code === 'ERROR') logs.push(error.message);
  });
  return using(
    () => watcher.close(),
    () => followByWatching(project, OUTPUT, () => logs),
  );
}

describe('Rollup', () => {
  test('cache', async () => {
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

  test('watch', async () => {
    const project = createApp(7);
    await followWatcher(project, require('rollup').watch(await rollupOptions(project, ENTRY)));
  });
});

describe.each([
  ['webpack', () => require('webpack'), (folder) => ({ type: 'filesystem', cacheDirectory: folder })],
  [
    'rspack',
    () => require('@rspack/core').rspack,
    (folder) => ({ type: 'persistent', storage: { type: 'filesystem', directory: folder } }),
  ],
])('%s', (bundler, load, cacheIn) => {
  const logOf = (stats) => {
    const { errors, warnings } = stats.toJson({ all: false, errors: true, warnings: true });
    return [...errors, ...warnings].map(({ moduleName, message }) => `${moduleName}: ${message}`).join('\n');
  };
  const close = (closable) => new Promise((resolve) => closable.close(resolve));

  test('persistent cache', async () => {
    const project = createApp(7);
    await followByBuilding(project, OUTPUT, async () => {
      const compiler = load()(
        webpackOptions(bundler, project, ENTRY, { cache: cacheIn(project.path('.cache')) }),
      );
      const stats = await new Promise((resolve, reject) =>
        compiler.run((error, result) => (error ? reject(error) : resolve(result))),
      );
      const log = logOf(stats);
      await close(compiler);
      return log;
    });
    expect(project.has('.cache')).toBe(true);
  });

  test('watch', async () => {
    const project = createApp(7);
    const compiler = load()(webpackOptions(bundler, project, ENTRY, { mode: 'development' }));
    const logs = [];
    const watching = compiler.watch({}, (error, stats) => logs.push(error?.message ?? logOf(stats)));
    await using(
      () => close(watching).then(() => close(compiler)),
      () => followByWatching(project, OUTPUT, () => logs),
    );
  });
});

describe('Vite', () => {
  test('build --watch', async () => {
    const project = createApp(7);
    const options = viteOptions(project, ENTRY);
    const watcher = await require('vite').build({
      ...options,
      logLevel: 'silent',
      build: { ...options.build, watch: {} },
    });
    await followWatcher(project, watcher);
  });

  // One process and one catalogue throughout, so each reloaded class must replace its old self.
  test('dev server', async () => {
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
});
