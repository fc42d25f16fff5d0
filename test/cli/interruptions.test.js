// Commands that are cut short, and builds that follow one another.
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { CAN_LIST_PROCESSES, PATIENCE, compilersOf, startNode } from '../support/processes.js';
import { Project } from '../support/project.js';

const start = (project, ...words) =>
  startNode(project, [join(project.modules, 'plainwire/dist/cli.js'), ...words]);

/** Enough work that the command is still at it when the signal comes. */
const MANY = Object.fromEntries(
  Array.from({ length: 400 }, (_, index) => [`src/C${index}.ts`, `export class C${index} {}`]),
);

async function startWithCompiler(command) {
  const started = start(Project.create(7, MANY), command);
  await expect.poll(() => compilersOf(started.child.pid), { ...PATIENCE, interval: 1 }).toHaveLength(1);
  return { started, compiler: Number(compilersOf(started.child.pid)[0]) };
}

test.runIf(CAN_LIST_PROCESSES).each(['build', 'check', 'types'])(
  'Ctrl-C ends %s as interrupted',
  async (command) => {
    const { started, compiler } = await startWithCompiler(command);
    // A terminal signals both.
    started.child.kill('SIGINT');
    process.kill(compiler, 'SIGINT');
    await started.ended;
    expect(started.child.signalCode).toBe('SIGINT');
    expect(started.output).not.toMatch(/^\s+at |No wiring faults/m);
  },
);

test.runIf(CAN_LIST_PROCESSES)('a build says that the compiler died', async () => {
  const { started, compiler } = await startWithCompiler('build');
  process.kill(compiler, 'SIGKILL');
  expect(await started.ended).toBe(1);
  expect(started.output).toMatch(/^plainwire: TypeScript's process ended.*\n$/);
});

test('a closed pipe does not turn a failure into a success', async () => {
  const started = start(Project.create(7, { 'src/wrong.ts': 'missing();' }), 'build');
  started.child.stdout.destroy();
  expect(await started.ended).toBe(2);
});

test.each([5, 7])(
  'a second build by one watcher overwrites no source, on TypeScript %i',
  async (compiler) => {
    const source = '// Kept.\nexport const old =   1';
    const project = Project.create(
      compiler,
      { 'src/old.js': source, 'src/Store.ts': 'export class Store { size = 1 }' },
      { compilerOptions: { outDir: undefined } },
    );
    const watcher = start(project, 'build', '--watch', '--allowJs');
    await expect.poll(() => watcher.output, PATIENCE).toMatch(/TS5055[^]*Watching/);
    project.write({ 'src/Store.ts': 'export class Store { size = 2 }' });
    await expect.poll(() => project.read('src/Store.js'), PATIENCE).toContain('size = 2');
    watcher.child.kill();
    await watcher.ended;
    expect(project.read('src/old.js')).toBe(source);
  },
);
