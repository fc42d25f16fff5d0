// Published libraries contain the emitted format, so what a release emitted must keep loading.
// test/frozen/ holds a library and an application as each version emitted them, and the earlier runtimes.
// Never edit or rebuild them: add a folder.
import { cpSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { Project, checkout } from '../support/project.js';

const FROZEN = join(checkout, 'test/frozen/format-1');
const ENV = { FROZEN_PORT: '80', FROZEN_DEBUG: 'true', FROZEN_MODE: 'safe' };

const addFrozen = (project, folder, target) => {
  cpSync(join(checkout, 'test/frozen', folder), project.path(target), { recursive: true });
  return project;
};

function projectWithLibrary(compiler, files) {
  const project = Project.create(compiler, files, { plugin: { tags: ['label'] } });
  addFrozen(project, 'format-1', 'node_modules/frozen');
  return addFrozen(project, 'format-2', 'node_modules/frozen2');
}

async function resultOf(project, entry) {
  const { status, stdout, output } = await project.exec(process.execPath, [entry], ENV);
  expect(status, output).toBe(0);
  return JSON.parse(stdout);
}

const CLOCK = { ticks: true };
const LETTER = { ink: { colour: 'blue' }, stamp: { value: 'first class' }, mailer: { via: 'smtp' } };
const OPTIONS = {
  port: 80,
  debug: true,
  mode: 'safe',
  greeting: 'hello',
  clock: CLOCK,
  hidden: null,
  retries: 3,
  plugins: [{ name: 'audit' }],
};

const REPORT = {
  letter: LETTER,
  options: OPTIONS,
  fresh: true,
  lazy: [true, 'smtp', true],
  repo: [CLOCK],
  ticket: [{ clock: CLOCK, label: 'urgent' }, true],
  handler: [{ session: { user: 'ann' } }, 'NOT_FOUND'],
  members: { clock: CLOCK, calls: ['smtp', 'audit'] },
  mixin: { ...LETTER, named: true },
  calendar: { start: '1970-01-01T00:00:00.000Z' },
  local: true,
  alias: { via: 'sendmail' },
  fix: expect.stringContaining('Export parts.Secret'),
};

describe('version 1', () => {
  test('the sample uses every field', () => {
    const library = new Project(7, FROZEN);
    const code = readdirSync(FROZEN, { recursive: true })
      .flatMap((file) => (file.endsWith('.js') ? library.read(file) : []))
      .join('\n');
    const traits = 'absent rest as oneOf or inject env fresh';
    const lists =
      'plainwire id params is closed forwards lifetime primary depths factory members tags interfaces';
    const facts = 'implementations defaults means lifetime foreign list fix';
    expect(`${traits} ${lists}`.split(' ').filter((field) => !code.includes(`"${field}":`))).toEqual([]);
    expect(facts.split(' ').filter((field) => !new RegExp(`[{,] ${field}:`).test(code))).toEqual([]);
  });

  test('its lists and links load in the runtime', async () => {
    const project = projectWithLibrary(7, {
      'run.js': `import { report } from 'frozen/lib/report.js'; console.log(JSON.stringify(report()));`,
    });
    expect(await resultOf(project, 'run.js')).toEqual(REPORT);
  });
});

describe('version 2', () => {
  test('the samples use every field', () => {
    const frozen = new Project(7, join(checkout, 'test/frozen'));
    const code = readdirSync(frozen.folder, { recursive: true })
      .flatMap((file) => (/^format-2.*\.js$/.test(file) ? frozen.read(file) : []))
      .join('\n');
    const fields = `absent rest as oneOf or inject env fresh assembly default ifConfigured data named ignored
      members ifProvided of collect takes promise plainwire id params is provides closed overloaded forwards
      lifetime primary depths key order factory tags interfaces implementations defaults means synonyms provided
      foreign library ownList wraps wrapsWithin fix leftOut arity home types asked`.split(/\s+/);
    expect(fields.filter((field) => !new RegExp(`"${field}":|\\{ ${field}:`).test(code))).toEqual([]);
  });

  test('its lists and links load in the runtime', async () => {
    const project = projectWithLibrary(7, {
      'run.js': `import { report } from 'frozen2/lib/report.js'; console.log(JSON.stringify(await report()));`,
    });
    expect(await resultOf(project, 'run.js')).toEqual({
      ...REPORT,
      members: { clock: CLOCK, calls: ['smtp', 'audit', 'started'] },
      local: [true, { wax: 'red' }],
      defaults: { timeout: { ms: 500 }, mailer: { via: 'pigeon' }, open: [], port: 80 },
      overloaded: { given: 0 },
      page: { number: 1 },
      orders: { writes: { host: 'primary' }, reads: { host: 'replica' } },
      wrapper: { inner: { name: 'audit' }, name: 'timed' },
      studio: {
        deps: { clock: CLOCK, title: 'north' },
        started: { clock: CLOCK, file: 'may.csv' },
        later: CLOCK,
        codecs: ['webp: webp', 'png: png'],
        byKey: ['webp', 'png'],
        shapes: [{ sides: 4 }],
        log: { consumer: { name: 'Studio', fullName: 'parts.Studio' } },
      },
      greeter: { deps: { locale: { language: 'en' } } },
      pool: { url: 'pool://local' },
      user: 'user 7 true',
      wired: [CLOCK, 2],
      mini: LETTER,
    });
  });

  test('an application runs, and so does one with a generated file', async () => {
    const project = projectWithLibrary(7, {
      'run.js': `import { checkout, job } from './shop/lib/main.js'; import { printed } from './tool/lib/main.js';
        const { users, ...rest } = checkout();
        console.log(JSON.stringify([rest, users.find(1), job('Nightly'), printed]));`,
    });
    addFrozen(addFrozen(project, 'format-2-app', 'shop'), 'format-2-generated', 'tool');
    expect(await resultOf(project, 'run.js')).toEqual([
      {
        gateway: { key: 'secret', name: 'card' },
        letter: LETTER,
        plugins: [{ name: 'audit' }, { name: 'loyalty' }],
      },
      'user 1 true',
      { hour: 2 },
      ['A4', 2],
    ]);
  });
});

describe('version 3', () => {
  const SHOP = {
    paid: ['billed', 'charged', 'billed'],
    config: ['smtp', 25, 'stats:25'],
    headers: ['trace'],
    filters: ['auth', 'trace', 'trace'],
    journal: true,
  };
  const withLibrary = (compiler, files) =>
    addFrozen(Project.create(compiler, files), 'format-3', 'node_modules/frozen3');

  test('the sample uses every field that it added', () => {
    const library = new Project(7, join(checkout, 'test/frozen/format-3/lib'));
    const code = library.read('index.js') + library.read('report.js');
    const fields = 'section provider others keyed keys partial optional data adjusts listsProviders'.split(
      ' ',
    );
    expect(fields.filter((field) => !code.includes(`"${field}":`))).toEqual([]);
    expect(code).toMatch(/from ['"]plainwire\/rules['"]/);
  });

  test('its lists and links load in the runtime, and so does a generated file', async () => {
    const project = withLibrary(7, {
      'run.js': `import { report } from 'frozen3/lib/report.js'; import * as tool from './tool/lib/report.js';
        console.log(JSON.stringify([report(25), tool.report(0)]));`,
    });
    expect(await resultOf(addFrozen(project, 'format-3-generated', 'tool'), 'run.js')).toEqual([
      { ...SHOP, named: true },
      { ...SHOP, named: true, config: ['smtp', 0, null] },
    ]);
  });

  test.each([6, 7])(
    'its library is autowired by an application built with TypeScript %i',
    async (compiler) => {
      const project = withLibrary(compiler, {
        'src/main.ts': `import { describeShop } from 'frozen3'; import { Container } from 'plainwire';
        const app = new Container().set('Config', { mail: { host: 'smtp' }, port: 25 });
        console.log(JSON.stringify(describeShop(app.get('Shop'))));`,
      });
      expect(await project.build()).toMatchObject({ status: 0, output: '' });
      expect(await resultOf(project, 'dist/main.js')).toEqual(SHOP);
    },
  );

  test('an application with a version 2 runtime of its own goes on working beside it', async () => {
    const project = withLibrary(7, {
      'run.js': `import { report } from 'frozen3/lib/report.js'; import { job } from './shop/lib/main.js';
        console.log(JSON.stringify([report(25).paid, job('Nightly')]));`,
    });
    addFrozen(addFrozen(project, 'format-2-app', 'shop'), 'format-2', 'shop/node_modules/frozen2');
    addFrozen(project, 'runtime-2', 'shop/node_modules/plainwire');
    expect(await resultOf(project, 'run.js')).toEqual([SHOP.paid, { hour: 2 }]);
  });

  test('a version 2 runtime that is handed one of its classes says to upgrade', async () => {
    const project = withLibrary(7, {
      'run.js': `import { Journal } from 'frozen3'; import { Container } from 'plainwire';
        try { new Container().get(Journal); } catch ({ message }) { console.log(JSON.stringify(message)); }`,
    });
    addFrozen(project, 'runtime-2', 'node_modules/plainwire');
    expect(await resultOf(project, 'run.js')).toMatch(/format 3\b[\s\S]*Upgrade plainwire/);
  });
});

test.each([
  [1, 6],
  [1, 7],
  [2, 6],
  [2, 7],
])(
  'a version %i library is autowired by an application built with TypeScript %i',
  async (version, compiler) => {
    const library = version === 1 ? 'frozen' : 'frozen2';
    const project = projectWithLibrary(compiler, {
      'src/app.ts': `import { Options, Ticket } from '${library}';
        import type { Clock, Letter, Repo, Session } from '${library}';
        export class Guest implements Session { user = 'guest' }
        export class Pass extends Ticket { pass = true }
        export class MoreOptions extends Options {}
        export class Office { constructor(readonly letter: Letter, readonly repo: Repo<Clock>) {} }`,
      'src/main.ts': `import { Container } from 'plainwire';
        const app = new Container({ values: { greeting: 'hello' }, tags: { label: (instance) => instance } });
        const [first, second] = [app.createScope(), app.createScope()];
        console.log(JSON.stringify({
          letter: app.get('Office').letter,
          repo: app.get('Office').repo.store.all(),
          options: app.get('MoreOptions'),
          pass: app.get('Pass'),
          handler: first.get('parts.Handler'),
          scoped: first.get('Guest') !== second.get('Guest'),
        }));`,
    });
    expect(await project.build()).toMatchObject({ status: 0, output: '' });
    expect(await resultOf(project, 'dist/main.js')).toEqual({
      letter: LETTER,
      repo: [CLOCK],
      options: OPTIONS,
      pass: { clock: CLOCK, pass: true },
      handler: { session: { user: 'guest' } },
      scoped: true,
    });
  },
);

const failing = (call) =>
  `try { ${call}; } catch ({ code, message }) { console.log(JSON.stringify({ code, message })); }`;

describe('version 1 beside today’s', () => {
  const CHECKOUT = { gateway: { key: 'secret', name: 'card' }, letter: LETTER };
  let project;
  beforeAll(async () => {
    project = addFrozen(
      projectWithLibrary(7, {
        'src/extras.ts': `import type { Plugin } from 'frozen';
          export class Gifts implements Plugin { name = 'gifts'; }
          export class Lonely {}`,
        'src/provider.ts': `import { Container } from 'plainwire';
          import type { Plugin } from 'frozen';
          class Summary { constructor(readonly plugins: Plugin[]) {} }
          export const summary = (app = new Container()) => app.get(Summary).plugins.map(({ name }) => name);`,
      }),
      'format-1-app',
      'shop',
    );
    expect(await project.build()).toMatchObject({ status: 0, output: '' });
  });
  const run = (code) => resultOf(project.write({ 'run.js': code }), 'run.js');
  const IMPORTS = `import { app, checkout } from './shop/lib/main.js'; import { summary } from './dist/provider.js';`;

  test('an application runs alone', async () => {
    expect(
      await run(`import { checkout } from './shop/lib/main.js'; console.log(JSON.stringify(checkout()));`),
    ).toEqual({
      ...CHECKOUT,
      plugins: [{ name: 'audit' }, { name: 'loyalty' }],
    });
  });

  test('each sees the other’s classes only in a container that they share', async () => {
    const names = 'checkout().plugins.map(({ name }) => name)';
    expect(
      await run(`${IMPORTS} console.log(JSON.stringify([${names}, summary(), summary(app), ${names}]));`),
    ).toEqual([
      ['audit', 'loyalty'],
      ['gifts', 'audit'],
      ['gifts', 'audit', 'loyalty'],
      ['gifts', 'audit', 'loyalty'],
    ]);
  });

  test('an application with a version 1 runtime of its own goes on working', async () => {
    addFrozen(project, 'runtime-1', 'shop/node_modules/plainwire');
    expect(await run(`${IMPORTS} console.log(JSON.stringify([summary(), checkout()]));`)).toMatchObject([
      ['gifts', 'audit'],
      CHECKOUT,
    ]);
  });

  test.each([
    ['link', `import { summary } from './dist/provider.js'; ${failing('summary()')}`],
    [
      'list',
      `import { Container } from 'plainwire'; import { Lonely } from './dist/extras.js'; ${failing('new Container().get(Lonely)')}`,
    ],
  ])('a version 1 runtime that meets a later %s says to upgrade', async (_, code) => {
    addFrozen(project, 'runtime-1', 'node_modules/plainwire');
    expect((await run(code)).message).toMatch(/format 3\b[\s\S]*Upgrade plainwire/);
  });
});

describe('a higher version', () => {
  const changed = (project, file, from, to) => {
    const path = `node_modules/frozen/lib/${file}`;
    expect(project.read(path)).toMatch(from);
    return project.write({ [path]: project.read(path).replace(from, to) });
  };
  const withLaterLists = (files) =>
    changed(projectWithLibrary(7, files), 'parts/Stamp.js', '"plainwire":1', '"plainwire":999');
  const REFUSAL = {
    code: 'INVALID_CONFIG',
    message: expect.stringMatching(/format 999\b[\s\S]*Upgrade plainwire/),
  };

  test('of a list stops the build', async () => {
    const { status, output } = await withLaterLists({ 'src/main.ts': `import 'frozen';` }).build();
    expect(status).not.toBe(0);
    expect(output).toMatch(/^plainwire: frozen was built for format 999\b.*Upgrade plainwire\.\n$/);
  });

  test('of a list is refused by the runtime', async () => {
    const project = withLaterLists({
      'run.js': `import { Stamp } from 'frozen'; import { Container } from 'plainwire'; ${failing('new Container().get(Stamp)')}`,
    });
    expect(await resultOf(project, 'run.js')).toEqual(REFUSAL);
  });

  test('of a link is refused by the runtime', async () => {
    const project = projectWithLibrary(7, {
      'run.js': `import { report } from 'frozen/lib/report.js'; ${failing('report()')}`,
    });
    changed(project, 'report.js', /(?<=files\.set\('frozen:src\/report\.ts', )\[1,/, '[999,');
    expect(await resultOf(project, 'run.js')).toEqual(REFUSAL);
  });
});
