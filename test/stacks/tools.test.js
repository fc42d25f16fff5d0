// Runs the set-ups of docs/setups.md and docs/bun.md that need a stack, from the pages' own blocks.
import { expect, test } from 'vitest';
import { sectionsOf } from '../support/doc-blocks.js';
import { Project } from '../support/project.js';
import { run } from './support.js';

const common = sectionsOf(['docs/setups.md'], 'setups').find(({ name }) => name === 'The project');
const setups = sectionsOf(['docs/setups.md', 'docs/bun.md'], 'tools').filter(({ commands }) => commands[0]);

test('the pages have every set-up', () => expect(setups).toHaveLength(6));

test.each(setups)('$name', async ({ name, files, commands }) => {
  const project = new Project(7).write({
    'package.json': { name: 'app', type: name === 'Jest' ? 'commonjs' : 'module' },
    ...common.files,
    ...files,
  });
  let output;
  for (const command of commands) {
    const result = await run(project, command);
    expect(result.status, result.output).toBe(0);
    ({ output } = result);
  }
  expect(output).toMatch({ Jest: /Tests: +1 passed/, Mocha: /1 passing/ }[name] ?? /^mail sent\n$/);
});
