// Runs the first example of README.md in Vite's own template, and the same program with decorators.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Project, checkout } from '../support/project.js';

const page = readFileSync(join(checkout, 'README.md'), 'utf8');
const printed = { status: 0, output: /^```text output\n([^`]*)/m.exec(page)[1] };

test('the example compiles and runs in a fresh Vite project', async () => {
  const blocks = [...page.matchAll(/^```ts file=(\S+)\n([\s\S]*?)^```$/gm)];
  const project = new Project(7)
    .copy(join(checkout, 'node_modules/create-vite/template-vanilla-ts'))
    .write(Object.fromEntries(blocks.map(([, name, text]) => [name, text])));
  expect(await project.plainwire('init')).toMatchObject({ status: 0 });
  expect(await project.tsc()).toMatchObject({ status: 0, output: '' });
  const vite = join(project.modules, 'vite/bin/vite.js');
  expect(await project.node(vite, 'build', '--ssr', 'src/main.ts')).toMatchObject({ status: 0, stderr: '' });
  expect(await project.node('dist/main.js')).toMatchObject(printed);
});

test('the program with decorators prints the same', async () => {
  const [, program] = /^```ts tested-by=readme\n([\s\S]*?)^```$/m.exec(page);
  const compilerOptions = { experimentalDecorators: true, emitDecoratorMetadata: true, plugins: [] };
  const project = Project.create(7, { 'src/main.ts': program }, { compilerOptions });
  expect(await project.tsc()).toMatchObject({ status: 0, output: '' });
  expect(await project.node('dist/main.js')).toMatchObject(printed);
});
