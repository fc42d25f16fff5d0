// Environment variables, by the `env` marker and the @env tag.
import { afterEach, beforeAll, describe, expect, test, vi } from 'vitest';
import { compileAndLoad, thrownBy } from '../support/compile.js';

const NAME = 'PLAINWIRE_SETTING';
const REFUSED = Symbol('refused');

/** For each declared type: what people type, and what it gives. */
// prettier-ignore
const CASES = {
  number: [
    ['80', 80], [' 80\n', 80], ['0', 0], ['-1.5', -1.5], ['+3', 3], ['.5', 0.5], ['007', 7], ['1e3', 1000], ['0x10', 16],
    ['9007199254740991', 2 ** 53 - 1], ['9007199254740993', REFUSED], ['1e999', REFUSED], ['Infinity', REFUSED],
    ['NaN', REFUSED], ['', REFUSED], ['  ', REFUSED], ['1_000', REFUSED], ['1,5', REFUSED], ['80px', REFUSED], ['true', REFUSED],
  ],
  boolean: [
    ['true', true], ['TRUE', true], [' Yes ', true], ['on', true], ['1', true], ['False', false], ['NO', false],
    ['off', false], [' 0', false], ['', REFUSED], ['2', REFUSED], ['truthy', REFUSED],
  ],
  bigint: [
    ['9007199254740993', 9007199254740993n], [' -5 ', -5n], ['0', 0n], ['0x10', 16n], ['', REFUSED], ['1.5', REFUSED], ['1e3', REFUSED],
  ],
  string: [[' as it is ', ' as it is '], ['', ''], ['80', '80']],
  'number | undefined': [['1', 1], ['', REFUSED]],
  'boolean | null': [['no', false]],
  'string | number': [['80', '80']],
  unknown: [['80', '80']],
  Port: [['80', 80], ['eighty', REFUSED]],
  Id: [['80', '80']],
  Place: [['/tmp', '/tmp']],
  "'test' | 'live'": [[' live ', 'live'], ['LIVE', REFUSED], ['staging', REFUSED], ['', REFUSED]],
  '0 | 4 | 6': [['6', 6], ['0', 0], ['5', REFUSED]],
  "number | 'auto'": [['auto', 'auto'], ['4', 4], ['many', REFUSED]],
  "boolean | 'auto'": [['auto', 'auto'], ['yes', true]],
  'number | false': [['0', 0], ['off', false], ['yes', REFUSED]],
  Color: [['red', 'red'], ['blue', REFUSED]],
  Level: [['1', 1], ['0', 0], ['7', REFUSED]],
};
const TYPES = Object.keys(CASES);

let fixture, Container, env;

beforeAll(async () => {
  fixture = await compileAndLoad({
    'src/main.ts': `
      import { type Container, token } from 'plainwire';
      type Port = number & { brand: 'port' };
      type Id = string & { brand: 'id' };
      type Place = string | Date;
      enum Color { Red = 'red', Green = 'green' }
      enum Level { Debug, Info }
      ${TYPES.map(
        (type, index) => `
          export class Plain${index} { constructor(public value: ${type}) {} }
          export class Tagged${index} { constructor(/** @env ${NAME} */ public value: ${type}) {} }`,
      ).join('')}
      export class Defaulted { constructor(/** @env ${NAME} */ public value = 25) {} }
      export class Optional { constructor(/** @env ${NAME} */ public value?: number) {} }
      export class Nullable { constructor(/** @env ${NAME} */ public value: number | null) {} }
      export class Generic<T> { constructor(/** @env ${NAME} */ public value: T) {} }
      export class Inherited extends Generic<boolean> {}
      export const generic = (app: Container) => app.get(token<Generic<number>>());
      export class Dated { constructor(public value: Date) {} }
      export class Listed { constructor(public value: string[]) {} }
      export class Throwing { constructor(/** @env ${NAME} */ value: string) { throw new Error(value); } }`,
  });
  ({ Container, env } = fixture);
});

afterEach(() => void vi.unstubAllEnvs());

const plain = (type) => fixture[`Plain${TYPES.indexOf(type)}`];
const valueOf = (type, args) => new Container().make(type, args).value;

describe.each(TYPES)('%s', (type) => {
  test.each(CASES[type])('%j', (text, expected) => {
    vi.stubEnv(NAME, text);
    const byMarker = () => valueOf(plain(type), [env(NAME)]);
    const byTag = () => valueOf(fixture[`Tagged${TYPES.indexOf(type)}`]);
    for (const read of [byMarker, byTag]) {
      if (expected === REFUSED) expect(thrownBy(read).code).toBe('INVALID_CONFIG');
      else expect(read()).toBe(expected);
    }
  });
});

test('an unset variable leaves an optional parameter alone, and is an error for a required one', () => {
  const { Defaulted, Optional, Nullable } = fixture;
  for (const args of [undefined, { value: env(NAME) }]) {
    expect([Defaulted, Optional, Nullable].map((type) => valueOf(type, args))).toEqual([25, undefined, null]);
  }
  for (const name of [NAME, 'toString', '__proto__']) {
    const error = thrownBy(() => valueOf(plain('string'), [env(name)]));
    expect(error.code).toBe('MISSING_ARGUMENT');
    expect(error.message).toContain(`${name}, for parameter "value: string", is not set`);
  }
});

test('a fallback stands in for an unset variable, never for a bad one', () => {
  const number = (fallback) => valueOf(plain('number'), [env(NAME, fallback)]);
  expect([number(0), number('80'), number(env('PLAINWIRE_OTHER', '81'))]).toEqual([0, 80, 81]);
  expect(valueOf(fixture.Defaulted, { value: env(NAME, 26) })).toBe(26);
  expect(thrownBy(() => number('eighty')).code).toBe('INVALID_CONFIG');
  expect(thrownBy(() => number(env('PLAINWIRE_OTHER'))).code).toBe('MISSING_ARGUMENT');
  vi.stubEnv(NAME, '1');
  expect(number(env('PLAINWIRE_OTHER'))).toBe(1);
  vi.stubEnv(NAME, '');
  expect(thrownBy(() => number(80)).code).toBe('INVALID_CONFIG');
  expect(thrownBy(() => valueOf(fixture.Defaulted)).code).toBe('INVALID_CONFIG');
});

test('where no type is declared, the fallback shows it', () => {
  vi.stubEnv(NAME, '1');
  const inside = [env(NAME), env(NAME, 0), env(NAME, false), env(NAME, 0n), env(NAME, '')];
  expect(valueOf(plain('unknown'), [{ inside }])).toEqual({ inside: ['1', 1, true, 1n, '1'] });
  expect(valueOf(plain('unknown'), [env(NAME, 0)])).toBe(1);
});

test('a type argument decides the conversion', () => {
  vi.stubEnv(NAME, '1');
  expect([fixture.generic(new Container()).value, valueOf(fixture.Inherited)]).toEqual([1, true]);
});

test('text is never passed off as an object or a list', () => {
  vi.stubEnv(NAME, '2020-01-01');
  for (const type of [fixture.Dated, fixture.Listed]) {
    expect(thrownBy(() => valueOf(type, { value: env(NAME) })).message).toContain('Parse it in computed()');
  }
});

test('is read at each construction', () => {
  const app = new Container();
  const values = ['1', '2'].map((text) => (vi.stubEnv(NAME, text), app.make(fixture.Defaulted).value));
  expect(values).toEqual([1, 2]);
});

test('without a process, as in a browser, every variable is unset', () => {
  vi.stubEnv(NAME, '1');
  let found;
  vi.stubGlobal('process', undefined);
  try {
    found = [valueOf(fixture.Defaulted), thrownBy(() => valueOf(plain('number'), [env(NAME)])).code];
  } finally {
    vi.unstubAllGlobals();
  }
  expect(found).toEqual([25, 'MISSING_ARGUMENT']);
});

test('an error names the variable, the parameter and the choices, and never the value', () => {
  vi.stubEnv(NAME, 'hunter2');
  const refusals = ['number', 'boolean', "'test' | 'live'"].map((type) =>
    thrownBy(() => valueOf(plain(type), [env(NAME)])),
  );
  expect(refusals.map(({ message }) => message.split('\n').at(-1))).toEqual([
    'Set it to a number.',
    'Set it to true or false.',
    'Set it to live or test.',
  ]);
  expect(refusals[0].message).toContain(`${NAME}, for parameter "value: number"`);
  expect(refusals[0].path).toEqual(['Plain0']);
  for (const error of [...refusals, thrownBy(() => valueOf(fixture.Throwing))]) {
    expect(`${error.stack} ${JSON.stringify(error)}`).not.toContain('hunter2');
  }
});
