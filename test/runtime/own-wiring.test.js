// Whose classes a container sees, with several packages, versions and bundles in one process.
import { cpSync } from 'node:fs';
import { createRequire } from 'node:module';
import { build } from 'esbuild';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { esbuildOptions, pluginFor } from '../support/bundlers.js';
import { compile } from '../support/compile.js';
import { PATIENCE } from '../support/processes.js';
import { Project } from '../support/project.js';

const library = (version, files) =>
  compile(
    { 'package.json': { name: 'kit', version, type: 'module', exports: './dist/index.js' }, ...files },
    { compilerOptions: { declaration: true }, plugin: { check: 'off' } },
  );

function install(kit, project, name = 'kit') {
  for (const part of ['package.json', 'dist'])
    cpSync(kit.path(part), project.path('node_modules', name, part), { recursive: true });
  return project;
}

async function printedBy(project, entry) {
  const { status, stdout, output } = await project.node(entry);
  expect(status, output).toBe(0);
  return JSON.parse(stdout);
}

const kitSource = (version, parameters = 'readonly rates: Rates, readonly format: Format') => ({
  'src/index.ts': `import { Container } from 'plainwire';
    import { Quote } from './parts/parts.js';
    export * from './parts/parts.js';
    export class Logger { of = 'kit'; }
    export const create = (): Container => new Container();
    export const quote = (app = new Container()): Quote => app.get(Quote);
    export const report = () => new Container().get('Report');
    export const needy = () => new Container().get('Needy');
    export const cacheOf = (app: Container): string => app.get('Cache').of;
    export const logOf = (app: Container): string => app.get('Logger').of;`,
  'src/parts/parts.ts': `export interface Format { name: string }
    export interface Hook { name: string }
    export class Csv implements Format { name = 'csv'; }
    export class Rates { version = ${version}; }
    export class Cache { of = 'kit'; }
    export class Quote { constructor(${parameters}) {} }
    export class Report { constructor(readonly formats: Format[], readonly hook?: Hook, readonly hooks: Hook[] = []) {} }
    export class Needy { constructor(readonly hook: Hook) {} }
    export class Tagged { constructor(/** @inject Cache */ readonly cache: any) {} }`,
});

test('where the caller is lost, the package that made the container comes first', async () => {
  const kit = await library('1.0.0', {
    'src/index.ts': `import type { Container } from 'plainwire';
      export class Config { of = 'kit'; }
      export class Metrics { constructor(readonly config: Config) {} }
      export const configOf = (app: Container): string => app.get('Config').of;`,
  });
  const app = Project.create(7, {
    'src/settings/Config.ts': "export class Config { of = 'app'; }",
    'src/containers.ts': `import { Container } from 'plainwire';
      import { Metrics } from 'kit';
      export class Plain extends Container {}
      export class Counting extends Container {
        override get(token: any): any { super.get(Metrics); return super.get(token); }
      }
      export class Waiting extends Container {
        override async getAsync(token: any): Promise<any> { await null; return super.getAsync(token); }
      }`,
    'src/route.ts': `import type { Container } from 'plainwire';
      export const now = (app: Container) => app.get('Config').of;
      export const later = async (app: Container) => (await app.getAsync('Config')).of;`,
    'src/main.ts': `import { Container } from 'plainwire';
      import { Metrics, configOf } from 'kit';
      import { Counting, Plain, Waiting } from './containers.js';
      import { later, now } from './route.js';
      const waiting = new Waiting().singleton(Metrics);
      const [awaiting] = await Promise.all([later(waiting), waiting.getAsync(Metrics)]);
      const untyped: any = new Container().singleton(Metrics);
      const known = configOf(new Plain());
      console.log(JSON.stringify([now(new Counting()), awaiting, untyped.get('Config').of, known]));`,
  });
  await install(kit, app).build();
  expect(await printedBy(app, 'dist/main.js')).toEqual(['app', 'app', 'app', 'kit']);
});

describe('an application and a library', () => {
  let app, seen;
  beforeAll(async () => {
    const [one, two] = await Promise.all(
      [1, 2].map((version) => library(`${version}.0.0`, kitSource(version))),
    );
    app = Project.create(7, {
      'src/log/Logger.ts': "export class Logger { of = 'app'; }",
      'src/store/Cache.ts': "export class Cache { of = 'app'; }",
      'src/more.ts': `import type { Format, Hook } from 'kit';
        export class Xml implements Format { name = 'xml'; }
        export class Audit implements Hook { name = 'audit'; }`,
      'src/main.ts': `import { Container } from 'plainwire';
        import * as kit from 'kit';
        const namesIn = ({ formats, hook, hooks }: kit.Report) => [formats, hook ? [hook] : [], hooks].map((all) => all.map(({ name }) => name).join());
        const app = new Container({ aliases: { Format: 'Xml' } });
        const names = () => [app.get('Logger').of, app.get('Cache').of, app.get('.Logger').of];
        const before = names();
        const old = await import('old-kit' as string);
        console.log(JSON.stringify({
          before,
          byLibrary: [kit.cacheOf(app), kit.logOf(app), app.get('Tagged').cache.of],
          after: names(),
          namespaces: new Container({ namespaces: ['parts', '**'] }).get('Cache').of,
          ours: namesIn(app.get('Report')),
          private: namesIn(kit.report()),
          handedOver: namesIn(kit.create().get('Report')),
          required: kit.needy().hook.name,
          versions: [kit.quote(), old.quote(), kit.quote(), app.get('Quote')].map(({ rates }) => rates.version),
          format: app.get('Quote').format.name,
        }));`,
    });
    install(two, install(one, app, 'old-kit'));
    expect(await app.build()).toMatchObject({ status: 0, output: '' });
    seen = await printedBy(app, 'dist/main.js');
  });

  test("a name means the asking package's type, whoever else has asked or loaded", () => {
    expect(seen).toMatchObject({ before: ['app', 'app', 'kit'], after: ['app', 'app', 'kit'] });
    expect(seen.byLibrary).toEqual(['kit', 'kit', 'kit']);
  });

  test("a namespace that is spelt out can choose the library's", () => expect(seen.namespaces).toBe('kit'));

  test("a library's own container lacks the application's classes, unless it is handed over", () => {
    expect(seen.private).toEqual(['csv', '', '']);
    expect(seen.ours).toEqual(['xml,csv', 'audit', 'audit']);
    expect(seen.handedOver).toEqual(seen.ours);
  });

  test('the process still answers for a required interface that nothing else implements', () =>
    expect(seen.required).toBe('audit'));

  test('each version builds its own classes', () => expect(seen.versions).toEqual([2, 1, 2, 2]));

  test('a library may change a constructor after the application was built', async () => {
    install(await library('2.1.0', kitSource(3, 'readonly format: Format, readonly rates: Rates')), app);
    expect(await printedBy(app, 'dist/main.js')).toMatchObject({ versions: [3, 1, 3, 3], format: 'xml' });
  });
});

test('two bundles of one source keep their own classes, through every way of naming them', async () => {
  const project = Project.create(7, {
    'src/Signup.ts': 'export class Log {}\nexport class Signup { constructor(readonly log: Log) {} }',
    'src/app.ts': "import { Container } from 'plainwire';\nexport const create = () => new Container;",
    'src/marker.ts': "import { ref } from 'plainwire';\nexport const signup = ref('Signup');",
    'src/main.ts': `import { Container, facade, services } from 'plainwire';
      import { load } from 'plainwire/config';
      import { create } from './app.js';
      import { Log, Signup } from './Signup.js';
      class Logged extends Container {
        override get(token: any) { return super.get(token); }
      }
      const args = ['Signup'] as const;
      export function check() {
        class Local { constructor(readonly log: Log) {} }
        const absent = undefined as Container | undefined;
        return [
          create().get('Signup'), create().make(...args), create().createScope()?.get(Signup), new Logged().get('Signup'),
          create().get('Local'), facade(create(), 'Signup'), services<{ Signup: Signup }>(create()).Signup,
          load(create(), { job: { class: 'Signup' } }).get('job'), absent?.get('Signup') ?? { log: new Log() },
        ].map(({ log }) => log instanceof Log);
      }`,
    'src/marked.ts': `import { create } from './app.js';
      import { signup } from './marker.js';
      import { Signup } from './Signup.js';
      class Holder { constructor(readonly value: unknown) {} }
      export const checkMarker = () => create().make(Holder, [signup]).value instanceof Signup;`,
    'src/entry.ts': "export * from './main.js';\nexport * from './marked.js';",
    'both.js': `const bundles = [await import('./out/one.mjs'), await import('./out/two.mjs')];
      console.log(JSON.stringify([...bundles, ...bundles].flatMap((bundle) => [...bundle.check(), bundle.checkMarker()])));`,
  });
  await build(esbuildOptions(project, 'src/entry.ts', { outfile: 'out/one.mjs' }));
  cpSync(project.path('out/one.mjs'), project.path('out/two.mjs'));
  expect(await printedBy(project, 'both.js')).toEqual(Array(40).fill(true));
});

test.each([6, 7])('on TypeScript %i, a call is given the arguments that were written', async (compiler) => {
  const project = Project.create(compiler, {
    'src/early.ts': "import { hoisted } from './main.js';\nexport const early = hoisted();",
    'src/main.ts': `import { Container } from 'plainwire';
      import { early } from './early.js';
      export function hoisted() { return new Container({ values: { a: 1 } }).get('a'); }
      const seen: unknown[] = [];
      class Spy extends Container {
        constructor(...args: []) { super(); seen.push(args); }
        override set(...args: [any, unknown]) { seen.push(args); return this; }
      }
      new Spy().set('a', 1).set(...(['b', 2] as [string, number]));
      new Spy;
      console.log(JSON.stringify([early, seen]));`,
  });
  expect(await project.build()).toMatchObject({ status: 0, output: '' });
  expect(await printedBy(project, 'dist/main.js')).toEqual([1, [[], ['a', 1], ['b', 2], []]]);
});

test('a container that outlives a reload loses a deleted class with the next request', async () => {
  const page = `import { app } from './app.js';
    export const run = (name: string) => [app.make('Signup').mailer.name, app.has(name)];`;
  const project = Project.create(7, {
    'src/mail.ts': `export interface Mailer { name: string }
      export class Smtp implements Mailer { name = 'smtp'; }
      export class Signup { constructor(readonly mailer: Mailer) {} }`,
    'src/Better.ts': `import type { Mailer } from './mail.js';
      /** @primary */
      export class Better implements Mailer { name = 'better'; }`,
    'src/app.ts': `import { Container } from 'plainwire';
      export const app = ((globalThis as { keptApp?: Container }).keptApp ??= new Container());`,
    'src/a.ts': page,
    'src/b.ts': page,
  });
  const { createServer } = createRequire(import.meta.url)('vite');
  const server = await createServer({
    root: project.folder,
    configFile: false,
    logLevel: 'silent',
    plugins: [pluginFor(project, 'vite')],
    server: { middlewareMode: true, ws: false },
  });
  onTestFinished(() => server.close());
  onTestFinished(() => void delete globalThis.keptApp);
  const visit = async (name) => (await server.ssrLoadModule(`/src/${name}.ts`)).run('Better');
  expect([await visit('a'), await visit('b')]).toEqual(Array(2).fill(['better', true]));
  const { app } = await server.ssrLoadModule('/src/app.ts');

  await expect.poll(() => Object.values(server.watcher.getWatched()).flat(), PATIENCE).toContain('Better.ts');
  project.write({ 'src/Better.ts': null });
  await expect.poll(() => visit('a'), PATIENCE).toEqual(['smtp', false]);
  expect(await visit('b')).toEqual(['smtp', false]);
  expect((await server.ssrLoadModule('/src/app.ts')).app).toBe(app);
});
