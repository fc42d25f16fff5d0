// A bundle holds what its remaining calls need, and nothing of what only the removed ones did.
import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import { build } from 'esbuild';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { compile } from '../support/compile.js';
import { Project, checkout } from '../support/project.js';

const NEEDS = { Clock: [], Pool: ['Clock'], Cache: ['Clock'], Users: ['Pool', 'Cache'], Orders: ['Pool'] };
const CLASSES = [...Object.keys(NEEDS), 'Smtp', 'Signup', 'JobsNightly'];

const classFile = (name, needs, heritage = '') =>
  `${[...needs, ...(heritage ? ['Mailer'] : [])].map((need) => `import type { ${need} } from './${need}.js';`).join('\n')}
export class ${name} ${heritage} {
  name = 'class ${name}';
  constructor(${needs.map((need) => `readonly the${need}: ${need}`)}) {}
}`;

/** By function: its body, and the classes that it needs. */
const CALLERS = {
  clock: ["return app.get('Clock');", ['Clock']],
  users: ["return app.get('Users');", ['Users', 'Pool', 'Cache', 'Clock']],
  orders: ["return [1, 2, 3].map(() => app.make('Orders'));", ['Orders', 'Pool', 'Clock']],
  signup: ["return app.get('Signup');", ['Signup', 'Smtp', 'Users', 'Pool', 'Cache', 'Clock']],
  faked: ["return app.set('Mailer', { name: 'fake' }).keys().length;", []],
  aliased: ["return app.alias('Timer', 'Cache').get('Timer');", ['Cache', 'Clock']],
  local: ['class Own { constructor(readonly pool: Pool) {} }\nreturn app.get(Own);', ['Pool', 'Clock']],
  job: ["return app.get(`Jobs${String('Nightly')}`);", ['JobsNightly', 'Cache', 'Clock']],
  plain: ["return app.set('port', 80).get('port');", []],
  bound: ["return app.get.bind(app)('Orders');", CLASSES],
  chained: ["const some = app as Container | undefined;\nreturn some?.get.call(app, 'Orders');", CLASSES],
  passed: ["return ['Orders'].map(app.get, app);", CLASSES],
};

const FILES = {
  ...Object.fromEntries(
    Object.entries(NEEDS).map(([name, needs]) => [`src/${name}.ts`, classFile(name, needs)]),
  ),
  'src/Mailer.ts': 'export interface Mailer { name: string }',
  'src/Smtp.ts': classFile('Smtp', [], 'implements Mailer'),
  'src/Signup.ts': classFile('Signup', ['Mailer', 'Users']),
  'src/JobsNightly.ts': classFile('JobsNightly', ['Cache']),
  'src/callers.ts': `import { Container } from 'plainwire';
import type { Pool } from './Pool.js';
${Object.entries(CALLERS)
  .map(([name, [body]]) => `export function ${name}() {\nconst app = new Container();\n${body}\n}`)
  .join('\n')}`,
};

/** Runs a bundle with globals of its own, so that no other bundle's classes can stand in. */
function load(code) {
  const module = { exports: {} };
  runInNewContext(code, { module });
  return module.exports;
}

describe.for([6, 7])('on TypeScript %s', (compiler) => {
  test('any choice of functions bundles their classes only, and they return the same', async () => {
    const project = Project.create(compiler, FILES);
    expect(await project.build()).toMatchObject({ status: 0, output: '' });
    const bundle = async (names) => {
      const { outputFiles } = await build({
        stdin: { contents: `export { ${names} } from './dist/callers.js';`, resolveDir: project.folder },
        bundle: true,
        minify: true,
        format: 'cjs',
        write: false,
      });
      return outputFiles[0].text;
    };
    const names = Object.keys(CALLERS);
    const whole = load(await bundle(names));
    expect(whole.signup().theMailer.name).toBe('class Smtp');

    const bundlesOnlyTheirs = async (chosen) => {
      const code = await bundle(chosen);
      const needed = CLASSES.filter((name) => chosen.some((caller) => CALLERS[caller][1].includes(name)));
      // Not even a key or a path of the others is left.
      expect(CLASSES.filter((name) => code.includes(`class ${name}`))).toEqual(needed);
      expect(CLASSES.filter((name) => code.includes(`${name}.ts`))).toEqual(needed);
      const part = load(code);
      for (const name of chosen) expect(JSON.stringify(part[name]())).toBe(JSON.stringify(whole[name]()));
    };
    await fc.assert(fc.asyncProperty(fc.subarray(names, { minLength: 2, maxLength: 4 }), bundlesOnlyTheirs), {
      seed: 22,
      numRuns: 30,
      examples: names.map((name) => [[name]]),
    });
  });

  test("a file's own names never collide with the generated ones", async () => {
    const names = ['$pw', '$pw0', 'pw$', 'pw$0', 'pw2$', 'pw3$Link', 'mockPw$'];
    const project = Project.create(compiler, {
      ...FILES,
      'src/main.ts': `import { Container } from 'plainwire';
function pw$Add(text: string) { return text; }
const login = (app: Container, ${names.map((name) => `${name} = 1`)}) => app.get('Pool').name + (${names.join('+')});
console.log(pw$Add(login(new Container())));`,
    });
    expect(await project.build()).toMatchObject({ status: 0, output: '' });
    expect((await project.run('dist/main.js')).output).toBe('class Pool7\n');
  });
});

test('a call that nothing marks still finds what a function that has not run asks for', async () => {
  const project = await compile({
    ...FILES,
    'src/main.ts': `import { Container } from 'plainwire';
export const one = (app: Container) => app.get('Orders');
export const other = (app: Container) => app.get('Cache');
const untyped: any = new Container();
console.log(untyped.get('Orders').thePool.name);`,
  });
  expect((await project.run('dist/main.js')).output).toBe('class Pool\n');
});

test('a divided link that a release emitted, less one part, still loads', async () => {
  const project = new Project(7).copy(join(checkout, 'test/frozen/format-2-parts')).write({
    'run.js': `import { hour, prices } from './lib/main.js';
console.log(JSON.stringify([hour(), prices(), prices(), prices() === prices()]));`,
  });
  const prices = { clock: { hour: 9 } };
  expect(JSON.parse((await project.run('run.js')).output)).toEqual([9, prices, prices, false]);
});

test('a class behind import() in a module that a view imports too is a warning, and its fix works', async () => {
  const project = Project.create(
    7,
    {
      ...FILES,
      'src/Orders.ts': `${FILES['src/Orders.ts']}\nexport const title = 'Orders';`,
      'src/callers.ts': `import { Container } from 'plainwire';
export async function loader() {
  const { Orders } = await import('./Orders.js');
  return new Container().get(Orders);
}`,
      'src/Page.tsx': "export { title } from './Orders.js';",
    },
    { compilerOptions: { jsx: 'preserve' } },
  );
  expect(await project.build()).toMatchObject({
    status: 0,
    output: expect.stringMatching(
      /callers\.ts\(4,10\): warning .* bundled with src\/Page\.tsx, which imports src\/Orders\.ts/,
    ),
  });
  project.write({
    'src/title.ts': "export const title = 'Orders';",
    'src/Page.tsx': "export { title } from './title.js';",
  });
  expect(await project.build()).toMatchObject({ status: 0, output: '' });
});
