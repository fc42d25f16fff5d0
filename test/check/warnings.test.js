// Wiring that runs, but not as it was meant to. Each program is a project of its own in one build.
// /*WARN*/ or /*ERROR*/ stands before each place to blame, and a program without either must be quiet.
import { beforeAll, expect, test } from 'vitest';
import { GLOBALS, Project, tsconfig } from '../support/project.js';

const SHOP = `
export interface Mailer { send(): string }
export class Smtp implements Mailer { send() { return 'smtp'; } }
export class Signup { constructor(readonly mailer: Mailer) {} }
export class Tenant { constructor(readonly id = 'none') {} }
export class Invoices { constructor(readonly tenant: Tenant) {} }
export interface Caller { name: string }
/** @scoped */
export class Guest implements Caller { name = 'guest'; }
export class Trail { constructor(readonly caller: Caller) {} }
export interface Clock { now(): number }
`;

const HEADER = `import { Container, ref } from 'plainwire'; import { load } from 'plainwire/config'; \
import { Smtp, Tenant, type Mailer, type Clock } from './shop.js'; declare const flag: boolean;\n`;

/** By title: the program, and phrases that its messages have. */
const PROGRAMS = {
  'an override in a loop, in a branch and in a nested scope': [
    `const app = new Container();
    for (const id of ['a', 'b']) app.createScope().set(Tenant, new Tenant(id)).get(/*WARN*/'Invoices');
    export function handle() {
      const scope = app.createScope();
      if (flag) scope.set('Mailer', new Smtp());
      return scope.createScope().get(/*WARN*/'Signup');
    }`,
    "Call scoped('Tenant') on the parent",
  ],
  'an override whose token is declared scoped elsewhere': [
    `const app = new Container().use((c) => void c.scoped(Tenant));
    for (const id of ['a', 'b']) app.createScope().set(Tenant, new Tenant(id)).get('Invoices');`,
  ],
  'an interface that is set after use': [
    `const scope = new Container().createScope();
    scope.get('Trail');
    if (flag) scope.set(/*WARN*/'Caller', { name: 'ada' });`,
    'has already handed out Guest',
  ],
  'an interface that is set first, or after a request that returns': [
    `const app = new Container();
    export function handle() {
      const scope = app.createScope();
      if (flag) return scope.get('Trail');
      return scope.set('Caller', { name: 'ada' }).get('Trail');
    }`,
  ],
  'misspelt definitions': [
    `new Container({ values: { /*WARN*/Tennant: 1 } }).set(/*WARN*/'Maler', {}).singleton(/*WARN*/'Singup', () => 1).get('Invoices');`,
    "Write 'Mailer'",
  ],
  'a misspelt definition that an error points out': [
    `class Timer { constructor(clock: Clock) {} }
    new Container().set('Clok', {}).get(/*ERROR*/Timer);`,
    "Is the definition of 'Clok' meant for it?",
  ],
  'keys of their own that look like types': [
    `class Office { constructor(/** @inject Mailers */ all: unknown[]) {} }
    const app = new Container().set('Tenants', []).set('Mailers', []).set('mailer', 1).set('Signups', { max: 1 });
    app.get('Tenants'); app.get(Office); app.get('Signups.max');`,
  ],
  'enums, unions and choices of names': [
    `enum Job { Mail = 'Signup', Bill = 'Invoces', Own = 'own' }
    const app = new Container({ aliases: { Mailer: /*WARN*/flag ? 'Smtp' : 'Sendgrid' } }).set('own', 1);
    export const run = (job: Job) => app.get(/*WARN*/job);
    export const make = (c: Container, name: 'round' | 'square') => c.make(/*WARN*/name);
    export const tested = (name: 'Smtp' | 'optional') => app.has(name) && app.get(name);
    export const known = (name: 'Smtp' | 'Clock' | 'own') => app.get(name);`,
    "Nothing provides 'Invoces'",
    'Did you mean Invoices?',
    "'round' or 'square'",
  ],
  'lifetimes for what nothing provides': [
    `export const provide = (c: Container) => c.transient(/*WARN*/'Singup').singleton(/*WARN*/'Clock').transient('Mailer');
    const app = new Container().scoped(/*WARN*/'Tennant').scoped('request').scoped('Caller');
    app.createScope().set('request', 1);
    new Container().singleton(/*ERROR*/'Nothing');`,
    'no scope sets it',
    'Did you mean Tenant?',
  ],
  'members that load misspells': [
    `class Base { inherited = 0; }
    class Client extends Base { verifyTls = false; private token?: string; connect() {} }
    class Bag { [name: string]: unknown }
    load(new Container(), {
      client: { class: 'Client', properties: { /*WARN*/verifyTsl: true, token: 'a', inherited: 1 } },
      other: { class: Client, calls: [['connect'], [/*WARN*/'conect', []]] },
      bag: { class: 'Bag', properties: { anything: 1 } },
    });`,
    'Write "verifyTls", or declare "verifyTsl" in the class.',
    'has no method "conect"',
  ],
  'array items that pass their parameter': [
    `class Report { constructor(mailer: Mailer, extra?: unknown) {} }
    class Retry { constructor(mailer?: Mailer, delay?: number, times?: number) {} }
    const app = new Container({ createArgs: { Report: [/*WARN*/{ send: () => 'fake' }] } });
    app.make(Report, [/*WARN*/ref('Smtp')]);
    app.make(Retry, [/*WARN*/undefined, 60]);
    app.make(Report, ['note']); app.make(Report, [new Tenant()]); app.make(Report, [JSON.parse('1')]); app.make(Retry, [60]);`,
    'will go to parameter "extra: unknown": an array skips "mailer"',
  ],
  'one error for each slip, and one for what is really missing': [
    `class Db { constructor(host: string, port: number) {} }
    class Queue { constructor(url: string) {} }
    class Cache { constructor(size: number) {} }
    interface Store {} class Disk implements Store {} class Memory implements Store {}
    const app = new Container({ aliases: { /*ERROR*/Stroe: 'Disk' }, createArgs: { Db: { /*ERROR*/hots: 'a' }, /*ERROR*/Qeueu: ['a'] } });
    app.get('Store'); app.get(Queue); app.make(Cache, { /*ERROR*/sise: 1 });
    app.get(/*ERROR*/Db);`,
    'nothing provides parameter "port: number"',
  ],
  'a class that has the shape of an interface, but lacks implements': [
    `class SystemClock { now() { return 1; } }
    class Calendar { now() { return 'today'; } }
    class Timer { constructor(clock: Clock) {} now() { return 2; } }
    export const named = <T extends new (...args: any[]) => object>(Base: T) => class extends Base { name = ''; };
    /** @provides */ export function createCalendar(): Calendar { return new Calendar(); }
    new Container().get(/*ERROR*/Timer);`,
    '\n  SystemClock (src/main.ts) has its shape, but a class counts only with "implements Clock".',
  ],
};

let reports;
beforeAll(async () => {
  const programs = Object.values(PROGRAMS);
  const project = new Project(7).write({
    'tsconfig.json': { files: [], references: programs.map((_, index) => ({ path: `p${index}` })) },
  });
  for (const [index, [source]] of programs.entries()) {
    project.at(`p${index}`).write({
      'package.json': { name: `p${index}`, private: true, type: 'module' },
      'tsconfig.json': tsconfig({}),
      'src/globals.d.ts': GLOBALS,
      'src/shop.ts': SHOP,
      'src/main.ts': HEADER + source,
    });
  }
  reports = (await project.build()).output.split(/^(?=\S)/m);
});

test.each(Object.keys(PROGRAMS).map((title, index) => [title, index]))('%s', (title, index) => {
  const [source, ...phrases] = PROGRAMS[title];
  const expected = source.split('\n').flatMap((line, row) =>
    [...line.matchAll(/\/\*(WARN|ERROR)\*\//g)].map(({ 0: mark, 1: kind, index: column }) => {
      const place = `p${index}/src/main.ts(${row + 2},${column + mark.length + 1})`;
      return `${place}: ${kind === 'WARN' ? 'warning' : 'error'} plainwire`;
    }),
  );
  const own = reports.filter((report) => report.startsWith(`p${index}/`));
  expect(
    own.map((report) => report.split(' ', 3).join(' ')),
    own.join(''),
  ).toEqual(expected);
  for (const phrase of phrases) expect(own.join('')).toContain(phrase);
});
