// What the build must leave alone: prose in comments, the order of loading, chunks, and harmless modules.
import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { Project } from '../support/project.js';

const loads = (name) => `console.log('${name} loads');`;

const linesOf = ({ output }) => output.trim().split('\n');

const diagnosticsOf = ({ output }) =>
  [...output.matchAll(/^(\S+)\((\d+),\d+\): (\w+) plainwire/gm)].map((match) => match.slice(1).join(' '));

test('a faulty tag counts only where a container reaches', async () => {
  const project = Project.create(7, {
    'src/prose.ts': `
      export interface Draft { /** @transient */ cursor?: number }
      /** @factory */
      export class Shapes {}
      /** @inject */
      export function helper(/** @env HOME */ _home: string) {}`,
    'src/Base.ts': `export class Base { /** @env PORT */ port = 80; }`,
    'src/Server.ts': `import { Base } from './Base.js';
      export class Server extends Base {}`,
    'src/main.ts': `import { Container } from 'plainwire';
      export const app = new Container();`,
  });
  expect(await project.build()).toMatchObject({ status: 0, output: '' });

  project.write({ 'src/ask.ts': `import { app } from './main.js'; app.get(process.argv[2]!);` });
  const guessed = await project.build();
  expect(diagnosticsOf(guessed)).toEqual(['src/Base.ts 1 warning', 'src/prose.ts 3 warning']);
  expect(guessed.status).toBe(0);

  project.write({ 'src/ask.ts': `import { app } from './main.js'; app.get('Server');` });
  const named = await project.build();
  expect(diagnosticsOf(named)).toEqual(['src/Base.ts 1 error']);
  expect(named.status).not.toBe(0);
});

test.each([6, 7])('a link enters an import cycle through its barrel, on %i', async (compiler) => {
  const project = Project.create(compiler, {
    'src/parts/all.ts': `export { Shape as Figure } from './Shape.js';\nexport * from './Square.js';`,
    'src/parts/Shape.ts': `import { Square } from './all.js';
      class Pen { ink = 'blue'; }
      export class Shape { constructor(readonly pen: Pen) {} square() { return new Square(this.pen); } }`,
    'src/parts/Square.ts': `import { Figure } from './all.js';\nexport class Square extends Figure {}`,
    'src/main.ts': `import { Container } from 'plainwire';
      console.log(new Container().get('Shape').square().pen.ink);`,
  });
  expect(await project.build()).toMatchObject({ status: 0, output: '' });
  expect((await project.run('dist/main.js')).output).toBe('blue\n');

  project.write({
    'src/parts/all.ts': `import './Shape.js';\nexport * from './Square.js';`,
    'src/parts/Square.ts': `import { Shape } from './Shape.js';\nexport class Square extends Shape {}`,
    'src/parts/Shape.ts': `import { Square } from './Square.js';
      export class Shape { square() { return new Square(); } }`,
  });
  expect((await project.build()).output).toContain(
    'warning plainwire CYCLE: Linking enters an import cycle at src/parts/Shape.ts',
  );
});

const LAZY = {
  'src/ports.ts': `export interface Store { id: string }
    export interface Check { id: string }
    export interface Clock { id: string }`,
  'src/Log.ts': `${loads('Log')} export class Log {}`,
  'src/Disk.ts': `import type { Store } from './ports.js';
    ${loads('Disk')} export class Disk implements Store { id = 'disk'; }`,
  'src/Ping.ts': `import type { Check } from './ports.js';
    ${loads('Ping')} export class Ping implements Check { id = 'ping'; }`,
  'src/Api.ts': `import type { Log } from './Log.js';
    import type { Check, Clock, Store } from './ports.js';
    ${loads('Api')}
    export class Api {
      constructor(readonly log: Log, readonly store: Store, readonly checks: Check[], readonly clock: Clock, readonly url: string) {}
    }`,
  'src/Font.ts': `${loads('Font')} export class Font {}`,
  'src/Pdf.ts': `import type { Font } from './Font.js';
    ${loads('Pdf')} export default class Pdf { constructor(readonly font: Font) {} }`,
  'src/Chart.ts': `${loads('Chart')} export class Chart { kind = 'chart'; }`,
  'src/Csv.ts': `${loads('Csv')} export class Csv { kind = 'csv'; }`,
  'src/main.ts': `import { Container } from 'plainwire';
    import type { Clock } from './ports.js';
    class Watch implements Clock { id = 'watch'; }
    const app = new Container({ createArgs: { Api: { url: '/api' } } });
    const log = app.get('Log');
    async function main() {
      console.log('start');
      const { Api } = await import('./Api.js');
      const api = app.get(Api);
      console.log(api.log === log, api.store.id, api.checks[0]!.id, api.clock.id, api.url);
      await import('./Pdf.js').then(({ default: Pdf }) => console.log(!!app.get(Pdf).font));
      const [{ Chart }] = await Promise.all([import('./Chart.js')]);
      console.log(app.get(Chart).kind);
      await import('./Csv.js');
      console.log(app.get('Csv').kind, app.get(Api) === api);
    }
    void main();`,
};

const LAZY_OUTPUT = [
  'Log loads',
  'start',
  'Disk loads',
  'Ping loads',
  'Api loads',
  'true disk ping watch /api',
  'Font loads',
  'Pdf loads',
  'true',
  'Chart loads',
  'chart',
  'Csv loads',
  'csv true',
];

test.each([5, 7])('what import() loads does not load sooner, on %i', async (compiler) => {
  const project = Project.create(compiler, LAZY);
  expect(await project.build()).toMatchObject({ status: 0, output: '' });
  expect(linesOf(await project.run('dist/main.js'))).toEqual(LAZY_OUTPUT);
});

test('what import() loads stays in its own chunk, with its needs', async () => {
  const project = Project.create(6, {
    ...LAZY,
    'bundle.js': `import { build } from 'esbuild';
      import plainwire from 'plainwire/esbuild';
      await build({ entryPoints: ['src/main.ts'], bundle: true, splitting: true, format: 'esm', outdir: 'out', plugins: [plainwire()] });`,
  });
  expect(await project.node('bundle.js')).toMatchObject({ status: 0, output: '' });
  expect(linesOf(await project.node('out/main.js'))).toEqual(LAZY_OUTPUT);
  const chunks = readdirSync(project.path('out')).map((name) =>
    (project.read(`out/${name}`).match(/\w+(?= loads")/g) ?? []).join(' '),
  );
  expect(chunks.filter(Boolean).sort()).toEqual(['Chart', 'Csv', 'Disk Ping Api', 'Font Pdf', 'Log']);
});

test('arguments for a class that waits for its import() pass an inspection', async () => {
  const project = Project.create(7, {
    'src/Api.ts': `${loads('Api')} export class Api { constructor(readonly url: string) {} }`,
    'src/app.ts': `import { Container } from 'plainwire';
      export const app = new Container({ createArgs: { Api: { url: '/api' } } });
      export const api = async () => app.get((await import('./Api.js')).Api);`,
    'src/audit.ts': `import { validate } from 'plainwire/inspect';
      import { app } from './app.js';
      console.log(validate(app).length);`,
  });
  expect(await project.build()).toMatchObject({ status: 0, output: '' });
  expect((await project.run('dist/app.js')).output).toBe('');
  expect(linesOf(await project.run('dist/audit.js'))).toEqual(['Api loads', '0']);
  expect(await project.plainwire('check', 'src/app.ts')).toMatchObject({ status: 0 });
});

test('a class loads with the asking file if it cannot wait for its import()', async () => {
  const project = Project.create(7, {
    'src/Early.ts': `export class Early { id = 'early'; }`,
    'src/Host.ts': `export abstract class Plugin { abstract id: string; }
      export class Host { constructor(readonly plugins: Plugin[]) {} }`,
    'src/Zip.ts': `import { Plugin } from './Host.js';\nexport class Zip extends Plugin { id = 'zip'; }`,
    'src/main.ts': `import { Container } from 'plainwire';
      const app = new Container();
      console.log(app.get('Early').id);
      await import('./Early.js');
      const { Host } = await import('./Host.js');
      console.log(app.get(Host).plugins[0]!.id);`,
  });
  const built = await project.build();
  expect(diagnosticsOf(built)).toEqual(['src/main.ts 6 warning']);
  expect(built.output).toContain('src/Host.ts loads before its import(), because it needs src/Zip.ts');
  expect(linesOf(await project.run('dist/main.js'))).toEqual(['early', 'zip']);
});

const HARMLESS = {
  Callback: `const made = build(() => 1);`,
  PassedOn: `const twice = (make: () => number) => build(make) * 2; const made = twice(() => 1);`,
  Recursive: `const sum = (n: number): number => (n ? n + sum(n - 1) : 0); const made = sum(3);`,
  Typed: `const make: () => number = () => 1; const made = make();`,
  Stored: `const made = Object.assign(() => shout(), { size: 1 });`,
  Table: `const table = new Map<string, number>(); function add(name: string) { table.set(name, 1); } add('a');`,
  Mixed: `class Part {} mix(Part, { size: 1 });`,
  Inherited: `class Base { constructor(make: () => number) { make(); } } class Sub extends Base {} const made = new Sub(() => 1);`,
  Asserted: `const words: any = {}; function fail(): never { throw new Error(words.unset()); } const made = Date.now() || fail();`,
  Shared: `const made = (() => { queueMicrotask(() => {}); return ((globalThis as any).__copies ??= 1); })();`,
};

const RUNNING = {
  LoudCallback: `const made = build(shout);`,
  LoudDefault: `const run = (make = shout) => make(); const made = run();`,
  Swapped: `const run = (make: () => void) => { make = shout; make(); }; const made = run(() => {});`,
  Closure: `const wrap = (make: () => void) => () => make(); const made = wrap(shout)();`,
  Applied: `shout.call(null);`,
  Registered: `register('a');`,
  Pushed: `registry.push('a');`,
  Aliased: `const own = registry; own.push('a');`,
  Patched: `Object.assign(Array.prototype, { extra: 1 });`,
  Environment: `delete process.env.HOME;`,
  Throwing: `function check() { if (Date.now()) throw new Error('unset'); } check();`,
  Overridden: `class Job { run() { this.step(); } step() {} } class Drop extends Job { step() { shout(); } } new Drop().run();`,
  LoudBase: `class Base { constructor() { shout(); } } class Sub extends Base { constructor() { super(); } } const made = new Sub();`,
  Usage: `function usage(): never { shout(); throw new Error(); } const made = process.argv[2] ?? usage();`,
  Timer: `const timer = setTimeout(() => {}, 60_000);`,
};

test.each([6, 7])('a run-time name links the modules that start nothing, on %i', async (compiler) => {
  const modules = Object.entries({ ...HARMLESS, ...RUNNING }).map(([name, code]) => [
    `src/${name}.ts`,
    `import { build, mix, register, registry, shout } from './helpers.js';\n${code}\nexport class ${name} {}`,
  ]);
  const project = Project.create(compiler, {
    ...Object.fromEntries(modules),
    'src/microtask.d.ts': 'declare function queueMicrotask(run: () => void): void;',
    'src/helpers.ts': `export const registry: string[] = [];
      export function register(name: string) { registry.push(name); }
      export function build<T>(make: () => T): T { return make(); }
      export function mix(target: Function, members: object) { Object.assign(target.prototype, members); }
      export function shout() { console.log('started'); }`,
    'src/main.ts': `import { Container } from 'plainwire';
      const app = new Container();
      console.log(process.argv.slice(2).filter((name) => app.has(name)).join());
      try { app.get(process.argv.at(-1)!); } catch (error) { console.log((error as Error).message); }`,
  });
  const built = await project.build();
  expect(diagnosticsOf(built)).toEqual(['src/main.ts 3 warning']);
  const { output } = await project.node('dist/main.js', ...Object.keys({ ...HARMLESS, ...RUNNING }));
  expect(output.split('\n')[0]).toBe(Object.keys(HARMLESS).join());
  expect(built.output).toContain(`does not link ${Object.keys(RUNNING).length} modules`);
  expect(output).toContain('"autoload" option');
  expect(project.read('dist/main.js')).not.toContain('autoload');
});

test('an ES5 project is told of the newer syntax', async () => {
  const compilerOptions = { target: 'es5', module: 'commonjs' };
  const project = Project.create(5, { 'src/main.ts': 'export class Banner {}' }, { compilerOptions });
  const { status, output } = await project.build();
  expect(output).toContain('The target is ES5');
  expect(status).toBe(0);
});
