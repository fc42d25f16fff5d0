// `load`, `merge` and dotted names.
import { afterEach, beforeAll, describe, expect, test } from 'vitest';
import { compileAndLoad, thrownBy } from '../support/compile.js';
import { Project } from '../support/project.js';

const CLASSES = `
export class Log { constructor(public channel = 'app') {} }
export interface Db { url: string }
export class Repo { constructor(public log: Log, public db: Db, public table: string) {} }
export class Smtp { constructor(public log: Log, public host: string, public port = 25) {} }
export class Tagged { tags: string[]; constructor(public log: Log, ...tags: string[]) { this.tags = tags; } }
export class Holder { constructor(public value?: unknown) {} keep(value: unknown) { this.value = value; } }
export class Box<T = Log> { constructor(public item: T, public label: string) {} }
export interface Shape {}
export class Circle implements Shape {}
export class Square implements Shape {}
export interface Clock {}
export class SystemClock implements Clock { constructor(public zone = 'UTC') {} }
export abstract class Unfinished {}
/** @transient */ export class Query {}
/** @scoped */ export class Session {}
export class Opened {
  private constructor(public url: string) {}
  /** @factory */ static async open(url: string) { return new Opened(url); }
}
export class Closable { closed = 0; [Symbol.dispose]() { this.closed++; } }
`;

let Container, load, merge, env, classes;

beforeAll(async () => {
  classes = await compileAndLoad({
    'src/classes.ts': CLASSES,
    'src/a/Twin.ts': 'export class Twin {}',
    'src/b/Twin.ts': 'export class Twin {}',
    'src/main.ts': `import type { Container } from 'plainwire';
      export * from './classes.js';
      export const linksEverything = (app: Container, name: string) => app.get(name);`,
  });
  ({ Container, load, merge, env } = classes);
});

const loaded = (definitions, options) => load(new Container(options), definitions);

describe('load', () => {
  test.each([
    [{ class: 'Smpt' }, 'there is no class Smpt.\nDid you mean Smtp?'],
    [{ class: '' }, 'there is no class'],
    [{ class: 5 }, '"class" is not a name'],
    [{ class: undefined }, '"class" is not a name'],
    [{ class: () => ({}) }, 'For a factory, use singleton()'],
    [{ class: 'Twin' }, 'Twin could be a.Twin'],
    [{ class: 'Shape' }, 'Shape could be Circle'],
    [{ class: 'Db' }, 'Db cannot be built'],
    [{ class: 'Unfinished' }, 'Unfinished cannot be built'],
    [{ class: 'Log', arguments: [] }, '"arguments" is not a field'],
    [{ class: 'Log', args: 'secret' }, '"args" is neither'],
    [{ class: 'Log', args: null }, '"args" is neither'],
    [{ class: 'Log', args: { chanel: 'secret' } }, 'it has no parameter "chanel"'],
    [{ class: 'Log', args: ['secret', 'secret'] }, '1 of its arguments are left over'],
    [{ class: 'Smtp', args: ['secret', 1, 2] }, '1 of its arguments are left over'],
    [{ class: 'Box', args: { lable: 'secret' } }, 'it has no parameter "lable"'],
    [{ class: 'Log', args: ['@'] }, '"@" names nothing'],
    [{ class: 'Holder', calls: ['keep', []] }, '"calls" is not a list of calls'],
    [{ class: 'Holder', calls: [['keep', 'secret']] }, '"calls" is not a list of calls'],
    [{ class: 'Holder', calls: [['keep', [], []]] }, '"calls" is not a list of calls'],
    [{ class: 'Holder', calls: { keep: [] } }, '"calls" is not a list of calls'],
    [{ class: 'Holder', properties: [] }, '"properties" is not an object'],
    [{ class: 'Holder', properties: { value: ['~'] } }, '"~" names nothing'],
    [{ class: 'Log', lifetime: 'shared' }, '"lifetime" is unknown'],
  ])('refuses bad entry %# whole', (bad, problem) => {
    const app = new Container({ values: { kept: 'old' } });
    const error = thrownBy(() => load(app, { kept: 'new', before: { class: 'Log' }, bad, after: 1 }));
    expect(error).toMatchObject({ code: 'INVALID_CONFIG', path: ['bad'] });
    expect(error.message).toMatch(/^Cannot load "bad": /);
    expect(error.message).toContain(problem);
    expect(error.message).not.toContain('secret');
    expect([app.keys(), app.get('kept')]).toEqual([['kept'], 'old']);
  });

  test('refuses data that contains itself', () => {
    const args = [];
    args.push(args);
    expect(thrownBy(() => loaded({ bad: { class: 'Holder', args } })).message).toContain('contains itself');
  });

  test('refuses what is not a table of definitions', () => {
    const module = Object.assign(Object.create(null), { default: {}, [Symbol.toStringTag]: 'Module' });
    for (const data of [undefined, null, '{}', [], new Map(), Promise.resolve({}), module]) {
      expect(thrownBy(() => loaded(data)).code).toBe('INVALID_CONFIG');
    }
  });

  test('changes nothing if one entry is built, locked, ambiguous or given twice', () => {
    const app = new Container({ values: { locked: 1 } }).lock('locked');
    app.get('Log');
    for (const [data, code, name] of [
      [{ Log: 1 }, 'FROZEN', 'Log'],
      [{ locked: 2 }, 'FROZEN', 'locked'],
      [{ Twin: 2 }, 'AMBIGUOUS', 'Twin'],
      [{ 'a.Twin': 1, 'a/Twin': 2 }, 'INVALID_CONFIG', 'a/Twin'],
    ]) {
      expect(thrownBy(() => load(app, { first: 1, ...data }))).toMatchObject({ code, path: [name] });
      expect(app.has('first')).toBe(false);
    }
  });

  test('keeps every other entry as a value, signs and all', () => {
    const symbol = Symbol('key');
    const data = { a: '@b', b: null, c: [{ class: 'Log' }], d: { inner: { class: 'Log' } }, [symbol]: 5 };
    const app = loaded(data);
    for (const name of Reflect.ownKeys(data)) expect(app.get(name)).toBe(data[name]);
  });

  test('resolves references and escapes at any depth, and leaves the data as it was', () => {
    const value = { list: ['@Log', '~n', '@@a', '~~b', '@~c', 'a@b', env('PLAINWIRE_UNSET', 1)] };
    const app = loaded({ n: 5, '~c': 6, holder: { class: 'Holder', args: [value] } });
    expect(app.get('holder').value).toEqual({ list: [app.get('Log'), 5, '@a', '~b', 6, 'a@b', 1] });
    expect(value.list[0]).toBe('@Log');
  });

  test.each([
    ['Smtp', ['h'], { log: { channel: 'app' }, host: 'h', port: 25 }],
    ['Smtp', ['~host', '~port'], { log: { channel: 'app' }, host: 'h', port: 1 }],
    ['Smtp', ['@host', '@port'], { log: { channel: 'app' }, host: 'h', port: 1 }],
    ['Smtp', ['@audit', 'h'], { log: { channel: 'audit' }, host: 'h', port: 25 }],
    ['Smtp', ['@audit', '~host', 1], { log: { channel: 'audit' }, host: 'h', port: 1 }],
    ['Repo', ['@db', 't'], { log: { channel: 'app' }, db: { url: 'u' }, table: 't' }],
    ['Repo', ['@audit', '~db', 't'], { log: { channel: 'audit' }, db: { url: 'u' }, table: 't' }],
    ['Tagged', ['a', 'b'], { log: { channel: 'app' }, tags: ['a', 'b'] }],
    ['Tagged', ['@audit', 'a', 'b'], { log: { channel: 'audit' }, tags: ['a', 'b'] }],
    ['Box', ['b'], { item: { channel: 'app' }, label: 'b' }],
    ['Box', ['@audit', 'b'], { item: { channel: 'audit' }, label: 'b' }],
  ])('lines up %s with %j', (name, args, expected) => {
    const audit = { class: 'Log', args: ['audit'] };
    const app = loaded({ host: 'h', port: 1, db: { url: 'u' }, audit, it: { class: name, args } });
    expect({ ...app.get('it') }).toEqual(expected);
  });

  test('builds the class itself, whatever else is defined under its name', () => {
    const app = loaded({
      Log: { class: 'Log', args: ['main'] },
      plain: { class: 'Log' },
      Clock: { class: 'Clock', args: ['CET'] },
      SystemClock: 'a value',
      Shape: { class: 'Square' },
    });
    expect([app.get('Log').channel, app.get('plain').channel, app.get('Clock').zone]).toEqual([
      'main',
      'app',
      'CET',
    ]);
    expect(app.get('Shape')).toBeInstanceOf(classes.Square);
  });

  test('follows aliases, and adds to createArgs', () => {
    const options = { aliases: { Shape: 'Circle' }, createArgs: { Smtp: { host: 'h', port: 1 } } };
    const app = loaded({ shape: { class: 'Shape' }, smtp: { class: 'Smtp', args: { port: 2 } } }, options);
    expect(app.get('shape')).toBeInstanceOf(classes.Circle);
    expect(app.get('smtp')).toMatchObject({ host: 'h', port: 2 });
  });

  test("keeps the class's lifetime tag, unless the entry has its own", () => {
    const data = {
      query: { class: 'Query' },
      session: { class: 'Session' },
      pinned: { class: 'Query', lifetime: 'singleton' },
      holder: { class: 'Holder', properties: { value: '@session' } },
      captor: { class: 'Holder', args: ['@session'], lifetime: 'singleton' },
    };
    const app = loaded(data);
    const [one, two] = [app.createScope(), app.createScope()];
    expect(app.get('query')).not.toBe(app.get('query'));
    expect(one.get('pinned')).toBe(two.get('pinned'));
    expect(one.get('holder').value).toBe(one.get('session'));
    expect(one.get('session')).not.toBe(two.get('session'));
    expect(thrownBy(() => one.get('captor')).code).toBe('CAPTIVE');
    const untagged = loaded(data, { tags: false });
    expect(untagged.get('query')).toBe(untagged.get('query'));
  });

  test('gives services that can be extended, made anew, awaited and disposed', async () => {
    const app = loaded({
      opened: { class: 'Opened', args: ['db://x'] },
      holder: { class: 'Holder', calls: [['keep', ['@opened']]] },
      closable: { class: 'Closable' },
    });
    app.extend('holder', (holder) => Object.assign(holder, { extended: true }));
    expect(await app.getAsync('holder')).toMatchObject({ value: { url: 'db://x' }, extended: true });
    expect(app.make('holder')).not.toBe(app.get('holder'));
    const closable = app.get('closable');
    await app.dispose();
    expect(closable.closed).toBe(1);
  });

  test('reports on first use what only then can be known', () => {
    const app = loaded({
      dangling: { class: 'Holder', args: ['@later'] },
      typo: { class: 'Holder', calls: [['kepe']] },
      hen: { class: 'Holder', args: ['@egg'] },
      egg: { class: 'Holder', properties: { value: '@hen' } },
    });
    expect(thrownBy(() => app.get('dangling'))).toMatchObject({ code: 'NOT_FOUND' });
    expect(thrownBy(() => app.get('typo'))).toMatchObject({ code: 'INVALID_CONFIG', path: ['typo'] });
    expect(thrownBy(() => app.get('hen')).code).toBe('CYCLE');
    expect(load(app, { later: 1 }).get('dangling').value).toBe(1);
  });

  test('into a scope leaves the parent alone', () => {
    const app = loaded({ log: { class: 'Log', args: ['root'] } });
    const scope = load(app.createScope(), { log: { class: 'Log', args: ['scope'] } });
    expect([scope.get('log').channel, app.get('log').channel]).toEqual(['scope', 'root']);
  });

  test('takes JSON that is read at run time, and links the classes for it', async () => {
    const project = Project.create(7, {
      'src/jobs/Report.ts': 'export class Report { constructor(public title: string) {} }',
      'src/main.ts': `import { Container } from 'plainwire';
        import { load } from 'plainwire/config';
        console.log(load(new Container(), JSON.parse(process.argv[2]!)).get('report').title);`,
    });
    // Nothing in the source defines 'report'.
    expect(await project.build()).toEqual({
      status: 0,
      output: expect.stringContaining('known only at run time'),
    });
    const json = JSON.stringify({ name: 'Sales', report: { class: 'jobs.Report', args: ['~name'] } });
    expect((await project.node('dist/main.js', json)).output).toBe('Sales\n');
  });
});

describe('merge', () => {
  const present = () => ({ a: 1, none: null, list: [1], deep: { b: 1, c: 1 } });
  const data = { a: 2, none: 2, list: [2, 3], deep: { c: 2, d: 2 }, e: 2 };

  test.each([
    [undefined, { ...present(), e: 2 }],
    [{ override: true }, data],
    [{ recursive: true }, { ...present(), deep: { b: 1, c: 1, d: 2 }, e: 2 }],
    [
      { override: true, recursive: true },
      { ...data, deep: { b: 1, c: 2, d: 2 } },
    ],
  ])('with %j', (options, expected) => {
    const config = present();
    const app = new Container({ values: { config } });
    expect(app.get('config.deep.c')).toBe(1);
    expect(merge(app, 'config', data, options).get('config')).toEqual(expected);
    expect(app.get('config.deep.c')).toBe(expected.deep.c);
    expect(config).toEqual(present());
  });

  test('finds its value by dotted name, alias or type, and defines one that is absent', () => {
    const app = new Container({ values: { config: {}, Db: { url: 'u' } }, aliases: { settings: 'config' } });
    app.singleton('mail', () => 'a service');
    merge(app, 'config.a.b', { c: 1 });
    merge(app, 'settings', { d: 1 });
    merge(app, 'Db', { pool: 1 });
    merge(app, 'mail.options', { e: 1 });
    expect(app.get('config')).toEqual({ a: { b: { c: 1 } }, d: 1 });
    expect(app.get('Db')).toEqual({ url: 'u', pool: 1 });
    expect([app.get('mail'), app.get('mail.options.e')]).toEqual(['a service', 1]);
  });

  test('in a scope adds to what the scope sees, and to nothing else', () => {
    const app = new Container({ values: { config: { root: 1 } } });
    const inheriting = merge(app.createScope(), 'config', { a: 1 });
    merge(inheriting, 'config', { b: 1 });
    const own = merge(app.createScope().set('config', { own: 1 }), 'config', { c: 1 });
    expect([app, inheriting, own].map((c) => c.get('config'))).toEqual([
      { root: 1 },
      { root: 1, a: 1, b: 1 },
      { own: 1, c: 1 },
    ]);
    expect([own.get('config.c'), inheriting.has('config.c'), inheriting.get('config.b')]).toEqual([
      1,
      false,
      1,
    ]);
  });

  test.each([
    ['config', [], undefined, 'the data is not a plain object'],
    ['config', null, undefined, 'the data is not a plain object'],
    ['config', {}, { overide: true }, 'an option is unknown'],
    ['config', {}, true, 'an option is unknown'],
    ['config.text', {}, undefined, 'what is there is not a plain object'],
    ['config.text.inner', {}, undefined, 'what is there is not a plain object'],
    ['list', {}, undefined, 'what is there is not a plain object'],
    ['factory', {}, undefined, 'it is a service'],
    ['Log', {}, undefined, 'it is a service'],
  ])('refuses %s, %j, %j', (name, given, options, problem) => {
    const app = new Container({ values: { config: { text: 'a' }, list: [] } }).singleton(
      'factory',
      () => ({}),
    );
    const error = thrownBy(() => merge(app, name, given, options));
    expect(error).toMatchObject({ code: 'INVALID_CONFIG', path: [name] });
    expect(error.message).toContain(problem);
    expect(app.get('config')).toEqual({ text: 'a' });
  });
});

describe('prototypes', () => {
  const OBJECT_MEMBERS = Object.getOwnPropertyNames(Object.prototype);
  afterEach(() => {
    expect(Object.getOwnPropertyNames(Object.prototype)).toEqual(OBJECT_MEMBERS);
    expect(Object.getOwnPropertyNames(classes.Holder.prototype)).toEqual(['constructor', 'keep']);
  });

  /** Runs with properties that every object inherits. */
  function withInherited(properties, run) {
    for (const [name, value] of Object.entries(properties))
      Object.defineProperty(Object.prototype, name, { value, configurable: true, writable: true });
    try {
      return run();
    } finally {
      for (const name of Object.keys(properties)) delete Object.prototype[name];
    }
  }

  test('a dotted name reads own properties of plain objects only', () => {
    const app = new Container({ values: { config: { text: 'a', list: [], log: new classes.Log() } } });
    const paths = [
      '__proto__',
      'constructor',
      'constructor.prototype',
      'toString',
      'text.length',
      'list.map',
      'log.channel',
    ];
    expect(paths.filter((path) => app.has(`config.${path}`))).toEqual([]);
    expect(['__proto__', 'constructor', 'toString'].filter((name) => app.has(name))).toEqual([]);
  });

  test.each(['__proto__', 'constructor', 'prototype', '__defineGetter__'])(
    'load refuses the member %s',
    (name) => {
      for (const fields of [
        { properties: { [name]: { leaked: 1 } } },
        { calls: [[name, ['leaked']]] },
        { args: { [name]: 1 } },
      ]) {
        expect(thrownBy(() => loaded({ bad: { class: 'Holder', ...fields } })).code).toBe('INVALID_CONFIG');
      }
    },
  );

  test('load keeps __proto__ as an ordinary key', () => {
    const app = loaded(
      JSON.parse(`{
        "__proto__": { "leaked": 1 },
        "holder": { "class": "Holder", "args": [{ "__proto__": { "leaked": "@Log" } }] },
        "prying": { "class": "Holder", "args": ["~__proto__.constructor"] }
      }`),
    );
    expect(app.get('__proto__')).toEqual({ leaked: 1 });
    expect(Object.entries(app.get('holder').value)).toEqual([['__proto__', { leaked: app.get('Log') }]]);
    expect(app.get('holder').value.leaked).toBeUndefined();
    expect(thrownBy(() => app.get('prying')).code).toBe('NOT_FOUND');
  });

  test('merge keeps __proto__ and constructor as ordinary keys', () => {
    const text = '{"__proto__":{"leaked":1},"constructor":{"prototype":{"leaked":1}}}';
    const options = { recursive: true, override: true };
    const byData = merge(new Container({ values: { config: {} } }), 'config', JSON.parse(text), options);
    const byName = new Container({ values: { config: {} } });
    merge(byName, 'config.__proto__', { leaked: 1 }, options);
    merge(byName, 'config.constructor.prototype', { leaked: 1 }, options);
    for (const app of [byData, byName]) {
      expect(JSON.stringify(app.get('config'))).toBe(text);
      expect(Object.getPrototypeOf(app.get('config'))).toBe(Object.prototype);
    }
  });

  test('nothing inherited is taken for data', () => {
    const found = withInherited({ class: 'Log', calls: [['missing']], extra: { inherited: 1 } }, () => {
      const app = loaded({ config: {}, log: { class: 'Log' } });
      const hasExtra = app.has('config.extra');
      merge(app, 'config', { extra: { own: 1 } }, { recursive: true });
      return [hasExtra, app.get('config'), app.get('log').channel];
    });
    expect(found).toEqual([false, { extra: { own: 1 } }, 'app']);
  });
});
