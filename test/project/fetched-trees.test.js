import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Project } from '../support/project.js';

/** The compiler's answers arrive through `readSync`. */
const COUNT_BYTES = `const fs = require('node:fs');
const { readSync } = fs;
let bytes = 0;
fs.readSync = (...args) => { const count = readSync(...args); bytes += count; return count; };
process.on('exit', () => console.error(bytes));`;

test("on TypeScript 7, calls into the DOM do not fetch its library's tree of some 8 MB", async () => {
  const project = Project.create(
    7,
    {
      'count.cjs': COUNT_BYTES,
      'src/globals.d.ts': null,
      'src/app.ts': `import { Container } from 'plainwire';
export const app = new Container();
export class Page {}`,
      'src/main.ts': `import { app } from './app.js';
const query = new URLSearchParams(location.search);
const heading = document.createElement('h1');
document.body.append(heading, query.get('title') ?? '');
app.get('Paeg');`,
    },
    { compilerOptions: { lib: ['es2022', 'dom'] } },
  );
  const cli = join(project.modules, 'plainwire/dist/cli.js');
  const { stdout, stderr } = await project.node('--require', './count.cjs', cli, 'check');
  expect(stdout).toContain('Paeg');
  expect(Number(stderr)).toBeGreaterThan(10_000);
  expect(Number(stderr)).toBeLessThan(4_000_000);
});
