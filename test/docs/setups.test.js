// Runs each set-up of docs/setups.md and docs/register.md from the pages' own blocks.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { sectionsOf } from '../support/doc-blocks.js';
import { Project } from '../support/project.js';

const sections = sectionsOf(['docs/setups.md', 'docs/register.md'], 'setups');
const common = sections.find(({ name }) => name === 'The project');
const setups = sections.filter(({ commands }) => commands[0]);

const NEEDS_CLASSIC_COMPILER = ['ts-patch', 'webpack', 'ts-jest'];
const TEST_RUNNERS = ['Vitest', 'ts-jest'];
const COMMONJS = ['webpack', 'Rspack', 'ts-jest'];

/** What the command line of webpack or Rspack does. Each is a package of its own. */
const runConfig = (name, module) => [
  '--input-type=module',
  '--eval',
  `import bundler from '${module}';
import config from './${name}.config.mjs';
bundler(config, (error, stats) => {
  if (error || stats.hasErrors()) throw error ?? new Error(stats.toString());
});`,
];

function run(project, command) {
  const [program, tool, ...args] = command.split(' ');
  if (program === 'node') return project.node(tool, ...args);
  if (tool === 'tspc') return project.tspc(...args);
  if (tool === 'webpack') return project.node(...runConfig(tool, 'webpack'));
  if (tool === 'rspack') return project.node(...runConfig(tool, '@rspack/core'));
  const { bin } = JSON.parse(readFileSync(join(project.modules, tool, 'package.json'), 'utf8'));
  return project.node(join(project.modules, tool, bin[tool] ?? bin), ...args);
}

test('the pages have every set-up', () => expect(setups).toHaveLength(12));

test.each(setups)('$name', async ({ name, files, commands }) => {
  const project = new Project(NEEDS_CLASSIC_COMPILER.includes(name) ? 6 : 7).write({
    'package.json': { name: 'app', type: COMMONJS.includes(name) ? 'commonjs' : 'module' },
    ...common.files,
    ...files,
  });
  let output;
  for (const command of commands) {
    const result = await run(project, command);
    expect(result.status, result.output).toBe(0);
    ({ output } = result);
  }
  expect(output).toMatch(TEST_RUNNERS.includes(name) ? /Tests:? +1 passed/ : /^mail sent\n$/);
});
