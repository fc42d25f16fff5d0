// `plainwire init` on configuration as people write it. In the expected text, «» marks what init adds.
import { chmodSync, mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { APP, filesOf, runInit } from '../support/init.js';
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
    'esm.js': `export default { preset: 'ts-jest/presets/default-esm'«, transform: { '^.+\\\\.tsx?$': ['ts-jest', { useESM: true, ${ast} }] }» };`,
    'paths.js': `module.exports = { transform: { 'ts$': ${wrapped("require.resolve('./a.js')")}, 'tsx$': «[»'<rootDir>/node_modules/ts-jest'«, { ${ast} }]» } };`,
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

test('next/jest', async () => {
  const entry = (transformer) =>
    `'^.+\\\\.(js|jsx|ts|tsx|mjs)$': ['plainwire/jest', { transformer: ${transformer} }]`;
  const imported = "import nextJest from 'next/jest.js';\n";
  const files = {
    'manual.ts': `${imported}const create = nextJest({ dir: './' });
const config = { a«, transform: { ${entry("['next/jest', { dir: './' }]")} }» };\nexport default create(config);`,
    'css.js': `module.exports = require('next/jest')()({ transform: { 'css$': 'a'«, ${entry("'next/jest'")}» } });`,
    'own.js': `${imported}export default nextJest({ dir: import.meta.dirname })({ transform: {
  '^.+\\\\.(js|jsx|ts|tsx|mjs)$': «['plainwire/jest', { transformer: »'babel-jest'« }]» } });`,
  };
  const unseen = { 'unseen.js': `${imported}export default nextJest({ dir: find() })({});` };
  const output = await expectEdits(files, { ...unseen, ...naming('jest', { ...files, ...unseen }) });
  expect(output).toContain(
    `- In unseen.js, add this to the configuration that next/jest is given, with the same "dir":
    transform: { ${entry("['next/jest', { dir: './' }]")} },`,
  );
});

test.each([
  '[serve.static]\nplugins = [«"plainwire/bun", »"bun-plugin-tailwind"]\n',
  '[serve.static]«\nplugins = ["plainwire/bun"]»\nenv = "PUBLIC_*"\n',
  '«\n[serve.static]\nplugins = ["plainwire/bun"]\n»',
])("Bun.serve's pages, where the runtime has the plugin already %#", async (table) => {
  const output = await expectEdits(
    { 'bunfig.toml': `preload = ["./mine.ts"]\n${table}` },
    {
      'package.json': { scripts: { dev: 'bun --hot src/serve.ts' } },
      'mine.ts': importOf('bun'),
      'src/serve.ts': "import page from './index.html';",
    },
  );
  expect(output).toContain('development: { hmr: false }');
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

test('the commands that stand in for ts-node, its watchers and other loaders', async () => {
  const node = 'node --import plainwire/register';
  const commands = {
    'ts-node --transpile-only -P tsconfig.dev.json src/a.ts --files -T': `${node} src/a.ts --files -T`,
    [`npx ts-node-esm -O '{"module": "esnext"}' --project=a.json src/a.ts`]: `${node} src/a.ts`,
    'ts-node -r tsconfig-paths/register -r dotenv/config -r ./setup.ts src/a.ts': `${node} -r dotenv/config --import ./setup.ts src/a.ts`,
    'ts-node src/a.ts && ts-node --swc src/b.ts': `${node} src/a.ts && ${node} src/b.ts`,
    'concurrently "ts-node -T src/a.ts" "tsc -w"': `concurrently "${node} src/a.ts" "plainwire build -w"`,
    'ts-node-dev --respawn --watch .env --ignore-watch node_modules --inspect=9230 -- src/a.ts':
      'node --watch --import plainwire/register --inspect=9230 src/a.ts',
    'tsnd src/a.ts': 'node --watch --import plainwire/register src/a.ts',
    'node --no-warnings --loader ts-node/esm src/a.ts':
      'node --no-warnings --import plainwire/register src/a.ts',
    'node -r ts-node/register/transpile-only src/a.ts': `${node} src/a.ts`,
    'NODE_OPTIONS="--loader ts-node/esm" node src/a.ts':
      'NODE_OPTIONS="--import plainwire/register" node src/a.ts',
    'nodemon src/a.ts': `nodemon --exec "${node}" src/a.ts`,
    'nodemon --exec ts-node src/a.ts': `nodemon --exec "${node}" src/a.ts`,
    "nodemon -e ts --exec 'ts-node -T src/a.ts'": `nodemon -e ts --exec '${node} src/a.ts'`,
    'mocha -r ts-node/register "test/**/*.ts"': 'mocha --import=plainwire/register "test/**/*.ts"',
    'mocha --import=tsx test/a.ts': 'mocha --import=plainwire/register test/a.ts',
    'mocha test/a.ts': 'mocha --import=plainwire/register test/a.ts',
  };
  const unchanged = [
    'ts-node -e "1 + 1"',
    'tape -r ts-node/register a.js',
    'mocha dist/a.js',
    'nodemon -e ts,json dist/a.js',
  ];
  const scripts = { ...[...Object.keys(commands), ...unchanged] };
  const { output } = await runInit(
    create({ 'package.json': { scripts }, 'nodemon.json': { exec: 'ts-node -T src/a.ts' } }),
  );
  const offered = JSON.parse(`{${output.match(/^ +"\w+": .*/gm).join()}}`);
  expect(offered).toEqual({ ...Object.values(commands), exec: `${node} src/a.ts` });
});

test('the command that stands in for ts-node runs', async () => {
  const dev = 'ts-node --transpile-only --files -r ./src/setup.ts src/main.ts';
  const project = create({
    ...APP,
    'src/setup.ts': "export const word: string = 'set up';\nconsole.log(word);",
    'package.json': { type: 'module', scripts: { dev } },
  });
  const [, offered] = /"dev": "node (.*)"/.exec((await runInit(project)).output);
  expect((await project.node(...offered.split(' '))).output).toBe('set up\nmail sent\n');
});

const WATCHING = { watch: 'mocha --watch' };

test.each([
  ['.mocharc.yml', 'require:\n  - ts-node/register\n', 'ts-node/register'],
  [
    '.mocharc.cjs',
    "module.exports = { extension: ['ts', 'tsx'], 'node-option': ['import=tsx/esm'] };",
    'tsx/esm',
  ],
  ['package.json', { scripts: WATCHING, mocha: { extension: ['tsx'], import: 'tsx' } }, 'tsx'],
])("Mocha's loader is found in %s, beside a bundler too", async (name, content, loader) => {
  const { output } = await runInit(
    create({
      'package.json': { scripts: WATCHING },
      [name]: content,
      'vite.config.js': 'export default {};',
    }),
  );
  expect(output).toContain('Found Vite and Mocha.');
  expect(output).toContain(`- In ${name}, take out what loads ${loader}, and`);
  expect(output).toContain('node --watch --import plainwire/register node_modules/mocha/bin/mocha.js');
});

test.each([
  ['next', '14.2.3', 'Next.js 14.2.3 is not supported (15 or later is)', 'next@latest'],
  ['webpack', '5.79.0', 'webpack 5.79.0 is not supported (5.80 or later is)', 'webpack@latest'],
  ['typescript', '5.3.3', 'TypeScript 5.3.3 is not supported', 'typescript@latest'],
])('with an old %s, it changes nothing and says so', async (name, version, sentence, update) => {
  const { output, changed } = await runInit(
    create({
      'tsconfig.json': {},
      'next.config.js': 'export default {};',
      'webpack.config.js': 'export default {};',
      [`node_modules/${name}/package.json`]: { name, version },
    }),
  );
  expect(changed).toEqual({});
  expect(output).toContain(sentence);
  expect(output).toContain(`npm install --save-dev ${update}`);
  expect(output.includes('plainwire generate')).toBe(name !== 'typescript');
});

test('a tool that is not installed is judged by the range in package.json', async () => {
  const outputFor = async (tsdown) => {
    // Apart from the shared test folder, where something of the name may be installed.
    const project = new Project(7, realpathSync(mkdtempSync(join(tmpdir(), 'plainwire-init-'))));
    onTestFinished(() => rmSync(project.folder, { recursive: true }));
    project.write({
      'tsconfig.json': {},
      'package.json': { scripts: { a: 'tsdown' }, dependencies: { tsdown } },
    });
    return (await project.plainwire('init')).stdout;
  };
  expect(await outputFor('^0.20.1')).toMatch(/tsdown 0\.20 is not supported.*\n +npm install tsdown@latest/);
  for (const range of ['^0.21.0', '>=0.1', 'catalog:', '^1.0.0'])
    expect(await outputFor(range), range).toContain('Changed tsconfig.json');
});

test('tsc is still replaced where Vite serves only the tests', async () => {
  const output = await expectEdits(
    { 'vite.config.ts': `«${importOf('vite')}\n\n»export default { test: {}«, plugins: [plainwire()]» };` },
    { 'package.json': { scripts: { build: 'tsc' }, devDependencies: { vitest: '4' } } },
  );
  expect(output).toContain('"build": "plainwire build"');
});

test('a server beside a bundler is not overlooked', async () => {
  const scripts = { build: 'tsc -b && vite build', api: 'ts-node src/api.ts', lint: 'eslint --ext tsx src' };
  const { output } = await runInit(
    create({ 'tsconfig.json': {}, 'package.json': { scripts }, 'vite.config.js': 'export default {};' }),
  );
  expect(output).toMatch(/with a container:\n +"api": "node --import plainwire\/register src\/api\.ts"\n$/);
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
