// What Rolldown does in its own way. Its plugin shares the rest with Rollup's.
import { createRequire } from 'node:module';
import { rolldown } from 'rolldown';
import { expect, test } from 'vitest';
import { Project } from '../support/project.js';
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
