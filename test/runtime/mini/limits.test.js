// What plainwire/mini refuses while it runs, where the build could not see it, and how large it may be.
import { load } from 'plainwire/config';
import { validate } from 'plainwire/inspect';
import { runInNewContext } from 'node:vm';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { beforeAll, expect, test } from 'vitest';
import { thrownBy } from '../../support/compile.js';
import { checkout } from '../../support/project.js';
import { compileClasses, exportsOf, faultOf } from '../container/support.js';

const CLASSES = `
import { token } from 'plainwire/mini';
export { Container as Mini } from 'plainwire/mini';
export class Clock {}
export class Db { constructor(public url: unknown) {} }
export class Users { constructor(public clock: Clock, public db: Db) {} }
export class Defaulted { constructor(public users: Users = 'default' as never) {} }
export interface Job { path: string }
export class Backup implements Job { constructor(public path: string) {} }
export class Jobs { constructor(public all: Job[] = []) {} }
export interface Sink { name: string }
export class FileSink implements Sink { name = 'file'; }
export class Buffered implements Sink { name = 'buffered'; constructor(inner: Sink) {} }
export class Sinks { constructor(public all: Sink[]) {} }
export const SINKS = token<Sink[]>();
export interface Locale { language: string }
export class Page { constructor(deps: { locale: Locale }) {} }
export class Billing { constructor(deps: { clock: Clock; currency: string }) {} }
export class Tunable { clock?: Clock; setClock(clock: Clock) { this.clock = clock; } }
/** @scoped */
export class Session {}
/** @scoped */
export interface Visitor { name: string }
export class Greeter { constructor(public visitor?: Visitor) {} }
export class Fresh { constructor(/** @fresh */ clock: Clock) {} }
export class Injected {
  /** @inject */
  clock!: Clock;
}
export class Made {
  /** @factory */
  static create() { return new Made(); }
}
export class Pool {}
/** @provides */
export const openPool = (): Pool => new Pool();
export interface Queue { size: number }
/** @provides */
export const openQueue = (): Queue => ({ size: 0 });
export class Warmed {
  /** @init */
  warm() {}
}
/** @transient */
export class Logger { constructor(consumer: import('plainwire').Consumer) {} }
export interface Config { clock: Clock }
export class Section { constructor(public clock: Config['clock']) {} }
export class Keyed { constructor(sinks: Record<'FileSink', Sink>) {} }
export class Mapped { constructor(sinks: Map<'FileSink', Sink>) {} }
export class Selecting { constructor(select: (name: 'FileSink') => Sink) {} }
export interface Tracer { id: number }
/** @provides */
export const maybeTracer = (): Tracer | undefined => undefined;
export class Traced { constructor(tracer?: Tracer) {} }
export class Link0 {}
${Array.from({ length: 256 }, (_, index) => `export class Link${index + 1} { constructor(next: Link${index}) {} }`).join('\n')}`;

let app;

beforeAll(async () => {
  const project = await compileClasses(CLASSES);
  app = await exportsOf(project);
});

/** A class as a later release might emit it. */
const classWith = (list) =>
  Object.defineProperty(function () {}, '$plainwire', {
    value: [JSON.stringify({ plainwire: 2, id: '#later:a.ts#Later', ...list })],
  });

test.each(
  Object.entries({
    'a scope': (mini) => mini.createScope(),
    getAsync: (mini) => mini.getAsync('Clock'),
    disposal: (mini) => mini.dispose(),
    'a lock': (mini) => mini.lock(),
    'an option': () => new app.Mini({ autoSetters: true }),
    'a disposer': (mini) => mini.singleton('Clock', undefined, { dispose() {} }),
    'a promise from a factory': (mini) => mini.singleton('db', async () => 1).get('db'),
    'a promise of another realm': (mini) =>
      mini.singleton('db', () => runInNewContext('Promise.resolve()')).get('db'),
    'a promise from an extender': (mini) => mini.extend('Clock', async (clock) => clock).get('Clock'),
    'a marker': (mini) => mini.make('Db', [app.ref('Clock')]),
    'a nested marker': (mini) => mini.make('Db', () => ({ url: { hosts: [app.env('HOST')] } })),
    'a scoped class': (mini) => mini.get('Session'),
    'a scoped interface, even an optional one': (mini) => mini.get('Greeter'),
    'a tag on a parameter': (mini) => mini.get('Fresh'),
    'a tag on a property': (mini) => mini.get('Injected'),
    'a tag on a method': (mini) => mini.get('Made'),
    "a class's provider": (mini) => mini.get(app.Pool),
    "an interface's provider": (mini) => mini.get('Queue'),
    '@init': (mini) => mini.get('Warmed'),
    'a Consumer': (mini) => mini.get('Logger'),
    'an assembled parameter': (mini) =>
      mini.get(classWith({ params: [['a', 'A', { assembly: { of: '#a:a.ts#A' } }]] })),
    'an object with a defined member': (mini) => mini.set('Locale', { language: 'en' }).get('Page'),
    'an argument for a member': (mini) => mini.make('Billing', { currency: 'EUR' }),
    'a wrapper': (mini) => mini.get('Buffered'),
    'a wrapper that its own type leads to': (mini) => mini.alias('Sink', 'Buffered').get('Sink'),
    'a section of a defined object': (mini) => mini.set('Config', {}).get('Section'),
    'a record by key': (mini) => mini.get('Keyed'),
    'a map by key': (mini) => mini.get('Mapped'),
    'a selector': (mini) => mini.get('Selecting'),
    'a provider that may return nothing': (mini) => mini.get('Traced'),
    'an unknown field': (mini) => mini.get(classWith({ later: true })),
    'an unknown trait': (mini) => mini.make(classWith({ params: [['a', 'string', { later: true }]] }), ['a']),
    'plainwire/inspect': (mini) => validate(mini),
    'plainwire/config': (mini) => load(mini, { a: 1 }),
  }),
)('%s is refused, and the fix names the full container', (_, use) => {
  const { code, message } = thrownBy(() => use(new app.Mini()));
  expect(code).toBe('INVALID_CONFIG');
  expect(message).toMatch(/plainwire\/mini lacks .*\n(.*\n)?Import from 'plainwire'\.$/);
});

test('on both, a default stands in for an unconfigured class that lacks an argument, but not in a list', () => {
  for (const Kind of [app.Mini, app.Container]) {
    expect(new Kind().get('Defaulted').users).toBe('default');
    expect(faultOf(() => new Kind().autoRegister('Db').get('Defaulted'))).toBe(
      'MISSING_ARGUMENT Defaulted > Users > Db',
    );
    expect(faultOf(() => new Kind().get('Jobs'))).toBe('MISSING_ARGUMENT Jobs > Backup');
  }
});

test('on both, a list takes extenders, and a wrapper joins it once createArgs says what it wraps', () => {
  for (const Kind of [app.Mini, app.Container]) {
    const namesIn = (container) => container.get('Sinks').all.map(({ name }) => name);
    expect(namesIn(new Kind())).toEqual(['file']);
    expect(namesIn(new Kind({ createArgs: { Buffered: { inner: {} } } }))).toEqual(['buffered', 'file']);
    expect(namesIn(new Kind().extend(app.SINKS, (all) => [...all, { name: 'extra' }]))).toEqual([
      'file',
      'extra',
    ]);
  }
});

test("Config['clock'] is only a type where no Config is defined", () => {
  expect(new app.Mini().get('Section').clock).toBeInstanceOf(app.Clock);
});

test('a setter without a tag is left alone', () => {
  expect(new app.Mini().get('Tunable').clock).toBeUndefined();
});

test.each([
  (container) => new container.constructor('options'),
  (container) => container.setAliases(),
  (container) => container.setNamespaces('mail'),
  (container) => container.get(undefined),
  (container) => container.alias('a', 1),
  (container) => container.singleton('a', 1),
  (container) => container.singleton('a', app.Clock),
  (container) => container.extend('Clock'),
])('both containers refuse %s', (misuse) => {
  for (const Kind of [app.Mini, app.Container])
    expect(thrownBy(() => misuse(new Kind())).code).toBe('INVALID_CONFIG');
});

test('on both, a definition follows its name to the type that new namespaces give it', () => {
  for (const Kind of [app.Mini, app.Container]) {
    const container = new Kind({ namespaces: [] }).set('Thing', 1);
    const Thing = classWith({ id: '#later:a.ts#deep.Thing' });
    container.has(Thing);
    expect(container.setNamespaces(['deep']).get(Thing)).toBe(1);
  }
});

test('a message has the fault, the parameter, the chain and a fix', () => {
  const mini = new app.Mini();
  const error = thrownBy(() => mini.get('Users'));
  expect(error).toBeInstanceOf(app.WireError);
  expect(error.message).toBe(
    'Cannot use Db, parameter "url": nothing provides it.\n  Users → Db\nAdd it to createArgs.',
  );
  expect(mini.keys()).toEqual([]);
});

test('a chain may be 256 deep, and a deeper one is a CYCLE', () => {
  expect(new app.Mini().get('Link255')).toBeInstanceOf(app.Link255);
  expect(faultOf(() => new app.Mini().get('Link256'))).toMatch(/^CYCLE Link256 > /);
  const endless = new app.Mini().transient('a', (container) => container.get('a'));
  expect(thrownBy(() => endless.get('a')).code).toBe('CYCLE');
});

test('a factory may ask another container for its own token', () => {
  const shared = new app.Mini();
  const mini = new app.Mini().singleton('Clock', () => shared.get('Clock'));
  expect(mini.get('Clock')).toBe(shared.get('Clock'));
});

test('it stays within its measured size, and holds nothing of the full container', async () => {
  const { outputFiles, metafile } = await build({
    stdin: { contents: "export { Container } from './dist/mini.js';", resolveDir: checkout },
    absWorkingDir: checkout,
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
    metafile: true,
  });
  expect(Object.keys(metafile.inputs)).toEqual(['dist/mini.js', '<stdin>']);
  expect(gzipSync(outputFiles[0].text, { level: 9 }).length).toBeLessThanOrEqual(7_950);
});
