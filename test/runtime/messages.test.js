// What error messages quote, and how they write types.
import { beforeAll, expect, test, vi } from 'vitest';
import { compileAndLoad, thrownBy } from '../support/compile.js';

const SOURCE = `
import { token, type Container } from 'plainwire';
export const failure = { message: '' };
export interface Input {}
export class Parser {
  constructor(input: Input, label = '') { if (failure.message) throw new Error(failure.message); }
}
export class Pool { constructor(url: string) {} }
export class Store { constructor(pool: Pool) { throw new Error(failure.message); } }
export interface Clock {}
export interface Pair<A, B> {}
export class Lazy { constructor(clock: () => Clock) {} }
export class Listed { constructor(clocks: Clock[]) {} }
export class Nested { constructor(pair: Pair<Clock[], (() => Clock)[]>) {} }
export class Either { constructor(pair: Pair<Clock | Input, string>) {} }
export const clocks = token<Clock[]>();
export const linkEverything = (container: Container, name: string) => container.get(name);
`;

let app;
beforeAll(async () => void (app = await compileAndLoad({ 'src/main.ts': SOURCE })));

function isQuoted(message, run) {
  app.failure.message = message;
  const error = thrownBy(run);
  expect([error.code, error.cause.message]).toEqual(['FAILED', message]);
  return error.message.includes(message);
}

const fail = () => {
  throw new Error(app.failure.message);
};
const SECRET = 'postgres://me:hunter2@db/';
const parse = (input) => new app.Container().set('Input', input).get('Parser');
const store = (args) => new app.Container({ createArgs: { Pool: args } });

test.each(
  Object.entries({
    'a value': () => parse({ width: 0, empty: '', deep: [{ SECRET }] }),
    'an instance': () => parse(Object.assign(new Date(), { SECRET })),
    'a map': () => parse(new Map([['url', SECRET]])),
    'a URL': () => parse(new URL(SECRET)),
    "a scope's value": () =>
      new app.Container().scoped('Input').createScope().set('Input', { SECRET }).get('Parser'),
    'an argument of make': () => new app.Container().make('Parser', { input: {}, label: SECRET }),
    "a dependency's argument": () => store([SECRET]).get('Store'),
    "a callback's result": () => store(() => [SECRET]).get('Store'),
    'a variable': () => store([app.env('MESSAGES_URL')]).get('Store'),
    'a property of a value': () =>
      store([app.ref('db.url')])
        .set('db', { url: SECRET })
        .get('Store'),
    "a factory's result": () =>
      store([app.ref('url')])
        .singleton('url', () => SECRET)
        .get('Store'),
    'what a factory asked for': () =>
      new app.Container()
        .set('url', SECRET)
        .singleton('db', (c) => fail(c.get('url')))
        .get('db'),
  }),
)('FAILED quotes a message unless it repeats %s', (_, run) => {
  vi.stubEnv('MESSAGES_URL', SECRET);
  expect(isQuoted('Validation failed', run)).toBe(true);
  expect(isQuoted(`cannot reach ${SECRET}`, run)).toBe(false);
  expect(thrownBy(run).message).toContain('threw "cannot reach ***"');
  vi.unstubAllEnvs();
});

test('FAILED masks each occurrence, also of inputs that overlap, and nothing else', () => {
  app.failure.message = 'abcdef, size: page size must be a number ($&)';
  expect(thrownBy(() => parse(['abcd', 'cdef', 'size', '.*'])).message).toContain(
    'threw "***, ***: page *** must be a number ($&)"',
  );
});

test('namespaces are mentioned only to a container that has some', () => {
  const messageWith = (options) => thrownBy(() => new app.Container(options).get('nothing')).message;
  expect(messageWith({})).not.toContain('namespaces');
  expect(messageWith({ namespaces: ['mail'] })).toContain('and the namespaces');
});

test('FAILED keeps to the rule after a wait, on a later build, and where an input is not kept', async () => {
  const waiting = new app.Container()
    .set('url', SECRET)
    .singleton('db', async (c) => fail(await Promise.resolve(), c.get('url')));
  app.failure.message = SECRET;
  expect(await waiting.getAsync('db').catch(String)).not.toContain(SECRET);

  const again = new app.Container().set('Input', { SECRET }).transient('Parser');
  app.failure.message = '';
  again.get('Parser');
  expect(isQuoted('Validation failed', () => again.get('Parser'))).toBe(true);
  expect(isQuoted(SECRET, () => again.get('Parser'))).toBe(false);

  expect(isQuoted(SECRET, () => store([app.computed(() => SECRET)]).get('Store'))).toBe(false);
});

test('types are written as in the source, and a list is defined by its token', () => {
  const messageOf = (name) => thrownBy(() => new app.Container().get(name)).message;
  expect(messageOf('Lazy')).toContain('"clock: () => Clock"');
  expect(messageOf('Nested')).toContain('"pair: Pair<Clock[],(() => Clock)[]>"');
  expect(messageOf('Either')).toContain('"pair: Pair<Clock | Input,string>"');
  expect(messageOf('Listed')).toContain('"clocks: Clock[]"');
  expect(messageOf('Listed')).toContain('singleton(token<Clock[]>(), …)');
  expect(['Nested', 'Either', 'Listed'].map(messageOf).join()).not.toMatch(/Array<|[)|]</);
  expect(new app.Container().singleton(app.clocks, () => []).get('Listed')).toBeTypeOf('object');
});
