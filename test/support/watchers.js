// Each bundler in watch mode. A watcher resolves to `{ logs, stop }`; `logs` gains what each build said.
import { mkdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import { expect } from 'vitest';
import {
  bundleOf,
  esbuildOptions,
  pluginFor,
  rollupOptions,
  viteOptions,
  webpackOptions,
} from './bundlers.js';
import { PATIENCE } from './processes.js';

const require = createRequire(import.meta.url);

export const ENTRY = 'src/main.ts';

export const WEBPACK_LIKE = {
  webpack: () => require('webpack'),
  rspack: () => require('@rspack/core').rspack,
};

export const esbuildLog = ({ errors, warnings }) =>
  [...errors, ...warnings].map(({ location, text }) => `${location?.file}: ${text}`).join('\n');

export function webpackLog(stats) {
  const { errors, warnings } = stats.toJson({ all: false, errors: true, warnings: true });
  return [...errors, ...warnings].map(({ moduleName, message }) => `${moduleName}: ${message}`).join('\n');
}

export const close = (closable) => new Promise((resolve) => closable.close(resolve));

export function rollupLike(watcher) {
  const logs = [];
  watcher.on('event', async ({ code, error, result }) => {
    await result?.close();
    if (code === 'BUNDLE_END') logs.push('');
    if (code === 'ERROR') logs.push(error.message);
  });
  return { logs, stop: () => watcher.close() };
}

/** Rollup reports its first build before its watcher is ready, so the entry is saved until it is built again. */
export async function untilWatching(project, logs) {
  await expect.poll(() => logs.length, PATIENCE).toBeGreaterThan(0);
  const builds = logs.length;
  function buildsAfterSave() {
    if (logs.length === builds) project.write({ [ENTRY]: project.read(ENTRY) });
    return logs.length;
  }
  await expect.poll(buildsAfterSave, { ...PATIENCE, interval: 500 }).toBeGreaterThan(builds);
}

const webpackLike = (bundler) => async (project, options) => {
  const compiler = WEBPACK_LIKE[bundler]()(
    webpackOptions(bundler, project, ENTRY, { mode: 'development', ...options }),
  );
  const logs = [];
  const watching = compiler.watch({}, (error, stats) => logs.push(error?.message ?? webpackLog(stats)));
  return { logs, stop: () => close(watching).then(() => close(compiler)) };
};

export const WATCHERS = {
  async esbuild(project) {
    // A new folder beside the tsconfig starts a second build, and esbuild misses a class that is saved as one begins.
    mkdirSync(dirname(project.path(bundleOf(ENTRY))), { recursive: true });
    const logs = [];
    const options = esbuildOptions(project, ENTRY);
    options.plugins.push({
      name: 'log',
      setup: (build) => build.onEnd((result) => void logs.push(esbuildLog(result))),
    });
    const context = await require('esbuild').context(options);
    await context.watch();
    return { logs, stop: () => context.dispose() };
  },
  rollup: async (project) => rollupLike(require('rollup').watch(await rollupOptions(project, ENTRY))),
  rolldown: async (project) =>
    rollupLike(
      require('rolldown').watch({
        cwd: project.folder,
        input: ENTRY,
        output: { file: project.path(bundleOf(ENTRY)) },
        plugins: [pluginFor(project, 'rolldown')],
      }),
    ),
  async vite(project) {
    const options = viteOptions(project, ENTRY);
    return rollupLike(
      await require('vite').build({ ...options, logLevel: 'silent', build: { ...options.build, watch: {} } }),
    );
  },
  webpack: webpackLike('webpack'),
  rspack: webpackLike('rspack'),
};
