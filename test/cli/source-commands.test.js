// What check and graph say from the source alone.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { Project, checkout } from '../support/project.js';

const SHOP = `export interface Mailer { send(): string }
/** @primary */
export class Smtp implements Mailer { constructor(host: string) {} send() { return ''; } }
export class Ses implements Mailer { send() { return ''; } }
export interface Store { kind: string }
export class Disk implements Store { kind = ''; }
export class Memory implements Store { kind = ''; }
export interface Clock { now(): number }
export class SystemClock implements Clock { now() { return 1; } }
export interface Queue { size: number }
export class RealQueue implements Queue { size = 0; }
export class FakeQueue implements Queue { size = 0; }
export class Signup { constructor(mailer: Mailer, store: Store, clock: Clock, queue: Queue) {} }
export class Unasked { constructor(clock: Clock) {} }`;

const APP = `import { Container } from 'plainwire';
const app = new Container({ aliases: { Store: 'Disk' }, createArgs: { Smtp: ['host'] }, exclude: ['FakeQueue'] });
app.get('Signup');
`;

const projectWith = (more, files) =>
  Project.create(7, { 'src/shop.ts': SHOP, 'src/main.ts': APP + more, ...files });

describe('check', () => {
  test('says what it checked, and --strict passes if that is all', async () => {
    const test = "import { Container } from 'plainwire';\nnew Container().get(process.argv[0]!);";
    expect(await projectWith('', { 'src/a.test.ts': test }).plainwire('check', '--strict')).toMatchObject({
      status: 0,
      output: 'No wiring faults found.\nChecked 1 container (closed) and 1 request.\n',
    });
  });

  test('names each container and request that it could not check, on which only --strict fails', async () => {
    const project = projectWith(`app.get(process.argv[2]!);
if (process.argv[3]) app.set('port', 1);
app.get('port');
app.make('Smtp', () => ['other']);
(globalThis as any).install(new Container());
declare function useContainer(container: { get(name: string): unknown }): void;
useContainer(new Container());
const gone = new Container().set('a', 1).delete('a');
gone.get('SystemClock');`);
    const gaps = `src/main.ts(4,9): not checked in full. This name is known only at run time.
src/main.ts(6,9): not checked in full. This works only if the call at src/main.ts(5,22) has run by then.
src/main.ts(7,10): not checked in full. These arguments are known only at run time.
src/main.ts(8,29): not checked in full. This container may be configured unseen: at src/main.ts(8,29) it is handed to a function under a type that allows anything, such as any.
src/main.ts(10,14): not checked in full. This container may be asked unseen: at src/main.ts(10,14) it is handed to useContainer() under a type that can only ask.
src/main.ts(12,10): not checked in full. This request may come after src/main.ts(11,14), which takes back configuration.
`;
    const output = `No wiring faults found in what could be checked.
Checked 4 containers (2 closed, 1 asked from outside, 1 open) and 5 requests.
${gaps}`;
    expect(await project.plainwire('check')).toMatchObject({ status: 0, output });
    expect(await project.plainwire('check', '--strict')).toMatchObject({ status: 1, output });
    expect(await project.plainwire('check', '--strict', '--json')).toMatchObject({
      status: 1,
      stdout: '[]\n',
      stderr: gaps,
    });
  });

  test('--strict fails on a warning', async () => {
    const project = projectWith("try { app.get('Nothing'); } catch {}");
    expect((await project.plainwire('check')).status).toBe(0);
    expect((await project.plainwire('check', '--strict')).status).toBe(1);
  });
});

describe('graph', () => {
  const project = projectWith("throw new Error('it ran');");

  test('says why each class was chosen, and runs nothing', async () => {
    expect(await project.plainwire('graph')).toMatchObject({
      status: 0,
      output: `Signup (singleton)
├─ mailer: Mailer (alias)
│  └─ tagged @primary: Smtp (singleton)
├─ store: Store (alias)
│  └─ the alias at src/main.ts(2,40): Disk (singleton)
├─ clock: Clock (alias)
│  └─ its only implementation: SystemClock (singleton)
└─ queue: Queue (alias)
   └─ the others are excluded: RealQueue (singleton)
`,
    });
  });

  test.each(['text', 'mermaid', 'dot', 'json', 'html'])(
    'draws a class that nothing asks for, as %s',
    async (format) => {
      const { status, stdout } = await project.plainwire('graph', 'Unasked', '--format', format);
      expect(status).toBe(0);
      for (const phrase of ['Unasked', 'SystemClock', 'its only implementation'])
        expect(stdout).toContain(phrase);
      expect(stdout).not.toContain('Signup');
    },
  );

  test('keeps containers and scopes apart', async () => {
    const several = projectWith(`app.createScope({ aliases: { Store: 'Memory' } }).get('Store');
new Container({ aliases: { Mailer: 'Ses' } }).get('Mailer');`);
    const { stdout } = await several.plainwire('graph');
    expect(stdout).toContain(
      'The scope made at src/main.ts(4,1):\nStore (alias)\n└─ the alias at src/main.ts(4,30): Memory',
    );
    expect(stdout).toContain(
      'The container made at src/main.ts(5,1):\nMailer (alias)\n└─ the alias at src/main.ts(5,28): Ses',
    );
    const { nodes } = JSON.parse((await several.plainwire('graph', '--format', 'json')).stdout);
    expect(new Set(nodes.map(({ id }) => id)).size).toBe(nodes.length);
  });

  test('says so if there is no container', async () => {
    expect(await Project.create(7, { 'src/shop.ts': SHOP }).plainwire('graph')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('makes no container'),
    });
  });

  test('prints what the manual shows for the basic example', async () => {
    const { stdout } = await new Project(6).copy(join(checkout, 'examples/basic')).plainwire('graph');
    expect(stdout).toContain('its only implementation');
    expect(readFileSync(join(checkout, 'docs/cli.md'), 'utf8')).toContain(stdout);
  });
});
