// The build sees a package only once a file imports it, and says so where that explains a fault.
import { mkdirSync, symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { Project } from '../support/project.js';

const SIBLINGS = {
  core: 'export class Report { run() { return "reported"; } }',
  ports: 'export interface Mailer { send(): string }',
  smtp: `import type { Mailer } from '@acme/ports';
    export class Smtp implements Mailer { send() { return 'sent'; } }`,
  other: 'export class Box<Report> { item?: Report }',
};

test('a workspace package that nothing imports is named, with an import that mends the fault', async () => {
  const names = Object.keys(SIBLINGS);
  const project = Project.create(7, {
    'package.json': {
      name: 'app',
      private: true,
      type: 'module',
      dependencies: Object.fromEntries(names.map((name) => [`@acme/${name}`, 'workspace:*'])),
    },
    'src/main.ts': `import type { Mailer } from '@acme/ports';
      import { Container } from 'plainwire';
      export class Signup { constructor(readonly mailer: Mailer) {} }
      const app = new Container();
      console.log(app.get('Report').run(), app.get('Signup').mailer.send());`,
  });
  mkdirSync(project.path('node_modules/@acme'), { recursive: true });
  for (const name of names) {
    project.write({
      [`${name}/package.json`]: { name: `@acme/${name}`, type: 'module', exports: './index.ts' },
      [`${name}/index.ts`]: SIBLINGS[name],
    });
    symlinkSync(project.path(name), project.path(`node_modules/@acme/${name}`), 'junction');
  }

  const { status, output } = await project.plainwire('check');
  expect(status).toBe(1);
  const imports = output.match(/import type \{\} from .*/g);
  expect(imports, output).toEqual(["import type {} from '@acme/core';", "import type {} from '@acme/smtp';"]);

  project.write({ 'src/main.ts': [...imports, project.read('src/main.ts')].join('\n') });
  expect((await project.node('--import', 'plainwire/register', 'src/main.ts')).output).toBe(
    'reported sent\n',
  );
});
