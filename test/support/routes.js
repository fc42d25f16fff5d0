// Every way to get from source to a running program. A route builds one entry and resolves to
// `{ ok, log, run }`: whether it built, what the build said, and the Node arguments that run it.
import { createRequire } from 'node:module';
import {
  bundleOf,
  esbuildOptions,
  pluginFor,
  rollupOptions,
  viteOptions,
  webpackOptions,
} from './bundlers.js';
import { exportAsAdvised, useGenerated } from './generated.js';
import { WEBPACK_LIKE, close } from './watchers.js';

const require = createRequire(import.meta.url);

const emitted = (entry) => entry.replace(/(^|\/)src\//, '$1dist/').replace(/\.([cm]?)tsx?$/, '.$1js');

const compiled = (command) => async (project, entry) => {
  const { status, output } = await command(project);
  return { ok: status === 0, log: output, run: [emitted(entry)] };
};

const buildFlags = (project) => (project.read('tsconfig.json').includes('"references"') ? ['-b'] : []);

const tspc = compiled((project) => project.tspc(...buildFlags(project)));
const build = compiled((project) => project.plainwire('build'));

const source = compiled((project) => project.build());

const generate = async (project, entry) => {
  const wiring = entry.replace(/(?<=^|\/)src\/.*/, 'src/wiring.ts');
  const flags = project.read(entry).includes("'plainwire/mini'") ? ['--mini'] : [];
  useGenerated(project, wiring);
  // A scenario with several programs gets the wiring of one at a time.
  const words = ['generate', '--out', wiring, ...flags, ...(entry.includes('/main.') ? [] : [entry])];
  let generated = await project.plainwire(...words);
  if (exportAsAdvised(project, generated.output)) generated = await project.plainwire(...words);
  if (generated.status) return { ok: false, log: generated.output };
  const { output } = await project.tsc(...buildFlags(project));
  // Typed names turn a scenario's deliberate mistakes into type errors, so only the file's own count.
  return { ok: !output.includes('wiring.ts('), log: generated.output + output, run: [emitted(entry)] };
};

const register = async ({ conditions = [] }, entry) => ({
  ok: true,
  log: '',
  run: [...conditions.map((name) => `--conditions=${name}`), '--import', 'plainwire/register', entry],
  buildsWhenRun: true,
});

const bundled = (bundle) => async (project, entry) => {
  const log = [];
  try {
    await bundle(project, entry, log);
    return { ok: true, log: log.join('\n'), run: [bundleOf(entry)] };
  } catch (error) {
    return { ok: false, log: [...log, error.message].join('\n') };
  }
};

const esbuild = (options) =>
  bundled(async (project, entry, log) => {
    const result = await require('esbuild')
      .build(esbuildOptions(project, entry, { plugins: [pluginFor(project, 'esbuild', options)] }))
      .catch((error) => error);
    for (const [severity, messages] of [
      ['error', result.errors],
      ['warning', result.warnings],
    ]) {
      for (const { location, text } of messages)
        log.push(
          `${location ? `${location.file}(${location.line},${location.column + 1}): ` : ''}${severity} ${text}`,
        );
    }
    if (result.errors[0]) throw new Error('esbuild failed');
  });

const vite = bundled(async (project, entry, log) => {
  const { build: viteBuild, createLogger } = require('vite');
  const note = (message) => log.push(message);
  await viteBuild({
    ...viteOptions(project, entry),
    customLogger: { ...createLogger('silent'), warn: note, warnOnce: note },
  });
});

const rollup = bundled(async (project, entry, log) => {
  const options = await rollupOptions(project, entry);
  const bundle = await require('rollup').rollup({ ...options, onwarn: ({ message }) => log.push(message) });
  await bundle.write(options.output);
  await bundle.close();
});

const webpackLike = (bundler) =>
  bundled(async (project, entry, log) => {
    const compiler = WEBPACK_LIKE[bundler]()(webpackOptions(bundler, project, entry));
    const stats = await new Promise((resolve, reject) =>
      compiler.run((error, result) => (error ? reject(error) : resolve(result))),
    );
    await close(compiler);
    const { errors, warnings } = stats.toJson({ all: false, errors: true, warnings: true });
    log.push(...[...errors, ...warnings].map(({ message }) => message));
    if (errors[0]) throw new Error(`${bundler} failed`);
  });

const webpack = webpackLike('webpack');
const rspack = webpackLike('rspack');

/** The number is the project's TypeScript. Each bundler reads through the same code, so each has one. */
export const ROUTES = {
  'tspc 5': tspc,
  'tspc 6': tspc,
  'build 6': build,
  'build 7': build,
  'generate 7': generate,
  'register 5': register,
  'register 7': register,
  'esbuild 6': esbuild(),
  'esbuild linked 7': esbuild({ lists: 'linked' }),
  'vite 7': vite,
  'rollup 5': rollup,
  'webpack 6': webpack,
  'rspack 7': rspack,
};

/** These start no process. One edits syntax trees, and the other text. */
export const SOURCE_ROUTES = { 'source 6': source, 'source 7': source };

/** One for each compiler, one without token lists, and one without the plugin. Between them they edit syntax trees, edit text, and bundle and minify. */
export const COMPILER_ROUTES = ['tspc 5', 'esbuild 6', 'build 7', 'esbuild linked 7', 'generate 7'];

/** One for each host, and the compilers' routes. The rest differ from one of these only in their compiler. */
export const HOST_ROUTES = [...COMPILER_ROUTES, 'register 7', 'vite 7', 'rollup 5', 'webpack 6', 'rspack 7'];

export const compilerOf = (route) => Number(route.at(-1));
