// Which faults are errors and which are warnings, by how much the build can see. Each program is run too.
import { expect, test } from 'vitest';
import { Project } from '../support/project.js';
import { diagnosticsIn } from '../support/scenarios.js';

const SHOP = `export interface Clock { now(): number }
export class Report { constructor(readonly clock: Clock) {} }
export interface Store { kind: string }
export class Disk implements Store { kind = ''; constructor(path: string) {} }
export class Memory implements Store { kind = ''; }
export class Cart { constructor(readonly store: Store) {} }`;

const HEAD = "import { Container } from 'plainwire'; const clock = { now: () => 1 }; ";

const APP = { 'src/app.ts': `${HEAD}export const app = new Container();` };

const LIBRARY = { 'package.json': { name: 'kit', type: 'module', exports: './dist/index.js' } };

const projectOf = (main, files) =>
  Project.create(7, { 'src/shop.ts': SHOP, 'src/main.ts': HEAD + main, ...files });

test.each([
  [
    'behind an alias in a function that is called once',
    'error MISSING_ARGUMENT',
    `function create() { return new Container(); }
    const configure = (c: Container) => c.alias('Store', 'Disk');
    const app = create(); configure(app); app.get('Cart');`,
  ],
  [
    'behind an alias in a module that the program loads',
    'error MISSING_ARGUMENT',
    "import { app } from './app.js'; import './boot.js'; app.get('Cart');",
    { ...APP, 'src/boot.ts': "import { app } from './app.js'; app.alias('Store', 'Disk');" },
  ],
  [
    'a request in a module that loads before the definition',
    'error NOT_FOUND',
    "import './early.js'; import { app } from './app.js'; app.set('Clock', clock);",
    { ...APP, 'src/early.ts': "import { app } from './app.js'; app.get('Report');" },
  ],
  [
    'a request in a function that is called before the definition',
    'error NOT_FOUND',
    "const app = new Container(); const ask = () => app.get('Report'); ask(); app.set('Clock', clock);",
  ],
  [
    'below a service that is extended',
    'error MISSING_ARGUMENT',
    "new Container().extend('Disk', (disk) => disk).get('Disk');",
  ],
  [
    'on a container that stays at home, beside one that is configured out of sight',
    'error NOT_FOUND',
    "[new Container()].forEach((c) => c.set('Clock', clock)); new Container().get('Report');",
  ],
  [
    'on every container that a function is given',
    'error NOT_FOUND',
    "const ask = (c: Container) => c.get('Report'); ask(new Container()); ask(new Container());",
  ],
  [
    'before the container escapes',
    'error NOT_FOUND',
    "const app = new Container(); app.get('Report'); (globalThis as any).app = app;",
  ],
  [
    'on a container that is asked from outside',
    'error NOT_FOUND',
    `declare function use(c: { get(name: string): unknown }): void;
    const app = new Container(); export const later = () => use(app); app.get('Report');`,
  ],
  [
    'on a container that a package keeps to itself',
    'error NOT_FOUND',
    "import { report } from './index.js'; report();",
    {
      ...LIBRARY,
      ...APP,
      'src/index.ts': "import { app } from './app.js'; export const report = () => app.get('Report');",
    },
  ],
  [
    'on a container that a package hands out',
    'warning NOT_FOUND',
    "import { report } from './index.js'; report();",
    {
      ...LIBRARY,
      ...APP,
      'src/index.ts':
        "import { app } from './app.js'; export const report = () => app.get('Report'); export const kit = () => ({ app });",
    },
  ],
  [
    'on one of the containers that a function is given',
    'warning NOT_FOUND',
    "const ask = (c: Container) => c.get('Report'); ask(new Container().set('Clock', clock)); ask(new Container());",
  ],
  [
    'behind one of two aliases in branches',
    'warning MISSING_ARGUMENT',
    `const app = new Container();
    if (process.argv.length < 0) app.alias('Store', 'Memory'); else app.alias('Store', 'Disk');
    app.get('Cart'); app.createScope().get('Cart');`,
  ],
  [
    'in a callback of a function that catches',
    'warning NOT_FOUND',
    `function attempt(run: () => void) { try { run(); } catch (error) { throw error; } }
    attempt(() => new Container().get('Report'));`,
  ],
])('%s: %s', async (_, diagnostic, main, files) => {
  const project = projectOf(main, files);
  const { output } = await project.build();
  expect(output).not.toContain('error TS');
  expect(
    diagnosticsIn(output).map((line) => line.split(': ')[1]),
    output,
  ).toEqual([diagnostic]);
  expect((await project.run('dist/main.js')).stderr).toContain(`code: '${diagnostic.split(' ')[1]}'`);
});

test('a fault gives the place of the parameter', async () => {
  const { output } = await projectOf("new Container().get('Report'); new Container().get('Cart');").build();
  expect(output.match(/The parameter is at .*/g)).toEqual([
    'The parameter is at src/shop.ts(2,44).',
    'The parameter is at src/shop.ts(6,42).',
  ]);
});

test("the test that an open container's warning offers settles it", async () => {
  const start = `const app = new Container(JSON.parse('{ "values": { "port": 1 }, "createArgs": { "Disk": ["a"] } }'));`;
  const requests = "console.log(app.get('port'), app.get('Disk').kind);";
  const { output } = await projectOf(start + requests).build();
  const tests = output.match(/has\([^)]*\)/g).map((call) => `if (!app.${call}) throw new Error();`);
  expect(tests).toHaveLength(2);
  const settled = projectOf(start + tests.join('') + requests);
  expect(await settled.build()).toEqual({ status: 0, output: '' });
  expect((await settled.run('dist/main.js')).output).toBe('1 \n');
});

test("a package's class that takes the container makes it open", async () => {
  const kit = Project.create(
    7,
    {
      ...LIBRARY,
      'src/index.ts': `${HEAD}export class Plugin { constructor(c: Container) { c.set('extra', clock); } }`,
    },
    { compilerOptions: { declaration: true } },
  );
  expect(await kit.build()).toEqual({ status: 0, output: '' });
  const installed = ['package.json', 'dist/index.js', 'dist/index.d.ts'].map((file) => [
    `node_modules/kit/${file}`,
    kit.read(file),
  ]);
  const project = projectOf(
    "import { Plugin } from 'kit'; const app = new Container(); app.get(Plugin); app.get('extra');",
    Object.fromEntries(installed),
  );
  expect(await project.build()).toEqual({
    status: 0,
    output: expect.stringContaining("Plugin, a package's class"),
  });
  expect((await project.run('dist/main.js')).status).toBe(0);
});
