// Bun's runtime, test runner and bundler, and the command line under Bun and Deno.
import { expect, test } from 'vitest';
import { SERVICES } from '../hosts/support.js';
import { Project } from '../support/project.js';
import { mailer, run } from './support.js';

const MAIN = "import { Container } from 'plainwire';\nconsole.log(new Container().get('Signup').run());";
const AMBIGUOUS = /\.ts\(\d+,\d+\): error plainwire AMBIGUOUS/;

const PRELOAD = {
  'preload.js': "import plainwire from 'plainwire/bun';\nBun.plugin(plainwire());",
  'bunfig.toml': 'preload = ["./preload.js"]\n[test]\npreload = ["./preload.js"]',
};

test.for([6, '7.0', 7])('bun run on TypeScript %s: imports, require, JSX and a fault', async (compiler) => {
  const project = Project.create(
    compiler,
    {
      ...SERVICES,
      ...PRELOAD,
      'src/main.ts': `${MAIN}
console.log(require('./View.tsx').view().props.children, require('./old.cts').sent, require('./plain.cjs'));`,
      'src/View.tsx': `import { Container } from 'plainwire';
export const view = () => <p>{new Container().get('Signup').run()}</p>;`,
      'src/old.cts': `import plainwire = require('plainwire');
export = { sent: new plainwire.Container().get('Signup').run() };`,
      'src/plain.cjs': "module.exports = 'plain';",
    },
    { compilerOptions: { jsx: 'react-jsx' } },
  );
  expect(await run(project, 'bun run src/main.ts')).toMatchObject({
    status: 0,
    output: 'smtp\nsmtp smtp plain\n',
  });
  project.write({ 'src/Ses.ts': mailer('Ses', 'ses') });
  expect(await run(project, 'bun run src/main.ts')).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringMatching(AMBIGUOUS),
  });
});

test('bun test: fakes and mocks', async () => {
  const project = Project.create(7, {
    ...SERVICES,
    ...PRELOAD,
    'test/signup.test.ts': `import { expect, mock, test } from 'bun:test';
import { Container } from 'plainwire';
import type { Mailer } from '../src/Mailer.js';
class Fake implements Mailer { send() { return 'fake'; } }
test('real', () => expect(new Container().get('Signup').run()).toBe('smtp'));
test('fake', () => expect(new Container().alias('Mailer', Fake).get('Signup').run()).toBe('fake'));
test('mock', () => {
  mock.module('../src/Smtp.ts', () => ({ Smtp: class { send() { return 'mocked'; } } }));
  expect(new Container().get('Signup').run()).toBe('mocked');
});`,
  });
  const { status, output } = await run(project, 'bun test');
  expect(output).toMatch(/ 3 pass\n 0 fail/);
  expect(status).toBe(0);
});

test('Bun.build: minified, and a fault in a second build', async () => {
  const project = Project.create(7, {
    ...SERVICES,
    'src/main.ts': MAIN,
    'build.js': `import plainwire from 'plainwire/bun';
const plugins = [plainwire()];
await Bun.build({ entrypoints: ['src/main.ts'], outdir: 'dist', minify: true, plugins });
await Bun.write('src/Ses.ts', ${JSON.stringify(mailer('Ses', 'ses'))});
await Bun.build({ entrypoints: ['src/main.ts'], outdir: 'second', plugins });`,
  });
  expect(await run(project, 'bun build.js')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(AMBIGUOUS),
  });
  expect((await project.node('dist/main.js')).output).toBe('smtp\n');
});

test("workers are wired, with the plugin's options and beside their own preloads", async () => {
  const project = Project.create(7, {
    ...SERVICES,
    ...PRELOAD,
    'preload.js': PRELOAD['preload.js'].replace(
      'plainwire()',
      "plainwire({ tsconfig: 'tsconfig.app.json' })",
    ),
    'own.js': "console.log('own preload');",
    'src/main.ts': MAIN,
    'src/outer.ts': "new Worker(new URL('./main.ts', import.meta.url));",
    'src/start.ts': `import { once } from 'node:events';
import { Worker as Thread } from 'node:worker_threads';
const web = new Worker('./src/main.ts', { preload: './own.js' });
await once(web, 'close');
const thread = new (class extends Thread {})('./src/main.ts');
await once(thread, 'exit');
console.log(web instanceof Worker, thread instanceof Thread);
new Worker('./src/outer.ts');`,
  });
  project.write({ 'tsconfig.app.json': project.read('tsconfig.json'), 'tsconfig.json': null });
  expect(await run(project, 'bun src/start.ts')).toMatchObject({
    status: 0,
    output: 'own preload\nsmtp\nsmtp\ntrue true\nsmtp\n',
  });
});

const createSite = (development, then) =>
  Project.create(7, {
    ...SERVICES,
    'bunfig.toml': '[serve.static]\nplugins = ["plainwire/bun"]',
    'src/main.ts': MAIN,
    'src/index.html': '<script type="module" src="./main.ts"></script>',
    'serve.js': `import page from './src/index.html';
const { url } = Bun.serve({ hostname: '127.0.0.1', port: 0, routes: { '/': page }, development: ${development} });
async function bundle() {
  const [, script] = /src="([^"]+)"/.exec(await (await fetch(url)).text()) ?? [];
  return script ? (await fetch(new URL(script, url))).text() : 'console.log("no script")';
}
${then}
process.exit();`,
  });

test('Bun.serve in production: a page is wired, and one with a fault is not served', async () => {
  const project = createSite(false, "await Bun.write('page.mjs', await bundle());");
  expect((await run(project, 'bun serve.js')).output).toBe('');
  expect((await project.node('page.mjs')).output).toBe('smtp\n');
  project.write({ 'src/Ses.ts': mailer('Ses', 'ses') });
  expect((await run(project, 'bun serve.js')).stderr).toMatch(AMBIGUOUS);
  expect((await project.node('page.mjs')).output).toBe('no script\n');
});

test("Bun.serve's hot reloading is warned of", async () => {
  const project = createSite(
    true,
    `await bundle();
do {
  await Bun.write('src/Smtp.ts', ${JSON.stringify(mailer('Smtp', 'edited'))});
  await Bun.sleep(200);
} while (!(await bundle()).includes('"edited"'));`,
  );
  expect((await run(project, 'bun serve.js')).stderr).toMatch(/warning plainwire: .*hmr: false/);
});

const MANIFEST = { name: 'app', type: 'module', dependencies: { plainwire: '*' } };
const COMMANDS = {
  Bun: ({ modules }) => `bun --bun ${modules}/plainwire/dist/cli.js`,
  Deno: () => 'deno run --allow-all --cached-only npm:plainwire',
};

test.for([
  ['Bun', 7],
  ['Deno', 6],
  ['Deno', 7],
])('the command line under %s, on TypeScript %i', async ([runtime, compiler]) => {
  const project = Project.create(compiler, {
    ...SERVICES,
    'package.json': MANIFEST,
    'src/main.ts': MAIN,
  });
  const plainwire = COMMANDS[runtime](project);
  expect(await run(project, `${plainwire} build`)).toMatchObject({ status: 0, output: '' });
  expect((await project.node('dist/main.js')).output).toBe('smtp\n');
  project.write({ 'src/Ses.ts': mailer('Ses', 'ses') });
  expect(await run(project, `${plainwire} check`)).toMatchObject({
    status: 1,
    output: expect.stringMatching(AMBIGUOUS),
  });
});

test('Deno with TypeScript 7.0 is told what to install', async () => {
  const project = Project.create('7.0', { ...SERVICES, 'package.json': MANIFEST });
  expect(await run(project, `${COMMANDS.Deno()} check`)).toMatchObject({
    status: 1,
    output: expect.stringMatching(/^plainwire: TypeScript 7.0 does not run under Deno: run "deno add .*\n$/),
  });
});
