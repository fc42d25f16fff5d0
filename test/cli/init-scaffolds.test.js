// `plainwire init` on what the real scaffolders write, and then the real tool on what it wrote.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { STRIP_LOADER } from '../support/bundlers.js';
import { APP, filesOf, runInit } from '../support/init.js';
import { Project, checkout } from '../support/project.js';

const ENTRY = '{ "transform": "plainwire/transformer", "transformProgram": true }';
const CREATE_VITE = join(checkout, 'node_modules/create-vite');
const TEMPLATES = readdirSync(CREATE_VITE).filter((name) => /^template-.*-ts$/.test(name));

/** The packages that these templates' tsconfig files extend, which name no plugins. */
const BASES = {
  'node_modules/@vue/tsconfig/tsconfig.dom.json': {},
  'node_modules/@tsconfig/svelte/tsconfig.json': {},
};

const tool = (project, path, ...args) => project.node(join(project.modules, path), ...args);

test.each(TEMPLATES)('create-vite: %s', async (template) => {
  const project = new Project(7).copy(join(CREATE_VITE, template)).write(BASES);
  const before = filesOf(project);
  const { output, changed } = await runInit(project);
  const tsconfig = 'tsconfig.app.json' in before ? 'tsconfig.app.json' : 'tsconfig.json';
  expect(Object.keys(changed).sort()).toEqual([tsconfig, 'vite.config.ts']);
  expect(changed[tsconfig].replace(`,\n    "plugins": [${ENTRY}]`, '')).toBe(before[tsconfig]);
  expect(changed['vite.config.ts']).toMatch(
    /^import plainwire from 'plainwire\/vite'[^]*plugins: \[\s*plainwire\(\)/m,
  );
  if (before['vite.config.ts'])
    expect(changed['vite.config.ts'].replace(/import plainwire.*\n|plainwire\(\),\s+/g, '')).toBe(
      before['vite.config.ts'],
    );
  expect(output).toMatch(/^Found Vite\./);
  expect(output).not.toContain('Left to do');
});

test('a new Vite project builds, on the TypeScript that it pins', async () => {
  const project = new Project('7.0').copy(join(CREATE_VITE, 'template-vanilla-ts')).write(APP);
  await runInit(project);
  expect(await project.tsc()).toMatchObject({ status: 0, output: '' });
  const built = await tool(
    project,
    'vite/bin/vite.js',
    'build',
    '--ssr',
    'src/main.ts',
    '--logLevel',
    'warn',
  );
  expect(built).toMatchObject({ status: 0, output: '' });
  expect((await project.node('dist/main.js')).output).toBe('mail sent\n');
});

test('create-next-app', async () => {
  const project = new Project(7)
    .copy(join(checkout, 'node_modules/create-next-app/dist/templates/app/ts/'))
    .write({ 'package.json': { scripts: { build: 'next build' }, dependencies: { next: '16' } } });
  const before = filesOf(project);
  expect((await runInit(project)).changed).toEqual({
    'tsconfig.json': before['tsconfig.json'].replace(/"next"\s+}/, `$&,\n      ${ENTRY}`),
    'next.config.ts': before['next.config.ts']
      .replace('from "next";', '$&\nimport withPlainwire from "plainwire/next";')
      .replace('default nextConfig', 'default withPlainwire(nextConfig)'),
  });
});

test('tsc --init, and the commands that init then gives', async () => {
  const project = new Project(7).write({ ...APP, 'package.json': { type: 'module' } });
  await project.tsc('--init');
  const before = project.read('tsconfig.json');
  const { output, changed } = await runInit(project);
  expect(changed['tsconfig.json'].replace(`\n    "plugins": [${ENTRY}],`, '')).toBe(before);
  expect(output).toContain('npx plainwire build\n    node --import plainwire/register src/main.ts');
  expect((await project.node('--import', 'plainwire/register', 'src/main.ts')).output).toBe('mail sent\n');
  expect(await project.plainwire('build')).toMatchObject({ status: 0, output: '' });
  expect((await project.node('src/main.js')).output).toBe('mail sent\n');
});

test('every bundler and Vitest, side by side, wire the program afterwards', async () => {
  const swc =
    "{ test: /\\.ts$/, loader: 'builtin:swc-loader', options: { jsc: { parser: { syntax: 'typescript' } } } }";
  const project = Project.create(7, {
    ...APP,
    'package.json': { type: 'module', devDependencies: { vitest: '4' } },
    'build.js': `import * as esbuild from 'esbuild';
await esbuild.build({ entryPoints: ['src/main.ts'], bundle: true, outfile: 'out/esbuild.cjs' });`,
    'rollup.config.js': `import strip from 'rollup-plugin-esbuild';
export default { input: 'src/main.ts', external: ['plainwire'], output: { file: 'out/rollup.js' }, plugins: [strip()] };`,
    'rspack.config.cjs': `module.exports = () => ({
  mode: 'development', entry: './src/main.ts', output: { path: __dirname + '/out', filename: 'rspack.cjs' },
  module: { rules: [${swc}] },
});`,
    'run-rspack.cjs': "require('@rspack/core').rspack(require('./rspack.config.cjs')(), () => {});",
    'rolldown.config.js':
      "export default { input: 'src/main.ts', external: ['plainwire'], output: { file: 'out/rolldown.js' } };",
    'webpack.config.cjs': `module.exports = {
  mode: 'development', entry: './src/main.ts', output: { path: __dirname + '/out', filename: 'webpack.cjs' },
  module: { rules: [{ test: /\\.ts$/, loader: ${JSON.stringify(STRIP_LOADER)} }] },
};`,
    'run-webpack.cjs': "require('webpack')(require('./webpack.config.cjs'), () => {});",
    'test/main.test.ts': "import { test } from 'vitest';\ntest('runs', () => import('../src/main.js'));",
  });
  expect((await runInit(project)).output).toMatch(
    /^Found Rollup, Rolldown, webpack, Rspack, esbuild and Vitest\./,
  );
  await project.node('build.js');
  await tool(project, 'rollup/dist/bin/rollup', '--config');
  await project.node('run-rspack.cjs');
  await tool(project, 'rolldown/bin/cli.mjs', '--config');
  await project.node('run-webpack.cjs');
  for (const bundle of ['esbuild.cjs', 'rollup.js', 'rspack.cjs', 'rolldown.js', 'webpack.cjs'])
    expect((await project.node(`out/${bundle}`)).output, bundle).toBe('mail sent\n');
  const tested = await tool(project, 'vitest/vitest.mjs', 'run');
  expect(tested).toMatchObject({ status: 0, output: expect.stringContaining('mail sent') });
});

test('ts-jest config:init', async () => {
  const project = Project.create(
    5,
    {
      ...APP,
      'package.json': { devDependencies: { jest: '30', 'ts-jest': '29' } },
      'test/main.test.ts':
        "import { test } from '@jest/globals';\nimport '../src/main';\ntest('runs', () => {});",
    },
    { compilerOptions: { isolatedModules: true } },
  );
  await tool(project, 'ts-jest/cli.js', 'config:init');
  expect(Object.keys((await runInit(project)).changed)).toEqual(['jest.config.js']);
  // ts-jest is linked in, and would not find the project's packages by itself.
  const jest = [join(project.modules, 'jest/bin/jest.js'), '--no-cache'];
  expect(await project.exec(process.execPath, jest, { NODE_PATH: project.modules })).toMatchObject({
    status: 0,
    output: expect.stringContaining('mail sent'),
  });
});
