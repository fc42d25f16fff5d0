import { spawn } from 'node:child_process';
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { Project, userEnvironment } from '../support/project.js';
import { diagnosticsIn } from '../support/scenarios.js';

const STRICTEST = {
  plugins: [],
  noUnusedLocals: true,
  noUnusedParameters: true,
  noUncheckedIndexedAccess: true,
  noPropertyAccessFromIndexSignature: true,
  noImplicitReturns: true,
  exactOptionalPropertyTypes: true,
  erasableSyntaxOnly: true,
  verbatimModuleSyntax: true,
  isolatedDeclarations: true,
  declaration: true,
};

const taking = (name, type) =>
  `export class ${name} { given: ${type}; constructor(given: ${type}) { this.given = given; } }\n`;

const SMALL = {
  'src/Db.ts': `export class Db { name = 'db'; }`,
  'src/Api.ts': `import type { Db } from './Db.js';\n${taking('Api', 'Db')}`,
  'src/main.ts': `import { Container } from './wiring.js';\nconsole.log(new Container().get('Api').given.name);`,
};

const succeeded = (output) => ({ status: 0, output });

async function compileAndRun(project, entry = 'dist/main.js') {
  expect(await project.tsc()).toMatchObject(succeeded(''));
  return (await project.node(entry)).output;
}

describe('the file', () => {
  const files = {
    'node_modules/kit/package.json': { name: 'kit', main: 'index.js' },
    'node_modules/kit/index.js': `Object.assign(exports, { Pool: class { constructor(size) { this.size = size; } } });`,
    'node_modules/kit/index.d.ts': `export declare class Pool { constructor(size: number); size: number }`,
    'src/mail.ts': `export interface Mailer { host: string }
      export default class Smtp implements Mailer { host: string; constructor(host: string) { this.host = host; } }`,
    'src/a/Twin.ts': `export class Twin { side = 'a'; }`,
    'src/b/Twin.ts': `export class Twin { side = 'b'; }`,
    'src/clashes.ts': `export class Proxy {} export class rows {} export class Row {} export class Parameters {}`,
    'src/Job.ts': `import type { Container } from './wiring.js';\n/** @scoped */\n${taking('Job', 'Container')}`,
    'src/Task.ts': `import type { Container } from './wiring.js';\nexport type Scope = Container;\n${taking('Task', 'Scope')}`,
    'src/Box.ts': taking('Box', 'unknown'),
    'src/Unused.ts': `export class Unused {}`,
    'src/main.ts': `import kit from 'kit';
      import { ref } from 'plainwire';
      import { Container } from './wiring.js';
      const app = new Container({ createArgs: { Smtp: { host: 'smtp' }, Box: [ref('b.Twin')], Pool: [3] } });
      const scope = app.singleton('side', (c) => c.get('a.Twin').side).createScope();
      console.log(app.get('Mailer').host, app.get('Box').given, scope.get('side'), app.get(kit.Pool).size);
      console.log(scope.get('Job').given === scope, scope.get(Container) === scope, scope instanceof Container);
      console.log(app.get('Proxy'), app.get('rows'), app.get('Row'), app.get('Parameters'));
      console.log(app.get('Task').given === app);
      class App extends Container { mailer(): string { return this.get('Mailer').host; } }
      console.log(new App({ createArgs: { Smtp: ['sub'] } }).mailer());
      export function mistyped(): void {
        // @ts-expect-error
        app.get('Mailer').port;
        // @ts-expect-error
        app.get('Smtp').port;
      }`,
  };

  test('passes the strictest tsconfig, runs without a plugin, and is the same from every compiler', async () => {
    const project = Project.create(7, files, { compilerOptions: STRICTEST });
    expect(await project.plainwire('generate')).toMatchObject(succeeded('Wrote src/wiring.ts.\n'));
    expect(await compileAndRun(project)).toBe(
      `smtp Twin { side: 'b' } a 3\ntrue true true\nProxy {} rows {} Row {} Parameters {}\ntrue\nsub\n`,
    );
    const text = project.read('src/wiring.ts');
    expect(text).not.toMatch(/Unused|@ts-|wiring.ts#/);

    const manifest = { name: 'app', version: '2.0.0', private: true, type: 'module' };
    const classic = Project.create(5, { ...files, 'package.json': manifest }, { compilerOptions: STRICTEST });
    await classic.plainwire('generate');
    expect(classic.read('src/wiring.ts')).toBe(text);
  });

  test('carries provider functions and assembled parameters', async () => {
    const project = Project.create(
      7,
      {
        'src/db.ts': `export interface Db { url: string }
          /** @provides */
          export async function connect(url: string): Promise<Db> { return { url }; }
          export interface Clock { now: number }
          /** @provides */
          export const clock = (): Clock => ({ now: 7 });`,
        'src/rules.ts': `export interface Rule { id: number }
          /** @key first */
          export class A implements Rule { id = 1; }
          /** @order -1 */
          export class B implements Rule { id = 2; }
          export class Fake implements Rule { id = 3; }`,
        'src/Api.ts': `import type { Consumer } from 'plainwire';
          import type { Clock, Db } from './db.js';
          import type { Rule } from './rules.js';
          /** @transient */
          ${taking('Log', 'Consumer')}
          export class Export { file: string; constructor(file: string, clock: Clock) { this.file = file + clock.now; } }
          export class Api {
            seen: unknown[];
            constructor({ db, log }: { db: Db; log: Log }, rules: Map<string, Rule>, make: (file: string) => Export) {
              this.seen = [db.url, log.given.name, [...rules.keys()].join(), make('x').file];
            }
            /** @init */
            start(): void { this.seen.push('started'); }
          }`,
        'src/main.ts': `import { Container } from './wiring.js';
          const app = new Container({ createArgs: { Db: { url: 'pg' } }, exclude: ['**.Fake'] });
          console.log(...(await app.getAsync('Api')).seen);`,
      },
      { compilerOptions: STRICTEST },
    );
    expect(await project.plainwire('generate')).toMatchObject(succeeded('Wrote src/wiring.ts.\n'));
    expect(await compileAndRun(project)).toBe('pg Api B,first x7 started\n');
  });

  test.each([
    ['.ts', { allowImportingTsExtensions: true, noEmit: true }],
    ['', { module: 'esnext', moduleResolution: 'bundler', noEmit: true }],
  ])('spells its imports with "%s" if the project does', async (ending, compilerOptions) => {
    const spelt = Object.entries(SMALL).map(([name, text]) => [name, text.replaceAll(".js'", `${ending}'`)]);
    const project = Project.create(7, Object.fromEntries(spelt), { compilerOptions });
    await project.plainwire('generate');
    expect(project.read('src/wiring.ts')).toContain(`import { Api } from './Api${ending}';`);
    expect(await project.tsc()).toMatchObject(succeeded(''));
    expect(await project.node('--import', 'tsx', 'src/main.ts')).toMatchObject(succeeded('db\n'));
  });

  test('of each entry keeps to its own classes, in one process', async () => {
    const program = (side) => ({
      [`src/${side}/Store.ts`]: `export class Store { side = '${side}'; }`,
      [`src/${side}/main.ts`]: `import { Container } from './wiring.js';
        import { Store } from './Store.js';
        export const app = new Container();
        console.log(app.get(Store).side);`,
    });
    const project = Project.create(7, { ...program('web'), ...program('jobs') });
    for (const side of ['web', 'jobs']) {
      const ran = await project.plainwire(
        'generate',
        `src/${side}/main.ts`,
        '--out',
        `src/${side}/wiring.ts`,
      );
      expect(ran).toMatchObject({ status: 0 });
    }
    expect(project.read('src/web/wiring.ts')).not.toContain('jobs');
    project.write({
      'both.js': `const apps = [await import('./dist/web/main.js'), await import('./dist/jobs/main.js')];
        for (const { app } of apps) console.log(app.createScope().get('Store').side, app.has('web.Store'));`,
    });
    expect(await compileAndRun(project, 'both.js')).toBe('web\njobs\nweb true\njobs false\n');
  });
});

test('a file that is missing, stale or broken is noticed and mended, and no other is overwritten', async () => {
  const project = Project.create(7, SMALL);
  const check = async () => (await project.plainwire('generate', '--check')).output;
  expect(await check()).toBe('src/wiring.ts is missing. Run: plainwire generate\n');
  expect(project.has('src/wiring.ts')).toBe(false);
  await project.plainwire('generate');
  const first = project.read('src/wiring.ts');
  project.write({ 'src/wiring.ts': first.replaceAll('\n', '\r\n') });
  expect(await project.plainwire('generate', '--check')).toMatchObject({ status: 0 });

  project.write({
    'src/Db.ts': `export class Log {}\nexport class Db { name = 'db'; constructor(public log: Log) {} }`,
    'src/main.ts': `import { Container } from './wiring.js';
      const app = new Container();
      try { console.log(app.get('Api').given.log); } catch (error: any) { console.log(error.code, error.message); }
      try { console.log(app.get('Log')); } catch (error: any) { console.log(error.code, error.message); }`,
  });
  const stale = await compileAndRun(project);
  expect(stale.match(/^NOT_TRANSFORMED|^Run "plainwire generate" again\.$/gm), stale).toHaveLength(4);
  expect(await project.plainwire('generate', '--check')).toMatchObject({
    status: 1,
    output: 'src/wiring.ts is out of date. Run: plainwire generate\n',
  });

  for (const broken of [
    `<<<<<<< ours\n${first}`,
    first.slice(0, 300),
    first.replace('./Db.js', './Gone.js'),
  ]) {
    project.write({ ...SMALL, 'src/wiring.ts': broken });
    expect(await project.plainwire('generate')).toMatchObject({ status: 0 });
    expect(project.read('src/wiring.ts')).toBe(first);
  }

  const refused = await project.plainwire('generate', '--out', 'src/Db.ts');
  expect(refused).toMatchObject({ status: 1, stderr: expect.stringContaining('would be lost') });
  expect(project.read('src/Db.ts')).toBe(SMALL['src/Db.ts']);
  for (const words of [['--out', 'w.js'], ['--watch', '--check'], ['src/none.ts']])
    expect(await project.plainwire('generate', ...words)).toMatchObject({ status: 1, stdout: '' });
});

test.each([5, '7.0', 7])(
  'an error leaves the file untouched, whatever it holds: TypeScript %s',
  async (compiler) => {
    const project = Project.create(compiler, SMALL);
    await project.plainwire('generate');
    const first = project.read('src/wiring.ts');
    const formatted = first.replaceAll("'", '"').replace(/^ {2}/gm, '\t');
    project.write({ 'src/main.ts': `${SMALL['src/main.ts']}\nnew Container().get('Apii');` });
    for (const [text, ...flags] of [[formatted], [first, '--mini']]) {
      project.write({ 'src/wiring.ts': text });
      const { mtimeMs } = statSync(project.path('src/wiring.ts'));
      expect(await project.plainwire('generate', ...flags)).toMatchObject({
        status: 1,
        output: expect.stringContaining('NOT_FOUND'),
      });
      expect(project.read('src/wiring.ts')).toBe(text);
      // Not even for a moment, which a dev server would see.
      expect(statSync(project.path('src/wiring.ts')).mtimeMs).toBe(mtimeMs);
    }
    project.write({ ...SMALL, 'src/wiring.ts': formatted });
    expect(await project.plainwire('generate')).toMatchObject(succeeded('Wrote src/wiring.ts.\n'));
    expect(project.read('src/wiring.ts')).toBe(first);
  },
);

test('the file passes tsc with more than 1,000 types', async () => {
  const jobs = Array.from({ length: 1100 }, (_, i) => `export class Job${i} implements Job { run${i}() {} }`);
  const project = Project.create(7, {
    'src/jobs.ts': `export interface Job {}\n${taking('Jobs', 'Job[]')}${jobs.join('\n')}`,
    'src/main.ts': `import { Container } from './wiring.js';\nconsole.log(new Container().get('Jobs').given.length);`,
  });
  expect(await project.plainwire('generate')).toMatchObject({ status: 0 });
  expect(await compileAndRun(project)).toBe('1100\n');
});

describe('folders with # or % in their names', () => {
  const files = (ending) => ({
    'src/c#/Runner.ts': `export class Runner { name = 'runner'; }`,
    'src/100%/a%20b.ts': `export class Sale { name = 'sale'; }`,
    'src/main.ts': `import { Container } from './wiring${ending}';
      const app = new Container();
      console.log(app.get('Runner').name, app.get('Sale').name);
      // @ts-expect-error
      app.get('Runner').other;`,
  });

  test.each(['module', 'commonjs'])('work in the output of tsc, as %s', async (type) => {
    const compilerOptions = { ...STRICTEST, verbatimModuleSyntax: type === 'module' };
    const project = Project.create(
      7,
      { ...files('.js'), 'package.json': { name: 'app', type } },
      { compilerOptions },
    );
    expect(await project.plainwire('generate')).toMatchObject({ status: 0 });
    expect(await compileAndRun(project)).toBe('runner sale\n');
    expect(await project.plainwire('generate', '--check')).toMatchObject({ status: 0 });
  });

  test('work in source that Node runs', async () => {
    const compilerOptions = { allowImportingTsExtensions: true, noEmit: true };
    const project = Project.create(7, files('.ts'), { compilerOptions });
    await project.plainwire('generate');
    expect(await project.tsc()).toMatchObject(succeeded(''));
    expect(await project.node('--import', 'tsx', 'src/main.ts')).toMatchObject(succeeded('runner sale\n'));
  });

  test('work in a bundle', async () => {
    const compilerOptions = { module: 'esnext', moduleResolution: 'bundler', noEmit: true };
    const project = Project.create(7, files('.js'), { compilerOptions });
    await project.plainwire('generate');
    await build({
      entryPoints: [project.path('src/main.ts')],
      bundle: true,
      outfile: project.path('out.js'),
    });
    expect(await compileAndRun(project, 'out.js')).toBe('runner sale\n');
  });
});

test('a name known only at run time links no module with side effects, whatever the last file declared', async () => {
  const project = Project.create(7, {
    ...SMALL,
    'src/Noisy.ts': `console.log('loaded');\nexport class Noisy {}`,
    'src/main.ts': `import type { Token } from 'plainwire';
      import { Container } from './wiring.js';
      const resolve = (wanted: Token) => new Container().get(wanted);
      console.log(resolve('Api').given.name);
      try { resolve('Apii'); } catch (error: any) { console.log(error.code); }`,
  });
  expect((await project.plainwire('generate')).output).toContain('src/Noisy.ts runs code when it loads');
  expect(await compileAndRun(project)).toBe('db\nNOT_FOUND\n');
});

test("a sibling package's class is imported by the package's name, or else is an error", async () => {
  const project = Project.create(
    7,
    {
      'lib/package.json': { name: 'lib', type: 'module' },
      'lib/index.ts': `export { Shown } from './classes.js';`,
      'lib/classes.ts': `export class Shown {}\nexport class Inner {}`,
      'src/main.ts': `import 'lib';\nimport { Container } from './wiring.js';\nnew Container().get('Shown');`,
    },
    { compilerOptions: { rootDir: '.', paths: { lib: ['./lib/index.ts'] } } },
  );
  await project.plainwire('generate');
  expect(project.read('src/wiring.ts')).toContain(`import { Shown } from 'lib';`);
  project.write({ 'src/main.ts': project.read('src/main.ts').replace('Shown', 'Inner') });
  expect((await project.plainwire('generate')).output).toContain('Inner is private to another package');
});

test('--mini uses the tiny container, and refuses what that lacks', async () => {
  const main = `${SMALL['src/main.ts']}
    const app = new Container();
    console.log(Symbol.for('plainwire.mini') in app);
    try { (app as any)[['get'][0]!]('Later'); } catch (error: any) { console.log(error.code, /generate/.test(error.message)); }`;
  const project = Project.create(7, { ...SMALL, 'src/main.ts': main }, { compilerOptions: STRICTEST });
  expect(await project.plainwire('generate', '--mini')).toMatchObject({ status: 0 });
  expect(await compileAndRun(project)).toBe('db\ntrue\nNOT_TRANSFORMED true\n');

  project.write({ 'src/Db.ts': `/** @scoped */\n${SMALL['src/Db.ts']}` });
  expect((await project.plainwire('generate', '--mini')).output).toContain('plainwire/mini lacks @scoped');
  expect(await project.plainwire('generate')).toMatchObject(succeeded('Wrote src/wiring.ts.\n'));
});

test('wiring faults, and what needs the plugin, are reported in place', async () => {
  const project = Project.create(7, {
    'src/classes.ts': `class Hidden {}\n${taking('Shown', 'Hidden')}${taking('Needy', 'string')}export interface Repo<T> { item: T }`,
    'src/Late.ts': `export class Late {}`,
    'src/main.ts': [
      `import { Container as Plain, token, wire } from 'plainwire';`,
      `import type { Repo, Shown } from './classes.js';`,
      `import { Container } from './wiring.js';`,
      `const app = new Container();`,
      `app.get('Shown');`,
      `app.get('Needy');`,
      `app.set(token<Repo<Shown>>(), {});`,
      `function run() { class Local {} app.get(Local); }`,
      `new Plain();`,
      `await import('./Late.js');`,
      `app.get('Late');`,
      `app.singleton('name', wire(() => 'a'));`,
    ].join('\n'),
    'src/main.test.ts': `import { Container } from './wiring.js';\nexport class Fake {}\nnew Container().get(Fake);`,
  });
  const { status, output } = await project.plainwire('generate');
  expect(status).toBe(1);
  expect(diagnosticsIn(output), output).toEqual([
    'src/main.test.ts(3,21): warning NOT_TRANSFORMED',
    'src/main.ts(11,1): warning NOT_TRANSFORMED',
    'src/main.ts(12,23): error NOT_TRANSFORMED',
    'src/main.ts(5,9): error NOT_TRANSFORMED',
    'src/main.ts(6,9): error MISSING_ARGUMENT',
    'src/main.ts(7,9): error NOT_TRANSFORMED',
    'src/main.ts(8,41): error NOT_TRANSFORMED',
    'src/main.ts(9,5): warning NOT_TRANSFORMED',
  ]);
  for (const fix of ['Export it from src/classes.ts.', `'Repo<Shown>'`, `Import it from './wiring.js'.`])
    expect(output).toContain(fix);
  expect(project.read('src/wiring.ts')).not.toContain('Shown');
});

test.each([
  [
    'CYCLE',
    {
      'src/shared.ts': `import { Container } from './wiring.js';\nexport const app = new Container();`,
      'src/Db.ts': `import { app } from './shared.js';\nexport class Db { name = app.keys(); }`,
    },
  ],
  [
    'INVALID_CONFIG',
    {
      'src/tool.ts': `import { Container } from './wiring.js';\nexport class Tool {}\nnew Container().get('Tool');`,
    },
  ],
])('a module that the file would load too early is the error %s', async (code, files) => {
  const { status, output } = await Project.create(7, { ...SMALL, ...files }).plainwire('generate');
  expect(status).toBe(1);
  expect(diagnosticsIn(output), output).toEqual([expect.stringMatching(`^src/.* error ${code}$`)]);
});

test('--watch follows changes, through an error', async () => {
  const project = Project.create(7, SMALL);
  const watcher = spawn(
    process.execPath,
    [join(project.modules, 'plainwire/dist/cli.js'), 'generate', '-w'],
    {
      cwd: project.folder,
      env: userEnvironment(),
    },
  );
  onTestFinished(() => watcher.kill());
  let output = '';
  watcher.stdout.on('data', (text) => (output += text));
  const eventually = (assertion) => vi.waitFor(assertion, { timeout: 60_000, interval: 50 });

  await eventually(() => expect(output).toContain('Wrote src/wiring.ts.'));
  project.write({ 'src/main.ts': `${SMALL['src/main.ts']}\nnew Container().get('Report');` });
  await eventually(() => expect(output).toContain('error plainwire NOT_FOUND'));
  project.write({ 'src/deep/Report.ts': 'export class Report {}' });
  await eventually(() => expect(project.read('src/wiring.ts')).toContain(`from './deep/Report.js'`));
  project.write({ 'src/wiring.ts': null });
  await eventually(() => expect(project.read('src/wiring.ts')).toContain(`from './deep/Report.js'`));
});
