// Vitest and Jest.
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Project } from '../support/project.js';
import { SERVICES } from './support.js';

const FAKE = `class Fake implements Mailer { send() { return 'fake'; } }`;

/** A class whose every kind of parameter is lacking, but for the first. */
const DEMANDING = {
  'src/Pool.ts': 'export class Pool { constructor(url: string) {} }',
  'src/Orders.ts': `import type { Pool } from './Pool.js';
import type { Mailer } from './Mailer.js';
export interface Store {}
export class Disk implements Store {}
export class Memory implements Store {}
export interface Clock {}
export class Orders {
  constructor(mailer: Mailer, table: string, pool: Pool, store: Store, clock: Clock, /** @env NO_SUCH */ key: string) {}
}`,
};

const automocksOrders = (runner) => `import { Orders } from '../src/Orders.js';
${runner}.mock('../src/Orders.js');
test('an automock is given what there is, and demands nothing', () => {
  expect(new Container().set('Mailer', 'fake').get('Orders')).toBeInstanceOf(Orders);
  expect(${runner}.mocked(Orders).mock.calls[0].filter(Boolean)).toEqual(['fake']);
});`;

test('Vitest: mocks, reset modules, and fakes in test files outside `include`', async () => {
  const header = "import { expect, test, vi } from 'vitest';\nimport { Container } from 'plainwire';";
  const project = Project.create(7, {
    ...SERVICES,
    ...DEMANDING,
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
    'test/orders.test.ts': `${header}\n${automocksOrders('vi')}`,
    'test/spy.test.ts': `${header}
vi.mock('../src/Orders.js', { spy: true });
test('a spy runs the real constructor', () => expect(() => new Container().get('Orders')).toThrow('"table: string"'));`,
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
  expect(output).toContain('11 passed (11)');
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
      ...DEMANDING,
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
      'test/orders.test.ts': `${header}\n${automocksOrders('jest')}`,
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
  expect(await jest({ SENDER: 'smtp' })).toContain('5 passed, 5 total');
  project.write({
    'src/Smtp.ts': null,
    'src/Ses.ts': SERVICES['src/Smtp.ts'].replace('Smtp', 'Ses').replace('smtp', 'ses'),
  });
  expect(await jest({ SENDER: 'ses' }, 'signup')).toContain('2 passed, 2 total');
});
