// Several aliases of one type, each with a definition.
import { beforeAll, expect, test } from 'vitest';
import { compile, compileAndLoad } from '../support/compile.js';

const DB = `
  export class Db { constructor(readonly host: string) {} }
  export type Primary = Db;
  export type Replica = Db;
  export class Orders { constructor(readonly writes: Primary, readonly reads: Replica) {} }`;

let app, Container, Db;

beforeAll(async () => {
  app = await compileAndLoad({
    'src/db.ts': `${DB}
      export type Reporting = Replica;
      export class Spellings {
        /** @inject */ injected!: Primary;
        constructor(readonly chained: Reporting, readonly lazy: () => Primary, readonly optional?: Readonly<Primary>) {}
      }
      export class Assembled {
        constructor(readonly deps: { writes: Primary; reads: Replica }, readonly promised: Promise<Primary>) {}
      }
      export interface Source { host: string }
      /** @provides */
      export function openSource(db: Primary): Source { return db; }
      export class Plain { constructor(readonly db: Db) {} }
      export interface Queue<T> { items: T[] }
      export class Fast implements Queue<string> { items = [] }
      export class Slow implements Queue<string> { items = [] }
      export type Urgent = Queue<string>;
      export type Bulk = Queue<string>;
      export class Jobs { constructor(readonly urgent: Urgent, readonly bulk: Bulk) {} }
      export class Maybe { constructor(readonly queue?: Spare) {} }
      export interface Absent { run(): void }
      export type Spare = Absent;
      export type Other = Absent;`,
    'src/main.ts': `
      import { Container, token, wire } from 'plainwire';
      import { Db, type Primary, type Replica } from './db.js';
      export { Db };
      export const replica = token<Replica>();
      export const both = () =>
        new Container().singleton('Primary', () => new Db('primary')).set(replica, new Db('replica'));
      export const wired = () => wire((db: Primary) => db)(both());
      export const queues = () => new Container({ aliases: { Urgent: 'Fast', Bulk: 'Slow' } });
      export const spares = () => new Container({ values: { Spare: {}, Other: {} } });
      export const linkEverything = (container: Container, name: string) => container.get(name);`,
  });
  ({ Container, Db } = app);
});

const hostsOf = (all) => all.map(({ host }) => host).join(' ');
const hosts = (container) => hostsOf(Object.values(container.get('Orders')));

test('each name, token and parameter gets the definition of its own alias', async () => {
  const container = app.both();
  expect(hosts(container)).toBe('primary replica');
  const asked = ['Primary', 'Replica', app.replica, 'Reporting'].map((name) => container.get(name));
  expect(hostsOf(asked)).toBe('primary replica replica replica');
  const { chained, lazy, optional, injected } = container.get('Spellings');
  expect(hostsOf([chained, lazy(), optional, injected])).toBe('replica primary primary primary');
  expect(hostsOf([container.get('Source'), app.wired()])).toBe('primary primary');
  const { deps, promised } = container.get('Assembled');
  expect(hostsOf([deps.writes, deps.reads, await promised])).toBe('primary replica primary');
  expect(Object.values(app.queues().get('Jobs')).map((queue) => queue.constructor.name)).toEqual([
    'Fast',
    'Slow',
  ]);
});

test('a scope overrides one alias, and leaves the other', () => {
  const root = app.both().scoped('Replica');
  expect(hosts(root.createScope().set('Replica', new Db('near')))).toBe('primary near');
});

test('in a container that configures one of the names, all of them are one service', () => {
  for (const name of ['Primary', 'Replica', 'Db']) {
    const container = new Container().singleton(name, () => new Db('only'));
    container.extend('Db', ({ host }) => new Db(`${host}!`));
    const { writes, reads } = container.get('Orders');
    expect(new Set([writes, reads, container.get('Plain').db, container.get('Replica')]).size).toBe(1);
    expect(writes.host).toBe('only!');
    expect(hosts(new Container({ createArgs: { [name]: ['built'] } }))).toBe('built built');
  }
  expect(new Container().get('Maybe').queue).toBe(undefined);
});

test('the plain type gets the last definition, with a warning until an alias chooses', () => {
  const { warnings } = app.validate(app.both(), 'Plain', 'Orders');
  expect(warnings.map(({ message }) => message)).toEqual([expect.stringContaining("alias('Db', 'Replica')")]);
  expect(app.both().get('Plain').db.host).toBe('replica');
  const chosen = app.both().alias('Db', 'Primary');
  expect([app.validate(chosen, 'Plain').warnings, chosen.get('Plain').db.host]).toEqual([[], 'primary']);
});

test('an incremental build follows a second definition into the files that did not change', async () => {
  const main = (more) => `
    import { Container } from 'plainwire';
    import { Db } from './db.js';
    import { primary } from './tokens.js';
    const app = new Container().set(primary, new Db('primary'))${more};
    console.log(app.get('Orders').reads.host, app.get(primary).host);`;
  const project = await compile(
    {
      'src/db.ts': DB,
      'src/tokens.ts': `import { token } from 'plainwire'; import type { Primary } from './db.js'; export const primary = token<Primary>();`,
      'src/main.ts': main(''),
    },
    { compilerOptions: { incremental: true } },
  );
  expect((await project.run('dist/main.js')).output).toBe('primary primary\n');
  await project.write({ 'src/main.ts': main(".set('Replica', new Db('replica'))") }).build();
  expect((await project.run('dist/main.js')).output).toBe('replica primary\n');
  expect(project.read('dist/tokens.js')).toContain('#Primary');
});

test('plainwire/mini tells them apart too', async () => {
  const project = await compile({
    'src/main.ts': `
      import { Container } from 'plainwire/mini';${DB}
      for (const app of [
        new Container().set('Primary', new Db('primary')).set('Replica', new Db('replica')),
        new Container().set('Replica', new Db('only')),
        new Container({ createArgs: { Primary: ['built'] } }),
      ]) console.log(app.get(Orders).writes.host, app.get(Orders).reads.host, app.get(Db).host);`,
  });
  expect((await project.run('dist/main.js')).output).toBe(
    'primary replica replica\nonly only only\nbuilt built built\n',
  );
});
