// What the build says of providers, `wire`, `@init`, `Consumer` and `exclude`, and what it links for them.
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { compile } from '../support/compile.js';
import { Project, checkout } from '../support/project.js';
import { diagnosticsIn } from '../support/scenarios.js';

/** Each line that ends in `// error CODE` or `// warning CODE` must get that diagnostic, and no other any. */
async function expectMarked(source) {
  const { output } = await Project.create(7, { 'src/main.ts': source }).build();
  const marked = source
    .split('\n')
    .flatMap(
      (line, index) => /\/\/ ((error|warning) \w+)$/.exec(line)?.[1].replace(/^/, `${index + 1} `) ?? [],
    );
  const found = diagnosticsIn(output).map((line) => line.replace(/^.*\((\d+),\d+\):/, '$1'));
  expect(found.sort(), output).toEqual(marked.sort());
  return output;
}

test('faults are reported where they are written', async () => {
  const output = await expectMarked(`
    import { Container, ref, wire, type Consumer } from 'plainwire';
    export interface Absent { here: false }
    /** @scoped */ export class Request {}
    export class Db { open = true }
    /** @provides */ export function openDb(port: number): Db { return new Db(); }
    export interface Mail { sent: true }
    /** @provides */ export const mail = (absent: Absent): Mail => ({ sent: true });
    export class Twice { twice = true }
    /** @provides */ export const once = (): Twice => new Twice();
    /** @provides */ export const again = (): Twice => new Twice();
    export class Log { constructor(consumer: Consumer) {} }
    export interface Store { size: number }
    export class Fake implements Store { size = 0 }

    new Container().get(Db); // error MISSING_ARGUMENT
    new Container({ createArgs: { Db: { port: 'eighty' } } }); // error INVALID_CONFIG
    new Container({ createArgs: { openDb: { prot: 80 } } }); // error INVALID_CONFIG
    new Container().get('Mail'); // error NOT_FOUND
    new Container().get(Twice); // error AMBIGUOUS
    new Container().get(Log); // error INVALID_CONFIG
    new Container({ exclude: ['Fake'] }).get('Store'); // error NOT_FOUND
    new Container().get('Store');
    /** @transient */ class Quiet { constructor(consumer?: Consumer) {} }
    new Container().get(Quiet);
    wire((absent: Absent) => 1)(new Container()); // error NOT_FOUND
    wire((count: number) => 1, { cuont: 1, count: 2 })(new Container()); // error INVALID_CONFIG
    wire((store: Store) => 1, { store: ref('Fkae') })(new Container()); // error NOT_FOUND
    new Container().singleton('kept', wire((request: Request) => 1)).get('kept'); // error CAPTIVE
    new Container().scoped('fine', wire((request: Request) => 1)).get('fine');
    wire(null as any); // error INVALID_CONFIG`);
  expect(output).toContain('Cannot build openDb (src/main.ts)');
});

test('a tag that has no effect is never more than a warning', () =>
  expectMarked(`
    import { Container } from 'plainwire';
    export interface Db { open: true }
    /** @provides */ function hidden(): Db { return { open: true }; } // warning INVALID_CONFIG
    /** @provides */ export function port() { return 80; } // warning INVALID_CONFIG
    /** @provides the main database */ export function open(): Db { return hidden(); } // warning INVALID_CONFIG
    /** @provides some.Module */ export function legacy(): Db { return hidden(); }
    /** @provides @init */
    export class Cache {
      /** @init fills it */ fill() {} // warning INVALID_CONFIG
      /** @init */ resize(size: number) {} // warning INVALID_CONFIG
      /** @init */ static prepare() {} // warning INVALID_CONFIG
      /** @init 0 */ size = 0;
    }
    export class Unused { /** @init */ static prepare() {} }
    new Container().get(Cache);`));

test('the tiny container refuses them', async () => {
  const output = await expectMarked(`
    import type { Consumer } from 'plainwire';
    import { Container } from 'plainwire/mini';
    export class Db { open = true }
    /** @provides */ export const openDb = (): Db => new Db();
    export class Warm { /** @init */ warm() {} }
    /** @transient */ export class Log { constructor(consumer: Consumer) {} }
    new Container().get(Db); // error INVALID_CONFIG
    new Container().get(Warm); // error INVALID_CONFIG
    new Container().get(Log); // error INVALID_CONFIG`);
  expect(output.match(/lacks \S+/g)).toEqual(['lacks @provides.', 'lacks @init.', 'lacks Consumer.']);
});

test("a project's own tags of the same names win", async () => {
  const main = `
    import { Container } from 'plainwire';
    /** @init eagerly
     * @provides things */
    export class Cache { kind = 'constructed' }
    /** @provides */ export const cache = (): Cache => ({ kind: 'provided' });
    const log = (_: unknown, text: string) => console.log(text);
    console.log(new Container({ tags: { init: log, provides: log } }).get(Cache).kind);`;
  const project = await compile({ 'src/main.ts': main }, { plugin: { tags: ['init', 'provides'] } });
  expect((await project.run('dist/main.js')).output).toBe('eagerly\nthings\nconstructed\n');
});

test('each application links only what it does not exclude, and a provided class not at all', async () => {
  const reaction = (name) => `import type { Reaction } from '../bus.js';
    console.log('${name} loads');
    export class ${name} implements Reaction { name = '${name}' }`;
  const entry = (other) => `import { Container, wire } from 'plainwire';
    import type { Bus, Reaction } from './bus.js';
    const app = new Container({ exclude: ['${other}'] });
    app.singleton('name', wire((one: Reaction, bus: Bus) => one.name + bus.all.length));
    console.log(app.get('name'));`;
  const project = await compile({
    'src/Db.ts': `console.log('Db loads'); export class Db {}`,
    'src/bus.ts': `import type { Db } from './Db.js';
      export interface Reaction { name: string }
      export class Bus { constructor(readonly all: Reaction[], db: Db) {} }
      /** @provides */ export const fakeDb = (): Db => ({});`,
    'src/shop/Receipt.ts': reaction('Receipt'),
    'src/admin/Purge.ts': reaction('Purge'),
    'src/shop.ts': entry('admin'),
    'src/admin.ts': entry('shop'),
  });
  expect((await project.run('dist/shop.js')).output).toBe('Receipt loads\nReceipt1\n');
  expect((await project.run('dist/admin.js')).output).toBe('Purge loads\nPurge1\n');
});

test('a provider may be declared in any usual way, and wire takes the classes of a function', async () => {
  const project = await compile({
    'src/parts.ts': `export interface Logger { n: string }
      /** @provides */ export function Logger(): Logger { return { n: 'same name' }; }
      export namespace ns { export interface In { n: string }
       /** @provides */  export function mk(): In { return { n: 'ns' }; } }
      export interface Store { n: string }
      /** @provides */ export const disk = (): Store => ({ n: 'disk' });
      /** @provides @primary */ export const cached = (inner: Store): Store => ({ n: 'cached ' + inner.n });
      export class Box<T> { constructor(readonly n: string, readonly v?: T) {} }
      export class A { a = 1 } export class B { b = 1 }
      /** @provides */ export const boxA = (): Box<A> => new Box('provided');
      type Make = (a: A) => Sep;
      export interface Sep { n: string }
      /** @provides */ const sep: Make = (a) => ({ n: 'sep' + a.a });
      export { sep };
      export abstract class Shape { abstract n: string }
      /** @provides */ export function shape(): Shape { return { n: 'shape' }; }
      export class Priv { private constructor(readonly n: string) {} static of() { return new Priv('priv'); } }
      /** @provides */ export const priv = () => Priv.of();
      export class All { constructor(readonly l: Logger, readonly i: ns.In, readonly s: Store, readonly a: Box<A>, readonly b: Box<B>, readonly p: Sep, readonly h: Shape, readonly v: Priv) {} }`,
    'src/main.ts': `import { Container, wire } from 'plainwire';
      import { All } from './parts.js';
      const app = new Container({ createArgs: { 'Box<B>': { n: 'built' } } });
      console.log(Object.values(app.get(All)).map((x) => x.n).join());
      class Local { n = 'local' }
      function f() { class Inner { n = 'inner' } return wire((l: Local, i: Inner) => l.n + i.n,)(app); }
      console.log(f());`,
  });
  expect((await project.run('dist/main.js')).output).toBe(
    'same name,ns,cached disk,provided,built,sep1,shape,priv\nlocalinner\n',
  );
});

test("a project's own function called wire may change the options that it is given", () =>
  expectMarked(`
    import { Container, type ContainerOptions } from 'plainwire';
    export class Db { constructor(url: string) {} }
    const wire = (given: ContainerOptions) => (given.createArgs = { Db: ['main'] });
    const options = {};
    wire(options);
    new Container(options).get(Db); // warning MISSING_ARGUMENT`));

test('wire is only in a bundle that uses it', async () => {
  const hasWire = async (name) => {
    const stdin = { contents: `export { ${name} } from './dist/index.js';`, resolveDir: checkout };
    const { outputFiles } = await build({ stdin, bundle: true, format: 'esm', write: false });
    return outputFiles[0].text.includes('wire() was not filled in');
  };
  expect([await hasWire('Container'), await hasWire('wire')]).toEqual([false, true]);
});

test('a generated file serves all but wire', async () => {
  const project = Project.create(
    7,
    {
      'src/parts.ts': `import type { Consumer } from 'plainwire';
      export interface Log { name: string }
      /** @provides @transient */ export const log = ({ name }: Consumer): Log => ({ name });
      export class FakeLog implements Log { name = 'fake' }
      export class Db { constructor(public text: string) {} /** @init */ open() { this.text += '!'; } }
      /** @provides */ export function openDb({ log, url }: { log: Log; url: string }): Db { return new Db(log.name + url); }`,
      'src/main.ts': `import { Container } from './wiring.js';
      console.log(new Container({ exclude: ['Fake*'], createArgs: { Db: { url: ':80' } } }).get('Db').text);`,
    },
    { compilerOptions: { plugins: [] } },
  );
  expect(await project.plainwire('generate')).toMatchObject({ status: 0 });
  expect(await project.tsc()).toMatchObject({ status: 0, output: '' });
  expect((await project.run('dist/main.js')).output).toBe('openDb:80!\n');

  project.write({ 'src/extra.ts': `import { wire } from 'plainwire';\nwire(() => 1);` });
  const { output } = await project.plainwire('generate');
  expect(diagnosticsIn(output)).toEqual(['src/extra.ts(2,1): error NOT_TRANSFORMED']);
});

test("typed names know a provider's result and parameters", async () => {
  const project = Project.create(7, {
    'src/db.ts': `export class Db { constructor(readonly url: string) {} }
      /** @provides */ export async function openDb(port: number, onError?: (error: Error) => void) { return new Db(''); }
      export interface Mail { sent: true }
      /** @provides */ export const mail = ({ from }: { db: Db; from: string }): Mail => ({ sent: true });`,
    'src/main.ts': `import { Container, type Arguments, type CreateArgs, type Token } from 'plainwire';
      import './db.js';
      declare const app: Container;
      export const url: string = app.get('openDb').url;
      // @ts-expect-error
      app.get('openDb').nothing;
      export const good: CreateArgs = { Db: { port: 1, onError: (error) => error.message }, mail: { from: '' } };
      // @ts-expect-error
      export const bad: CreateArgs = { Db: { port: 'one' } };
      // @ts-expect-error
      export const worse: CreateArgs = { Mail: { from: 1 } };
      app.make('Db', { port: 1, onError: (error) => error.message });
      // @ts-expect-error
      app.make('Db', { port: 'one' });
      app.make('Db', {} as Arguments);
      app.make('Db', {} as Record<string, unknown>);
      app.make('unknown', { any: 1 });
      app.make(Symbol(), [1]);
      export const byName = <Name extends string>(name: Name, args: Arguments) => app.make(name, args);
      export const byToken = <T>(token: Token<T>, args: Arguments) => app.make(token, args);
      // @ts-expect-error
      byToken('' as Token<Date>, []).nothing;`,
  });
  expect(await project.plainwire('types', '--out', 'src/names.d.ts')).toMatchObject({ status: 0 });
  expect(await project.tsc('--noEmit')).toMatchObject({ status: 0, output: '' });
});
