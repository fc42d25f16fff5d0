// When an optional parameter keeps its default, and when autowiring it earns a warning.
import { beforeAll, describe, expect, test } from 'vitest';
import { compileAndLoad, thrownBy } from '../support/compile.js';

let app, Container;

beforeAll(async () => {
  app = await compileAndLoad({
    'src/main.ts': `
      import { type Container, token } from 'plainwire';
      export class Letters implements Iterable<string> { *[Symbol.iterator]() { yield 'a'; } }
      export class Reader { constructor(readonly source: Iterable<string> = ['b'], readonly name = '') {} }
      export class Readers { constructor(readonly all: Iterable<string>[] = [], readonly one?: () => Iterable<string>) {} }
      export class Asking { constructor(/** @inject */ readonly source?: Iterable<string>) {} }
      export class Needing { constructor(readonly source: Iterable<string>) {} }
      export const iterable = token<Iterable<string>>();

      export class Category { constructor(readonly parent: Category | null) {} }
      export class Subcategory extends Category {}
      export interface Link { pass(): void }
      export class Chain implements Link { constructor(readonly next?: Link) {} pass() {} }

      export class Duration { constructor(readonly ms: number) {} }
      export interface Limits { most: number }
      export class Retry { constructor(readonly wait: Duration) {} }
      export class Quota { constructor(readonly limits: Limits) {} }
      export class Upload {
        constructor(readonly timeout = new Duration(500), readonly retry = new Retry(timeout), readonly quota = new Quota({ most: 3 })) {}
      }
      export class Unwritten { constructor(timeout?: Duration) {} }
      export class Insisting { constructor(/** @inject */ timeout = new Duration(1)) {} }
      export interface Probe { run(): void }
      export class Http implements Probe { constructor(url: string) {} run() {} }
      export class Health { constructor(probes: Probe[] = []) {} }

      export interface Clock { now(): number }
      export class Frozen implements Clock { now() { return 0; } }
      export class Backoff { constructor(readonly attempts = 1) {} wait() {} }
      export class Account { id = 0; tags: string[] = []; since = new Date(); }
      /** @singleton */
      export class Settings { debug = false }
      export class Holder { constructor(readonly clock: Clock) {} }
      export interface Store { read(): void }
      /** @primary */
      export class Disk implements Store { read() {} }
      export class Replaced {
        constructor(
          readonly clock: Clock = Date,
          backoff = new Backoff(5),
          clocks: Clock[] = [Date],
          lazy: () => Clock = () => Date,
          other: Clock = new (class { now = Date.now })(),
          account: Account | null = null,
        ) {}
      }
      export class Ordinary {
        constructor(
          a = new Backoff(), b: Clock = new Frozen(), c: Clock | null = null, d?: Clock, e: Clock[] = [],
          f = new Account(), g?: Settings, h?: Holder, i: Store = { read() {} },
          /** @inject */ readonly confirmed: Clock = Date,
          /** @ignoreInject */ readonly kept: Clock = Date,
        ) {}
      }

      export type Port = number & { brand: 'port' };
      export type Host = string;
      export enum Level { Debug, Info }
      export const scalars = [token<Port>(), token<Host>(), token<Level>()];
      export class Server { constructor(readonly port: Port = 80 as Port, host?: Host, level = Level.Info, other?: Level) {} }
      export class Settled {
        constructor(/** @inject Port */ readonly port = 80 as Port, /** @ignoreInject */ host?: Host, readonly level = Level.Info) {}
      }
      export const linkEverything = (container: Container, name: string) => container.get(name);`,
  });
  ({ Container } = app);
});

const get = (name, options) => new Container(options).get(name);
const codeOf = (name, options) => thrownBy(() => get(name, options)).code;

describe('keeps its default', () => {
  test("if its type is the platform's and is not configured", () => {
    expect(get('Reader').source).toEqual(['b']);
    expect({ ...get('Readers') }).toEqual({ all: [], one: undefined });
    expect([...get('Asking').source, ...get('Needing').source]).toEqual(['a', 'a']);
    expect([...new Container().alias(app.iterable, 'Letters').get('Reader').source]).toEqual(['a']);
    expect({ ...get('Reader', { createArgs: { Reader: ['x'] } }) }).toEqual({ source: ['b'], name: 'x' });
  });

  test('if only its own class could fill it', () => {
    expect([get('Category').parent, get('Subcategory').parent, get('Chain').next]).toEqual([
      null,
      null,
      undefined,
    ]);
    expect(new Container().transient('Category').get('Category').parent).toBe(null);
    const root = new app.Category(null);
    expect(new Container().set('Category', root).make('Category').parent).toBe(root);
  });

  test('if its class lacks an argument, however far down', () => {
    const { timeout, retry, quota } = get('Upload');
    expect([timeout.ms, retry.wait.ms, quota.limits.most]).toEqual([500, 500, 3]);
    expect(get('Upload', { createArgs: { Duration: [9] } }).retry.wait.ms).toBe(9);
    const scope = new Container().scoped('Limits').createScope().set('Limits', { most: 7 });
    expect(scope.get('Upload').quota.limits.most).toBe(7);
  });

  test('but not if the class was asked for, or no default is written, or a list would lose a member', () => {
    expect([
      codeOf('Upload', { createArgs: { Duration: {} } }),
      codeOf('Upload', { createArgs: { Upload: { timeout: app.ref('Duration') } } }),
      ...['Insisting', 'Unwritten', 'Health'].map((name) => codeOf(name)),
    ]).toEqual(Array(5).fill('MISSING_ARGUMENT'));
  });
});

describe('validate warns', () => {
  const warned = (container, name) =>
    app.validate(container, name).warnings.map(({ message }) => /"(\w+)"/.exec(message)[1]);

  test('of autowiring that nobody configured, which still takes place', () => {
    expect(warned(new Container(), 'Replaced')).toEqual([
      'clock',
      'backoff',
      'clocks',
      'lazy',
      'other',
      'account',
    ]);
    expect(get('Replaced').clock.now()).toBe(0);
    const configured = new Container({
      aliases: { Clock: 'Frozen' },
      createArgs: { Backoff: [2], Replaced: { clocks: [] } },
    });
    expect(warned(configured.singleton('Account'), 'Replaced')).toEqual([]);
  });

  test('of nothing ordinary, and of nothing that a tag has settled', () => {
    expect(warned(new Container(), 'Ordinary')).toEqual([]);
    const { confirmed, kept } = get('Ordinary', { aliases: { Clock: 'Frozen' } });
    expect([confirmed.now(), kept]).toEqual([0, Date]);
  });

  test('of a definition of a named scalar that a default hides', () => {
    expect(warned(new Container(), 'Server')).toEqual([]);
    const container = new Container({ createArgs: { Settled: { level: app.ref(app.scalars[2]) } } });
    for (const scalar of app.scalars) container.set(scalar, 0);
    expect(warned(container, 'Server')).toEqual(['port', 'host', 'level', 'other']);
    const [port, , level] = app.validate(container, 'Server').warnings;
    expect(port.message).toContain('tag it @inject Port');
    expect(level.message).toContain('{ level: ref(token<Level>()) }');
    expect(warned(container, 'Settled')).toEqual([]);
    expect([container.get('Server').port, { ...container.get('Settled') }]).toEqual([
      80,
      { port: 0, level: 0 },
    ]);
  });
});
