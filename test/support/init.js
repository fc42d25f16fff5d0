// Runs `plainwire init` as every test of it should: twice, since the second run must change nothing.
import { readFileSync, readdirSync } from 'node:fs';
import { join, relative } from 'node:path';
import { expect } from 'vitest';

/** Needs no syntax that a new Vite project forbids. It prints `mail sent`. */
export const APP = {
  'src/Mailer.ts': "export class Mailer { send() { return 'mail sent'; } }\n",
  'src/Signup.ts': `import type { Mailer } from './Mailer.js';
export class Signup {
  mailer: Mailer;
  constructor(mailer: Mailer) { this.mailer = mailer; }
}
`,
  'src/main.ts':
    "import { Container } from 'plainwire';\nconsole.log(new Container().get('Signup').mailer.send());\n",
};

/** Latin-1 keeps every byte. */
export const filesOf = ({ folder }) =>
  Object.fromEntries(
    readdirSync(folder, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map(({ parentPath, name }) => join(parentPath, name))
      .map((path) => [relative(folder, path).replaceAll('\\', '/'), readFileSync(path, 'latin1')]),
  );

/** Resolves to what it printed, and the new text of each file that it changed. */
export async function runInit(project, ...args) {
  const before = filesOf(project);
  const { status, stdout, stderr } = await project.plainwire('init', ...args);
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  const after = filesOf(project);
  expect((await project.plainwire('init', ...args)).stdout).toContain('No file was changed.');
  expect(filesOf(project)).toEqual(after);
  const changed = Object.entries(after).filter(([name, text]) => before[name] !== text);
  return { output: stdout, changed: Object.fromEntries(changed) };
}
