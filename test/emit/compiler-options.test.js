// The code that linking adds must be right under whatever options a project compiles with.
import { transform } from 'esbuild';
import { describe, expect, test } from 'vitest';
import { Project } from '../support/project.js';

const CLASSES = {
  'src/mail/Mailer.ts': 'export interface Mailer { id: string }',
  'src/mail/Smtp.ts': `import type { Mailer } from './Mailer.js';
    class Socket { open = true }
    export default class Smtp implements Mailer { id = 'smtp'; constructor(public socket: Socket) {} }`,
  'src/Signup.ts': `'use server';
    import type { Mailer } from './mail/Mailer.js';
    export class Signup { constructor(public mailer: Mailer) {} }`,
  'src/page.ts': `// A comment may come first.
    'use client'
    import type { Container } from 'plainwire'
    export const render = (app: Container) => app.get('Signup')`,
  'src/bare.ts': `"use client";
    export const render = (app: import('plainwire').Container) => app.get('Signup');`,
  'src/main.ts': `#!/usr/bin/env node
    'use strict';
    import { Container } from 'plainwire';
    import { render } from './page.js';
    console.log(JSON.stringify(render(new Container())));`,
};

/** With `verbatimModuleSyntax`, a CommonJS file can use no `import` or `export` of values. */
const VERBATIM_COMMONJS = {
  'src/mail/Mailer.ts': CLASSES['src/mail/Mailer.ts'],
  'src/mail/Smtp.ts': `import type { Mailer } from './Mailer.js';
    class Socket { open = true }
    class Smtp implements Mailer { id = 'smtp'; constructor(public socket: Socket) {} }
    export = Smtp;`,
  'src/Signup.ts': `import type { Mailer } from './mail/Mailer.js';
    class Signup { constructor(public mailer: Mailer) {} }
    export = { Signup };`,
  'src/main.ts': `#!/usr/bin/env node
    'use strict';
    import plainwire = require('plainwire');
    console.log(JSON.stringify(new plainwire.Container().get('Signup')));`,
};

const VERBATIM = { verbatimModuleSyntax: true, rewriteRelativeImportExtensions: true };
const BUNDLER = { module: 'preserve', moduleResolution: 'bundler', isolatedModules: true };
const NO_INTEROP = { module: 'commonjs', moduleResolution: 'node10', esModuleInterop: false };

const SETUPS = [
  ['nodenext, verbatim', [6, 7], 'module', VERBATIM, CLASSES],
  ['bundler resolution', [7], 'module', BUNDLER, CLASSES],
  ['CommonJS', [7], 'commonjs', { module: 'commonjs', moduleResolution: 'bundler' }, CLASSES],
  [
    'CommonJS without interop',
    [5],
    'commonjs',
    NO_INTEROP,
    { ...CLASSES, 'src/mail/Smtp.ts': VERBATIM_COMMONJS['src/mail/Smtp.ts'] },
  ],
  ['CommonJS, verbatim', [7], 'commonjs', VERBATIM, VERBATIM_COMMONJS],
  ['require under module preserve', [6, 7], 'commonjs', BUNDLER, VERBATIM_COMMONJS],
];

const compile = (project) => (project.compiler === 7 ? project.plainwire('build') : project.tspc());

/** The directives that a file starts with. */
function directivesOf(code) {
  const [prologue] = /^(\s*(['"])use \w+\2;?)*/.exec(code.replace(/^#!.*|^\s*\/\/.*/gm, ''));
  return prologue.match(/use \w+/g) ?? [];
}

const loweredTo = async (target, code) => (await transform(code, { target })).code;

describe.each(SETUPS)('%s', (_, compilers, type, options, files) => {
  test.each(compilers)('TypeScript %i, for ES2017', async (compiler) => {
    const project = Project.create(
      compiler,
      { 'package.json': { name: 'app', private: true, type }, ...files },
      { compilerOptions: { target: 'es2017', ...options } },
    );
    expect(await compile(project)).toMatchObject({ status: 0, output: '' });
    expect((await project.node('dist/main.js')).output).toBe(
      '{"mailer":{"socket":{"open":true},"id":"smtp"}}\n',
    );
    expect(project.read('dist/main.js')).toMatch(/^#!\/usr\/bin\/env node\n/);
    for (const [name, source] of Object.entries(files)) {
      const code = project.read(name.replace('src', 'dist').replace('.ts', '.js'));
      expect(directivesOf(code), name).toEqual(expect.arrayContaining(directivesOf(source)));
      expect(await loweredTo('es2017', code), name).toBe(await loweredTo('esnext', code));
    }
  });
});

test('an import that only decorator metadata keeps does not start a script', async () => {
  const project = Project.create(
    7,
    {
      'src/seed.ts': `export class Seed {}\nconsole.log('seeding');`,
      'src/Report.ts': `import { Seed } from './seed.js';
        const marked = (_: unknown) => {};
        @marked export class Report { constructor(seed?: Seed) {} }`,
      'src/main.ts': `import { Container } from 'plainwire';
        console.log(new Container().has(process.argv[2]!));`,
    },
    { compilerOptions: { experimentalDecorators: true, emitDecoratorMetadata: true } },
  );
  expect((await compile(project)).output).toContain('src/Report.ts imports src/seed.ts, which runs code');
  expect(project.read('dist/Report.js')).toContain('./seed.js');
  expect((await project.node('dist/main.js', 'Report')).output).toBe('false\n');
});

const TYPE_ARGUMENTS = [
  `'b' | 'a' | 1 | null`,
  'boolean | undefined',
  'User | Order | string',
  'User & { tag: 1 }',
  '{ b?: User; a: number[]; [Symbol.iterator](): Iterator<User>; [mark]: 1 }',
  `{ 'a b': 'x,y'; ünï: "it's" }`,
  '{ [name: string]: User | Order }',
  'Record<"b" | "a", User>',
  'Pick<Shape, "y" | "x">',
  'keyof Shape',
  'readonly [a: User, b?: Order, ...c: string[]]',
  '[]',
  '{}',
  'Level',
  'Level.High',
  'Level.High | Level.Low',
  'Only',
  'typeof Level',
  'typeof User',
  'typeof settings',
  'Named',
  'Named | undefined',
  '(user: User, flag?: "z" | "y") => Promise<void>',
  '<A>(item: A) => A[]',
  'new (id: number) => User',
  '`id-${number}`',
  '10n | -1.5',
  'Map<string, Set<User | Order>>',
  'Tree',
  'typeof loop',
  'T["length"]',
  '{ items: T; next: T | null }',
  'Partial<T>',
  'unknown',
  'never',
];

test('TypeScript 5, 6 and 7 emit the same token lists', async () => {
  const source = `export class User { id = 1 }
    export class Order { total = 1 }
    export class Box<T> { last?: T }
    export interface Shape { x: number; y: number; z: number }
    export enum Level { Low, Mid, High }
    export enum Only { One }
    export type Named = User | Order;
    export type Tree = { next?: Tree };
    export const mark = Symbol();
    export const settings = { b: [1, 'a'], a: { deep: true } };
    export function loop() { return { loop, again: [loop] }; }
    ${TYPE_ARGUMENTS.map((type, index) => `export class C${index}<T extends string[]> { constructor(box: Box<${type}>) {} }`).join('\n')}`;
  const main = `import * as all from './types.js';
    for (const [name, value] of Object.entries<any>(all)) if (/^C\\d/.test(name)) console.log(value.$plainwire[0]);`;
  const lists = [];
  for (const compiler of [5, 6, 7]) {
    const project = Project.create(compiler, { 'src/types.ts': source, 'src/main.ts': main });
    expect(await compile(project)).toMatchObject({ status: 0, output: '' });
    lists.push((await project.node('dist/main.js')).stdout.trim().split('\n'));
  }
  expect(lists[0]).toEqual(lists[1]);
  expect(lists[2]).toEqual(lists[1]);
  const keys = lists[1].map((list) => JSON.parse(list).params[0][1]);
  expect(new Set(keys).size).toBe(TYPE_ARGUMENTS.length);
});
