// For each type operator, the parameter that a user would write: it gets the right object, or a clear error.
import { beforeAll, describe, expect, test } from 'vitest';
import { Project } from '../../support/project.js';

const TYPES = `
  export class Db { query() {} }
  export class Log { info() {} }
  export class Users { constructor(readonly db: Db) {} }
  export interface Shape { draw(): void }
  /** @key round @primary */ export class Circle implements Shape { draw() {} }
  /** @key boxy */ export class Square implements Shape { draw() {} }
  export enum Kind { Round = 'round', Boxy = 'boxy' }
  export const enum Inlined { Round = 'round', Boxy = 'boxy' }
  export const KINDS = ['round', 'boxy'] as const;
  export interface Table { round: Circle; boxy: Square }
  export interface Shapes extends Record<Kind, Shape> {}
  export interface Deps { db: Db; log: Log; port: number }
  export class Mail { host = 'invented' }
  export interface Config { mail: Mail; spare?: Mail; byKind: Record<Kind, Mail> }
  export type Either = Db | Log;
  export type Replica = Db & { brand: 'replica' };
  export const shared = new Db();
  export const open = () => new Db();`;

const BY_KEY = '{boxy:Square,round:Circle}';
const SUPPLIED = '{host:set}';

/** By type: what a parameter gets, or the code of its error. A function is called with 'boxy'. */
const EXPECTED = {
  "Deps['db']": 'Db',
  "Config['spare']": SUPPLIED,
  "Config['byKind'][Kind.Round]": SUPPLIED,
  "Required<Config>['spare']": SUPPLIED,
  "Pick<Config, 'mail'>['mail']": SUPPLIED,
  "Readonly<Config['mail']>": SUPPLIED,
  "() => Config['mail']": SUPPLIED,
  "Promise<Config['mail']>": SUPPLIED,
  "() => Promise<Config['mail']>": SUPPLIED,
  "Config['mail'][]": 'MISSING_ARGUMENT',
  "Omit<Config, 'byKind' | 'spare'>": `{mail:${SUPPLIED}}`,
  "Partial<Pick<Config, 'mail'>>": `{mail:${SUPPLIED}}`,

  "Pick<Deps, 'db'>": '{db:Db}',
  'Partial<Deps>': '{db:Db,log:Log}',
  'Required<{ db?: Db }>': '{db:Db}',
  '{ [name in keyof Table]: Table[name] }': BY_KEY,
  "Pick<Db, 'query'>": 'MISSING_ARGUMENT',
  'Partial<Db>': 'MISSING_ARGUMENT',
  'NonNullable<Db | undefined>': 'Db',
  'Exclude<Either, Log>': 'Db',
  'Awaited<Promise<Db>>': 'Db',
  'Db extends object ? Log : Db': 'Log',

  'typeof shared': 'Db',
  'typeof Db': 'MISSING_ARGUMENT',
  'InstanceType<typeof Db>': 'Db',
  'ReturnType<typeof open>': 'Db',
  'ConstructorParameters<typeof Users>[0]': 'Db',

  'Db | Log': 'MISSING_ARGUMENT',
  Either: 'NOT_FOUND',
  'Db & Log': 'MISSING_ARGUMENT',
  Replica: 'NOT_FOUND',
  '[Db, Log]': 'MISSING_ARGUMENT',
  '[Shape, ...Shape[]]': 'MISSING_ARGUMENT',
  'Set<Shape>': 'NOT_FOUND',

  Kind: 'MISSING_ARGUMENT',
  'Record<Inlined, Shape>': BY_KEY,
  'Record<keyof Table, Shape>': BY_KEY,
  'Record<(typeof KINDS)[number], Shape>': BY_KEY,
  'Record<`${Kind}`, Shape>': BY_KEY,
  'Record<Kind, Shape | undefined>': BY_KEY,
  '{ [kind in keyof Table]: Shape }': BY_KEY,
  Shapes: BY_KEY,
  'Omit<Record<Kind, Shape>, Kind.Round>': '{boxy:Square}',
  "Record<Kind | 'pointy', Shape>": 'NOT_FOUND',
  'Record<number, Shape>': 'MISSING_ARGUMENT',
  'Record<Kind, typeof Circle>': 'MISSING_ARGUMENT',
  '<K extends Kind>(kind: K) => Shape': 'Square',
  '<K extends keyof Table>(kind: K) => Table[K]': 'MISSING_ARGUMENT',
  '(kind: Kind) => Shape | undefined': 'MISSING_ARGUMENT',
  '(kind?: Kind) => Shape': 'INVALID_CONFIG',
};

const types = Object.keys(EXPECTED);

const MAIN = `import { Container } from 'plainwire';
  const show = (value: any): string =>
    typeof value !== 'object' ? value
    : value.constructor && value.constructor !== Object ? value.constructor.name
    : '{' + Object.keys(value).sort().map((key) => key + ':' + show(value[key])) + '}';
  const mail = { host: 'set' };
  for (let at = 0; at < ${types.length}; at++) {
    try {
      const { value } = new Container().set('Config', { mail, spare: mail, byKind: { round: mail } }).get('Takes' + at);
      console.log(show(await (typeof value === 'function' ? value('boxy') : value)));
    } catch (error: any) {
      console.log(error.code);
    }
  }`;

describe.each([5, 7])('with TypeScript %i', (compiler) => {
  let results;
  beforeAll(async () => {
    const classes = types.map(
      (type, at) => `export class Takes${at} { constructor(readonly value: ${type}) {} }`,
    );
    const project = Project.create(compiler, {
      'src/types.ts': [TYPES, ...classes].join('\n'),
      'src/main.ts': MAIN,
    });
    expect(await project.build()).toMatchObject({ status: 0, output: '' });
    results = (await project.run('dist/main.js')).output.split('\n');
  });

  test.each(types)('%s', (type) => expect(results[types.indexOf(type)]).toBe(EXPECTED[type]));
});
