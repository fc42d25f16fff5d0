// `services` and `facade`: at run time, in an editor, and in a bundle.
import { createRequire } from 'node:module';
import { build } from 'esbuild';
import { beforeAll, describe, expect, test, vi } from 'vitest';
import { compileAndLoad, thrownBy } from '../support/compile.js';
import { Project, tsconfig } from '../support/project.js';

let Container, services, facade, Counter, Holder;

beforeAll(async () => {
  ({ Container, services, facade, Counter, Holder } = await compileAndLoad({
    'src/main.ts': `
      export class Counter {
        #count = 0;
        step = 1;
        next() { return (this.#count += this.step); }
        get count() { return this.#count; }
      }
      export class Holder { constructor(public value: unknown) {} }`,
  }));
});

describe('services', () => {
  test('gets, sets, tests and deletes', () => {
    const app = new Container({ values: { db: { url: 'u' } } });
    const s = services(app);
    s.port = 80;
    expect([s.port, app.get('port'), s['db.url'], 'port' in s]).toEqual([80, 80, 'u', true]);
    delete s.port;
    expect(thrownBy(() => s.port)).toMatchObject({ code: 'NOT_FOUND', path: ['port'] });
  });

  test("gives no name a meaning of its own, and survives the language's probes", async () => {
    const s = services(new Container({ values: { get: 1, constructor: 2 } }));
    expect([s.get, s.constructor, 'toString' in s]).toEqual([1, 2, false]);
    expect((await s) === s).toBe(true);
    expect(JSON.stringify(s)).toBe('{}');
  });
});

describe('facade', () => {
  test('builds nothing until it is used, even when it is passed on', () => {
    const app = new Container();
    const factory = vi.fn(() => new Counter());
    const counter = facade(app, 'counter');
    app.singleton('counter', factory).set('standIn', counter);
    expect(app.make(Holder, [[counter]]).value[0] === app.get('standIn')).toBe(true);
    expect(factory).not.toHaveBeenCalled();
    expect(counter.next()).toBe(1);
    expect(factory).toHaveBeenCalledOnce();
  });

  test('acts as the service', () => {
    const app = new Container();
    const counter = facade(app, Counter);
    const { next } = counter;
    counter.step = 5;
    Object.defineProperty(counter, 'extra', { value: 1, configurable: true });
    expect([next(), counter.count, app.get(Counter).count, app.get(Counter).extra]).toEqual([5, 5, 5, 1]);
    expect([counter.next === next, counter instanceof Counter, 'next' in counter]).toEqual([
      true,
      true,
      true,
    ]);
    expect({ ...counter }).toEqual({ step: 5 });
  });

  test('stands for built-ins and frozen objects', () => {
    const app = new Container({ values: { map: new Map([[1, 2]]), frozen: Object.freeze({ a: 1 }) } });
    expect([[...facade(app, 'map')], facade(app, 'map').size]).toEqual([[[1, 2]], 1]);
    expect(Object.entries(facade(app, 'frozen'))).toEqual([['a', 1]]);
  });

  test('keeps one instance of a transient, and tries again after a failure', () => {
    const app = new Container({ values: { port: 80 } });
    const counter = facade(app, 'counter');
    expect(thrownBy(() => counter.next()).code).toBe('NOT_FOUND');
    app.transient('counter', () => new Counter());
    expect([counter.next(), counter.next()]).toEqual([1, 2]);
    expect(thrownBy(() => facade(app, 'port').toFixed()).code).toBe('INVALID_CONFIG');
  });
});

test('an editor completes and types the properties', () => {
  const source = `
    import { Container, facade, services } from 'plainwire';
    class Db { query(): number { return 1; } }
    declare global { interface PlainwireServices { 'generated.Db': Db } }
    const app = new Container();
    const s = services<{ db: Db; 'foo.Baz': string }>(app);
    const /*db*/db = s./*dot*/db;
    const /*baz*/baz = s['/*index*/foo.Baz'];
    const /*generated*/generated = services(app)['generated.Db'];
    facade(app, Db)./*facade*/query();
    s.bd;
    s.db = 5;
    export { db, baz, generated };`;
  const text = source.replace(/\/\*\w+\*\//g, '');
  const at = (mark) => source.slice(0, source.indexOf(`/*${mark}*/`)).replace(/\/\*\w+\*\//g, '').length;
  const project = Project.create(6, { 'src/main.ts': text });
  const file = project.path('src/main.ts');
  const ts = createRequire(file)('typescript');
  const { options } = ts.convertCompilerOptionsFromJson(tsconfig().compilerOptions, project.folder);
  const editor = ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => true,
    getCompilationSettings: () => options,
    getScriptFileNames: () => [file],
    getScriptVersion: () => '1',
    getScriptSnapshot: (path) => ts.ScriptSnapshot.fromString(ts.sys.readFile(path) ?? ''),
    getDefaultLibFileName: ts.getDefaultLibFilePath,
  });
  const completions = (mark) =>
    editor
      .getCompletionsAtPosition(file, at(mark), {})
      .entries.map(({ name }) => name)
      .sort();
  const hover = (mark) => ts.displayPartsToString(editor.getQuickInfoAtPosition(file, at(mark)).displayParts);

  expect(['dot', 'index', 'facade'].map(completions)).toEqual([['db'], ['db', 'foo.Baz'], ['query']]);
  expect(['db', 'baz', 'generated'].map(hover)).toEqual([
    'const db: Db',
    'const baz: string',
    'const generated: Db',
  ]);
  const errors = editor.getSemanticDiagnostics(file).map(({ start, length }) => text.substr(start, length));
  expect(errors).toEqual(['bd', 's.db']);
});

describe('a bundle', () => {
  /** For each export, where it comes from and a text that only its code has. */
  const PARTS = {
    services: ['plainwire', 'toJSON'],
    facade: ['plainwire', 'A facade can'],
    token: ['plainwire', 'was not filled in'],
    computed: ['plainwire', 'A computed() argument threw'],
    load: ['plainwire/config', 'Cannot load "'],
    merge: ['plainwire/config', 'Cannot merge into'],
    trace: ['plainwire/inspect', 'needs a listener'],
    graph: ['plainwire/inspect', 'digraph'],
  };

  async function bundleOf(imports) {
    const { outputFiles } = await build({
      stdin: {
        contents: `export { Container } from 'plainwire'; ${imports}`,
        resolveDir: new Project(6).folder,
      },
      bundle: true,
      format: 'esm',
      minifyWhitespace: true,
      write: false,
    });
    return outputFiles[0].text;
  }

  const partsIn = (code) => Object.keys(PARTS).filter((name) => code.includes(PARTS[name][1]));

  test('of Container alone has no helper and no marker', async () => {
    const code = await bundleOf('');
    expect(partsIn(code)).toEqual([]);
    const declared = (text) =>
      ['ref', 'fresh', 'env'].filter((name) => new RegExp(`\\b(var|function) ${name}\\b`).test(text));
    expect(declared(code)).toEqual([]);
    expect(declared(await bundleOf(`export { ref, fresh, env } from 'plainwire';`))).toHaveLength(3);
  });

  test.each(Object.keys(PARTS))('with %s has no other helper', async (name) => {
    expect(partsIn(await bundleOf(`export { ${name} } from '${PARTS[name][0]}';`))).toEqual([name]);
  });
});
