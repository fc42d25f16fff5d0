// plainwire/jest, over SWC and over Babel.
import { expect, test } from 'vitest';
import { SERVICES } from '../hosts/support.js';
import { Project } from '../support/project.js';
import { mailer, run } from './support.js';

const HEADER = "import { expect, test } from '@jest/globals';\nimport { Container } from 'plainwire';";

const BABEL = {
  presets: [['@babel/preset-env', { targets: { node: 'current' } }], '@babel/preset-typescript'],
};
const TRANSFORMERS = { SWC: '@swc/jest', Babel: ['babel-jest', BABEL] };

const configWith = (options, rest) => ({
  cacheDirectory: '.cache',
  moduleNameMapper: { '^(\\..*)\\.js$': '$1' },
  collectCoverageFrom: ['src/*.ts'],
  coverageReporters: ['json-summary'],
  transform: { '\\.ts$': ['plainwire/jest', options] },
  ...rest,
});

const createProject = (config, files) =>
  Project.create(7, { ...SERVICES, 'package.json': { name: 'app' }, 'jest.config.json': config, ...files });

test.for(Object.keys(TRANSFORMERS))('%s: mocks, fakes, positions, coverage and the cache', async (name) => {
  const project = createProject(configWith({ transformer: TRANSFORMERS[name] }), {
    'src/app.ts': `import { Container } from 'plainwire';
export function signup() { return new Container().get('Signup'); }
export function fail() { new Container().get('Signup'); throw new Error('here'); }`,
    'src/Untested.ts': 'export class Untested { run() { return 1; } }',
    'test/signup.test.ts': `${HEADER}
import { fail, signup } from '../src/app.js';
import type { Mailer } from '../src/Mailer.js';
class Fake implements Mailer { send() { return 'fake'; } }
test('real', () => expect(signup().run()).toBe(process.env.SENDER));
test('fake', () => expect(new Container().alias('Mailer', Fake).get('Signup').run()).toBe('fake'));
test('position', () => {
  expect.assertions(1);
  try { fail(); } catch (error) { expect((error as Error).stack).toContain('app.ts:3:63'); }
});`,
    'test/mock.test.ts': `${HEADER}
jest.mock('../src/Smtp.js', () => ({ Smtp: class { send() { return 'mocked'; } } }));
test('mock', () => expect(new Container().get('Signup').run()).toBe('mocked'));`,
  });
  for (const provider of ['babel', 'v8']) {
    const { output } = await run(project, `jest -i --coverage --coverageProvider=${provider}`, {
      SENDER: 'smtp',
    });
    expect(output).toContain('4 passed, 4 total');
    const coverage = JSON.parse(project.read('coverage/coverage-summary.json'));
    const full = { pct: 100 };
    for (const file of ['app', 'Signup', 'Smtp'])
      expect(coverage[project.path(`src/${file}.ts`)], `${file} by ${provider}`).toMatchObject({
        statements: full,
        functions: full,
        branches: full,
      });
    expect(coverage[project.path('src/Untested.ts')].functions).toMatchObject({ total: 1, covered: 0 });
  }

  project.write({ 'src/Smtp.ts': null, 'src/Ses.ts': mailer('Ses', 'ses') });
  expect((await run(project, 'jest signup', { SENDER: 'ses' })).output).toContain('3 passed, 3 total');
  project.write({ 'src/Smtp.ts': mailer('Smtp', 'smtp') });
  const ambiguous = await run(project, 'jest signup');
  expect(ambiguous.output).toMatch(/\.ts\(\d+,\d+\): error plainwire AMBIGUOUS/);
  expect(ambiguous.status).toBe(1);
});

test('ES modules, in workers, with the default transformer', async () => {
  const body = `${HEADER}\ntest('real', () => expect(new Container().get('Signup').run()).toBe('smtp'));`;
  const project = createProject(configWith({}, { extensionsToTreatAsEsm: ['.ts'] }), {
    'package.json': { name: 'app', type: 'module' },
    'babel.config.json': BABEL,
    'test/a.test.ts': body,
    'test/b.test.ts': body,
  });
  const { output } = await run(project, 'jest -w2 --no-cache', { NODE_OPTIONS: '--experimental-vm-modules' });
  expect(output).toContain('2 passed, 2 total');
  expect(output).not.toContain('failed to exit');
});

test.for([
  ['<rootDir>/tools/transform.js', '.', 'async '],
  ['<rootDir>/../tools/transform', 'test', ''],
  ['../tools/transform.js', 'test', ''],
])(
  'the transformer %s is found as Jest finds it, from the rootDir %s',
  async ([transformer, rootDir, kind]) => {
    const project = createProject(configWith({ transformer }, { rootDir }), {
      'tools/transform.js': `module.exports = { createTransformer: ${kind}() => require('@swc/jest').createTransformer() };`,
      'test/a.test.ts': `${HEADER}\ntest('real', () => expect(new Container().get('Signup').run()).toBe('smtp'));`,
    });
    expect((await run(project, 'jest -i')).output).toContain('1 passed, 1 total');
  },
);

test.for([
  [{ transformer: 'absent-jest' }, 'cannot find the transformer "absent-jest"'],
  [{ transformer: 'picomatch' }, '"picomatch" is not a Jest transformer'],
  [{ transformer: '@swc/jest', chek: 'off' }, 'Did you mean "check"?'],
])('the options %j are refused', async ([options, message]) => {
  const project = createProject(configWith(options), { 'test/a.test.ts': "test('a', () => {});" });
  expect((await run(project, 'jest')).output).toContain(message);
});
