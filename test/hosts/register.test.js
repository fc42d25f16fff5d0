// A project prints the same under plainwire/register as when it is built and run.
import { mkdirSync, renameSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, inject, test } from 'vitest';
import { CAN_LIST_PROCESSES, PATIENCE, compilersOf, startNode } from '../support/processes.js';
import { Project } from '../support/project.js';
import { REGISTER, SERVICES } from './support.js';

// `npm run test:stacks` runs this file again, with newer versions.
const nodes = inject('nodes');

const create = (compiler, files, options) =>
  Project.create(compiler, files, { compilerOptions: { noCheck: true, ...options } });

/** Builds, runs, and then runs the source with the output gone. `expected` keeps both from failing alike. */
async function expectAsBuilt(project, entry, expected, { flags = [], on = nodes } = {}) {
  expect(await project.plainwire('build')).toMatchObject({ status: 0, output: '' });
  const runOnEach = async (...args) => {
    const results = await Promise.all(on.map(({ node }) => project.exec(node, [...flags, ...args])));
    return results.map(({ status, output }, index) => ({ node: on[index].name, status, output }));
  };
  const built = await runOnEach(`dist/${entry.replace(/ts$/, 'js')}`);
  for (const { output } of built) expect(output.split('\n').slice(0, expected.length)).toEqual(expected);
  project.write({ dist: null });
  expect(await runOnEach(...REGISTER, `src/${entry}`)).toEqual(built);
}

describe('as the built output', () => {
  test.each([5, 7])('ES modules, on TypeScript %i', async (compiler) => {
    const project = create(
      compiler,
      {
        'package.json': {
          name: 'app',
          type: 'module',
          exports: { './*': './dist/*.js' },
          imports: {
            '#db/*': './dist/db/*.js',
            '#mode': { staging: './dist/staging.js', default: './dist/live.js' },
          },
        },
        'src/db/Pool.ts': "export class Pool { id = 'pool'; }",
        'src/Users.ts':
          "import type { Pool } from '#db/Pool';\nexport class Users { constructor(readonly pool?: Pool) {} }",
        'src/staging.ts': "export default 'staging';",
        'src/live.ts': "export default 'live';",
        'src/a b.ts': 'export const query = new URL(import.meta.url).search;',
        'src/plain.js': "export class Plain { id = 'plain'; }",
        'src/first.cts': "export const first = 1;\nexport default 'own default';",
        'src/barrel.cts': "export * from './first.cjs';\nexport * from 'kit';\n// exports.comment = 1",
        'src/literal.cjs': "const one = 1;\nmodule.exports = { one, 'two words': one };",
        'node_modules/kit/index.js': 'exports.kit = 2;',
        'node_modules/kit/index.d.ts': 'export const kit: number;',
        'src/worker.ts':
          "import { Container } from 'plainwire';\nconsole.log(new Container().get('db.Pool').id);",
        'src/main.ts': `import { createRequire } from 'node:module';
import { Worker } from 'node:worker_threads';
import { Container } from 'plainwire';
import mode from '#mode';
import { Pool } from 'app/db/Pool';
import * as barrel from './barrel.cjs';
import * as literal from './literal.cjs';
const load = (name: string) => import(name);
const require = createRequire(import.meta.url);
const app = new Container();
console.log(app.get('Users').pool instanceof Pool, app.get('Plain').id, mode);
console.log((await load('#db/Pool')).Pool === Pool, (await load('app/live')).default, require('#db/Pool').Pool === Pool);
const url = new URL('./a b.js', import.meta.url);
console.log((await load(url + '?v=1')).query, (await load('./a%20b.js?v=2')).query, (await load(url + '#x')) === (await load(url.href)));
console.log(barrel.first, barrel.kit, literal['two words'], (await load(import.meta.resolve('./barrel.cjs'))) === barrel);
for (const name of ['./none.js', '#db/none', '#none', 'none']) await load(name).catch(({ code }) => console.log(code));
console.log(Object.keys(barrel), Object.keys(literal), import.meta.main);
new Worker(new URL('./worker.js', import.meta.url));`,
      },
      { allowJs: true },
    );
    await expectAsBuilt(
      project,
      'main.ts',
      ['true plain staging', 'true live true', '?v=1 ?v=2 false', '1 2 1 true'],
      { flags: ['--conditions=staging'], on: compiler === 7 ? nodes : nodes.slice(0, 1) },
    );
  });

  test('CommonJS, which requires folders and ES modules', async () => {
    const project = create(
      7,
      {
        'package.json': { name: 'app', imports: { '#lib/*': './dist/lib/*.js' } },
        'src/lib.ts': "export const name = 'file';",
        'src/lib/index.ts': "export const name = 'folder';",
        'src/lib/up.ts':
          "export const names = [require('.').name, require('../lib').name, require('./').name];",
        'src/view/index.tsx': "export const name = 'tsx';",
        'src/old/index.js': "export const name = 'js';",
        'src/Mailer.mts': "export class Mailer { send() { return 'sent'; } }",
        'src/ping.mts': "import { pong } from './pong.mjs';\nexport const ping = () => pong;",
        'src/pong.mts': "import './ping.mjs';\nimport { name } from './lib.js';\nexport const pong = name;",
        'src/unused.mts': "console.log('never loaded');",
        'src/broken.mts': "import './none.mjs';",
        'src/modern.mts': `import { Container } from 'plainwire';
export { ping } from './ping.mjs';
console.log('modern');
export const sent = new Container().get('Mailer').send();`,
        'src/main.ts': `import { name } from './old';
console.log(require.main === module, typeof require.cache, name, require('./view').name, ...require('#lib/up').names);
const modern = require('./modern.mjs');
console.log(modern.sent, modern.ping());
console.log(require.resolve('./up.js', { paths: [__dirname + '/lib'] }) === require.resolve('#lib/up'));
try { require('./none'); } catch ({ code }) { console.log(code); }
import('./modern.mjs').then(({ ping }) => console.log(ping === modern.ping));`,
      },
      { allowJs: true, jsx: 'react' },
    );
    await expectAsBuilt(project, 'main.ts', [
      'true object js tsx folder file folder',
      'modern',
      'sent file',
      'true',
      'MODULE_NOT_FOUND',
      'true',
    ]);
  });

  test.each([
    ['no "module" and no "target"', 5, { module: undefined, target: undefined }, 'export const old = 1;'],
    ['"module": "commonjs"', 6, { module: 'commonjs' }, 'export const old = 1;'],
    ['"module": "preserve"', 7, { module: 'preserve' }, 'exports.old = 1;'],
  ])('the format, with %s', async (_, compiler, options, old) => {
    const project = create(
      compiler,
      {
        'package.json': { name: 'app' },
        'src/old.js': old,
        'src/main.ts': "import all = require('./old.js');\nconsole.log(all.old, typeof module);",
      },
      { allowJs: true, ...options },
    );
    await expectAsBuilt(project, 'main.ts', ['1 object'], { on: nodes.slice(0, 1) });
  });

  test.each(['module', 'commonjs'])('a linked source folder outside a %s project', async (type) => {
    const outer = new Project(7);
    const project = create(7, {
      'package.json': { name: 'app', type },
      'src/Mailer.ts': "export class Mailer { send() { return 'sent'; } }",
      'src/main.ts':
        "import { Container } from 'plainwire';\nconsole.log(new Container().get('Mailer').send());",
    });
    renameSync(project.path('src'), outer.path('real'));
    symlinkSync(outer.path('real'), project.path('src'));
    await expectAsBuilt(project, 'main.ts', ['sent']);
  });
});

test('`paths` serve computed specifiers, `require` and JSON; old output is not run; stacks name the source', async () => {
  const project = create(7, {
    'package.json': { name: 'app', type: 'module', imports: { '#own': './dist/lib/own.js' } },
    'dist/lib/own.js': "export const name = 'out of date';",
    'tsconfig.json': { extends: './config/base.json', include: ['src'] },
    'config/base.json': {
      compilerOptions: {
        module: 'nodenext',
        types: [],
        rootDir: '../src',
        outDir: '../dist',
        paths: { '@/*': ['../none/*', '../src/*'], '@/deep/*': ['../src/lib/*'] },
      },
    },
    'src/lib/own.ts': "export const name = 'own';",
    'src/data.json': { size: 3 },
    'src/main.ts': `import { createRequire } from 'node:module';
import data from '@/data.json' with { type: 'json' };
import { name } from '#own';
interface Unused {}
const fresh = await import('@/deep/' + name + '.js?v=1');
console.log(name, fresh.name, data.size, createRequire(import.meta.url)('@/lib/own').name);
console.log(new Error().stack.split('\\n')[1]);`,
  });
  for (const { node } of nodes) {
    const { output } = await project.exec(node, [...REGISTER, 'src/main.ts']);
    expect(output).toMatch(/^own own 3 own\n.*\n$/);
    expect(output).toContain(`${project.path('src/main.ts')}:7:13`);
  }
});

test.each(['module', 'commonjs'])('a %s project runs under --require, and under tsx', async (type) => {
  const project = create(7, {
    'src/Mailer.ts': "export class Mailer { send() { return 'sent'; } }",
    'src/main.ts':
      "import { Container } from 'plainwire';\nconsole.log(new Container().get('Mailer').send());",
  });
  project.write({ 'package.json': { name: 'app', type } });
  const tsx = [join(project.modules, 'tsx/dist/cli.mjs'), ...REGISTER];
  for (const flags of [['--require', 'plainwire/register'], tsx]) {
    const results = await Promise.all(nodes.map(({ node }) => project.exec(node, [...flags, 'src/main.ts'])));
    expect(results.map(({ output }) => output)).toEqual(nodes.map(() => 'sent\n'));
  }
});

test.each([6, 7])('compiles a linked package that exports its source, on TypeScript %i', async (compiler) => {
  const project = create(compiler, {
    'kit/package.json': { name: 'kit', type: 'module', exports: './index.ts' },
    'kit/index.ts': `export class Clock { hour: number = 9; }
export class Alarm { constructor(readonly clock: Clock) {} }`,
    'src/main.ts': `import { Alarm } from 'kit';
import { Container } from 'plainwire';
console.log(new Container().get(Alarm).clock.hour);`,
  });
  mkdirSync(project.path('node_modules'));
  symlinkSync(project.path('kit'), project.path('node_modules/kit'));
  expect((await project.node(...REGISTER, 'src/main.ts')).output).toBe('9\n');
});

describe.each(nodes)('register on $name', ({ node }) => {
  test.each([
    ['module', 7],
    ['commonjs', node === process.execPath ? 6 : 7],
  ])('runs a %s project on TypeScript %i', async (type, compiler) => {
    const project = Project.create(
      compiler,
      {
        ...SERVICES,
        'package.json': { name: 'app', type },
        'src/lib/level.ts': 'export enum Level { Low, High }',
        'src/old.cts': "export const old = 'cts';",
        'src/data.json': '{ "size": 3 }',
        'src/new.mts':
          "import data from './data.json' with { type: 'json' };\nexport const size = data.size;",
        'src/main.ts': `import { Container } from 'plainwire';
import { Level } from '@lib/level.js';
import { old } from './old.cjs';
const wrong: number = 'types are not checked';
import('./new.mjs').then(({ size }) =>
  console.log(new Container().get('Signup').run(), Level.High, old, size, process.argv.slice(2)));`,
        'scripts/seed.ts':
          "import { Container } from 'plainwire';\nconsole.log(new Container().get('Signup').run());",
      },
      {
        compilerOptions: { paths: { '@lib/*': ['./src/lib/*'] }, resolveJsonModule: true, declaration: true },
      },
    );
    expect(
      await project.exec(node, ['--no-warnings', ...REGISTER, 'src/main.ts', '--watch', 'a b']),
    ).toMatchObject({
      status: 0,
      output: "smtp 1 cts 3 [ '--watch', 'a b' ]\n",
    });
    // From another folder, and outside `include`.
    expect(await project.at('scripts').exec(node, [...REGISTER, 'seed.ts'])).toMatchObject({
      status: 0,
      output: 'smtp\n',
    });
    expect(project.has('dist')).toBe(false);
  });

  test("serves Node's test runner and worker threads", async () => {
    const project = Project.create(7, {
      ...SERVICES,
      'src/worker.ts': `import { parentPort } from 'node:worker_threads';
import { Container } from 'plainwire';
parentPort.postMessage(new Container().get('Signup').run());`,
      'test/helper.ts': "export const EXPECTED: string = 'smtp';",
      'test/signup.test.ts': `import assert from 'node:assert';
import { once } from 'node:events';
import { test } from 'node:test';
import { Worker } from 'node:worker_threads';
import { Container } from 'plainwire';
import { EXPECTED } from './helper.js';
test('here', () => assert.equal(new Container().get('Signup').run(), EXPECTED));
test('in a worker', async () =>
  assert.deepEqual(await once(new Worker(new URL('../src/worker.ts', import.meta.url)), 'message'), [EXPECTED]));`,
    });
    const { status, output } = await project.exec(node, [...REGISTER, '--test', 'test/signup.test.ts']);
    expect([status, /pass (\d)/.exec(output)?.[1]], output).toEqual([0, '2']);
  });
});

test('a worker takes the modules that are compiled already, and compiles only for an entry that they lack', async () => {
  const project = Project.create(7, {
    ...SERVICES,
    'src/job.ts': "import { Container } from 'plainwire';\nconsole.log(new Container().get('Signup').run());",
    'scripts/other.ts': "const text: string = 'other';\nconsole.log(text);",
    'sum.cjs': 'console.log(1 + 2);',
    'plain.mjs': "import './src/job.js';",
    'src/main.ts': `import { once } from 'node:events';
import { rmSync, writeFileSync } from 'node:fs';
import { Worker } from 'node:worker_threads';
const run = (script: string) => once(new Worker(script), 'exit');
// Compiling again would trip over this.
writeFileSync('src/draft.ts', 'class {');
for (const script of ['./sum.cjs', './plain.mjs', './src/job.js']) await run(script);
rmSync('src/draft.ts');
await run('./scripts/other.ts');`,
  });
  for (const { node } of nodes)
    expect((await project.exec(node, [...REGISTER, 'src/main.ts'])).output).toBe('3\nsmtp\nsmtp\nother\n');
});

describe('register', () => {
  test('runs nothing after a syntax error', async () => {
    const project = Project.create(7, {
      'src/main.ts': "import './half.js';\nconsole.log('ran');",
      'src/half.ts': 'export const half = ;',
    });
    expect(await project.node(...REGISTER, 'src/main.ts')).toMatchObject({
      status: 1,
      stdout: '',
      stderr: expect.stringMatching(/^src\/half\.ts\(1,21\): error TS1109.*\nplainwire: nothing was run/),
    });
  });

  test.runIf(CAN_LIST_PROCESSES)('has ended the compiler while the program still runs', async () => {
    const project = Project.create(7, { 'src/main.ts': "console.log('up'); setTimeout(() => {}, 100_000);" });
    const server = startNode(project, [...REGISTER, 'src/main.ts']);
    await expect.poll(() => server.output, PATIENCE).toBe('up\n');
    await expect.poll(() => compilersOf(server.child.pid), PATIENCE).toEqual([]);
  });
});
