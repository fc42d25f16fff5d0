// What the build links and reports for assembled parameters.
import { expect, test } from 'vitest';
import { compile } from '../support/compile.js';
import { Project } from '../support/project.js';

const CLASSES = {
  'src/db.ts': `console.log('db loads'); export class Db {}`,
  'src/prices.ts': `export interface Prices {}
    export class Cached implements Prices { constructor(readonly inner: Prices) {} }`,
  'src/sql.ts': `import type { Prices } from './prices.js';
    console.log('sql loads'); export class Sql implements Prices {}`,
  'src/classes.ts': `import type { Db } from './db.js';
    export interface Deps { db: Db }
    export class Billing { constructor(readonly deps: Deps) {} }
    export class Shop { constructor(readonly billing: Billing) {} }
    export class Later { constructor(readonly size: number, readonly db: Promise<Db>, readonly open: (n: number) => Db) {} }`,
};

const FILLED = {
  named: `new Container({ createArgs: { Billing: { deps: { db: {} } } } }).get('Billing');`,
  array: `new Container({ createArgs: { Later: [1, Promise.resolve({}), () => ({})] } }).get('Later');`,
  callback: `new Container({ createArgs: { Billing: () => [{ db: {} }] } }).get('Shop');`,
  made: `new Container().make('Billing', [{ db: {} }]);`,
  defined: `new Container().set('Deps', { db: {} }).get('Billing');`,
  above: `new Container({ createArgs: { Shop: { billing: { deps: { db: {} } } } } }).get('Shop');`,
  replaced: `new Container().singleton('Billing', () => ({})).get('Shop');`,
  perhaps: `const app = new Container(); if (!process.env.NEVER) app.set('Deps', { db: {} }); app.get('Billing');`,
  wrapper: `new Container({ createArgs: { Cached: { inner: {} } } }).get('Cached');`,
};

const OPEN = {
  second: `${FILLED.named} new Container().get('Billing');`,
  asked: `const app = new Container(); app.make('Billing', [{ db: {} }]); app.get('Billing');`,
};

test('a parameter that the configuration fills gains no import', async () => {
  const entries = Object.entries({ ...FILLED, ...OPEN, wraps: `new Container().get('Cached');` });
  const project = await compile({
    ...CLASSES,
    ...Object.fromEntries(
      entries.map(([name, code]) => [`src/${name}.ts`, `import { Container } from 'plainwire'; ${code}`]),
    ),
  });
  for (const [name] of entries) {
    const output = name in FILLED ? '' : name in OPEN ? 'db loads\n' : 'sql loads\n';
    expect(await project.node(`dist/${name}.js`), name).toMatchObject({ status: 0, output });
  }
});

test('the build reports faults at their positions', async () => {
  const project = Project.create(7, {
    'src/classes.ts': `export class Db {}
export class Billing { constructor(deps: { db: Db; port: number }) {} }
export class Export { constructor(file: string) {} }
export class Stray { constructor(start: (file: string, size: number) => Export) {} }
export class Clash { constructor(start: (file: number) => Export) {} }
export class Short { constructor(start: (file?: string) => Export) {} }
/** @order first */
export class Odd { /** @key name */ name = ''; }`,
    'src/main.ts': `import { Container } from 'plainwire';
new Container().get('Billing');
new Container().make('Billing', { port: 'eighty' });
new Container().make('Billing', { port: 80, prot: 80 });
new Container().get('Stray');
new Container().get('Clash');
new Container().get('Short');
new Container().get('Odd');`,
  });
  const { status, output } = await project.build();
  expect(status).toBe(2);
  expect(output.split('\n').filter((line) => line.startsWith('src/'))).toEqual(
    [
      /classes.ts\D7\D5\D.*warning.*@order is ignored without a number/,
      /main.ts\D2\D21\D.*error.*nothing provides parameter "port: number"/,
      /main.ts\D3\D41\D.*error.*does not fit parameter "port: number"/,
      /main.ts\D4\D45\D.*error.*no parameter "prot"/,
      /main.ts\D5\D21\D.*error.*"size: number" matches no single parameter/,
      /main.ts\D6\D21\D.*error.*"file: number" does not fit its own parameter "file: string"/,
      /main.ts\D7\D21\D.*error.*nothing provides parameter "file: string"/,
    ].map((pattern) => expect.stringMatching(pattern)),
  );
});

test('the build refuses them to plainwire/mini, unless the configuration fills them', async () => {
  const project = Project.create(7, {
    ...CLASSES,
    'src/main.ts': `import { Container } from 'plainwire/mini';
new Container().get('Billing');
new Container().get('Cached');
${FILLED.named} ${FILLED.array} ${FILLED.defined} ${FILLED.wrapper}`,
  });
  const { output } = await project.build();
  expect(output.split('\n').filter((line) => line.startsWith('src/'))).toEqual([
    expect.stringMatching(/\(2,21\).*mini lacks a way to fill parameter "deps: Deps"/),
    expect.stringMatching(/\(3,21\).*mini lacks a way to fill parameter "inner: Prices"/),
  ]);
});

test("typed names know an object's members, and a project's own @key stays its own", async () => {
  const project = Project.create(
    7,
    {
      'src/classes.ts': `export class Db {}
      /** @key billing */
      export class Billing { constructor(readonly deps: { db: Db; port: number }) {} }`,
      'src/main.ts': `import { Container } from 'plainwire';
      const tags = { key: (_: unknown, text: string) => console.log(text) };
      const app = new Container({ tags, createArgs: { Billing: { port: 80 } } });
      // @ts-expect-error
      export const wrong: ConstructorParameters<typeof Container>[0] = { createArgs: { Billing: { port: 'eighty' } } };
      console.log(app.get('Billing').deps.port);`,
    },
    { plugin: { types: 'src/names.d.ts', tags: ['key'] } },
  );
  expect(await project.plainwire('types')).toMatchObject({ status: 0 });
  expect(await project.build()).toMatchObject({ status: 0, output: '' });
  expect(await project.run('dist/main.js')).toMatchObject({ status: 0, output: 'billing\n80\n' });
});
