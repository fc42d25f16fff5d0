// Yarn Plug'n'Play, under which `require` cannot load an ES module that has imports.
import { readFileSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Project } from '../support/project.js';

const manifestIn = (folder) => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));

/** Leads plainwire and all that it needs to their installed copies, so that Yarn needs no registry. */
function resolutionsFrom(modules) {
  const names = new Set(['plainwire']);
  for (const name of names)
    for (const needed of Object.keys(manifestIn(join(modules, name)).dependencies ?? {})) names.add(needed);
  return Object.fromEntries([...names].map((name) => [name, `file:${realpathSync(join(modules, name))}`]));
}

test('a CommonJS configuration can require every plugin and loader', async () => {
  const project = new Project(7);
  const plugins = [
    'transformer',
    'esbuild',
    'vite',
    'rollup',
    'rolldown',
    'webpack',
    'rspack',
    'next',
    'bun',
  ];
  project.write({
    'package.json': { dependencies: { plainwire: '*' }, resolutions: resolutionsFrom(project.modules) },
    'yarn.lock': '',
    '.yarnrc.yml': 'enableNetwork: false\nenableTelemetry: false\nenableImmutableInstalls: false\n',
    'config.js': `for (const name of ${JSON.stringify(plugins)}) console.log(typeof require('plainwire/' + name));
console.log(typeof require('plainwire/jest').createTransformer);
const { turbopack } = require('plainwire/next')({});
console.log(typeof require(Object.values(turbopack.rules)[0][0].loaders[0].loader));
console.log(typeof require(require.resolve('plainwire').replace('index', 'webpack-loader')).default);
console.log(require.resolve('plainwire').includes('.zip'));`,
  });
  const yarn = (...args) =>
    project.exec(process.execPath, [join(project.modules, '@yarnpkg/cli-dist/bin/yarn.js'), ...args], {
      YARN_GLOBAL_FOLDER: project.path('.global'),
    });
  const installed = await yarn('install');
  expect(installed.status, installed.output).toBe(0);
  expect((await yarn('node', 'config.js')).stdout).toBe(`${'function\n'.repeat(plugins.length + 3)}true\n`);
});
