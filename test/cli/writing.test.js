// Every command writes a file whole or not at all, and leaves it the file that it was.
import { chmodSync, chownSync, linkSync, lstatSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { filesOf } from '../support/init.js';
import { PATIENCE, startNode } from '../support/processes.js';
import { Project } from '../support/project.js';

const PADDING = '// A line of the user.\n'.repeat(200);
const VITE = { 'tsconfig.json': '{}', 'vite.config.ts': `export default {};\n${PADDING}` };

const program = (count) => ({
  'src/classes.ts': Array.from({ length: count }, (_, i) => `export class Service${i} {}\n`).join(''),
  'src/main.ts': `import { Container } from './wiring.js';
${Array.from({ length: count }, (_, i) => `new Container().get('Service${i}');\n`).join('')}`,
});

/** A limit on the size of files stops a write halfway, as a full disk does. */
const runWithLimit = (project, ...args) =>
  project.exec('sh', [
    '-c',
    'ulimit -f 1 && exec "$@"',
    'sh',
    process.execPath,
    join(project.modules, 'plainwire/dist/cli.js'),
    ...args,
  ]);

describe.skipIf(process.platform === 'win32')('a write that fails halfway', () => {
  test.each([
    ['a file', () => {}],
    ['a file with a hard link', (project) => linkSync(project.path('vite.config.ts'), project.path('other'))],
  ])('makes init change neither %s nor any other', async (_, prepare) => {
    const project = Project.create(7, VITE);
    prepare(project);
    const before = filesOf(project);
    expect(await runWithLimit(project, 'init')).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(
        /Would change tsconfig[^]*Could not change vite.config.ts, since it would exceed[^]*No file was changed/,
      ),
    });
    expect(filesOf(project)).toEqual(before);
  });

  test('makes init remove the file that it had created', async () => {
    const project = Project.create(7, {
      'package.json': { scripts: { test: 'bun test' } },
      'bunfig.toml': PADDING.replaceAll('//', '#'),
    });
    const before = filesOf(project);
    expect((await runWithLimit(project, 'init')).stdout).toContain('Would create plainwire.preload.js');
    expect(filesOf(project)).toEqual(before);
  });

  test.each([
    [7, 'generate', 'cannot write src/wiring.ts: it would exceed'],
    [7, 'types', 'plainwire-names.d.ts: it would exceed'],
    [7, 'build', "classes.js': it would exceed"],
    [5, 'build', "classes.js': it would exceed"],
  ])('TypeScript %s: loses nothing that %s wrote before', async (compiler, command, message) => {
    const project = Project.create(compiler, program(20));
    for (const first of new Set(['generate', command]))
      expect(await project.plainwire(first)).toMatchObject({ status: 0 });
    // One that grows, and one that shrinks.
    for (const count of [30, 19]) {
      project.write(program(count));
      const before = filesOf(project);
      const { status, output } = await runWithLimit(project, command);
      expect(output).toContain(message);
      expect(status).not.toBe(0);
      expect(filesOf(project)).toEqual(before);
    }
  });
});

test.skipIf(process.platform === 'win32')('a file keeps its links, its mode and its owner', async () => {
  const project = Project.create(7, {
    'tsconfig.json': '{}',
    'shared/vite.ts': 'export default {};',
    'shared/rollup.js': 'export default {};',
  });
  symlinkSync('shared/vite.ts', project.path('vite.config.ts'));
  linkSync(project.path('shared/rollup.js'), project.path('rollup.config.js'));
  symlinkSync('../shared/names.d.ts', project.path('src/plainwire-names.d.ts'));
  chmodSync(project.path('shared/vite.ts'), 0o750);
  if (process.getuid() === 0) chownSync(project.path('shared/vite.ts'), 1234, 4321);
  const { mode, uid, gid } = statSync(project.path('shared/vite.ts'));

  for (const command of ['init', 'types'])
    expect(await project.plainwire(command)).toMatchObject({ status: 0 });
  for (const name of ['vite.ts', 'rollup.js', 'names.d.ts'])
    expect(project.read(`shared/${name}`)).toContain('plainwire');
  for (const name of ['vite.config.ts', 'src/plainwire-names.d.ts'])
    expect(lstatSync(project.path(name)).isSymbolicLink()).toBe(true);
  expect(statSync(project.path('shared/vite.ts'))).toMatchObject({ mode, uid, gid });
});

test('node --watch follows the output through one build after another', async () => {
  const project = Project.create(7, { 'src/main.ts': "import './word.js';" });
  let watcher;
  for (const word of ['first', 'second', 'third']) {
    project.write({ 'src/word.ts': `export {};\nconsole.log('${word}');` });
    await project.plainwire('build');
    watcher ??= startNode(project, ['--watch', 'dist/main.js']);
    await expect.poll(() => watcher.output, PATIENCE).toMatch(new RegExp(`${word}\n[^]*Completed`));
  }
});
