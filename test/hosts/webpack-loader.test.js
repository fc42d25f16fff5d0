// The loader that the webpack and Rspack plugins add.
import { createRequire } from 'node:module';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { bundleOf, webpackOptions } from '../support/bundlers.js';
import { Project } from '../support/project.js';

const require = createRequire(import.meta.url);

/** Puts three lines ahead of a file, and says so in its map. */
const BANNER_LOADER = `module.exports = function (source) {
  const lines = source.split('\\n').map((_, index) => (index ? 'AACA' : 'AAAA'));
  const map = { version: 3, names: [], sources: [this.resourcePath], mappings: ';;;' + lines.join(';') };
  this.callback(null, '// A\\n// B\\n// C\\n' + source, map);
};`;

test.each([
  ['webpack', 'webpack'],
  ['rspack', '@rspack/core'],
])("%s: wires a folder with # in its name, and keeps an earlier loader's map", async (bundler, name) => {
  const project = Project.create(7, {
    'banner.cjs': BANNER_LOADER,
    'src/c#/Db.ts': 'export class Db {}',
    'src/c#/Api.ts': `import type { Db } from './Db.js';
export class Api {
  constructor(db: Db) {
    console.log(db, new Error().stack);
  }
}`,
    'src/main.ts': "import { Container } from 'plainwire';\nnew Container().get('Api');",
  });
  const options = webpackOptions(bundler, project, 'src/main.ts', { optimization: { minimize: false } });
  options.module.rules.push({ test: /Api\.ts$/, enforce: 'pre', loader: project.path('banner.cjs') });
  const stats = await promisify(require(name))(options);
  expect(stats.toJson().errors).toEqual([]);
  const { output } = await project.node('--enable-source-maps', bundleOf('src/main.ts'));
  expect(output).toMatch(/^Db \{\} Error\n.*Api\.ts:4:\d+\)/);
});
