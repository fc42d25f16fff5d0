// Runs the examples in the README and in docs/. An example is a run of code blocks that each start
// with their file's name in a comment, or give it as "ts file=name", ended by a "text output" block
// with what it prints.
import { existsSync, readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { Project, checkout } from '../support/project.js';

const docs = readdirSync(join(checkout, 'docs')).filter((name) => name.endsWith('.md'));

function examplesIn(text) {
  const examples = [];
  const unrun = [];
  let files = {};
  for (const match of text.matchAll(/^```(.*)\n([\s\S]*?)^```$/gm)) {
    const [, info, body] = match;
    const line = text.slice(0, match.index).split('\n').length;
    if (/^text (output|build-output)$/.test(info)) {
      examples.push({ line, files, expected: body, fails: info.endsWith('build-output') });
      files = {};
    } else if (info.startsWith('ts file=')) {
      files[info.slice('ts file='.length)] = body;
    } else if (/^(ts|js|jsonc)$/.test(info)) {
      // One block may hold several files.
      const [before, ...parts] = body.split(/^\/\/ ([\w/.-]+\.(?:ts|json))\n/m);
      if (before.trim() && info === 'ts') unrun.push(line);
      for (let index = 0; index < parts.length; index += 2) files[parts[index]] = parts[index + 1];
    }
  }
  return { examples, unrun: [...unrun, ...Object.keys(files).filter((name) => name.endsWith('.ts'))] };
}

describe.each(['README.md', 'CONTRIBUTING.md', ...docs.map((name) => `docs/${name}`)])('%s', (page) => {
  const text = readFileSync(join(checkout, page), 'utf8');
  const { examples, unrun } = examplesIn(text);

  // A block that another test runs says which, as in "ts tested-by=setups".
  test('has no TypeScript that nothing runs', () => {
    expect(unrun).toEqual([]);
    for (const [, name] of text.matchAll(/^```\w+ tested-by=(\S+)/gm)) {
      const file = ['docs', 'stacks']
        .map((folder) => join(checkout, `test/${folder}/${name}.test.js`))
        .find(existsSync);
      expect(readFileSync(file, 'utf8')).toContain(page);
    }
  });

  test('links only to files that exist', () => {
    for (const [, target] of text.replace(/```[\s\S]*?```/g, '').matchAll(/\]\(([^):#]+)(?:#[^)]*)?\)/g)) {
      const path = join(checkout, page, '..', target);
      expect(readdirSync(join(path, '..')), target).toContain(path.split(/[/\\]/).findLast(Boolean));
    }
  });

  test.each(examples)('the example that ends on line $line', async ({ files, expected, fails }) => {
    const project = Project.create(7, files);
    const built = await project.build();
    if (fails) return expect(built.output).toBe(expected);
    expect(built).toMatchObject({ status: 0, output: '' });
    expect(await project.run('dist/main.js')).toMatchObject({ status: 0, output: expected });
  });
});
