// examples/next, built and served by Turbopack and by webpack.
import { cpSync, readFileSync, readdirSync, realpathSync } from 'node:fs';
import { join, parse } from 'node:path';
import { describe, expect, test } from 'vitest';
import { useBrowser } from '../support/browser.js';
import { sectionsOf } from '../support/doc-blocks.js';
import { runInit } from '../support/init.js';
import { startNode } from '../support/processes.js';
import { Project, checkout } from '../support/project.js';
import { NO_TELEMETRY, commandOf, run } from './support.js';

const openPage = useBrowser();

const PATIENCE = { timeout: 90_000, interval: 250 };
const ENV = {
  ...NO_TELEMETRY,
  NODE_OPTIONS: `--require ${JSON.stringify(join(checkout, 'test/stacks/loopback-only.cjs'))}`,
};

function copyExample() {
  const project = new Project(7).copy(join(checkout, 'examples/next'));
  // The packages are links into the checkout, and Turbopack follows none out of its root.
  const turbopack = JSON.stringify({ root: parse(project.folder).root });
  const config = project.read('next.config.ts').replace('= {}', `= { turbopack: ${turbopack} }`);
  return project.write({ 'next.config.ts': config });
}

const nextCommand = (project, ...args) => [commandOf(project, 'next')[1], ...args];

async function serve(project, command) {
  const server = startNode(project, [...command, '--hostname', '127.0.0.1', '--port', '0'], ENV);
  await expect.poll(() => server.output, PATIENCE).toMatch(/Ready/);
  return /http:\/\/127[\d.:]+/.exec(server.output)[0];
}

const textAt = async (address) => (await fetch(address)).text();

const catalog = (name, product) => `import type { Catalog } from '@/services/Catalog';
export class ${name} implements Catalog { products() { return [{ name: '${product}', cents: 100 }]; } }`;

describe.for(['--turbopack', '--webpack'])('%s', { timeout: 240_000 }, (bundler) => {
  test('a build wires server components, route handlers and client components, and fails on a fault', async () => {
    const project = copyExample();
    const built = await run(project, `next build ${bundler}`, ENV);
    expect(built.status, built.output).toBe(0);
    expect(built.output).not.toMatch(/plainwire [A-Z]|warning/i);
    const sent = readdirSync(project.path('.next/static'), { recursive: true })
      .filter((name) => name.endsWith('.js'))
      .map((name) => readFileSync(project.path('.next/static', name), 'utf8'))
      .join('');
    expect(sent.includes('services/Prices')).toBe(true);
    expect(sent.includes('MemoryCatalog')).toBe(false);

    const address = await serve(project, nextCommand(project, 'start'));
    const { page } = await openPage();
    await page.goto(address, { waitUntil: 'networkidle' });
    expect(await page.locator('h2').textContent()).toBe('Tea for €4.50');
    await page.getByRole('button').click();
    await expect.poll(() => page.getByRole('button').textContent(), PATIENCE).toBe('Add one (€4.50 so far)');
    // Each layer has its own copy of the classes, whichever was used last.
    for (const path of ['/api/products', '/', '/api/products'])
      expect(await textAt(address + path)).toContain('Tea for €4.50');

    // What the first build has cached must not hide a class that nothing imports.
    project.write({ 'services/Bakery.ts': catalog('Bakery', 'Bread') });
    expect(await run(project, `next build ${bundler}`, ENV)).toMatchObject({
      status: 1,
      output: expect.stringMatching(/\(\d+,\d+\): error plainwire AMBIGUOUS/),
    });
  });

  test('the dev server follows files that nothing imports, and recovers from a fault', async () => {
    const project = copyExample();
    const address = await serve(project, nextCommand(project, 'dev', bundler));
    const expectPage = (path, text) => expect.poll(() => textAt(address + path), PATIENCE).toContain(text);
    await expectPage('/', 'Add one (€0.00 so far)');
    await expectPage('/', 'Tea for €4.50');
    project.write({ 'services/MemoryCatalog.ts': catalog('MemoryCatalog', 'Milk') });
    await expectPage('/', 'Milk for €1.00');
    project.write({ 'services/new/Bakery.ts': catalog('Bakery', 'Bread') });
    await expectPage('/api/products', 'plainwire AMBIGUOUS');
    project.write({ 'services/MemoryCatalog.ts': null });
    await expectPage('/', 'Bread for €1.00');
    await expectPage('/api/products', 'Bread for €1.00');
  });
});

test('Next.js 15 builds with Turbopack after init', { timeout: 240_000 }, async () => {
  const project = new Project(5).copy(join(checkout, 'examples/next'));
  const stacks = realpathSync(join(checkout, 'test/stacks/node_modules'));
  // It loads its own files by the name "next", which in the stacks is another version.
  cpSync(join(stacks, 'next-15'), project.path('node_modules/next'), { recursive: true });
  const config = `export default { turbopack: ${JSON.stringify({ root: parse(project.folder).root })} };`;
  project.write({ 'next.config.ts': null, 'next.config.mjs': config });
  await runInit(project);
  const next = (...args) => [project.path('node_modules/next/dist/bin/next'), ...args];
  const built = await project.exec(process.execPath, next('build', '--turbopack'), ENV);
  expect(built, built.output).toMatchObject({ status: 0, output: expect.stringContaining('Next.js 15') });
  expect(built.output).not.toMatch(/invalid|unrecognized/i);
  const address = await serve(project, next('start'));
  expect(await textAt(`${address}/api/products`)).toContain('Tea for €4.50');
});

test("after init, next/jest wires the tests and keeps Next.js's own settings", async () => {
  const project = new Project(7).copy(join(checkout, 'examples/next')).write({
    'next.config.ts': null,
    'next.config.js': 'module.exports = { compiler: { removeConsole: true } };',
    'package.json': { name: 'app', private: true },
    'jest.config.js': "module.exports = require('next/jest')({ dir: './' })({ cacheDirectory: '.cache' });",
    'shop.test.ts': `import { app } from '@/services/container';
import { Shop } from '@/services/Shop';
test('is wired', () => {
  console.log('not removed');
  expect(app.get('Shop')).toBeInstanceOf(Shop);
});`,
  });
  await runInit(project);
  const first = await run(project, 'jest -i', ENV);
  expect(first.output).toContain('1 passed, 1 total');
  expect(first.output).not.toContain('not removed');
  project.write({ 'next.config.js': 'module.exports = {};' });
  expect((await run(project, 'jest -i', ENV)).output).toContain('not removed');
});

test('the rest of a configuration is kept, whether it is an object, a promise or a function', async () => {
  const project = Project.create(7, {
    'check.cjs': `const withPlainwire = require('plainwire/next');
const config = {
  basePath: '/shop',
  turbopack: { root: '/', rules: { '*.svg': { loaders: ['svg'] } } },
  webpack: ({ plugins }) => ({ plugins: [...plugins, 'own'] }),
};
const byPhase = withPlainwire((phase) => ({ ...config, basePath: phase }));
Promise.all([withPlainwire(config), withPlainwire(Promise.resolve(config)), byPhase('/shop')]).then((all) => {
  for (const { basePath, turbopack: { root, rules }, webpack } of all) {
    const { plugins } = webpack({ plugins: [] });
    console.log(basePath, root, Object.keys(rules).length, plugins[0], plugins.length);
  }
});`,
  });
  expect((await project.node('check.cjs')).output).toBe('/shop / 2 own 2\n'.repeat(3));
});

test("the manual's configuration is the example's", () => {
  const files = Object.assign({}, ...sectionsOf(['docs/next.md'], 'next').map((section) => section.files));
  expect(files).toEqual({
    'next.config.ts': readFileSync(join(checkout, 'examples/next/next.config.ts'), 'utf8'),
  });
});
