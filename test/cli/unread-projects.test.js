// check, types and graph on projects that cannot be read whole, and on settings as people save them.
import { chmodSync, symlinkSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { Project, tsconfig } from '../support/project.js';

const MAIN = `import { Container } from 'plainwire';
export class Mailer {}
export const app = new Container();
app.get('Mailer');
`;
const NAMES = 'src/plainwire-names.d.ts';

const create = (compiler, files, config) =>
  Project.create(compiler, { 'src/main.ts': MAIN, ...files }, config);

async function errorsOf(project, ...args) {
  const { status, stdout, stderr } = await project.plainwire('check', ...args, '--json');
  expect({ status, stderr }).toEqual({ status: 1, stderr: '' });
  return JSON.parse(stdout);
}

const error = (code, text, place) =>
  expect.objectContaining({ severity: 'error', code, message: expect.stringContaining(text), ...place });

describe.each([6, 7])('on TypeScript %i', (compiler) => {
  test.each([
    [
      'a tsconfig cut short',
      { 'tsconfig.json': '{ "include": ["src"]' },
      error(expect.any(String), 'expected', { file: 'tsconfig.json', line: 1 }),
    ],
    [
      'a missing base',
      { 'tsconfig.json': tsconfig({ extends: './base.json' }) },
      error('TS5083', 'base.json'),
    ],
    [
      'a broken base',
      { 'tsconfig.json': tsconfig({ extends: './base.json' }), 'base.json': '{\n"files" []}' },
      error('TS1005', "':' expected", { file: 'base.json', line: 2 }),
    ],
    ['no inputs', { 'tsconfig.json': tsconfig({ include: ['scr'] }) }, error('TS18003', 'No inputs')],
    [
      'a missing reference',
      { 'tsconfig.json': tsconfig({ references: [{ path: './lib' }] }) },
      error('SETUP', 'Cannot read lib: it does not exist. It is among the "references"'),
    ],
    [
      'a missing file',
      { 'tsconfig.json': tsconfig({ files: ['src/gone.ts'] }) },
      error('SETUP', 'Cannot read src/gone.ts: it does not exist'),
    ],
    [
      'a syntax error',
      { 'src/half (1).ts': '\nexport class Half {' },
      error('TS1005', "'}' expected", { file: 'src/half (1).ts', line: 2, column: 20 }),
    ],
    [
      'a missing module',
      { 'src/more.ts': "// More.\nexport { More } from 'not-installed';" },
      error('SETUP', '"not-installed"', { file: 'src/more.ts', line: 2, column: 22 }),
    ],
  ])('check fails on %s', async (_, files, expected) => {
    expect(await errorsOf(create(compiler, files))).toEqual([expected]);
  });

  test("imports that are another tool's, or excused, do not count", async () => {
    const project = create(compiler, {
      'src/logo.svg': '<svg/>',
      'src/plain.js': 'export const plain = 1;',
      'src/shims.d.ts': "declare module 'shimmed';",
      'src/a.test.ts': "import { it } from 'not-installed';",
      'src/other.ts': `import './style.css';
import logo from './logo.svg';
import page from 'virtual:page';
import shimmed from 'shimmed';
import { join } from 'path';
import { plain } from './plain.js';
// @ts-ignore
import optional from 'not-installed';`,
    });
    expect(await project.plainwire('check')).toMatchObject({
      status: 0,
      output: expect.stringMatching(/^No wiring faults found\.\nChecked .*\n$/),
    });
  });

  const utf16 = (text) => Buffer.from(`\uFEFF${text}`, 'utf16le');
  test.each([
    ['a byte-order mark and CRLF', (text) => `\uFEFF${text.replaceAll('\n', '\r\n')}`],
    ['no-break spaces', (text) => text.replaceAll(' ', '\u00A0')],
    ['UTF-16', utf16],
    ['big-endian UTF-16 and CR', (text) => utf16(text.replaceAll('\n', '\r')).swap16()],
    [
      'a Latin-1 comment and a trailing comma',
      (text) => Buffer.from(`// é\n${text.replace(/\n}$/, ',\n}')}`, 'latin1'),
    ],
  ])('reads settings saved with %s', async (_, save) => {
    const saved = (value) => save(JSON.stringify(value, null, 2));
    const project = create(compiler, {
      'package.json': `\uFEFF{\r\n"name": "shop", "type": "module"\r\n}`,
      'tsconfig.json': saved({ extends: './base.json' }),
      'base.json': saved(tsconfig({ plugin: { types: 'src/names.d.ts' } })),
    });
    expect(await project.plainwire('build')).toMatchObject({ status: 0, output: '' });
    expect(project.read('dist/main.js')).toContain('#shop:src/main.ts#Mailer');
    expect(project.read('src/names.d.ts')).toContain('Mailer');
    if (compiler === 7) expect((await project.plainwire('check')).status).toBe(0);
  });
});

test('every command names the cause, and the names file is left as it was', async () => {
  const project = create(7, {}, { plugin: { types: NAMES } });
  expect((await project.plainwire('types')).output).toBe(`Wrote ${NAMES}.\n`);
  const names = project.read(NAMES);
  project.write({ 'src/half.ts': 'export class Half {' });
  for (const line of ['check', 'types', 'check src/main.ts', 'graph src/main.ts --format json']) {
    expect(await project.plainwire(...line.split(' ')), line).toMatchObject({
      status: 1,
      stdout: '',
      stderr:
        "plainwire: the project could not be read whole.\nsrc/half.ts(1,20): error TS1005: '}' expected.\n",
    });
  }
  expect(project.read(NAMES)).toBe(names);
  project.write({ 'tsconfig.json': tsconfig({ extends: './base.json' }) });
  expect(await errorsOf(project, 'src/main.ts')).toEqual([error('TS5083', 'base.json')]);
});

test('a broken package.json, a wrong option and an empty solution are named', async () => {
  expect(await errorsOf(create(7, { 'package.json': '{ "name": "app" "type": "module" }' }))).toEqual([
    error('SETUP', 'JSON'),
  ]);
  const legacy = Buffer.from(JSON.stringify(tsconfig({ plugin: { autoload: 'src/tâches' } })), 'latin1');
  expect(await errorsOf(create(7, { 'tsconfig.json': legacy }))).toEqual([
    error('SETUP', '"autoload" has a character that cannot be read'),
  ]);
  expect(await errorsOf(create(7, {}, { plugin: { root: 'src/main.ts' } }))).toEqual([
    error('SETUP', 'which is a file'),
  ]);
  const empty = create(7, {
    'tsconfig.json': { files: [], references: [{ path: './none.json' }] },
    'none.json': { files: [], extends: './base.json' },
    'base.json': {},
  });
  expect(await errorsOf(empty)).toEqual([error('SETUP', 'includes no source file')]);
});

test('types writes a names file that is missing or damaged, and says why it cannot', async () => {
  const project = create(7, {}, { files: ['src/names.ts'], plugin: { types: 'src/names.ts' } });
  expect(await project.plainwire('types')).toMatchObject({ status: 0, output: 'Wrote src/names.ts.\n' });
  const names = project.read('src/names.ts');
  project.write({ 'src/names.ts': `<<<<<<< ours\n${names}=======\n${names}>>>>>>> theirs\n` });
  expect((await project.plainwire('types')).status).toBe(0);
  expect(project.read('src/names.ts')).toBe(names);

  project.write({ 'folder.d.ts/file': '', 'other/tsconfig.json/file': '' });
  symlinkSync('loop.d.ts', project.path('loop.d.ts'));
  for (const [line, cause] of [
    ['types --out folder.d.ts', 'it is a folder'],
    ['types --out package.json/names.d.ts', 'a file stands where its path needs a folder'],
    ['types --out loop.d.ts', 'symbolic links form a cycle'],
    ['check -p other', 'tsconfig.json: it is a folder'],
    ['check -p package.json/tsconfig.json', 'cannot find'],
    ['graph package.json/main.ts', 'cannot find'],
  ]) {
    const { status, output } = await project.plainwire(...line.split(' '));
    expect([status, output], line).toEqual([1, expect.stringMatching(`^plainwire: .*${cause}.*\n$`)]);
  }
});

// Nothing is denied to root, and Windows has no such modes.
test.runIf(process.getuid?.()).each([
  ['src/more/More.ts', 'src/more/More.ts'],
  ['src/more', 'src/more'],
  ['tsconfig.json', 'tsconfig.json'],
])('check fails where %s may not be read', async (path, name) => {
  const project = create(7, { 'src/more/More.ts': 'export class More {}' });
  chmodSync(project.path(path), 0);
  const { status, stderr } = await project.plainwire('check');
  chmodSync(project.path(path), 0o700);
  expect([status, stderr]).toEqual([1, expect.stringContaining(`${name}: permission is denied`)]);
});

test('${configDir} in an inherited entry is the folder of the tsconfig that is built', async () => {
  const plugin = {
    root: '${configDir}/src/app',
    types: '${configDir}/src/names.d.ts',
    autoload: ['${configDir}', '!${configDir}/src/app/jobs/Secret.ts'],
  };
  const compilerOptions = { rootDir: '${configDir}/src', outDir: '${configDir}/dist' };
  const project = Project.create(7, {
    'config/base.json': tsconfig({ plugin, compilerOptions, include: ['${configDir}/src'] }),
    'tsconfig.json': { extends: './config/base.json' },
    'src/app/jobs/Backup.ts': 'export class Backup {}',
    'src/app/jobs/Secret.ts': 'export class Secret {}',
    'src/main.ts': `import { Container } from 'plainwire';
for (const name of 'jobs.Backup Secret'.split(' ')) console.log(new Container().has(name));`,
  });
  expect(await project.plainwire('build')).toMatchObject({ status: 0, output: '' });
  expect((await project.node('dist/main.js')).output).toBe('true\nfalse\n');
  expect(project.read('src/names.d.ts')).toMatch(/["']jobs\.Backup["']/);

  project.write({ 'tsconfig.json': tsconfig({ plugin: { types: 'src/${configDir}/names.d.ts' } }) });
  expect(await errorsOf(project)).toEqual([error('SETUP', '"types" cannot have ${configDir} there')]);
});
