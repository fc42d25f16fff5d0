// The declaration file of names, and the public types, as the compilers and an editor see them.
import { statSync, utimesSync } from 'node:fs';
import { createRequire } from 'node:module';
import { beforeAll, describe, expect, test } from 'vitest';
import { Project, tsconfig } from '../support/project.js';
import { ROUTES, compilerOf } from '../support/routes.js';

const NAMES = 'src/plainwire-names.d.ts';

const CLASSES = {
  'src/mail/mail.ts': `
    export class Logger { private lines = 0; log() { this.lines++; } }
    export interface Mailer { send(): void }
    export class Smtp implements Mailer {
      constructor(readonly host: string, log: Logger, options?: { port: number; mode: 'tls' | 'plain' }) {}
      send() {}
    }
    class Hidden {}`,
  'src/users/Signup.ts': `
    import type { Mailer } from '../mail/mail.js';
    export default class Signup { constructor(readonly mailer: Mailer) {} run() { return 1; } }`,
  'src/kinds.ts': `
    export abstract class Shape { abstract area(): number }
    export class Single { private constructor() {} only = true; }
    export class Pool { private constructor() {} /** @factory */ static async open(size: number) { return new Pool(); } }
    export interface Repo<T> { all(): T[] }
    export class Box<T> { constructor(readonly value: T) {} }
    export class Sum { constructor(label: string, ...numbers: number[]) {} }
    export class Empty {}
    export class Blind extends (Sum as any) {}
    export const Bound = class { bound = true; };
    export namespace inner { export class Deep { deep = true; } }
    class Private { renamed = true; }
    export { Private as Public };
    export class Twin { kinds = true; }`,
  'src/a/Twin.ts': 'export class Twin { a = true; }\nexport class Pair { a = true; }',
  'src/b/Pair.ts': 'export class Pair { b = true; }',
  'src/legacy.cts': 'class Legacy { constructor(readonly size: number) {} }\nexport = Legacy;',
  'src/fake.test.ts': 'export class Fake {}',
};

const PRELUDE = `
  import { Container, WireError, computed, env, facade, fresh, ref, services, token } from 'plainwire';
  import type { ContainerOptions, Provider, Token } from 'plainwire';
  import { graph, validate } from 'plainwire/inspect';
  import { Logger, Smtp, type Mailer } from './mail/mail.js';
  import type Signup from './users/Signup.js';
  import { Box, Shape, Single, type Bound, type Pool, type Public, type Repo, type Twin, type inner } from './kinds.js';
  type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
  declare function typeOf<A>(value: A): { is<B>(...proof: Same<A, B> extends true ? [] : [A]): void };
  declare const app: Container;
  declare const name: string;
  declare const anything: any;`;

/** Compiles with the file and without it. */
const ORDINARY = `${PRELUDE}
  typeOf(app.get(Logger)).is<Logger>();
  typeOf(app.get(Shape)).is<Shape>();
  typeOf(app.get(Single)).is<Single>();
  typeOf(app.get(Box)).is<Box<any>>();
  typeOf(app.get(token<Repo<Logger>>())).is<Repo<Logger>>();
  typeOf(app.getAsync(Logger)).is<Promise<Logger>>();
  typeOf(app.make(Smtp, ['host'])).is<Smtp>();
  typeOf(app.create(Logger)).is<Logger>();
  typeOf(facade(app, token<Mailer>())).is<Mailer>();
  typeOf(app.get<number>('port')).is<number>();
  typeOf(app.get<string>('host')).is<string>();
  typeOf(app.get<Mailer>('Smtp')).is<Mailer>();
  typeOf(app.get<any>('Smtp')).is<any>();
  typeOf(app.get<Logger>(Symbol())).is<Logger>();
  typeOf(app.get(Symbol())).is<any>();
  typeOf(app.get('db.url')).is<any>();
  typeOf(app.get(name)).is<any>();
  typeOf(app.get(anything)).is<any>();
  typeOf(services<{ db: Logger }>(app).db).is<Logger>();
  typeOf(validate(app, 'Signup', Logger)).is<WireError[]>();
  typeOf(graph(app).toMermaid()).is<string>();
  const find = <T>(wanted: Token<T>) => app.get(wanted);
  typeOf(find(Logger)).is<Logger>();
  typeOf(find(token<Mailer>())).is<Mailer>();
  const port: number = app.get('port');

  app.singleton(Logger, (c) => c.make(Logger), { dispose: (logger) => typeOf(logger).is<Logger>() });
  app.singleton('date', async () => new Date(), { dispose: (date) => typeOf(date).is<Date>() });
  app.scoped(token<Mailer>(), (c) => new Smtp('host', c.get(Logger)));
  app.scoped(Shape, () => ({ area: () => 1 }));
  app.transient(Symbol(), () => 1);
  app.extend(Logger, (logger) => (typeOf(logger).is<Logger>(), logger));
  app.extend('mailer', (mailer) => mailer.wrapped);
  // @ts-expect-error: a factory must yield its token's type
  app.singleton(Logger, () => 'text');
  // @ts-expect-error: nor will a supertype do
  app.singleton(Smtp, (): Mailer => ({ send() {} }));
  // @ts-expect-error: a number is no token
  app.get(1);

  class App extends Container { start() {} }
  const provider: Provider = (c) => c.set('port', 1);
  new App().set('a', 1).use((c) => c.start()).use(provider).start();
  const options: ContainerOptions = {
    aliases: { Mailer: 'Smtp', log: Logger, [name]: token<Mailer>() },
    createArgs: { Smtp: ['host', { port: env('PORT', 25), mode: 'tls' }], [name]: [1] },
  };
  declare const table: Record<string, unknown[]>;
  declare const names: Record<string, string>;
  app.setCreateArgs(table).setAliases(names).setCreateArgs(anything);
  app.setCreateArgs({ Smtp: { host: env('HOST'), log: fresh(Logger), options: { port: ref('port'), mode: 'tls' } } });
  app.setCreateArgs({ Smtp: { host: computed((c) => c.get('host')), log: { log() {} }, options: undefined } });
  app.setCreateArgs({ Smtp: (args, fullName, c) => [...args, fullName.length, c.get(Logger)] });
  app.setCreateArgs({ Smtp: () => ({ host: 'host' }), 'mail.Smtp': ['host'] as const });
  app.setCreateArgs({ Sum: ['label', 1, 2], Box: [1], Pool: { size: 1 }, Empty: [], Blind: { label: 'a' }, Mailer: ['host'] });
  app.setCreateArgs({ Sum: { numbers: [1, ref('two')] }, Box: { value: 'text' } });`;

const TYPED = `${PRELUDE}
  typeOf(app.get('Signup')).is<Signup>();
  typeOf(app.get('users.Signup')).is<Signup>();
  typeOf(app.getAsync('Mailer')).is<Promise<Mailer>>();
  typeOf(app.create('Logger')).is<Logger>();
  typeOf(app.make('Smtp', { host: 'host' })).is<Smtp>();
  typeOf(facade(app, 'Mailer')).is<Mailer>();
  typeOf(services(app).Signup).is<Signup>();
  typeOf(app.createScope().get('Shape')).is<Shape>();
  typeOf(app.get('Single')).is<Single>();
  typeOf(app.get('Pool')).is<Pool>();
  typeOf(app.get('Repo')).is<Repo<any>>();
  typeOf(app.get('Box')).is<Box<any>>();
  typeOf(app.get('Bound')).is<InstanceType<typeof Bound>>();
  typeOf(app.get('inner.Deep')).is<inner.Deep>();
  typeOf(app.get('Private')).is<Public>();
  typeOf(app.get('Twin')).is<Twin>();
  typeOf(app.get('a.Pair').a).is<boolean>();
  typeOf(app.get('Legacy').size).is<number>();
  typeOf(app.get('Pair')).is<any>();
  typeOf(app.get(name ? 'Signup' : 'Logger')).is<Signup | Logger>();

  // @ts-expect-error: wrong type
  app.setCreateArgs({ Smtp: { host: 25 } });
  // @ts-expect-error: unknown name
  app.setCreateArgs({ Smtp: { hots: 'host' } });
  // @ts-expect-error: unknown name beside a known one
  new Container({ createArgs: { Smtp: { host: 'host', prot: 25 } } });
  // @ts-expect-error: wrong type inside an object
  app.setCreateArgs({ Smtp: { options: { port: 25, mode: 'ssl' } } });
  // @ts-expect-error: an item that fits no parameter
  app.setCreateArgs({ Smtp: [true] });
  // @ts-expect-error: wrong type for a factory method
  app.setCreateArgs({ Pool: { size: '1' } });
  // @ts-expect-error: wrong type in a rest parameter
  app.setCreateArgs({ Sum: { numbers: ['1'] } });
  // @ts-expect-error: wrong type from a callback
  app.setCreateArgs({ Smtp: () => ({ host: 25 }) });
  // @ts-expect-error: the class takes nothing
  app.setCreateArgs({ Empty: { size: 1 } });`;

/** What an editor sees of a project. */
function languageService(project, extraFiles) {
  const ts = createRequire(project.path('package.json'))('typescript');
  const { options, fileNames } = ts.parseJsonConfigFileContent(tsconfig(), ts.sys, project.folder);
  const readFile = (path) => extraFiles[path] ?? ts.sys.readFile(path);
  return ts.createLanguageService({
    ...ts.sys,
    readFile,
    useCaseSensitiveFileNames: () => true,
    getCompilationSettings: () => options,
    getScriptFileNames: () => [...fileNames, ...Object.keys(extraFiles)],
    getScriptVersion: () => '1',
    getScriptSnapshot: (path) => ts.ScriptSnapshot.fromString(readFile(path) ?? ''),
    getDefaultLibFileName: ts.getDefaultLibFilePath,
  });
}

describe('plainwire types', () => {
  const projects = {};
  beforeAll(async () => {
    for (const compiler of [5, 6, 7]) {
      const project = Project.create(compiler, CLASSES, { compilerOptions: { skipLibCheck: false } });
      expect(await project.plainwire('types')).toMatchObject({ status: 0, output: `Wrote ${NAMES}.\n` });
      projects[compiler] = project;
    }
  });

  test('writes the same text with every compiler, and no name that cannot be used', () => {
    const text = projects[7].read(NAMES);
    expect([projects[5].read(NAMES), projects[6].read(NAMES)]).toEqual([text, text]);
    expect(text).not.toMatch(/Hidden|Fake/);
    expect(text).not.toContain(projects[7].folder);
  });

  test('leaves the file alone when nothing has changed', async () => {
    const project = projects[7];
    utimesSync(project.path(NAMES), 1000, 1000);
    project.write({ 'src/a/Twin.ts': `// An edit that changes no type.\n${CLASSES['src/a/Twin.ts']}` });
    expect(await project.plainwire('types')).toMatchObject({
      status: 0,
      output: `${NAMES} is up to date.\n`,
    });
    expect(statSync(project.path(NAMES)).mtimeMs).toBe(1000_000);
  });

  test.each([5, 6, 7])('types names and createArgs for TypeScript %i', async (compiler) => {
    const project = Project.create(compiler, CLASSES, { compilerOptions: { skipLibCheck: false } }).write({
      // The compiler must find no fault in the file, even when it looks.
      [NAMES]: projects[compiler].read(NAMES).replace('// @ts-nocheck', ''),
      'src/ordinary.ts': ORDINARY,
      'src/typed.ts': TYPED,
    });
    expect(await project.tsc('--noEmit', '--skipDefaultLibCheck')).toMatchObject({ status: 0, output: '' });
  });

  test('is not needed for anything to compile', async () => {
    const project = Project.create(7, { ...CLASSES, 'src/ordinary.ts': ORDINARY });
    expect(await project.tsc('--noEmit')).toMatchObject({ status: 0, output: '' });
  });

  test('gives an editor names, members and parameters to complete', () => {
    const path = projects[6].path('src/editing.ts');
    const text = `import { Container, ref } from 'plainwire';
      const app = new Container({ aliases: { /*1*/ }, createArgs: { Smtp: { /*2*/ }, /*3*/ } });
      app.get('/*4*/'); app.alias('Mailer', '/*5*/'); ref('/*6*/'); app.get('Signup')./*7*/`;
    const service = languageService(projects[6], { [path]: text });
    const at = (mark) =>
      service.getCompletionsAtPosition(path, text.indexOf(`/*${mark}*/`), {}).entries.map(({ name }) => name);
    for (const mark of [4, 5, 6])
      expect(at(mark)).toEqual(expect.arrayContaining(['Signup', 'users.Signup', 'Mailer']));
    expect(at(1)).toContain('Mailer');
    expect(at(2)).toEqual(expect.arrayContaining(['host', 'log', 'options']));
    expect(at(3)).toContain('Signup');
    expect(at(7)).toEqual(['mailer', 'run']);
  });

  test('writes where --out says, but never over a file of the user', async () => {
    const project = Project.create(7, CLASSES);
    expect((await project.plainwire('types', '--out', 'types/names.d.ts')).output).toBe(
      'Wrote types/names.d.ts.\nAdd it to "include" in tsconfig.json, or the compiler will not see it.\n',
    );
    expect(project.read('types/names.d.ts')).toContain('../src/users/Signup.js');
    const refused = await project.plainwire('types', '--out', 'src/globals.d.ts');
    expect(refused).toMatchObject({ status: 1, stderr: expect.stringContaining('not written by plainwire') });
    expect(project.read('src/globals.d.ts')).toContain('declare var console');
  });
});

const STALE = `// Written by plainwire. "plainwire types" writes it again, as does a build with the "types" option.
// @ts-nocheck
export {};
declare global {
  interface PlainwireServices { Greeter: string; Gone: import('./Gone.js').Gone }
}
`;

// The program compiles only against the new file.
describe('the types option replaces a stale file during the build', () => {
  test.each(['tspc 5', 'build 6', 'build 7', 'register 7', 'esbuild 6', 'vite 7', 'rspack 7'])(
    '%s',
    async (route) => {
      const files = {
        [NAMES]: STALE,
        'src/Greeter.ts': 'export class Greeter { greet() { return "hello"; } }',
        'src/main.ts': `import { Container } from 'plainwire';
          console.log(new Container().get('Greeter').greet());`,
      };
      const project = Project.create(compilerOf(route), files, { plugin: { types: NAMES } });
      const { ok, log, run } = await ROUTES[route](project, 'src/main.ts');
      expect({ ok, log }).toEqual({ ok: true, log: '' });
      expect(await project.node(...run)).toMatchObject({ status: 0, output: 'hello\n' });
      expect(project.read(NAMES)).toContain('./Greeter.js');
      expect(project.read(NAMES)).not.toContain('Gone');
    },
  );
});
