// Follows docs/guide.md from top to bottom in one project, as its reader does.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Project, checkout } from '../support/project.js';

const page = readFileSync(join(checkout, 'docs/guide.md'), 'utf8');
const blocks = [...page.matchAll(/^```(\w+) tested-by=guide\n([\s\S]*?)^```$/gm)];

function run(project, command) {
  const [program, ...words] = command.split(' ');
  return program === 'node' ? project.node(...words) : project.plainwire(...words.slice(1));
}

test('each step prints what the page says', async () => {
  const project = new Project(7).write({ 'package.json': { name: 'app', type: 'module' } });
  let transcript = '';
  for (const [index, [, language, body]] of blocks.entries()) {
    if (language === 'text') continue;
    if (language !== 'sh') {
      const [, name, text] = /^\/\/ (\S+)\n([\s\S]*)/.exec(body);
      project.write({ [name]: text });
      continue;
    }
    const [, nextLanguage, nextBody] = blocks[index + 1] ?? [];
    const expected = nextLanguage === 'text' ? nextBody : undefined;
    let output = '';
    for (const command of body.trim().split('\n')) {
      const result = await run(project, command);
      expect(result.status !== 0, result.output).toBe(expected?.includes('error plainwire') ?? false);
      output += result.output;
    }
    if (expected) expect(output).toBe(expected);
    transcript += output;
  }
  expect(transcript).toMatch(/pass 2\n/);
  expect(transcript).not.toContain('warning');
  expect(project.read('src/plainwire-names.d.ts')).toContain('Reminders');
});
