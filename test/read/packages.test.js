// What depends on how packages are laid out on disk, and not on the build route.
import { cpSync, mkdirSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { Project, checkout, tsconfig } from '../support/project.js';

const SUCCESS = { status: 0, output: '' };

async function buildLibrary(app, folder, manifest, files, compilerOptions) {
  const library = app.at(folder).write({
    'package.json': { version: '1.0.0', type: 'module', main: 'dist/index.js', ...manifest },
    'tsconfig.json': tsconfig({ compilerOptions: { declaration: true, ...compilerOptions } }),
    ...files,
  });
  expect(await library.build()).toMatchObject(SUCCESS);
  return library;
}

const install = (app, library, path) => cpSync(library.folder, app.path(path), { recursive: true });

function link(app, library, name) {
  mkdirSync(dirname(app.path('node_modules', name)), { recursive: true });
  symlinkSync(library.folder, app.path('node_modules', name), 'junction');
}

async function outputOf(app) {
  expect(await app.build()).toMatchObject(SUCCESS);
  const { status, output } = await app.run('dist/main.js');
  expect(status, output).toBe(0);
  return output.trim();
}

const printing = (name) => `import { Container } from 'plainwire';
  console.log(JSON.stringify(new Container().get('${name}')));`;

describe.each([
  { manager: 'npm', range: '*', hoists: true },
  { manager: 'pnpm', range: 'workspace:*', hoists: false },
])('$manager workspaces', ({ manager, range, hoists }) => {
  const installAll = (root) =>
    manager === 'npm'
      ? root.exec('npm', ['install', '--offline', '--no-audit', '--no-fund', '--cache', root.path('.cache')])
      : root.node(
          join(checkout, 'node_modules/pnpm/bin/pnpm.cjs'),
          'install',
          '--offline',
          '--config.update-notifier=false',
          `--store-dir=${root.path('.store')}`,
        );

  test('wire a dependency of a dependency, as far as the application can import it', async () => {
    const base = { name: '@shop/base' };
    const kit = { name: '@shop/kit', dependencies: { '@shop/base': range } };
    const root = new Project(7).write({
      'package.json': { private: true, workspaces: ['packages/*'] },
      'pnpm-workspace.yaml': 'packages: [packages/*]\n',
      'packages/base/package.json': { ...base, version: '1.0.0' },
      'packages/kit/package.json': { ...kit, version: '1.0.0' },
    });
    const app = root.at('packages/app').copy(Project.create(7, {}).folder);
    app.write({ 'package.json': { name: 'app', type: 'module', dependencies: { '@shop/kit': range } } });
    const installed = await installAll(root);
    expect(installed.status, installed.output).toBe(0);
    await buildLibrary(root, 'packages/base', base, {
      'src/index.ts': `export class Clock { ticks = true } export class Dice { rolls = true }`,
    });
    await buildLibrary(root, 'packages/kit', kit, {
      'src/index.ts': `import type { Clock, Dice } from '@shop/base';
        export { Clock } from '@shop/base';
        export class Timer { constructor(readonly clock: Clock) {} }
        export class Game { constructor(readonly dice: Dice) {} }`,
    });
    const types = `import type {} from '@shop/kit';`;

    app.write({ 'src/main.ts': types + printing('Timer') });
    expect(await outputOf(app)).toBe('{"clock":{"ticks":true}}');

    app.write({ 'src/main.ts': types + printing('Game') });
    if (hoists) expect(await outputOf(app)).toBe('{"dice":{"rolls":true}}');
    else expect((await app.build()).output).toContain('Nothing that the project imports exports Dice');
  });
});

describe('a library’s implementations', () => {
  const MAILERS = {
    'src/index.ts': `export interface Mailer { via: string }
      export class Signup { constructor(readonly mailer: Mailer) {} }`,
    'src/Smtp.ts': `import type { Mailer } from './index.js'; export class Smtp implements Mailer { via = 'smtp' }`,
    'src/testing.ts': `import type { Mailer } from './index.js'; export class Fake implements Mailer { via = 'fake' }`,
  };
  const main = `import type {} from 'kit';${printing('Signup')}`;

  test('leave out output whose source is gone', async () => {
    const app = Project.create(7, { 'src/main.ts': main });
    const kit = await buildLibrary(app, 'packages/kit', { name: 'kit' }, MAILERS);
    link(app, kit.write({ 'src/testing.ts': null }), 'kit');
    expect(await outputOf(app)).toBe('{"mailer":{"via":"smtp"}}');
  });

  test('leave out what only the application’s tests import', async () => {
    const app = Project.create(7, { 'src/main.ts': main, 'src/main.test.ts': `import 'kit/testing';` });
    const exports = { '.': './dist/index.js', './testing': './dist/testing.js', './Smtp': './dist/Smtp.js' };
    install(
      app,
      await buildLibrary(app, 'packages/kit', { name: 'kit', exports }, MAILERS),
      'node_modules/kit',
    );
    expect(await outputOf(app)).toBe('{"mailer":{"via":"smtp"}}');
  });

  test('come from the build that the application imports, under whatever name it was installed', async () => {
    const app = Project.create(7, {
      'src/main.ts': `import { Container } from 'plainwire';
        import { Base } from 'renamed';
        console.log(new Container().get('Signup').helper instanceof Base);`,
    });
    const files = {
      'src/index.ts': `import type { Helper } from './Helper.js';
        export { Base } from './Base.js';
        export class Signup { constructor(readonly helper: Helper) {} }`,
      'src/Base.ts': 'export class Base {}',
      'src/Helper.ts': `import { Base } from './Base.js'; export class Helper extends Base {}`,
    };
    const manifest = { name: 'kit', main: 'dist/esm/index.js' };
    const kit = await buildLibrary(app, 'packages/kit', manifest, files, { outDir: 'dist/esm' });
    cpSync(kit.path('dist/esm'), kit.path('dist/browser'), { recursive: true });
    install(app, kit, 'node_modules/renamed');
    expect(await outputOf(app)).toBe('true');
  });
});

test('two versions of a library give a warning', async () => {
  const app = Project.create(7, {
    'src/main.ts': `import type {} from 'kit';import type {} from 'old';${printing('Clock')}`,
  });
  const clock = (version) => ({ 'src/index.ts': `export class Clock { version = ${version} }` });
  install(
    app,
    await buildLibrary(app, 'v2', { name: 'kit', version: '2.0.0' }, clock(2)),
    'node_modules/kit',
  );
  install(app, await buildLibrary(app, 'v1', { name: 'kit' }, clock(1)), 'node_modules/old');
  const built = await app.build();
  expect(built.status).toBe(0);
  expect(built.output).toContain('warning plainwire AMBIGUOUS: kit is installed as both 2.0.0 and 1.0.0');
  expect((await app.run('dist/main.js')).output).toBe('{"version":2}\n');
});

test('referenced packages without names are refused', async () => {
  const app = Project.create(
    7,
    { 'package.json': { type: 'module' }, 'src/main.ts': '' },
    { references: [{ path: 'core' }] },
  );
  app.write({
    'core/package.json': { type: 'module' },
    'core/tsconfig.json': tsconfig({ compilerOptions: { composite: true } }),
    'core/src/index.ts': 'export class Logger {}',
  });
  const { status, output } = await app.build();
  expect(status).not.toBe(0);
  expect(output).toMatch(/have no name, .* Give each its own "name"/);
});

test.each([6, 7])(
  'TypeScript %i follows Windows separators to an inherited plugin entry',
  async (compiler) => {
    const { compilerOptions } = tsconfig({
      plugin: { root: 'src\\app' },
      compilerOptions: { rootDir: '../src', outDir: '../dist' },
    });
    const app = Project.create(compiler, {
      'package.json': '\uFEFF{ "name": "app", "type": "module" }',
      'tsconfig.json': { extends: '.\\config\\base', include: ['src'] },
      'config/base.json': `\uFEFF// Shared\r\n${JSON.stringify({ compilerOptions })}`,
      'src/app/mail/Mailer.ts': 'export class Mailer { found = true }',
      'src/main.ts': printing('.mail.Mailer'),
    });
    expect(await outputOf(app)).toBe('{"found":true}');
  },
);

test('the ESM and CommonJS runtimes work together', async () => {
  const app = Project.create(
    7,
    {
      'src/classes.cts': `import type { Container } from 'plainwire';
      export class Clock { ticks = true }
      export class Timer { constructor(readonly clock: Clock, readonly a: unknown, readonly b: unknown, readonly c: unknown, readonly port: number) {} }
      export class Host { constructor(readonly container: Container) {} }
      export class Needy { constructor(readonly size: number) {} }`,
      'src/common.cts': `import * as runtime from 'plainwire';
      import * as config from 'plainwire/config';
      import * as inspect from 'plainwire/inspect';
      export const common = { runtime, config, inspect };`,
      'src/main.ts': `import * as runtime from 'plainwire';
      import * as config from 'plainwire/config';
      import * as inspect from 'plainwire/inspect';
      import { common } from './common.cjs';

      const esm = { runtime, config, inspect };
      const thrownBy = (run: () => unknown): any => { try { run(); } catch (error) { return error; } };
      process.env.PORT = '80';
      const results = [];
      for (const [ours, theirs] of [[esm, common], [common, esm]]) {
        const { ref, fresh, computed, env, WireError } = theirs.runtime;
        const app = new ours.runtime.Container({
          createArgs: { Timer: [ref('Clock'), fresh('Clock'), computed(() => 'computed'), env('PORT')] },
        });
        const other = new theirs.runtime.Container();
        const events: unknown[] = [];
        theirs.inspect.trace(app, (event) => events.push(event));
        const timer = app.get('Timer');
        theirs.config.load(app, { size: 3, box: { class: 'Needy', args: ['~size'] } });
        theirs.config.merge(app.set('db', { host: 'a' }), 'db', { port: 1 });
        const nested = thrownBy(() => app.singleton('outer', () => other.get('Needy')).get('outer'));
        results.push({
          twoCopies: ours.runtime.Container !== theirs.runtime.Container,
          markers: [timer.a === timer.clock, timer.b !== timer.clock && timer.b.ticks, timer.c, timer.port],
          container: app.get('Host').container === app,
          instanceOf: [thrownBy(() => app.get('Needy')) instanceof WireError, new Error() instanceof WireError],
          nested: [nested.code, nested.path],
          validate: theirs.inspect.validate(app, 'Needy').map((error) => [error.code, error instanceof ours.runtime.WireError]),
          graph: theirs.inspect.graph(app, 'Timer').toMermaid().includes('Clock'),
          traced: events.length > 0,
          config: [app.get('box').size, app.get('db')],
          access: [theirs.runtime.services<any>(app).Clock === timer.clock, theirs.runtime.facade(app, 'Clock').ticks],
        });
      }
      console.log(JSON.stringify(results));`,
    },
    { plugin: { check: 'off' } },
  );
  const expected = {
    twoCopies: true,
    markers: [true, true, 'computed', 80],
    container: true,
    instanceOf: [true, false],
    nested: ['MISSING_ARGUMENT', ['outer', 'Needy']],
    validate: [['MISSING_ARGUMENT', true]],
    graph: true,
    traced: true,
    config: [3, { host: 'a', port: 1 }],
    access: [true, true],
  };
  expect(JSON.parse(await outputOf(app))).toEqual([expected, expected]);
});
