// plainwire/register, Vitest and Jest.
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { createApp } from '../support/edits.js';
import { NEWER_NODES, NODES } from '../support/nodes.js';
import { CAN_LIST_PROCESSES, PATIENCE, compilersOf, startNode } from '../support/processes.js';
import { Project } from '../support/project.js';

const SERVICES = {
  'src/Mailer.ts': 'export interface Mailer { send(): string }',
  'src/Smtp.ts': `import type { Mailer } from './Mailer.js';
export class Smtp implements Mailer { send() { return 'smtp'; } }`,
  'src/Signup.ts': `import type { Mailer } from './Mailer.js';
export class Signup { constructor(readonly mailer: Mailer) {} run() { return this.mailer.send(); } }`,
};

const REGISTER = ['--import', 'plainwire/register'];

describe.each(NODES)('register on $name', ({ node, isMissing }) => {
  const it = test.skipIf(isMissing);

  it.each([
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

  it("serves Node's test runner and worker threads", async () => {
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

test.for(NEWER_NODES)(
  'every entry loads on $name, and builds there',
  async ({ node, major, isMissing }, { skip }) => {
    skip(isMissing);
    const project = createApp(7).write({
      'entries.mjs': `import { createRequire } from 'node:module';
const require = createRequire(import.meta.url);
for (const entry of Object.keys(require('plainwire/package.json').exports)) {
  if (/register|json/.test(entry)) continue;
  await import('plainwire' + entry.slice(1));
  require('plainwire' + entry.slice(1));
}
const plugins = [require('plainwire/esbuild')()];
await require('esbuild').build({ entryPoints: ['src/main.ts'], outdir: 'out', bundle: true, plugins });
console.log(process.versions.node.split('.')[0]);`,
    });
    const run = async (...args) => (await project.exec(node, args)).output;
    expect(await run('entries.mjs')).toBe(`${major}\n`);
    expect(await run(join(project.modules, 'plainwire/dist/cli.js'), 'build')).toBe('');
    for (const output of ['./dist/main.js', './out/main.js'])
      expect(await run('--import', output, '--print', 'result')).toBe('smtp memory Log\n');
  },
);

const FAKE = `class Fake implements Mailer { send() { return 'fake'; } }`;

test('Vitest: mocks, reset modules, and fakes in test files outside `include`', async () => {
  const header = "import { expect, test, vi } from 'vitest';\nimport { Container } from 'plainwire';";
  const project = Project.create(7, {
    ...SERVICES,
    'src/app.ts':
      "import { Container } from 'plainwire';\nexport const signup = () => new Container().get('Signup');",
    'vitest.config.js': `import plainwire from 'plainwire/vite';
export default { plugins: [plainwire()], test: { maxWorkers: 1, pool: 'threads' } };`,
    'test/fakes.ts': `import type { Mailer } from '../src/Mailer.js';\nexport ${FAKE.replace('Fake', 'SharedFake')}`,
    'test/fakes.test.ts': `${header}
import type { Mailer } from '../src/Mailer.js';
import { SharedFake } from './fakes.js';
${FAKE}
test('a fake is no implementation', () => expect(new Container().get('Signup').run()).toBe('smtp'));
test('a fake by alias', () => expect(new Container().alias('Mailer', Fake).get('Signup').run()).toBe('fake'));
test('a fake by value', () =>
  expect(new Container().set('Mailer', new SharedFake()).get('Signup').run()).toBe('fake'));`,
    'test/factory.test.ts': `${header}
import { signup } from '../src/app.js';
vi.mock('../src/Smtp.js', () => ({ Smtp: class { send() { return 'mocked'; } } }));
test('in the test', () => expect(new Container().get('Signup').run()).toBe('mocked'));
test('in the app', () => expect(signup().run()).toBe('mocked'));`,
    'test/function.test.ts': `${header}
vi.mock('../src/Signup.js', () => ({ Signup: vi.fn(function (mailer) { this.got = mailer.send(); }) }));
test("a mock is given the real class's arguments", () => expect(new Container().get('Signup').got).toBe('smtp'));`,
    'test/automock.test.ts': `${header}
import { Smtp } from '../src/Smtp.js';
vi.mock('../src/Smtp.js');
test('automock', () => {
  vi.mocked(Smtp.prototype.send).mockReturnValue('automocked');
  const app = new Container();
  expect(app.get('Signup').run()).toBe('automocked');
  expect(app.get(Smtp)).toBe(app.get('Mailer'));
});`,
    'test/reset.test.ts': `import { expect, test, vi } from 'vitest';
test('reset modules', async () => {
  const before = (await import('../src/app.js')).signup();
  vi.resetModules();
  const after = (await import('../src/app.js')).signup();
  expect(after).toBeInstanceOf((await import('../src/Signup.js')).Signup);
  expect(after.mailer).toBeInstanceOf((await import('../src/Smtp.js')).Smtp);
  expect(after.constructor).not.toBe(before.constructor);
});
test('doMock', async () => {
  vi.resetModules();
  vi.doMock('../src/Smtp.js', () => ({ Smtp: class { send() { return 'late'; } } }));
  expect((await import('../src/app.js')).signup().run()).toBe('late');
});`,
  });
  const { status, output } = await project.node(join(project.modules, 'vitest/vitest.mjs'), 'run');
  expect(output).toContain('9 passed (9)');
  expect(output).not.toMatch(/plainwire [A-Z]|prevents/);
  expect(status).toBe(0);
});

test('Jest: mocks and fakes, and a cache that follows a file reached only by type', async () => {
  const header =
    "import { expect, jest, test } from '@jest/globals';\nimport { Container } from 'plainwire';";
  const project = Project.create(
    6,
    {
      ...SERVICES,
      'package.json': { name: 'app' },
      'jest.config.js': `module.exports = {
  cacheDirectory: '.cache',
  moduleNameMapper: { '^(\\\\..*)\\\\.js$': '$1' },
  transform: { '\\\\.ts$': ['ts-jest', { astTransformers: { before: [require.resolve('plainwire/transformer')] } }] },
};`,
      'test/signup.test.ts': `${header}
import type { Mailer } from '../src/Mailer.js';
${FAKE}
test('real', () => expect(new Container().get('Signup').run()).toBe(process.env.SENDER));
test('fake', () => expect(new Container().alias('Mailer', Fake).get('Signup').run()).toBe('fake'));`,
      'test/mock.test.ts': `${header}
import { Smtp } from '../src/Smtp.js';
jest.mock('../src/Signup.js', () => ({ Signup: class { run() { return 'mocked'; } } }));
jest.mock('../src/Smtp.js');
test('factory', () => expect(new Container().get('Signup').run()).toBe('mocked'));
test('automock', () => expect(jest.isMockFunction(new Container().get(Smtp).send)).toBe(true));`,
    },
    { compilerOptions: { isolatedModules: true } },
  );
  const jest = async (env, ...args) =>
    (await project.exec(process.execPath, [join(project.modules, 'jest/bin/jest.js'), '-i', ...args], env))
      .output;
  expect(await jest({ SENDER: 'smtp' })).toContain('4 passed, 4 total');
  project.write({
    'src/Smtp.ts': null,
    'src/Ses.ts': SERVICES['src/Smtp.ts'].replace('Smtp', 'Ses').replace('smtp', 'ses'),
  });
  expect(await jest({ SENDER: 'ses' }, 'signup')).toContain('2 passed, 2 total');
});
