// Runs the recipe of docs/recipes.md for a framework that asks the container by class.
import { expect, test } from 'vitest';
import { sectionsOf } from '../support/doc-blocks.js';
import { Project } from '../support/project.js';

const { files } = sectionsOf(['docs/recipes.md'], 'frameworks').find(
  (section) => section.files['src/main.ts'],
);

const BY_HAND = files['src/main.ts']
  .replace("import { Container } from 'plainwire';", "import { SystemClock } from './clock.js';")
  .replace('new Container()', '{ get: (): any => new TimeController(new SystemClock()) }');

const VISIT = `const { server } = await import(process.argv[2]);
  const listener = server.listen(0, '127.0.0.1', async () => {
    const response = await fetch('http://127.0.0.1:' + listener.address().port + '/time');
    console.log(response.status, await response.text());
    listener.close();
  });`;

test.each([6, 7])('routing-controllers serves a controller, on TypeScript %i', async (compiler) => {
  const compilerOptions = { experimentalDecorators: true, emitDecoratorMetadata: true, types: ['node'] };
  const project = Project.create(
    compiler,
    { ...files, 'src/by-hand.ts': BY_HAND, 'visit.js': VISIT },
    { compilerOptions },
  );
  expect(await project.plainwire('build')).toMatchObject({ status: 0, output: '' });
  for (const entry of ['./dist/main.js', './dist/by-hand.js'])
    expect((await project.node('visit.js', entry)).output).toBe('200 {"time":"noon"}\n');
  expect((await project.plainwire('check')).output).toContain('1 container (asked from outside)');
});
