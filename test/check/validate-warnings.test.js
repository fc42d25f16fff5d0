// The warnings that depend on configuration, as validate and the command report them.
import assert from 'node:assert';
import { beforeAll, expect, test } from 'vitest';
import { compileAndLoad } from '../support/compile.js';
import { Project } from '../support/project.js';

const CLASSES = `
export class Tenant { constructor(readonly id = 'none') {} label() { return this.id; } }
export class Invoices { constructor(readonly tenant: Tenant) {} }
export class Billing { constructor(readonly invoices: Invoices) {} }
/** @singleton */
export class Audit { constructor(readonly invoices: Invoices) {} }
export interface User {}
export class Greeter { constructor(readonly user?: User) {} }
export class Report { constructor(tenant: Tenant, readonly extra?: unknown) {} }
export class Retry { constructor(tenant?: Tenant, readonly delay?: number, readonly times?: number) {} }
export class Later { constructor(readonly tenant: () => Tenant) {} }
`;

let app;
beforeAll(async () => {
  app = await compileAndLoad({
    'src/main.ts': `import type { Container } from 'plainwire';${CLASSES}
      export const linkEverything = (container: Container, name: string) => container.get(name);`,
  });
});

test('validate offers warnings beside an array that still equals a plain one', () => {
  const { Container, Tenant, validate } = app;
  const result = validate(new Container().createScope().set('Tenant', new Tenant('north')), 'Billing');
  assert.deepStrictEqual(result, []);
  expect(result).toStrictEqual([]);
  expect(result.warnings.map(({ path }) => path)).toEqual([['Billing', 'Invoices', 'Tenant']]);
});

test('every kind of override counts, and either edit settles it', () => {
  const { Container, Tenant, validate } = app;
  const count = (scope, token) => validate(scope, token).warnings.length;
  const north = (root) => root.createScope().set('Tenant', new Tenant('north'));
  expect(count(north(new Container()), 'Later')).toBe(1);
  expect(count(new Container().createScope().set('User', {}), 'Greeter')).toBe(1);
  expect(count(new Container().createScope({ createArgs: { Tenant: ['north'] } }), 'Invoices')).toBe(1);

  const scoped = north(new Container().scoped('Tenant'));
  expect([count(scoped, 'Billing'), scoped.get('Invoices').tenant.id]).toEqual([0, 'north']);
  expect(count(north(new Container().singleton('Invoices')), 'Billing')).toBe(0);
  expect(count(north(new Container()), 'Audit')).toBe(0);
  expect(count(north(new Container()), 'Greeter')).toBe(0);
});

test('the build and check warn, and succeed', async () => {
  const project = Project.create(7, {
    'src/shop.ts': CLASSES,
    'src/main.ts': `import { Container } from 'plainwire';
import { Tenant } from './shop.js';
export const scope = new Container().createScope().set(Tenant, new Tenant('north'));
scope.get('Invoices');
scope.get('Billing');
`,
  });
  const build = await project.build();
  expect(build.status).toBe(0);
  expect(build.output.match(/^.*warning.*?:.*?:/gm)).toEqual([
    "src/main.ts(4,11): warning plainwire INVALID_CONFIG: Invoices (src/shop.ts) will not get this scope's Tenant:",
  ]);
  const check = await project.plainwire('check', 'src/main.ts');
  expect(check.status).toBe(0);
  expect(check.output).toContain('Found 0 faults and 1 warning.');
});

test('a definition that nearly spells a needed type is pointed out', () => {
  const { Container, validate } = app;
  const pathsOf = (container) => validate(container).warnings.map(({ path }) => path);
  expect(pathsOf(new Container().set('Tennant', {}))).toEqual([['Tennant']]);
  expect(pathsOf(new Container().scoped('Tennant'))).toEqual([['Tennant']]);
  expect(pathsOf(new Container().set('tenant', {}).set('Other', {}))).toEqual([]);
  expect(pathsOf(new Container().set('Tennant', {}).alias('Tenant', 'Tennant'))).toEqual([]);
});

test('an array item that passes the parameter it was meant for is pointed out', () => {
  const { Container, Tenant, ref, validate } = app;
  const fixesFor = (createArgs) =>
    validate(new Container({ createArgs })).warnings.map(({ message }) => message.split('\n').at(-1));
  const either = (other) => [`Name the parameter that it is for: { tenant: … } or { ${other}: … }.`];
  expect(fixesFor({ Report: [new Tenant()] })).toEqual(either('extra'));
  expect(fixesFor({ Report: [ref('Tenant')] })).toEqual(either('extra'));
  expect(fixesFor({ Retry: [undefined, 60] })).toEqual(either('delay'));
  expect(fixesFor({ Report: ['note'], Retry: [60, 3] })).toEqual([]);
  expect(fixesFor({ Report: { extra: new Tenant() }, Retry: { times: 60 } })).toEqual([]);
});
