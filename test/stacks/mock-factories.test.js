// Containers in the factories of mocks, which a test runner moves above all else.
import { expect, test } from 'vitest';
import { SERVICES } from '../hosts/support.js';
import { Project } from '../support/project.js';
import { run } from './support.js';

const APP = {
  ...SERVICES,
  'src/Quiet.ts': "export class Quiet { send() { return 'quiet'; } }",
  'src/container.ts': "import { Container } from 'plainwire';\nexport const app = new Container();",
  'src/handler.ts': "import { app } from './container.js';\nexport const sent = app.get('Signup').run();",
  'src/current.ts': 'export const signup = { run: () => "unmocked" };',
  'src/page.ts': "import { signup } from './current.js';\nexport const sent = signup.run();",
};

/** By what its module under test must send: that module, the mocked one, and the factory's body. */
const FACTORIES = {
  value: ['handler', 'container', "return { app: new Container().set('Mailer', { send: () => 'value' }) };"],
  quiet: ['handler', 'container', "return { app: new Container({ aliases: { Mailer: 'Quiet' } }) };"],
  local: [
    'handler',
    'container',
    "class Local { send() { return 'local'; } }\nreturn { app: new Container().alias('Mailer', Local) };",
  ],
  smtp: ['page', 'current', "return { signup: new Container().get('Signup') };"],
};

const testsFor = (header, mock) =>
  Object.fromEntries(
    Object.entries(FACTORIES).map(([sent, [tested, mocked, body]]) => [
      `test/${sent}.test.ts`,
      `${header}
import { sent } from '../src/${tested}.js';
${mock(`'../src/${mocked}.js'`, body)}
test('${sent}', () => expect(sent).toBe('${sent}'));`,
    ]),
  );

test('vi.mock', async () => {
  const project = Project.create(7, {
    ...APP,
    ...testsFor(
      "import { expect, test, vi } from 'vitest';",
      (path, body) =>
        `vi.mock(${path}, async () => {\nconst { Container } = await import('plainwire');\n${body}\n});`,
    ),
    'test/hoisted.test.ts': `import { expect, test, vi } from 'vitest';
import { sent } from '../src/handler.js';
const app = await vi.hoisted(async () => {
  const { Container } = await import('plainwire');
  return new Container().set('Mailer', { send: () => 'hoisted' });
});
vi.mock('../src/container.js', () => ({ app }));
test('hoisted', () => expect(sent).toBe('hoisted'));`,
    'vitest.config.js': `import plainwire from 'plainwire/vite';
export default { plugins: [plainwire()], cacheDir: '.vite', test: { maxWorkers: 1, pool: 'threads' } };`,
  });
  expect((await run(project, 'vitest run')).output).toMatch(/Tests +5 passed \(5\)/);
});

const BABEL = {
  presets: [['@babel/preset-env', { targets: { node: 'current' } }], '@babel/preset-typescript'],
};
const TRANSFORMS = {
  Babel: ['plainwire/jest', { transformer: ['babel-jest', BABEL] }],
  SWC: ['plainwire/jest', { transformer: '@swc/jest' }],
  'ts-jest': ['ts-jest', { astTransformers: { before: ['../node_modules/plainwire/dist/transformer.cjs'] } }],
};

test.for(Object.keys(TRANSFORMS))('jest.mock under %s', async (name) => {
  const project = Project.create(
    6,
    {
      ...APP,
      ...testsFor(
        '',
        (path, body) => `jest.mock(${path}, () => {
const { Container } = jest.requireActual('plainwire') as typeof import('plainwire');\n${body}\n});`,
      ),
      'package.json': { name: 'app' },
      'jest.config.json': {
        cacheDirectory: '.cache',
        moduleNameMapper: { '^(\\..*)\\.js$': '$1' },
        transform: { '\\.ts$': TRANSFORMS[name] },
      },
    },
    { compilerOptions: { isolatedModules: true } },
  );
  expect((await run(project, 'jest -i')).output).toMatch(/Tests: +4 passed, 4 total/);
});
