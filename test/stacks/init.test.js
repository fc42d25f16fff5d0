// `plainwire init` with the scaffolders and tools that are heavy to install.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { APP, runInit } from '../support/init.js';
import { Project } from '../support/project.js';
import { run } from './support.js';

/** `bun init` always goes on to install, so it is given a registry that has nothing. */
async function emptyRegistry() {
  const server = createServer((_, response) => response.writeHead(404).end());
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close());
  return `http://127.0.0.1:${server.address().port}/`;
}

test('bun init, then bun run and bun test', async () => {
  const project = new Project(7);
  const registry = await emptyRegistry();
  await run(project, 'bun init --yes', {
    BUN_CONFIG_REGISTRY: registry,
    NPM_CONFIG_REGISTRY: registry,
    NO_PROXY: '127.0.0.1',
  });
  project.write({
    ...APP,
    node_modules: null,
    'main.test.ts': "import { test } from 'bun:test';\nimport './src/main.ts';\ntest('runs', () => {});",
  });
  const { output, changed } = await runInit(project);
  expect(output).toMatch(/^Found Bun\./);
  expect(Object.keys(changed).sort()).toEqual(['bunfig.toml', 'plainwire.preload.js', 'tsconfig.json']);
  expect((await run(project, 'bun --no-install run src/main.ts')).output).toBe('mail sent\n');
  expect(await run(project, 'bun --no-install test')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('mail sent'),
  });
});

test("Nest's application is told of generate, and keeps its Jest configuration", async () => {
  const project = new Project(5);
  const require = createRequire(join(project.modules, 'index.js'));
  const { SchematicTestRunner } = require('@angular-devkit/schematics/testing');
  const runner = new SchematicTestRunner('nest', require.resolve('@nestjs/schematics/dist/collection.json'));
  const tree = await runner.runSchematic('application', { name: 'app' });
  for (const path of tree.files) project.write({ [path.replace('/app/', '')]: tree.read(path) });
  const { output, changed } = await runInit(project);
  expect(Object.keys(changed)).toEqual(['tsconfig.json']);
  expect(output).toMatch(/^Found Nest\.[^]*npx plainwire generate\n$/);
});

test.each(['tsup', 'tsdown'])('%s wires the program afterwards', async (tool) => {
  const project = Project.create(7, {
    ...APP,
    'package.json': { type: 'module', dependencies: { plainwire: '*' } },
    [`${tool}.config.js`]:
      "export default { entry: ['src/main.ts'], format: 'esm', outExtension: () => ({ js: '.mjs' }) };",
  });
  await runInit(project);
  const built = await run(project, tool);
  expect(built.status, built.output).toBe(0);
  expect((await project.node('dist/main.mjs')).output).toBe('mail sent\n');
});

test.each([
  ['SWC', { 'jest.config.js': "module.exports = { transform: { '\\\\.ts$': '@swc/jest' } };" }],
  [
    'Babel',
    {
      'jest.config.js': 'module.exports = {};',
      'babel.config.json': {
        presets: [['@babel/preset-env', { targets: { node: 'current' } }], '@babel/preset-typescript'],
      },
    },
  ],
])('Jest with %s wires the program afterwards', async (_, files) => {
  const project = Project.create(7, {
    ...APP,
    ...files,
    'package.json': { scripts: { test: 'jest' } },
    'test/main.test.ts':
      "import { test } from '@jest/globals';\nimport '../src/main';\ntest('runs', () => {});",
  });
  const { output } = await runInit(project);
  expect(await run(project, 'jest --no-cache'), output).toMatchObject({
    status: 0,
    output: expect.stringContaining('mail sent'),
  });
});

test.each([
  ['commonjs', ''],
  ['module', ' --parallel --jobs 2'],
])('the Mocha command that init offers wires tests outside the tsconfig: %s%s', async (type, flags) => {
  const project = Project.create(7, {
    ...APP,
    'package.json': { type, scripts: { test: `mocha -r ts-node/register${flags} test/*.ts` } },
    'test/signup.ts': `import { Container } from 'plainwire';
it('is wired', () => console.log(new Container().get('Signup').mailer.send()));`,
  });
  const [, offered] = /"test": "(.*)"/.exec((await runInit(project)).output);
  expect(await run(project, offered)).toMatchObject({
    status: 0,
    output: expect.stringContaining('mail sent'),
  });
});

test('the page that Bun.serve bundles is wired afterwards', async () => {
  const project = Project.create(7, {
    ...APP,
    'package.json': { type: 'module', scripts: { dev: 'bun --hot src/serve.ts' } },
    'src/index.html': '<script type="module" src="./main.ts"></script>',
    'src/serve.ts': `import page from './index.html';
const { url } = Bun.serve({ hostname: '127.0.0.1', port: 0, routes: { '/': page }, development: { hmr: false } });
const textAt = async (path: string) => (await fetch(new URL(path, url))).text();
await Bun.write('page.mjs', await textAt(/src="([^"]+)"/.exec(await textAt('/'))![1]));
process.exit();`,
  });
  await runInit(project);
  const served = await run(project, 'bun --no-install src/serve.ts', { NO_PROXY: '127.0.0.1' });
  expect(served.status, served.output).toBe(0);
  expect((await project.node('page.mjs')).output).toBe('mail sent\n');
});
