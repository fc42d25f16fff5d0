// `plainwire init` on configuration as people write it. In the expected text, «» marks what init adds.
import { chmodSync } from 'node:fs';
import { expect, test } from 'vitest';
import { filesOf, runInit } from '../support/init.js';
import { PLUGIN, Project } from '../support/project.js';

const ENTRY = '{ "transform": "plainwire/transformer", "transformProgram": true }';
const importOf = (entry) => `import plainwire from 'plainwire/${entry}';`;

const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([name, value]) => [name, change(value)]));

const create = (files) => Project.create(7, files);

async function expectEdits(marked, others = {}) {
  const project = create({ ...others, ...mapValues(marked, (text) => text.replace(/«[^»]*»/g, '')) });
  const { output, changed } = await runInit(project);
  expect(changed).toEqual(mapValues(marked, (text) => text.replace(/[«»]/g, '')));
  return output;
}

/** Scripts that name each file, so that one run edits them all. */
const naming = (tool, files) => ({
  'package.json': {
    scripts: Object.fromEntries(Object.keys(files).map((name) => [name, `${tool} --config ${name}`])),
  },
});

test('the shapes of a configuration', async () => {
  const vite = importOf('vite');
  const files = {
    'empty.ts': `«${vite}\n\n»export default {« plugins: [plainwire()] »};`,
    'comments.ts': `import a from 'a'; // A.«\n${vite}»
export default {
\tplugins: [ // Ours.«\n\t\tplainwire(),»
\t\t/* First. */ a(),
\t],
};`,
    'last.ts': `«${vite}\n\n»export default {\n  base: '/'«,» // No comma, here.«\n  plugins: [plainwire()]»\n};`,
    'header.js': `// @ts-check\n«${vite}\n\n»/** @type {object} */\nconst config = { plugins: [«plainwire()»] };\nexport default config;`,
    'function.ts': `import { defineConfig } from "vite"«\nimport plainwire from "plainwire/vite"»
export default defineConfig(async ({ mode }) => {
  const plugins = [«plainwire(), »(mode && a())].filter(Boolean)
  const other = () => { return 1 }
  if (mode) return { plugins } satisfies object
  return mode ? { plugins } : { ...base, plugins: [«plainwire(), »b()] }
})`,
    'taken.ts': `import plainwire from './mine';«\nimport plainwire2 from 'plainwire/vite';»
// import old from 'plainwire/vite';
export default mergeConfig(base, { plugins: [«plainwire2(), »plainwire] });`,
    'common.cjs': `'use strict';\nconst a = require('a');«\nconst plainwire = require('plainwire/vite');»
module.exports = [{ a«, plugins: [plainwire()]» }, function () { return { 'plugins': [«plainwire(), »a] }; }];`,
    'windows.ts': `import a from 'a';«\r\n${vite}»\r\nexport default {\r\n  a,«\r\n  plugins: [plainwire()],»\r\n};\r\n`,
  };
  expect(await expectEdits(files, naming('vite build', files))).not.toContain('Left to do');
});

test('where no edit is safe, it prints the lines to add', async () => {
  const files = {
    'spread.js': 'export default { plugins: [], ...base };',
    'imported.js': "import plugins from './list.js';\nexport default { plugins };",
    'assigned.js': 'const config = {};\nconfig.plugins = [a()];\nexport default config;',
    'variable.js': 'let config = {};\nconfig = other;\nexport default config;',
    'shadowed.js': 'const plugins = [];\nexport default ({ plugins }) => ({ plugins });',
    'helper.js': 'export default makeConfig({});',
    'partly.js': 'export default [{}, other];',
    'circle.js': 'const a = [a];\nexport default a;',
    'broken.js': 'export default {',
  };
  const { output, changed } = await runInit(create({ ...files, ...naming('webpack', files) }));
  expect(changed).toEqual({});
  for (const name of Object.keys(files))
    expect(output).toContain(
      `- In ${name}, make this the first plugin:\n    ${importOf('webpack')}\n    plugins: [plainwire()],`,
    );
});

test('each tool gets its own entry', async () => {
  const config = (entry, key = 'plugins') =>
    `«${importOf(entry)}\n\n»export default { a«, ${key}: [plainwire()]» };`;
  const output = await expectEdits(
    {
      'vite.config.mts': config('vite'),
      'rolldown.config.ts': config('rolldown'),
      'webpack.config.js': config('webpack'),
      'tsup.config.ts': config('esbuild', 'esbuildPlugins'),
      'tsdown.config.ts': config('rolldown'),
      'rollup.config.js': `«${importOf('rollup')}\n\n»export default [{ plugins: [«plainwire(), »a()] }, { plugins: [dts()] }];`,
      'tools/bundle.js': `const esbuild = require('esbuild');«\nconst plainwire = require('plainwire/esbuild');»
const options = { bundle: true«, plugins: [plainwire()]» };\nwatch ? esbuild.context(options) : esbuild.build(options);`,
      'next.config.js': `«const withPlainwire = require('plainwire/next')\n\n»module.exports = «withPlainwire(»withMdx({})«)»`,
    },
    {
      'vitest.config.ts': "import base from './vite.config';\nexport default mergeConfig(base, {});",
      'old.config.js': "import ts from '@rollup/plugin-typescript';\nexport default { plugins: [ts()] };",
      'package.json': {
        scripts: { a: 'node tools/bundle.js', b: 'rollup -c old.config.js', c: 'esbuild src/main.ts' },
      },
    },
  );
  expect(output).toMatch(/old\.config\.js reads the files itself.*\n +npx plainwire generate/);
  expect(output).toMatch(/esbuild's command takes no plugins.*"c"/);
});

test('Jest', async () => {
  const wrapped = (inner) => `«['plainwire/jest', { transformer: »${inner}« }]»`;
  const ast = "astTransformers: { before: ['plainwire/transformer'] }";
  const files = {
    'swc.js': `module.exports = { transform: { '\\\\.css$': 'css', '\\\\.(t|j)sx?$': ${wrapped("['@swc/jest', {}]")} } };`,
    'babel.js': `export default { roots: ['a']«, transform: { '\\\\.[jt]sx?$': ['plainwire/jest', { transformer: 'babel-jest' }] }» };`,
    'preset.ts': `export default { preset: 'ts-jest'«, transform: { '^.+\\\\.tsx?$': ['ts-jest', { ${ast} }] }» };`,
    'options.js': `export default { transform: { 'ts$': ['ts-jest', { useESM: true«, ${ast}» }] } };`,
  };
  const { scripts } = naming('jest', { ...files, 'other.js': '' })['package.json'];
  const output = await expectEdits(
    {
      ...files,
      'package.json': `{ "scripts": ${JSON.stringify(scripts)},
  "jest": { "transform": { "ts$": «[»"ts-jest"«, { "astTransformers": { "before": ["plainwire/transformer"] } }]» } } }`,
    },
    { 'other.js': "module.exports = { preset: 'other' };" },
  );
  expect(output).toContain('- In other.js, have TypeScript files transformed like this:');
});

test.each([
  '«preload = ["./plainwire.preload.js"]\n\n»# Ours.\n[install]\nexact = true\n«\n[test]\npreload = ["./plainwire.preload.js"]\n»',
  'preload = [«"./plainwire.preload.js", »"./a.ts"]\n[test] # Ours.«\npreload = ["./plainwire.preload.js"]»\nroot = "a"',
  '«preload = ["./plainwire.preload.js"]\n\n»[test]\npreload = [«"./plainwire.preload.js",»\n  "./a.ts",\n]',
])('bunfig.toml %#', async (marked) => {
  const project = create({
    'package.json': { scripts: { test: 'bun test' } },
    'bunfig.toml': marked.replace(/«[^»]*»/g, ''),
  });
  expect((await runInit(project)).changed).toEqual({
    'bunfig.toml': marked.replace(/[«»]/g, ''),
    'plainwire.preload.js': `${importOf('bun')}\n\nBun.plugin(plainwire());\n`,
  });
});

test('the tsconfig files of a solution, and what they inherit', async () => {
  const names = ['bare', 'inherits', 'has', 'missing', 'tools', 'absent'];
  const output = await expectEdits(
    {
      'bare.json': `{\n    // Nothing yet.«\n    "compilerOptions": { "plugins": [${ENTRY}] }»\n}`,
      'inherits.json': `{ "extends": "base", "compilerOptions": {« "plugins": [{"name":"css"}, ${ENTRY}] »} }`,
    },
    {
      'tsconfig.json': { files: [], references: names.map((name) => ({ path: `./${name}.json` })) },
      'node_modules/base/tsconfig.json': { compilerOptions: { plugins: [{ name: 'css' }] } },
      'has.json': { extends: './shared' },
      'shared.json': { compilerOptions: { plugins: [PLUGIN] } },
      'missing.json': { extends: 'not-installed' },
      'tools.json': { include: ['vite.config.*'] },
    },
  );
  expect(output).toContain(
    `- In missing.json, add this to the "plugins" of "compilerOptions":\n    ${ENTRY}`,
  );
});

test.each([
  ['UTF-8 with a mark', (text) => Buffer.from(`\uFEFF${text}`)],
  ['UTF-16', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le')],
  ['big-endian UTF-16', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16()],
  ['Latin-1', (text) => Buffer.from(text, 'latin1')],
])('a file in %s keeps its bytes', async (_, save) => {
  const text = (plugins) => save(`// déjà\r\n{ "compilerOptions": { "plugins": [${plugins}] } }`);
  const { changed } = await runInit(create({ 'tsconfig.json': text('') }));
  expect(changed).toEqual({ 'tsconfig.json': text(ENTRY).toString('latin1') });
});

test('--dry-run says it all, and writes nothing', async () => {
  const scripts = {
    build: 'rimraf dist && tsc -p .',
    types: 'tsc --noEmit',
    dev: 'tsx watch src/main.ts',
    test: 'node --import tsx --test test/a.ts',
    start: 'node dist/main.js',
  };
  const project = new Project('7.0').write({
    'tsconfig.json': { compilerOptions: { strict: true } },
    'package.json': { scripts },
    'pnpm-lock.yaml': '',
  });
  const before = filesOf(project);
  expect((await project.plainwire('init', '--dry-run')).output).toBe(`Found Node.

Would change tsconfig.json:
    "plugins": [${ENTRY}]

Left to do:

- TypeScript 7.0 cannot compile for other tools, so update it:
    pnpm add -D typescript@latest

- In package.json, change these scripts:
    "build": "rimraf dist && plainwire build -p ."
    "dev": "tsx watch --import plainwire/register src/main.ts"
    "test": "node --import plainwire/register --test test/a.ts"
`);
  expect(filesOf(project)).toEqual(before);
});

test('tsc is still replaced where Vite serves only the tests', async () => {
  const output = await expectEdits(
    { 'vite.config.ts': `«${importOf('vite')}\n\n»export default { test: {}«, plugins: [plainwire()]» };` },
    { 'package.json': { scripts: { build: 'tsc' }, devDependencies: { vitest: '4' } } },
  );
  expect(output).toContain('"build": "plainwire build"');
});

test('a toolchain that takes no plugin is told of generate', async () => {
  const { output, changed } = await runInit(
    create({ 'package.json': { devDependencies: { wrangler: '4', vitest: '4' } } }),
  );
  expect(changed).toEqual({});
  expect(output).toMatch(/^Found wrangler\.[^]*import Container from there.*\n +npx plainwire generate\n$/);
});

test.each([
  [{ 'tsconfig.json': null }, /cannot find a tsconfig\.json/],
  [{ 'tsconfig.json': '{ "a" 1 }' }, /tsconfig\.json is not valid JSON: colon expected at line 1, column 7/],
  [{ 'package.json': '{' }, /package\.json is not valid JSON/],
  [{ 'vite.config.js/file': '' }, /cannot read .*vite\.config\.js: it is a folder/],
])('what cannot be read stops it before any change: %j', async (files, message) => {
  const project = create({ 'tsconfig.json': {}, 'rollup.config.js': 'export default {};' }).write(files);
  const before = filesOf(project);
  expect(await project.plainwire('init')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(message),
  });
  expect(filesOf(project)).toEqual(before);
});

test.skipIf(process.getuid?.() === 0)('a file that cannot be written is named, with its lines', async () => {
  const project = create({ 'tsconfig.json': {} });
  chmodSync(project.path('tsconfig.json'), 0o444);
  expect(await project.plainwire('init')).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(
      /Could not change tsconfig\.json, since permission is denied.*\n.*"plugins"/,
    ),
  });
});
