// The real tsc and `plainwire build` get the same project and words, and must do the same.
import { readdirSync, rmSync, statSync } from 'node:fs';
import { expect, test } from 'vitest';
import { PLUGIN, Project, tsconfig } from '../support/project.js';

// The smallest library that compiles keeps each run short.
const config = ({ compilerOptions, ...rest } = {}) =>
  tsconfig({ ...rest, compilerOptions: { lib: ['es5'], ...compilerOptions } });

const SOURCES = {
  'src/globals.d.ts': null,
  'src/Store.ts': 'export class Store { constructor(readonly size = 1) {} }\n',
  'src/plain.ts': 'export const answer: number = 42;\n',
};
const WRONG = 'export const one: string = 1;\nexport const two: string = 2;\n';
const MAPS = { declaration: true, declarationMap: true, sourceMap: true };
const library = (folder, source, rest) => ({
  [`${folder}/tsconfig.json`]: config({ compilerOptions: { composite: true }, ...rest }),
  [`${folder}/src/index.ts`]: source,
});

const CASES = {
  'an output that would overwrite an input': {
    options: { allowJs: true, outDir: undefined, ...MAPS },
    files: { 'src/old.js': '// Kept.\nexport const old =   1' },
    says: 'TS5055',
    isVital: true,
  },
  'two sources with one output': {
    config: { files: ['src/Store.tsx'] },
    files: { 'src/Store.tsx': 'export class Other {}' },
    says: 'TS5056',
  },
  'a file where the output folder should be': { files: { dist: 'in the way' }, says: 'TS5033' },
  'a folder where one output should be': {
    options: MAPS,
    files: { 'dist/Store.js/kept': '', 'dist/plain.d.ts/kept': '' },
    says: 'TS5033',
  },
  'a list of references, one of them missing': {
    files: { 'tsconfig.json': { files: [], references: [{ path: 'gone' }] } },
    says: 'TS6053',
  },
  'every form of extends, and ${configDir}': {
    files: {
      'tsconfig.json': { extends: ['./base', 'by-field', 'by-exports/strict', 'by-folder', 'by-path/more'] },
      'base.json': config({ include: ['${configDir}/src'] }),
      'node_modules/by-field/package.json': { tsconfig: './own.json' },
      'node_modules/by-field/own.json': { compilerOptions: { outDir: '${configDir}/out' } },
      'node_modules/by-exports/package.json': { exports: { './strict': { types: './a.json' } } },
      'node_modules/by-exports/a.json': { compilerOptions: { declaration: true } },
      'node_modules/by-folder/tsconfig.json': { compilerOptions: { sourceMap: true } },
      'node_modules/by-path/more.json': { compilerOptions: { listEmittedFiles: true, declarationMap: true } },
    },
    says: 'out/Store.d.ts.map',
  },
  'bases that are missing or circular': {
    config: { extends: ['./gone', 'no-package', './loop.json'] },
    files: { 'loop.json': { extends: './tsconfig.json' } },
    says: 'TS18000',
  },
  'the summary of one error': {
    words: '--pretty',
    files: { 'src/a.ts': '\nmissing();' },
    says: 'Found 1 error in',
  },
  'the summary of one file': { words: '--pretty', files: { 'src/a.ts': WRONG }, says: 'in the same file' },
  'the summary of several files': {
    words: '--pretty --noEmit',
    files: { 'src/a.ts': WRONG, 'src/b.ts': '\nmissing();' },
    says: 'Found 3 errors in 2 files',
  },
  'the summary of errors in no file': {
    words: '--pretty --types gone,lost',
    says: 'Found 2 errors.',
  },
  'flags that add, replace and take away': {
    options: { declaration: true, declarationDir: 'types', sourceMap: true, inlineSourceMap: true },
    files: { 'src/old.js': 'export const old = 1;' },
    words: '-p . --outDir out --allowJs --declarationDir null --sourceMap false -t es2017 --listEmittedFiles',
    says: 'out/old.d.ts',
  },
  'a flag at odds with the tsconfig': {
    options: { sourceMap: true },
    words: '--inlineSourceMap',
    // Only a program that is opened without the flags can point into its tsconfig.
    lacksOn7: /^tsconfig.json\(.*?\): /,
    says: 'TS5053',
  },
  'flags that do not exist': { words: '--outDri out --target es1999', says: 'TS6046' },
  'an error in a declaration, with --noEmitOnError': {
    files: { 'src/mixin.ts': 'export const Mixed = class { private secret = 1 };\n' },
    words: '--declaration --noEmitOnError',
    says: 'TS4094',
  },
  '--showConfig': { words: '--showConfig', says: 'compilerOptions' },
  '-b with two projects': {
    files: {
      ...library('a', 'export class A {}'),
      ...library('b', WRONG, { references: [{ path: '../a' }] }),
      ...library('c', 'export class C {}'),
    },
    words: '-b b c/tsconfig.json --force --sourceMap',
    says: 'TS2322',
  },
  '-b that stops on errors': {
    config: { references: [{ path: 'a' }] },
    files: library('a', WRONG),
    words: '--build --stopBuildOnErrors',
    says: 'TS2322',
  },
  'files in legacy encodings and line endings': {
    files: {
      'tsconfig.json': Buffer.from(
        `// d\xe9j\xe0\xa0\r\n${JSON.stringify(config({ exclude: ['caf\xe9'], compilerOptions: { plugins: [PLUGIN] } }))}`,
        'latin1',
      ),
      'src/a.ts': Buffer.from(`// caf\xe9\xa0\xbb d\xe9j\xe0\xa0!\r${WRONG}`, 'latin1'),
    },
    says: 'TS2322',
  },
  'a tsconfig and its base in UTF-16': {
    files: {
      'tsconfig.json': Buffer.from('\uFEFF{ "extends": "./base" }', 'utf16le'),
      'base.json': Buffer.from(`\uFEFF${JSON.stringify(config())}`, 'utf16le').swap16(),
    },
    words: '--listEmittedFiles',
    says: 'dist/Store.js',
  },
  'a package.json in UTF-16': {
    files: { 'package.json': Buffer.from('\uFEFF{ "name": "app", "type": "module" }', 'utf16le') },
    words: '--listEmittedFiles',
    says: 'dist/Store.js',
  },
  'a package.json with a comment and a trailing comma': {
    files: { 'package.json': '// Ours.\n{ "name": "app", "type": "module", }' },
    words: '--listEmittedFiles',
    says: 'dist/Store.js',
  },
  'a package.json with a trailing comma, and words for tsc itself': {
    files: { 'package.json': '{ "name": "app", }' },
    words: '--listFilesOnly',
    says: 'src/Store.ts',
  },
};

const filesOf = ({ folder }) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => statSync(`${folder}/${name}`).isFile() && !name.endsWith('.tsbuildinfo'))
    .sort();

/** The plugin edits the JavaScript of a class, so only the presence of such a file is compared. */
function resultOf(project, { status, output }, sources) {
  const isEdited = (name) => !sources.includes(name) && /(Store|index)\.js(\.map)?$/.test(name);
  return {
    status,
    // The system's reason is worded by Go in one case and by Node in the other.
    output: output.replace(/(Could not write file '.*?'):.*/g, '$1'),
    files: Object.fromEntries(filesOf(project).map((name) => [name, isEdited(name) || project.read(name)])),
  };
}

// TypeScript 5 and 6 take the same path through the code, and are slow to start, so they share the cases.
// EVERY_COMPILER=1 runs each case on both.
const MATRIX = Object.keys(CASES).flatMap((name, index) =>
  (process.env.EVERY_COMPILER || CASES[name].isVital ? [5, 6, 7] : [5 + (index % 2), 7]).map((compiler) => [
    name,
    compiler,
  ]),
);

test.each(MATRIX)('%s: as tsc %i', async (name, compiler) => {
  const { options, files, words, says, lacksOn7, ...rest } = CASES[name];
  const given = {
    'tsconfig.json': config({ ...rest.config, compilerOptions: options }),
    ...SOURCES,
    ...files,
  };
  const project = Project.create(compiler, given);
  const sources = filesOf(project);
  const args = words?.split(' ') ?? [];
  // The tests' compile cache is preloaded with --require, which itself fails on such a package.json.
  if (files?.['package.json']) {
    project.tsc = (...all) => project.node(`${project.modules}/typescript/bin/tsc`, ...all);
    project.plainwire = (...all) => project.node(`${project.modules}/plainwire/dist/cli.js`, ...all);
  }

  const expected = resultOf(project, await project.tsc(...args), sources);
  expect(expected.output).toContain(says);
  if (compiler === 7 && lacksOn7) expected.output = expected.output.replace(lacksOn7, '');
  for (const file of filesOf(project)) if (!sources.includes(file)) rmSync(project.path(file));
  expect(resultOf(project, await project.plainwire('build', ...args), sources)).toEqual(expected);
});
