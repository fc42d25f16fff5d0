// plainwire/mini beside the full container, typed names, the command line and a library of format 1.
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Project, checkout } from '../../support/project.js';

const SUCCESS = { status: 0, output: '' };

test.each(['all', 'linked'])(
  'with lists: %s, names are typed and a class may take either Container',
  async (lists) => {
    const project = Project.create(
      7,
      {
        'src/classes.ts': `import type { Container as Full } from 'plainwire';
        import type { Container } from 'plainwire/mini';
        export class Db { constructor(public url: string) {} }
        export class TakesMini { constructor(public container: Container) {} }
        export class TakesFull { constructor(public container: Full) {} }`,
        'src/main.ts': `import { Container as Full } from 'plainwire';
        import { Container } from 'plainwire/mini';
        import { TakesMini } from './classes.js';
        class App extends Container {}
        const mini = new App({ createArgs: { Db: { url: 'db:' } } });
        const full = new Full();
        const byHand = [new TakesMini(mini), new TakesMini(full)];
        console.log(mini.get('Db').url, byHand.length);
        console.log(mini.get('TakesMini').container === mini, Object.is(mini.get('TakesFull').container, mini));
        console.log(full.get('TakesMini').container === full, full.get('TakesFull').container === full);
        // @ts-expect-error Db has no such member.
        mini.get('Db').host;`,
      },
      { plugin: { lists } },
    );
    expect(await project.plainwire('types')).toMatchObject({ status: 0 });
    expect(await project.build()).toMatchObject(SUCCESS);
    expect((await project.run('dist/main.js')).output).toBe('db: 2\ntrue true\ntrue true\n');
  },
);

test('check and graph load a module that exports one', async () => {
  const project = Project.create(7, {
    'src/app.ts': `import { Container } from 'plainwire/mini';
      export class Db { constructor(public url: string) {} }
      export class Cache { constructor(public size: number) {} }
      export class Users { constructor(public db: Db) {} }
      export const app = new Container({ createArgs: { Db: ['db:'] } }).alias('users', 'Users');`,
  });
  const graph = await project.plainwire('graph', 'src/app.ts', 'users');
  expect(graph.output).toMatch(/users.*Users.*Db/s);
  expect(graph.output).not.toContain('MISSING_ARGUMENT');
  const checked = await project.plainwire('check', 'src/app.ts', 'users', 'Cache');
  expect(checked.status).toBe(1);
  expect(checked.output).toMatch(/MISSING_ARGUMENT.*size.*Found 1 fault/s);
});

test('it reads the lists and the links of a library of format 1', async () => {
  const project = Project.create(7, {
    'src/main.ts': `import type { Letter } from 'frozen';
      import { Container } from 'plainwire/mini';
      class Office { constructor(readonly letter: Letter) {} }
      console.log(JSON.stringify(new Container().get('Office').letter));`,
    // Without the plugin, so that only the library's own link can answer.
    'plain.js': `import 'frozen/lib/report.js';
      import { Container } from 'plainwire/mini';
      console.log(JSON.stringify(new Container().get('Letter')));`,
  });
  cpSync(join(checkout, 'test/frozen/format-1'), project.path('node_modules/frozen'), { recursive: true });
  expect(await project.build()).toMatchObject(SUCCESS);
  for (const entry of ['dist/main.js', 'plain.js']) {
    expect(JSON.parse((await project.node(entry)).output)).toEqual({
      ink: { colour: 'blue' },
      stamp: { value: 'first class' },
      mailer: { via: 'smtp' },
    });
  }
});
