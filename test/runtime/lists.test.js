// Lists: wrappers among their members, extenders, and classes that nearly fit.
import { beforeAll, describe, expect, test } from 'vitest';
import { compileAndLoad, thrownBy } from '../support/compile.js';

let app, Container;

beforeAll(async () => {
  app = await compileAndLoad({
    'src/main.ts': `
      import { type Container, token } from 'plainwire';
      export class Message { at = 0 }
      export class Paid extends Message { paid = true }
      export class Shipped extends Message { shipped = true }
      export class Lost extends Message { lost = true }
      export interface Handler<E> { handle(event: E): void }
      export class Charge implements Handler<Paid> { handle() {} }
      export class Retrying<E> implements Handler<E> {
        constructor(readonly inner: Handler<E>, readonly attempts = 1) {}
        handle() {}
      }
      export class Bus { constructor(readonly handlers: Handler<Paid>[]) {} }

      export interface Step { run(): void }
      export interface Sink { write(): void }
      export class Trim implements Step { run() {} }
      export class Disk implements Sink { write() {} }
      export class Deferred implements Step { constructor(readonly inner: () => Step) {} run() {} }
      export class Named implements Step { constructor(/** @inject Trim */ readonly inner: Step) {} run() {} }
      export class Tee implements Step, Sink { constructor(readonly inner: Sink) {} run() {} write() {} }
      export class Pipeline { constructor(readonly steps: Step[]) {} }

      export interface Check { run(): void }
      /** @transient */
      export class Ping implements Check { run() {} }
      export class All implements Check { constructor(readonly checks: Check[]) {} run() {} }
      export const checks = token<Check[]>();
      export const lazyTrim = token<() => Trim>();
      export class Later { constructor(readonly trim: () => Trim) {} }

      export interface Reaction<E> { to(event: E): void }
      export class OnPaid implements Reaction<Paid> { to() {} }
      export class OnShipped implements Reaction<Shipped> { to() {} }
      export class Required { constructor(all: Reaction<Message>[]) {} }
      export class Optional { constructor(all: Reaction<Message>[] = []) {} }
      export class Rest { constructor(...all: Reaction<Paid | Lost>[]) {} }
      export class Unrelated { constructor(all: Reaction<Lost>[] = [], leaves: Lost[] = []) {} }
      export class Concrete { constructor(all: Message[] = []) {} }
      export class Confirmed { constructor(/** @ignoreInject */ all: Message[] = []) {} }
      export const linkEverything = (container: Container, name: string) => container.get(name);`,
  });
  ({ Container } = app);
});

const names = (list) => list.map((member) => member.constructor.name);

describe('a wrapper', () => {
  const handlers = (options) => names(new Container(options).get('Bus').handlers);

  test('is left out until createArgs says what it wraps', () => {
    expect(handlers()).toEqual(['Charge']);
    expect(handlers({ createArgs: { Retrying: { attempts: 3 } } })).toEqual(['Charge']);
    expect(handlers({ createArgs: { Retrying: [3] } })).toEqual(['Charge']);
    expect(handlers({ createArgs: { Retrying: { inner: {} } } })).toEqual(['Charge', 'Retrying']);
    expect(handlers({ createArgs: { Retrying: () => [{}] } })).toEqual(['Charge', 'Retrying']);
  });

  test('stays if a tag or a definition says so, and in the list of a type that it does not wrap', () => {
    const steps = (container) => names(container.alias('Sink', 'Disk').get('Pipeline').steps);
    expect(steps(new Container())).toEqual(['Named', 'Tee', 'Trim']);
    expect(steps(new Container().singleton('Deferred', () => new app.Deferred()))).toContain('Deferred');
  });
});

describe('extend', () => {
  test('applies to a list, asked for or injected, and leaves the consumer out of its own', () => {
    const container = new Container().extend(app.checks, (checks) => [...checks, new Date()]);
    expect(names(container.get('All').checks)).toEqual(['Ping', 'Date']);
    const [first, second] = [container.get(app.checks), container.createScope().get(app.checks)];
    expect([first, second].map(names)).toEqual(Array(2).fill(['All', 'Ping', 'Date']));
    expect(first[1]).not.toBe(second[1]);
  });

  test('may be async, and applies to a lazy function too', async () => {
    const container = new Container()
      .extend(app.checks, async (checks) => checks.concat(checks))
      .extend(app.lazyTrim, (trim) => () => [trim()]);
    expect(names((await container.getAsync('All')).checks)).toEqual(['Ping', 'Ping']);
    expect(names(container.get('Later').trim())).toEqual(['Trim']);
  });
});

test('an empty list names the classes that nearly fit', () => {
  const warnings = (name, options) =>
    app.validate(new Container(options), name).warnings.map(({ message }) => message);
  const fix = 'To collect OnPaid, OnShipped, whose type arguments differ, write Reaction<any>[].';
  expect(thrownBy(() => new Container().get('Required')).message).toContain(fix);
  expect(warnings('Optional')).toEqual([expect.stringContaining(fix)]);
  expect(warnings('Rest')).toEqual([expect.stringContaining('To collect OnPaid, whose')]);
  expect(warnings('Concrete')).toEqual([
    expect.stringContaining('Lost, Paid, Shipped, make Message abstract'),
  ]);
  expect([...warnings('Unrelated'), ...warnings('Confirmed')]).toEqual([]);
  expect(warnings('Concrete', { createArgs: { Concrete: [[]] } })).toEqual([]);
});
