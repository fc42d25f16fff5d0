// What Rolldown does in its own way. Its plugin shares the rest with Rollup's.
import { createRequire } from 'node:module';
import { rolldown, watch } from 'rolldown';
import { expect, onTestFinished, test } from 'vitest';
import { EDITS, createApp } from '../support/edits.js';
import { PATIENCE } from '../support/processes.js';
import { Project } from '../support/project.js';
import { rollupLike } from '../support/watchers.js';
import { SERVICES } from './support.js';

const optionsFor = (project, ...others) => ({
  cwd: project.folder,
  input: 'src/main.ts',
  plugins: [...others, createRequire(project.path('package.json'))('plainwire/rolldown')()],
});

test('it takes the folder and tsconfig from the options, runs first, and leaves text alone', async () => {
  const project = Project.create(7, {
    ...SERVICES,
    'src/Quoted.text.ts': 'export class Quoted {}',
    'src/main.ts': `import { Container } from 'plainwire';
import text from './Quoted.text.ts';
console.log(new Container().get('Signup').run(), text);`,
  });
  project.write({ 'tsconfig.app.json': project.read('tsconfig.json'), 'tsconfig.json': null });
  const stripTypes = { name: 'strip', transform: (code) => code.replace(' implements Mailer', '') };
  const asText = {
    name: 'text',
    load: (id) =>
      id.endsWith('.text.ts') ? { code: project.read('src/Quoted.text.ts'), moduleType: 'text' } : null,
  };
  const bundle = await rolldown({
    ...optionsFor(project, stripTypes, asText),
    tsconfig: 'tsconfig.app.json',
  });
  await bundle.write({ dir: project.path('dist'), minify: true });
  await bundle.close();
  expect((await project.node('dist/main.js')).output).toBe('smtp export class Quoted {}\n');
});

test('watch mode follows every edit', async () => {
  const project = createApp(7);
  const { logs, stop } = rollupLike(watch({ ...optionsFor(project), output: { dir: project.path('dist') } }));
  onTestFinished(stop);
  const printed = async () => (await project.node('--import', './dist/main.js', '--print', 'result')).output;
  for (const { name, files, result, fails } of EDITS) {
    const count = logs.length;
    project.write(files);
    await expect.poll(() => logs.length, { ...PATIENCE, message: name }).toBeGreaterThan(count);
    if (fails) await expect.poll(() => logs.at(-1), { ...PATIENCE, message: name }).toMatch(fails);
    else await expect.poll(printed, { ...PATIENCE, message: name }).toBe(`${result}\n`);
  }
});
