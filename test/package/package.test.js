// The package as users receive it.
import { cpSync, mkdtempSync, readFileSync, realpathSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { Project, checkout } from '../support/project.js';

const EXAMPLE_OUTPUT =
  '[1] smtp.example.com:587 sends "Welcome aboard, from users.Welcome" to ada@example.com\n' +
  '[1] ada@example.com has already signed up\n';

const manifest = JSON.parse(readFileSync(join(checkout, 'package.json'), 'utf8'));

// Apart from the shared test folder, so that nothing resolves but what npm installs.
const outside = new Project(6, realpathSync(mkdtempSync(join(tmpdir(), 'plainwire-package-'))));
const tarball = outside.path(`plainwire-${manifest.version}.tgz`);

beforeAll(async () => {
  // From a copy, and without its scripts: they would build dist/ again under the other tests.
  const source = outside.at('source').write({ 'package.json': { ...manifest, scripts: {} } });
  for (const part of ['dist', 'README.md'])
    cpSync(join(checkout, part), source.path(part), { recursive: true });
  expect(await source.exec('npm', ['pack', '--pack-destination', outside.folder])).toMatchObject({
    status: 0,
  });
});

afterAll(() => rmSync(outside.folder, { recursive: true, force: true }));

test('the basic example, copied out, installs the tarball and runs with tspc and esbuild', async () => {
  const example = outside.at('basic').copy(join(checkout, 'examples/basic'));
  const installed = await example.exec('npm', ['install', '--prefer-offline', tarball]);
  expect(installed.status, installed.output).toBe(0);
  for (const script of ['start', 'start:esbuild']) {
    expect(await example.exec('npm', ['run', '--silent', script])).toMatchObject({
      status: 0,
      output: EXAMPLE_OUTPUT,
    });
  }
  expect(example.read('dist/bundle.js')).not.toContain(
    '"id":"#plainwire-basic-example:src/mail/SilentMailer',
  );
  expect(example.read('dist/bundle.js')).toContain('"id":"#plainwire-basic-example:src/mail/SmtpMailer');
});

test('publint finds nothing', async () => {
  const { publint } = await import('publint');
  const bytes = readFileSync(tarball);
  const { messages } = await publint({
    pack: { tarball: bytes.buffer.slice(bytes.byteOffset, bytes.byteOffset + bytes.length) },
    level: 'warning',
  });
  expect(messages).toEqual([]);
});

test('attw finds nothing', async () => {
  const result = await outside.node(
    join(checkout, 'node_modules/@arethetypeswrong/cli/dist/index.js'),
    tarball,
  );
  expect(result.status, result.output).toBe(0);
});

test.each([
  [
    'plainwire',
    ['Container', 'WireError', 'computed', 'env', 'facade', 'fresh', 'ref', 'services', 'token', 'wire'],
  ],
  ['plainwire/mini', ['Container', 'WireError', 'token']],
  ['plainwire/config', ['load', 'merge']],
  ['plainwire/inspect', ['graph', 'trace', 'validate']],
  ...['transformer', 'esbuild', 'vite', 'rollup', 'webpack', 'rspack', 'rolldown', 'bun', 'next'].map(
    (name) => [`plainwire/${name}`, ['default']],
  ),
])('%s exports what the manual names, to import and to require', async (entry, names) => {
  const project = Project.create(6, {});
  const imported = await project.node(
    '--input-type=module',
    '-e',
    `console.log(Object.keys(await import('${entry}')).join())`,
  );
  expect(imported.output).toBe(`${names.join()}\n`);
  const required = createRequire(project.path('package.json'))(entry);
  if (names[0] === 'default') expect(required).toBeTypeOf('function');
  else expect(Object.keys(required).sort()).toEqual(names);
});

// This keeps it from growing unnoticed. docs/performance.md has the size.
test('the container stays within its measured size', async () => {
  const { build } = await import('esbuild');
  const { outputFiles } = await build({
    stdin: { contents: "export { Container } from './dist/index.js';", resolveDir: checkout },
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
  });
  expect(gzipSync(outputFiles[0].text, { level: 9 }).length).toBeLessThanOrEqual(20_800);
});

test('the runtime imports nothing, evaluates no code and reads no function names', async () => {
  const { build } = await import('esbuild');
  const { outputFiles } = await build({
    stdin: {
      contents: ['index', 'config', 'inspect'].map((name) => `export * from './dist/${name}.js';`).join(''),
      resolveDir: checkout,
    },
    bundle: true,
    format: 'esm',
    packages: 'external',
    minifyWhitespace: true,
    write: false,
  });
  expect(outputFiles[0].text).not.toMatch(
    /\bimport\s*[({*"]|\brequire\(|\beval\(|\bFunction\(|constructor\.name|\.toString\(\)/,
  );
});
