// The transform changes no behaviour, shown on code that was not written for it: the source of RxJS.
import { cpSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { beforeAll, describe, expect, test } from 'vitest';
import { Project, checkout, tsconfig } from '../support/project.js';

// Notes each module as it finishes loading, then what a program can see of the exports and what they do.
const OBSERVER = `
import { register } from 'node:module';
const folder = process.argv[2];
globalThis.loaded = [];
register('./hooks.mjs', import.meta.url);
const rx = await import('./' + folder + '/index.js');
const { TestScheduler } = await import('./' + folder + '/testing/index.js');

const keysOf = (value) => { const keys = []; for (const key in value) keys.push(key); return keys; };
const shapes = Object.entries(rx).map(([name, value]) => [
  name, typeof value, keysOf(value), keysOf(value.prototype), Object.getOwnPropertyNames(value.prototype ?? {}),
  typeof value === 'function' && [value.name, value.length],
]);

const seen = [];
const replay = new rx.ReplaySubject(2);
[1, 2, 3].forEach((value) => replay.next(value));
replay.pipe(rx.mergeMap((value) => rx.of(value, value * 10)), rx.scan((sum, value) => sum + value)).subscribe((value) => seen.push(value));
new TestScheduler((actual) => seen.push(actual.map(({ frame }) => frame))).run(({ cold, expectObservable }) =>
  expectObservable(cold('a-b-----c|').pipe(rx.debounceTime(3))).toBe(''),
);
seen.push(await rx.lastValueFrom(rx.EMPTY).catch((error) => error instanceof rx.EmptyError));
seen.push(await rx.lastValueFrom(rx.interval(1).pipe(rx.take(3), rx.observeOn(rx.asapScheduler), rx.toArray())));
console.log(JSON.stringify({ loaded, shapes, seen, instance: keysOf(replay), globals: Object.getOwnPropertySymbols(globalThis).map(String) }));
`;

// RxJS's imports have no extensions.
const HOOKS = `
export const resolve = (specifier, context, next) => next(specifier.endsWith('.js') ? specifier : specifier + '.js', context);
export async function load(url, context, next) {
  const { source } = await next(url, context);
  return { format: 'module', source: source + '\\n;globalThis.loaded.push(' + JSON.stringify(url.replace(/.*\\/(plain|wired)\\//, '')) + ');' };
}
`;

const config = (outDir, more) =>
  tsconfig({
    exclude: ['src/internal/umd.ts'],
    compilerOptions: {
      module: 'esnext',
      moduleResolution: 'bundler',
      lib: ['es2022', 'dom'],
      useDefineForClassFields: false,
      declaration: true,
      // RxJS was written for an older compiler.
      noCheck: true,
      outDir,
      ...more,
    },
  });

const ACCESSORS =
  /\n? *static set \$plainwire\w*\(v\) \{ ?\}\s*static get \$plainwire\w*\(\) \{ ?\s*return \[.*?\]; ?\s*\}(?=\s*(\}|static set \$plainwire))/gs;
const withoutSpace = (code) => code.replace(/\s+/g, '');

describe.each([
  { route: 'tspc 6', compiler: 6, wire: (project) => project.tspc() },
  { route: 'build 7', compiler: 7, wire: (project) => project.plainwire('build') },
])('RxJS through $route', ({ compiler, wire }) => {
  let project;
  const filesIn = (folder, ending) =>
    readdirSync(project.path(folder), { recursive: true })
      .filter((file) => file.endsWith(ending))
      .sort();
  const read = (folder, ending, change = (text) => text) =>
    Object.fromEntries(
      filesIn(folder, ending).map((file) => [file, change(project.read(join(folder, file)))]),
    );

  beforeAll(async () => {
    project = new Project(compiler).write({
      'package.json': { name: 'reactive', type: 'module' },
      'tsconfig.json': config('wired'),
      'tsconfig.plain.json': config('plain', { plugins: [] }),
      'observe.mjs': OBSERVER,
      'hooks.mjs': HOOKS,
    });
    cpSync(join(checkout, 'node_modules/rxjs/src'), project.path('src'), { recursive: true });
    expect(await project.tsc('-p', 'tsconfig.plain.json')).toMatchObject({ status: 0, output: '' });
    expect(await wire(project)).toMatchObject({ status: 0, output: '' });
  });

  test('has the same declarations, byte for byte', () => {
    expect(filesIn('plain', '.d.ts').length).toBeGreaterThan(200);
    expect(read('wired', '.d.ts')).toEqual(read('plain', '.d.ts'));
  });

  test('has the same JavaScript, imports included, but for the token list of each class', () => {
    const countIn = (folder, pattern) => Object.values(read(folder, '.js')).join('\n').match(pattern).length;
    expect(countIn('wired', /static get \$plainwire\(/g)).toBe(countIn('plain', /^(export )?class /gm));
    expect(read('wired', '.js', (code) => withoutSpace(code.replace(ACCESSORS, '')))).toEqual(
      read('plain', '.js', withoutSpace),
    );
  });

  test('loads in the same order, shows the same keys and does the same', async () => {
    const observe = async (folder) => {
      const { status, output, stdout } = await project.node('observe.mjs', folder);
      expect(status, output).toBe(0);
      return JSON.parse(stdout);
    };
    const plain = await observe('plain');
    expect(plain.loaded.length).toBeGreaterThan(200);
    expect(plain.seen).toEqual([2, 22, 25, 55, [5, 9, 9], true, [0, 1, 2]]);
    expect(await observe('wired')).toEqual(plain);
  });

  test('still drops the classes that a program does not use', async () => {
    const classesBundledFrom = async (folder) => {
      const { outputFiles } = await build({
        stdin: { contents: `export { Subject } from './${folder}/index.js'`, resolveDir: project.folder },
        bundle: true,
        format: 'esm',
        write: false,
      });
      return outputFiles[0].text.match(/\w+(?= = class\b)/g);
    };
    const kept = await classesBundledFrom('wired');
    expect(kept).toContain('Subject');
    expect(kept).not.toContain('ReplaySubject');
    expect(kept).toEqual(await classesBundledFrom('plain'));
  });
});
