// Builds dist/: each entry as ESM and CommonJS, and one set of declarations that both share.
import { execFileSync } from 'node:child_process';
import { chmodSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { rollup } from 'rollup';
import stripTypes from 'rollup-plugin-esbuild';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
rmSync('dist', { recursive: true, force: true });

const FULL_RUNTIME = ['index', 'config', 'inspect', 'rules'];
const RUNTIME = [...FULL_RUNTIME, 'mini'];
/** The source of each plugin's entry, without its extension. */
const PLUGINS = {
  transformer: 'transformer/hosts/transformer',
  esbuild: 'transformer/hosts/bundlers/esbuild/esbuild',
  vite: 'transformer/hosts/bundlers/rollup/vite',
  rollup: 'transformer/hosts/bundlers/rollup/rollup',
  webpack: 'transformer/hosts/bundlers/webpack/webpack',
  rspack: 'transformer/hosts/bundlers/webpack/rspack',
  rolldown: 'transformer/hosts/bundlers/rollup/rolldown',
  bun: 'transformer/hosts/bundlers/bun/bun',
  next: 'transformer/hosts/bundlers/next/next',
  jest: 'transformer/hosts/bundlers/jest/jest',
};
/** What else is loaded by `require`, and shares the plugins' code. */
const HELPERS = {
  'next-loader': 'transformer/hosts/bundlers/next/loader',
  'node-script': 'transformer/hosts/node/script',
};
const entries = (names, folder) => Object.fromEntries(names.map((name) => [name, `${folder}/${name}.ts`]));

const common = { bundle: true, packages: 'external', target: 'es2022', outdir: 'dist', logLevel: 'warning' };
const esm = { ...common, format: 'esm', splitting: true };
const cjs = { ...common, format: 'cjs', outExtension: { '.js': '.cjs' } };

/**
 * One module behind the three entries. Rollup keeps its constants `const`, where esbuild would make
 * them `var`, and only then does the engine fold them into the code for `get`.
 */
async function buildRuntimeModules() {
  const bundle = await rollup({
    input: entries(FULL_RUNTIME, 'runtime'),
    plugins: [stripTypes({ target: 'es2022', sourceMap: false })],
    // The planner's parts call each other, and use nothing of each other while they load.
    onwarn: (warning, warn) => warning.code === 'CIRCULAR_DEPENDENCY' || warn(warning),
  });
  const isEntry = (id) => RUNTIME.some((name) => id.replaceAll('\\', '/').endsWith(`/runtime/${name}.ts`));
  await bundle.write({
    dir: 'dist',
    chunkFileNames: '[name].js',
    minifyInternalExports: false,
    manualChunks: (id) => (isEntry(id) ? undefined : 'runtime'),
  });
}

/** With a copy of the core to itself, so that importing it loads nothing of the full container. */
async function buildMiniModule() {
  const bundle = await rollup({
    input: 'runtime/mini.ts',
    plugins: [stripTypes({ target: 'es2022', sourceMap: false })],
  });
  await bundle.write({ file: 'dist/mini.js' });
}

/**
 * All the plugins in one CommonJS file, each behind a function that loads it. Under Yarn Plug'n'Play
 * `require` cannot load an ES module that has imports, so this holds a copy of magic-string, which is one.
 */
async function buildCommonJsPlugins() {
  const { dependencies, peerDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
  const loaders = Object.entries({ ...PLUGINS, ...HELPERS }).map(
    ([name, source]) => `exports['${name}'] = () => require('./${source}.ts');`,
  );
  const licence = readFileSync('node_modules/magic-string/LICENSE', 'utf8');
  await build({
    ...cjs,
    stdin: { contents: loaders.join('\n'), resolveDir: '.' },
    outdir: undefined,
    // Not a .cjs file: Next.js compiles each of those that next.config.ts loads, down to ES5.
    outfile: 'dist/commonjs/plugins.js',
    platform: 'node',
    packages: 'bundle',
    external: Object.keys({ ...dependencies, ...peerDependencies }).filter((name) => name !== 'magic-string'),
    define: { 'import.meta.url': 'moduleUrl' },
    // The code looks for other files beside itself, as it does in dist/.
    banner: { js: "'use strict';\nconst moduleUrl = require('node:url').pathToFileURL(__dirname).href;" },
    footer: { js: `/* This file includes magic-string, under this licence:\n\n${licence}*/` },
  });
  writeFileSync('dist/commonjs/package.json', '{ "type": "commonjs" }\n');
}

await Promise.all([
  buildRuntimeModules(),
  buildMiniModule(),
  build({ ...cjs, entryPoints: entries(RUNTIME, 'runtime'), platform: 'node' }),
  build({
    ...esm,
    entryPoints: {
      ...Object.fromEntries(Object.entries(PLUGINS).map(([name, source]) => [name, `${source}.ts`])),
      register: 'transformer/hosts/node/register.ts',
      'node-hooks': 'transformer/hosts/node/hooks.ts',
      'source-watcher': 'transformer/hosts/shared/source-watcher.ts',
      cli: 'transformer/cli/main.ts',
    },
    platform: 'node',
    chunkNames: 'tools-[hash]',
  }),
  buildCommonJsPlugins(),
  build({
    ...cjs,
    entryPoints: { 'webpack-loader': 'transformer/hosts/bundlers/webpack/loader.ts' },
    platform: 'node',
  }),
]);
chmodSync('dist/cli.js', 0o755);
for (const name of [...Object.keys(PLUGINS), 'next-loader']) {
  // Compiled configuration files look for `default`. Jest and ts-jest read the export's other properties.
  const exported = ['jest', 'transformer'].includes(name)
    ? 'plugin'
    : 'Object.assign(function (...args) { return plugin.apply(this, args); }, plugin, { default: plugin })';
  writeFileSync(
    `dist/${name}.cjs`,
    `const plugin = require('./commonjs/plugins.js')['${name}']().default;\nmodule.exports = ${exported};\n`,
  );
}
// Node's loader thread repeats each --require, and must not register the hooks again. Node 20 cannot tell
// it from a worker. And `require` cannot load register.js, which has a top-level await.
writeFileSync(
  'dist/register.cjs',
  `const { isMainThread, isInternalThread = !isMainThread } = require('node:worker_threads');
if (!isInternalThread) require('./commonjs/plugins.js')['node-script']().serveScript();\n`,
);

// Declarations are CommonJS, which both kinds of module can import. So there is one `Container` type.
const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
execFileSync(
  process.execPath,
  [
    tsc,
    '--noEmit',
    'false',
    '--declaration',
    '--emitDeclarationOnly',
    '--noCheck',
    '--outDir',
    'dist/all-types',
  ],
  { stdio: 'inherit' },
);
mkdirSync('dist/types');
writeFileSync('dist/types/package.json', '{ "type": "commonjs" }\n');

/** Copies a declaration file and those that it imports. */
function keep(path, kept = new Set()) {
  if (kept.has(path)) return;
  kept.add(path);
  const text = readFileSync(`dist/all-types/${path}.d.ts`, 'utf8');
  mkdirSync(`dist/types/${path.slice(0, path.lastIndexOf('/'))}`, { recursive: true });
  writeFileSync(`dist/types/${path}.d.ts`, text);
  for (const [, specifier] of text.matchAll(/from '(\.[^']+)\.js'/g))
    keep(new URL(specifier, `file:///${path}`).pathname.slice(1), kept);
}

for (const name of RUNTIME) {
  keep(`runtime/${name}`);
  for (const extension of ['ts', 'cts'])
    writeFileSync(`dist/${name}.d.${extension}`, `export * from './types/runtime/${name}.js';\n`);
}
keep('transformer/model/options');
for (const [name, source] of Object.entries(PLUGINS)) {
  const text = readFileSync(`dist/all-types/${source}.d.ts`, 'utf8').replace(
    /(\.\.\/)+model\//,
    './types/transformer/model/',
  );
  writeFileSync(`dist/${name}.d.ts`, text);
  const callable = text
    .replace(/^(import type .* from '[^.].*');$/m, "$1 with { 'resolution-mode': 'import' };")
    .replace('export default function', 'declare function')
    .replace(/^export default .*\n/m, '');
  writeFileSync(
    `dist/${name}.d.cts`,
    `${callable}export = ${name === 'next' ? 'withPlainwire' : 'plainwire'};\n`,
  );
}
for (const extension of ['ts', 'cts']) writeFileSync(`dist/register.d.${extension}`, 'export {};\n');
rmSync('dist/all-types', { recursive: true });
