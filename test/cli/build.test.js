// `plainwire build` beside the real tsc.
import { readdirSync, rmSync, statSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { PLUGIN, Project, tsconfig } from '../support/project.js';

const APP = {
  'src/Store.ts': `export type Mode = 'b' | 'a';
/** Keeps things. */
export class Store { constructor(readonly mode: Mode = 'a') {} pick(first: boolean) { return first ? 'a' : 'b'; } }
`,
  'src/main.ts': `import { Container } from 'plainwire';
export const app = new Container(); console.log(app.get('Store').mode);
`,
  'src/plain.ts': 'export const answer: number = 42;\n',
};
// Each stands after an insertion, on the same line.
const TYPE_ERRORS = {
  'src/wrong.ts': `import { token } from 'plainwire';
export class Wrong { size = 1 } export const name: string = new Wrong().size; token<Wrong>(); missing();
`,
};
const DECLARED = { declaration: true, declarationMap: true, sourceMap: true };

const referenced = (source, compilerOptions) => ({
  'lib/tsconfig.json': tsconfig({ compilerOptions: { composite: true, ...compilerOptions } }),
  'lib/src/Clock.ts': source,
  'src/Timer.ts': `import type { Clock } from '../lib/src/Clock.js';
export class Timer { constructor(readonly clock: Clock) {} }
`,
});
const REFERENCES = { references: [{ path: 'lib' }], compilerOptions: DECLARED };

/** Without a `status`, tsc fails with a code that depends on its version. */
const CASES = {
  'declarations, maps, JSON, JavaScript and a byte-order mark': {
    config: {
      compilerOptions: {
        ...DECLARED,
        composite: true,
        resolveJsonModule: true,
        allowJs: true,
        emitBOM: true,
      },
      include: ['src', 'src/*.json'],
    },
    files: {
      'src/data.json': '{ "size": 1 }',
      'node_modules/raw/package.json': { name: 'raw', type: 'module', types: 'index.ts' },
      'node_modules/raw/index.ts': 'export interface Raw {}',
      'src/raw.ts': "export type { Raw } from 'raw';",
      'src/old.js': 'export class Old {}\n',
      'src/uses.ts':
        "import data from './data.json' with { type: 'json' };\nexport const size = data.size;\n",
    },
    status: 0,
    runs: true,
  },
  'type errors, with inline maps': {
    config: { compilerOptions: { declaration: true, inlineSourceMap: true, inlineSources: true } },
    files: TYPE_ERRORS,
    status: 2,
    runs: true,
  },
  'a syntax error': {
    files: { ...TYPE_ERRORS, 'src/half.ts': 'export class Half { constructor(a: \n' },
    status: 2,
  },
  'a bad tsconfig': {
    config: { compilerOptions: { stirct: true, target: 'es1999', sourceMap: true, inlineSourceMap: true } },
    status: 2,
  },
  'a tsconfig that is not JSON': {
    files: {
      'tsconfig.json':
        '{ "compilerOptions": { "outDir": "dist" "lib": ["es2022"], "skipLibCheck": true, "types": [] ',
    },
  },
  'no inputs': { config: { include: ['nothing'] } },
  noEmit: { config: { compilerOptions: { noEmit: true } }, files: TYPE_ERRORS },
  noEmitOnError: { config: { compilerOptions: { noEmitOnError: true } }, files: TYPE_ERRORS, status: 1 },
  'emitDeclarationOnly, incremental': {
    config: { compilerOptions: { declaration: true, emitDeclarationOnly: true, incremental: true } },
    status: 0,
  },
  'an error in a declaration': {
    config: { compilerOptions: { declaration: true } },
    files: { 'src/mixin.ts': 'export const Mixed = class { private secret = 1 };\n' },
  },
  references: { config: REFERENCES, files: referenced('export class Clock {}\n'), status: 0, runs: true },
  'an error in a referenced project': {
    config: REFERENCES,
    files: referenced('export class Clock { now: string = 1 }\n'),
  },
  'a missing reference': { config: { references: [{ path: 'gone' }] }, status: 2 },
};

/** Takes what a build wrote off the disk. Only tsc keeps build information, so that is not compared. */
function takeOutput(project, sources) {
  const written = filesOf(project).filter((name) => !sources.includes(name));
  const output = written.flatMap((name) =>
    name.endsWith('.tsbuildinfo') ? [] : [[name, project.read(name)]],
  );
  for (const name of written) rmSync(project.path(name));
  return Object.fromEntries(output);
}

const filesOf = (project) =>
  readdirSync(project.folder, { recursive: true })
    .filter((name) => statSync(project.path(name)).isFile())
    .sort();

/** All but the JavaScript of the files that the plugin edits, and its maps. */
const unedited = (output) =>
  Object.entries(output).filter(([name]) => /\.d\.ts(\.map)?$|\.json$|plain\.js/.test(name));

// TypeScript 5 and 6 take the same path through the code, and are slow to start, so they share the cases.
// EVERY_COMPILER=1 runs each case on both.
const MATRIX = Object.keys(CASES).flatMap((name, index) =>
  (process.env.EVERY_COMPILER ? [5, 6, 7] : [5 + (index % 2), 7]).map((compiler) => [name, compiler]),
);

test.each(MATRIX)('%s: as tsc %i', async (name, compiler) => {
  const { config, files, status, runs } = CASES[name];
  const project = Project.create(compiler, { ...APP, ...files }, config);
  const sources = filesOf(project);
  const expected = await project.tsc(...(project.has('lib') ? ['-b'] : []));
  const expectedOutput = takeOutput(project, sources);
  if (status === undefined) expect(expected.status).not.toBe(0);
  else expect(expected.status, expected.output).toBe(status);

  expect(await project.plainwire('build')).toEqual(expected);
  expect(filesOf(project).filter((file) => file.endsWith('.tsbuildinfo'))).toEqual([]);
  if (runs) expect((await project.node('dist/main.js')).output).toBe('a\n');
  const output = takeOutput(project, sources);
  expect(Object.keys(output)).toEqual(Object.keys(expectedOutput));
  expect(unedited(output)).toEqual(unedited(expectedOutput));
});

test.each([{ allowJs: true }, {}])('overwrites no source, with no outDir and %j', async (options) => {
  const sources = { 'src/old.js': '// Kept.\nexport class Old   {}', 'src/data.json': '{"size":   1}' };
  const project = Project.create(
    7,
    { ...APP, ...sources, 'src/uses.ts': "export { default } from './data.json' with { type: 'json' };" },
    { compilerOptions: { ...options, outDir: undefined, resolveJsonModule: true } },
  );
  expect((await project.plainwire('build')).status).toBe(options.allowJs ? 1 : 0);
  for (const [name, text] of Object.entries(sources)) expect(project.read(name)).toBe(text);
  expect((await project.node('src/main.js')).output).toBe('a\n');
});

test('a wiring error counts as an error for the exit code and for noEmitOnError', async () => {
  const files = { ...APP, 'src/Store.ts': 'export class Store { constructor(readonly mode: string) {} }' };
  const [emitting, strict] = [{}, { noEmitOnError: true }].map((compilerOptions) =>
    Project.create(7, files, { compilerOptions }),
  );
  const output = expect.stringContaining('error plainwire MISSING_ARGUMENT');
  expect(await emitting.plainwire('build')).toMatchObject({ status: 2, output });
  expect(await strict.plainwire('build')).toMatchObject({ status: 1, output });
  expect([emitting.has('dist'), strict.has('dist')]).toEqual([true, false]);
});

test('reads the plugin entry of a tsconfig that is extended, and builds from another folder', async () => {
  const project = Project.create(7, {
    'base.json': { compilerOptions: tsconfig({ plugin: { root: '..' } }).compilerOptions },
    'app/tsconfig.build.json': { extends: '../base', include: ['../src'] },
    'tsconfig.json': null,
    'src/Store.ts': APP['src/Store.ts'],
    'src/main.ts': APP['src/main.ts'].replace("'Store'", "'.src.Store'"),
  });
  expect(await project.plainwire('build', '-p', 'app/tsconfig.build.json')).toMatchObject({
    status: 0,
    output: '',
  });
  expect((await project.node('dist/main.js')).output).toBe('a\n');
});

test('on TypeScript 7, inherits the plugin entry through the bases that packages name', async () => {
  const entry = (root) => ({ plugins: [{ ...PLUGIN, root }] });
  const project = Project.create(7, {
    'tsconfig.json': tsconfig({ extends: '@co/base', compilerOptions: { plugins: undefined } }),
    'node_modules/@co/base/package.json': { tsconfig: './main.json' },
    'node_modules/@co/base/main.json': { extends: ['./a.json', 'deep/strict'] },
    'node_modules/@co/base/a.json': { compilerOptions: entry('overridden') },
    'node_modules/deep/package.json': { exports: { './strict': { types: './b.json' } } },
    'node_modules/deep/b.json': { compilerOptions: entry('.') },
    'src/Store.ts': APP['src/Store.ts'],
    'src/main.ts': APP['src/main.ts'].replace("'Store'", "'.src.Store'"),
  });
  expect(await project.plainwire('build')).toMatchObject({ status: 0, output: '' });
  expect((await project.node('dist/main.js')).output).toBe('a\n');
});

test('on TypeScript 7, bytes that are not UTF-8 shift nothing, built or run from source', async () => {
  // Windows-1252, Shift JIS, GBK, half a surrogate pair, and sequences that are cut short.
  const comment = '/* d\xe9j\xe0\xa0! \x93\xfa\x96\x7b\xe8\x82 \xd6\xd0\xce\xc4 \xed\xa0\x80 \xf0\x9f\x98 */';
  const saved = (text) => Buffer.from(`${comment}\r\n${text}`, 'latin1');
  const project = Project.create(7, {
    'node_modules/old/package.json': { name: 'old', types: 'index.d.ts' },
    'node_modules/old/index.d.ts': saved('export interface Old { year: number }'),
    'src/Clock.ts': saved('/** @transient */ export class Clock {}'),
    'src/Timer.ts': saved(`import type { Old } from 'old'; import type { Clock } from './Clock.js';
export class Timer { ${comment} constructor(readonly a: Clock, readonly b: Clock, readonly old?: Old) {} }`),
    'src/main.ts': saved(`import { Container } from 'plainwire';
const { a, b } = new Container().get('Timer'); console.log(a.constructor.name, a === b);`),
  });
  expect(await project.plainwire('build', '--sourceMap')).toMatchObject({ status: 0, output: '' });
  expect((await project.node('dist/main.js')).output).toBe('Clock false\n');
  expect((await project.node('--import', 'plainwire/register', 'src/main.ts')).output).toBe('Clock false\n');
});

test('warns of transformers that it does not run', async () => {
  const project = Project.create(7, APP, { compilerOptions: { plugins: [PLUGIN, { transform: 'other' }] } });
  expect(await project.plainwire('build')).toMatchObject({
    status: 0,
    output: expect.stringContaining('does not run other transformers (other)'),
  });
});

test("plain tsc's output says how to set plainwire up", async () => {
  const project = Project.create(7, APP);
  expect(await project.tsc()).toMatchObject({ status: 0 });
  const { stderr } = await project.node('dist/main.js');
  expect(stderr).toContain("code: 'NOT_TRANSFORMED'");
  expect(stderr).toContain('plainwire init');
});

describe('the project has', () => {
  const COMMANDS = {
    build: (project) => project.plainwire('build'),
    watch: (project) => project.plainwire('build', '--watch'),
    register: (project) => project.node('--import', 'plainwire/register', 'src/main.ts'),
  };

  test.each(['4.9.5', '5.3.3'])('TypeScript %s', async (version) => {
    const project = Project.create(7, { ...APP, 'node_modules/typescript/package.json': { version } });
    for (const command of Object.values(COMMANDS)) {
      expect(await command(project)).toMatchObject({
        status: 1,
        output: `plainwire: TypeScript ${version} is not supported (5.4 or later is): run "npm install --save-dev typescript@latest".\n`,
      });
    }
  });

  test('a package.json that is not JSON', async () => {
    const project = Project.create(7, { ...APP, 'package.json': '{ "name": "app" "type": "module" }' });
    const { status, output } = await project.plainwire('build');
    expect(status).toBe(1);
    expect(output).toMatch(
      /^plainwire: .*project-\w+\/package\.json is not valid JSON: comma expected at line 1, column 17.*\n$/,
    );
  });

  test('no TypeScript', async () => {
    // Above the folders that hold a node_modules.
    const project = new Project(7, `${process.env.PLAINWIRE_TEST_FOLDER}/bare`).write({
      'tsconfig.json': {},
    });
    const cli = `${project.modules}/plainwire/dist/cli.js`;
    expect(await project.exec(process.execPath, [cli, 'build'], { NODE_PATH: '' })).toMatchObject({
      status: 1,
      output: 'plainwire: the project has no TypeScript: run "npm install --save-dev typescript@latest".\n',
    });
  });
});
