// `plainwire/rules` is linked where a program needs it, and a program that lacks it gets no wrong object.
import { mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { compile } from '../support/compile.js';
import { Project } from '../support/project.js';

const CLASSES = `
  export interface Shape { draw(): string }
  /** @key round @primary */ export class Circle implements Shape { draw() { return 'o'; } }
  /** @key boxy */ export class Square implements Shape { draw() { return '#'; } }
  export class MailConfig { host = 'localhost' }
  export interface Config { mail: MailConfig }
  export class Export { constructor(readonly file: string) {} }
  export class Ordinary {
    constructor(one: Shape, all: Shape[], map: Map<string, Shape>, start: (file: string) => Export, { one: other }: { one: Shape; all: Shape[] }) {}
  }
  export class Canvas { constructor(readonly shapes: Record<'round' | 'boxy', Shape>) {} }
  export class Mailer { constructor(readonly mail: Config['mail']) {} }`;

const asking = (code, entry = 'plainwire') => `import { Container } from '${entry}'; ${code}`;

test('only a file whose requests need the rules imports them, as an ES module or as CommonJS', async () => {
  const project = await compile({
    'src/classes.cts': CLASSES,
    'src/ordinary.ts': asking(`new Container().get('Ordinary');`),
    'src/filled.ts': asking(`new Container().make('Canvas', [{} as never]);`),
    'src/keyed.ts': asking(`console.log(new Container().get('Canvas').shapes.boxy.draw());`),
    'src/section.cts': asking(`console.log(new Container().set('Config', { mail: 1 }).get('Mailer').mail);`),
  });
  const hasRules = (file) => project.read(`dist/${file}`).includes('plainwire/rules');
  expect(['ordinary.js', 'filled.js', 'keyed.js', 'section.cjs'].map(hasRules)).toEqual([
    false,
    false,
    true,
    true,
  ]);
  expect((await project.run('dist/keyed.js')).output).toBe('#\n');
  expect((await project.run('dist/section.cjs')).output).toBe('1\n');
});

test('a program on plainwire/mini never imports them', async () => {
  const main = asking(`console.log(new Container().get('Mailer').mail.host);`, 'plainwire/mini');
  const project = await compile({ 'src/classes.ts': CLASSES, 'src/main.ts': main });
  expect(project.read('dist/main.js')).not.toContain('plainwire/rules');
  expect((await project.run('dist/main.js')).output).toBe('localhost\n');
});

test('code that no build saw gets an error where the rules would have chosen another object', async () => {
  const project = await compile({
    'src/classes.ts': CLASSES,
    'src/main.ts': asking(`export const app = new Container().set('Config', {}); app.get('Ordinary');`),
    'run.js': `import { Canvas, Mailer } from './dist/classes.js'; import { app } from './dist/main.js';
      for (const Class of [Canvas, Mailer]) try { console.log(app.get(Class)); } catch ({ code }) { console.log(code); }`,
  });
  expect((await project.run('run.js')).output).toBe('MISSING_ARGUMENT\nNOT_TRANSFORMED\n');
});

test('code that was compiled without the plugin is told so first, and to run init', async () => {
  const project = Project.create(7, {
    'run.js': asking(`class Signup {}
      for (const token of ['Signup', Signup]) try { new Container().get(token); } catch ({ message }) { console.log(message); }`),
  });
  const advice = `it was compiled without plainwire's plugin.\nRun "npx plainwire init", and build as it says: plain tsc ignores plugins.\n`;
  expect((await project.run('run.js')).output).toBe(
    `Cannot get Signup: ${advice}Cannot get a class: ${advice}`,
  );
});

test('a name with an enum leaves the name of the enum, and of each member, to others', async () => {
  const project = await compile({
    'src/shapes/kinds.ts': `export enum Kind { Circle, Square } export class Circle { round = true }
      export class Tool<K> { kind?: K } export class Box { constructor(readonly tool: Tool<Kind.Circle>) {} }`,
    'src/main.ts': asking(`const app = new Container().set('Kind', 'mine');
      console.log(app.get('Tool<Kind.Circle>') === app.get('Box').tool, app.get('Circle').round, app.get('Kind'));`),
  });
  expect((await project.run('dist/main.js')).output).toBe('true true mine\n');
});

test('a file whose package cannot import plainwire gains no such import, and the build says so', async () => {
  const home = Project.create(7, {
    'kit/package.json': { name: 'kit', type: 'module', main: 'index.js' },
    'kit/index.js': `import { Container } from 'plainwire'; export const app = new Container();`,
    'kit/index.d.ts': `import type { Container } from 'plainwire'; export const app: Container;`,
  });
  // Outside the folder that has plainwire installed, as under pnpm.
  const project = new Project(7, mkdtempSync(join(tmpdir(), 'plainwire-apart-')));
  onTestFinished(() => rmSync(project.folder, { recursive: true }));
  project.write({
    'package.json': { name: 'app', private: true, type: 'module' },
    'tsconfig.json': home.read('tsconfig.json'),
    'src/classes.ts': CLASSES,
    'src/main.ts': `import { app } from 'kit'; app.get('Canvas');`,
    'node_modules/.keep': '',
  });
  symlinkSync(home.path('kit'), project.path('node_modules/kit'), 'junction');
  const { output } = await project.build();
  expect(output).toMatch(/This needs plainwire\/rules.*\n\s*Add plainwire to its dependencies\./);
  expect(project.read('dist/main.js')).not.toContain('plainwire/rules');
});
