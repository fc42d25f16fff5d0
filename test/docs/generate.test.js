// Runs the example of docs/generate.md.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Project, checkout } from '../support/project.js';

test('the example prints what the page says', async () => {
  const page = readFileSync(join(checkout, 'docs/generate.md'), 'utf8');
  const blocks = [...page.matchAll(/^```ts tested-by=generate\n\/\/ (.+)\n([\s\S]*?)^```$/gm)];
  const project = Project.create(7, Object.fromEntries(blocks.map(([, name, text]) => [name, text])), {
    compilerOptions: { plugins: [] },
  });
  expect(await project.plainwire('generate')).toMatchObject({ status: 0, output: 'Wrote src/wiring.ts.\n' });
  expect(await project.tsc()).toMatchObject({ status: 0, output: '' });
  expect((await project.run('dist/main.js')).output).toBe(`${/# prints: (.*)/.exec(page)[1]}\n`);
});
