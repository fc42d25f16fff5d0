// The commands other than build and types, as a user runs them.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { Project, checkout } from '../support/project.js';

const FILES = {
  'src/mail/mail.ts': `export class Logger {}
export interface Mailer {}
export class Smtp implements Mailer { constructor(host: string, log: Logger) {} }
export class Signup { constructor(mailer: Mailer, log: Logger) { throw new Error('built'); } }
export class Report { constructor(title: string) {} }`,
  'src/good.ts': `import { Container } from 'plainwire';
console.log('noise');
setTimeout(() => {}, 1e6);
export const app = new Container({ createArgs: { Smtp: ['host'] } });`,
  'src/main.ts': `import { app } from './good.js';
export const start = () => app.get('Signup');`,
  'src/bad.ts': `import { Container } from 'plainwire';
export default new Container(JSON.parse('{}')).autoRegister('Signup').set('\\u001B[2J\\nname', 1);`,
};

const TREE = `mail.Signup (singleton)
├─ mailer: mail.Mailer (alias)
│  └─ mail.Smtp (singleton)
│     └─ log: mail.Logger (singleton)
└─ log: mail.Logger (singleton)
`;

const HOST_FAULT = `Cannot build mail.Smtp (src/mail/mail.ts): nothing provides parameter "host: string".
  mail.Signup → mail.Mailer → mail.Smtp
Add createArgs: { Smtp: { host: … } }`;

let project;
beforeAll(async () => {
  project = Project.create(7, FILES);
  expect(await project.plainwire('build')).toMatchObject({ status: 0, output: '' });
});

describe('usage', () => {
  test('--help and --version', async () => {
    const { version } = JSON.parse(readFileSync(join(checkout, 'package.json'), 'utf8'));
    expect(await project.plainwire('--version')).toMatchObject({ status: 0, stdout: `${version}\n` });
    const help = await project.plainwire('graph', '-h');
    expect(help).toMatchObject({ status: 0, stdout: expect.stringMatching(/^Usage: plainwire/) });
    expect(readFileSync(join(checkout, 'docs/cli.md'), 'utf8')).toContain(help.stdout);
    expect(await project.plainwire()).toMatchObject({ status: 1, stdout: '', stderr: help.stdout });
  });

  test.each([
    ['grahp', 'unknown command "grahp" (did you mean "graph"?)'],
    ['check --jsno', "unknown option '--jsno'"],
    ['check --format dot', '"check" has no option --format'],
    ['check -p nowhere', 'nowhere'],
    ['graph src/good.ts --format svg', 'The formats are text, mermaid, dot, json, html'],
    ['graph src/none.ts', 'cannot find src/none.ts'],
    ['graph src', 'cannot find src'],
    ['types --out names.txt', '--out needs the path of a .d.ts file'],
    ['types src/main.ts', '"types" takes no file'],
  ])('refuses "%s" in one line', async (line, problem) => {
    const { status, stdout, stderr } = await project.plainwire(...line.split(' '));
    expect({ status, stdout }).toEqual({ status: 1, stdout: '' });
    expect(stderr).toMatch(/^plainwire: .*\n$/);
    expect(stderr).toContain(problem);
  });
});

test('a module whose linking has questions for the compiler is checked and graphed', async () => {
  const asking = Project.create(7, {
    'src/container.ts': `import { Container } from 'plainwire';
export interface Entity { id: string }
export interface User { id: string }
export interface Repo<T> {}
export class MemoryRepo<T extends Entity> implements Repo<T> {}
export class Users { constructor(repo: Repo<User>) {} }
export const app = new Container();
export const users = () => app.get('Users');`,
  });
  expect(await asking.plainwire('check', 'src/container.ts', 'Users')).toMatchObject({
    status: 0,
    stderr: '',
  });
  expect(await asking.plainwire('graph', 'src/container.ts')).toMatchObject({
    status: 0,
    output: 'Users (singleton)\n└─ repo: Repo<User> (alias)\n   └─ MemoryRepo<User> (singleton)\n',
  });
});

describe('check', () => {
  test('reads the source, whatever the check option says, and writes nothing', async () => {
    const asking = `import { Container } from 'plainwire';\nnew Container().get('Singup');`;
    const files = { 'src/mail/mail.ts': FILES['src/mail/mail.ts'], 'src/a.test.ts': asking };
    const other = Project.create(7, files, { plugin: { check: 'off', types: 'src/names.d.ts' } });
    const warned = await other.plainwire('check');
    expect(warned).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('Found 0 errors and 1 warning.'),
    });

    const { status, stdout } = await other.write({ 'src/main.ts': asking }).plainwire('check', '--json');
    const fault = {
      code: 'NOT_FOUND',
      message: expect.stringContaining('Did you mean mail.Signup?'),
      line: 2,
      column: 21,
    };
    expect(status).toBe(1);
    expect(JSON.parse(stdout)).toEqual([
      { ...fault, severity: 'warning', file: 'src/a.test.ts' },
      { ...fault, severity: 'error', file: 'src/main.ts' },
    ]);
    expect([other.has('dist'), other.has('src/names.d.ts')]).toEqual([false, false]);
    expect(await other.plainwire('build')).toMatchObject({ status: 0, output: '' });
  });

  test('only warns where a failure may be intended', async () => {
    const other = Project.create(7, {
      'src/main.ts': `import { Container } from 'plainwire';
        try { new Container().get('metrics'); } catch {}
        new Container().getAsync('tracing').catch(() => {});`,
    });
    const { status, output } = await other.plainwire('build');
    expect([status, ...output.match(/(warning|error) plainwire/g)]).toEqual([
      0,
      'warning plainwire',
      'warning plainwire',
    ]);
  });

  test('validates a module, and ends although the module left a timer', async () => {
    expect(await project.plainwire('check', 'src/good.ts')).toMatchObject({
      status: 0,
      stdout: 'No wiring faults found.\n',
      stderr: 'noise\n',
    });
  });

  test('finds in a module what the source cannot show', async () => {
    expect(await project.plainwire('check')).toMatchObject({
      status: 0,
      output: expect.stringMatching(/^No wiring faults found in what could be checked\.\n[^]*\nsrc\/bad\.ts/),
    });
    expect(await project.plainwire('check', 'dist/bad.js')).toMatchObject({
      status: 1,
      output: `MISSING_ARGUMENT: ${HOST_FAULT}\n\nFound 1 fault.\n`,
    });
  });

  test('links the names that it is given', async () => {
    const { status, stdout } = await project.plainwire('check', 'src/good.ts', 'Signup', 'Report', '--json');
    expect(status).toBe(1);
    expect(JSON.parse(stdout)).toEqual([
      { severity: 'error', code: 'MISSING_ARGUMENT', message: expect.any(String), path: ['mail.Report'] },
    ]);
  });

  test.each([
    ['export const a = 1;', 'exports no container'],
    ['export const a = new Container(), b = new Container();', 'exports several containers (a, b)'],
    ['throw new Error("no database");', 'no database'],
    ['process.exit(0);', 'ended the process'],
  ])('fails for the module `%s`', async (code, problem) => {
    project.write({ 'odd.js': `import { Container } from 'plainwire';\n${code}` });
    const result = await project.plainwire('check', 'odd.js');
    expect(result).toMatchObject({ status: 1, stdout: '', stderr: expect.stringContaining(problem) });
  });
});

describe('graph', () => {
  test('shows what the project asks for, as a tree', async () => {
    expect(await project.plainwire('graph', 'src/good.ts')).toMatchObject({ status: 0, stdout: TREE });
  });

  test('loads CommonJS, as source and as built', async () => {
    const other = Project.create(7, { ...FILES, 'package.json': { name: 'app', private: true } });
    expect(await other.plainwire('graph', 'src/good.ts')).toMatchObject({ status: 0, stdout: TREE });
    expect(await other.plainwire('build')).toMatchObject({ status: 0, output: '' });
    expect((await other.plainwire('graph', 'dist/bad.js', 'Signup')).output).toContain(HOST_FAULT);
  });

  test('shows faults, and passes no control character on', async () => {
    const { status, stdout } = await project.plainwire('graph', 'dist/bad.js');
    expect(status).toBe(0);
    expect(stdout).toContain('└─ mail.Smtp (singleton, MISSING_ARGUMENT)\n');
    expect(stdout).toContain(`\n?[2J?name (value)\n\nMISSING_ARGUMENT: ${HOST_FAULT}\n`);
  });

  test('writes Mermaid, DOT and JSON', async () => {
    const as = async (format) =>
      (await project.plainwire('graph', 'dist/good.js', '--format', format)).stdout;
    expect(await as('mermaid')).toMatch(
      /^flowchart LR\n {2}n0\["mail.Smtp<br\/>singleton"\].* n0 -->\|"log"\| n1\n/s,
    );
    expect(await as('dot')).toMatch(/^digraph plainwire \{.* n0 -> n1 \[label="log"\];\n\}\n$/s);
    expect(JSON.parse(await as('json'))).toMatchObject({
      roots: ['mail.Smtp'],
      nodes: [{ id: 'mail.Smtp', lifetime: 'singleton' }, { id: 'mail.Logger' }],
      edges: [{ from: 'mail.Smtp', to: 'mail.Logger', parameter: 'log', lazy: false }],
      faults: [],
    });
  });
});

// `script` gives the command a real pseudo-terminal. Its options differ on other systems.
describe.runIf(process.platform === 'linux')('on a terminal', () => {
  const onTerminal = (NO_COLOR) =>
    project.exec('script', ['-qec', '"$NODE" "$CLI" check src/bad.ts', '/dev/null'], {
      NODE: process.execPath,
      CLI: join(project.modules, 'plainwire/dist/cli.js'),
      TERM: 'xterm',
      NO_COLOR,
    });

  test('shows progress and clears it, and colours faults unless NO_COLOR is set', async () => {
    const progress = 'Compiling…\r\r\u001B[K';
    const [coloured, plain] = [await onTerminal(''), await onTerminal('1')];
    expect([coloured.status, plain.status]).toEqual([1, 1]);
    expect(coloured.stdout).toContain(`${progress}\u001B[31mMISSING_ARGUMENT\u001B[0m: Cannot build`);
    expect(plain.stdout).toContain(`${progress}MISSING_ARGUMENT: Cannot build`);
  });
});
