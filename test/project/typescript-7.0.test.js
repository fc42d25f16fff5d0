// TypeScript 7.0 has an API of its own, which can only read.
import { createRequire } from 'node:module';
import { afterEach, expect, test } from 'vitest';
import { bundleOf, esbuildOptions } from '../support/bundlers.js';
import { createApp } from '../support/edits.js';
import { followByBuilding } from '../support/freshness.js';
import { expectNoCompilerLeft } from '../support/processes.js';
import { Project, tsconfig } from '../support/project.js';
import { ROUTES } from '../support/routes.js';
import { ENTRY, esbuildLog } from '../support/watchers.js';

afterEach(expectNoCompilerLeft);

test('rebuilds follow the edits', async () => {
  const project = createApp('7.0');
  const context = await createRequire(import.meta.url)('esbuild').context(esbuildOptions(project, ENTRY));
  await followByBuilding(project, bundleOf(ENTRY), () =>
    context.rebuild().then(esbuildLog, esbuildLog),
  ).finally(context.dispose);
});

test('gives the bundle that 7.1 gives, wherever its API lacks something', async () => {
  const files = {
    'tsconfig.json': { files: [], references: [{ path: './tsconfig.app.json' }] },
    'tsconfig.app.json': { extends: 'settings', include: ['src'] },
    'node_modules/settings/package.json': { name: 'settings', tsconfig: 'shared.json' },
    'node_modules/settings/shared.json': tsconfig({
      plugin: { root: 'src/shop' },
      compilerOptions: { rootDir: undefined, outDir: undefined },
    }),
    'src/script.ts': "console.log('script');",
    'src/shop/parts/classes.ts': Buffer.from(
      `// d\xe9j\xe0 vu
export class Disk { kind = 'disk'; }
export class Fast extends Disk { kind = 'fast'; }
export class Base { constructor(/** @inject Fast */ public disk: Disk, public size = 1) {} }
export class Heir extends Base { constructor(...args: ConstructorParameters<typeof Base>) { super(...args); } }
export class Named { all; constructor(...args: readonly [fast: Fast, label?: string]) { this.all = args; } }`,
      'latin1',
    ),
    'src/main.ts': `import './script.js';
import { Container } from 'plainwire';
const app = new Container({ createArgs: { Named: { label: 'a' }, Heir: { size: 2 } } });
console.log(JSON.stringify([app.get('parts.Heir'), app.get('Named')]));`,
  };
  const bundles = [];
  for (const compiler of ['7.0', 7]) {
    const project = Project.create(compiler, files);
    const { log, run } = await ROUTES['esbuild 6'](project, ENTRY);
    expect(log).toBe('');
    expect((await project.node(...run)).output).toBe(
      'script\n[{"disk":{"kind":"fast"},"size":2},{"all":[{"kind":"fast"},"a"]}]\n',
    );
    bundles.push(project.read(run[0]));
  }
  expect(bundles[0]).toBe(bundles[1]);
});

test('check, types and generate read the project, and name what they cannot read', async () => {
  const project = createApp('7.0');
  expect((await project.plainwire('check')).output).toMatch(
    /^No wiring faults found\.\nChecked 1 container \(closed\) and \d+ requests?\.\n$/,
  );
  expect((await project.plainwire('types')).status).toBe(0);
  expect(project.read('src/plainwire-names.d.ts')).toContain('Report');
  expect((await project.plainwire('generate')).status).toBe(0);
  expect(project.read('src/wiring.ts')).toContain('./mail/Smtp.js');
  for (const [files, error] of [
    [{ 'src/bad.ts': "\nimport { a } from 'absent';" }, 'bad.ts(2,19): error plainwire SETUP: Cannot find'],
    [{ 'src/bad.ts': '// 😀 é\nexport class Half {' }, "src/bad.ts(2,20): error TS1005: '}' expected."],
    [{ 'tsconfig.json': '{ "compilerOptions": { "strikt": true } }' }, 'tsconfig.json(1,24): error TS502'],
    [{ 'tsconfig.json': { extends: './absent.json' } }, 'error TS5083'],
  ]) {
    expect(await project.write(files).plainwire('check')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(error),
    });
  }
});

test('what must emit gives the cure', async () => {
  const project = createApp('7.0');
  for (const result of [
    await project.plainwire('build'),
    await project.plainwire('build', '--watch'),
    await project.plainwire('graph', ENTRY),
    await project.node('--import', 'plainwire/register', ENTRY),
  ]) {
    expect(result).toMatchObject({
      status: 1,
      output: expect.stringMatching(/^plainwire: .*7\.0.*"npm install --save-dev typescript@latest"\.\n$/),
    });
  }
  expect(project.has('dist')).toBe(false);
});
