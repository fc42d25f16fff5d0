// Tags in set-ups that a scenario does not have: other options, other syntax, and a library.
import { cpSync } from 'node:fs';
import { expect, test } from 'vitest';
import { Project, tsconfig } from '../support/project.js';

async function outputOf(project) {
  expect(await project.build()).toMatchObject({ status: 0, output: '' });
  return (await project.run('dist/main.js')).output;
}

test('the plugin option tags: false turns off tags and their errors', async () => {
  const source = `
    import { Container } from 'plainwire';
    /** @transient @singleton @inject */
    class Job {
      /** @inject name */ name = 'untouched';
      constructor(/** @inject name */ public label = 'default') {}
      /** @factory */ static create() { return new Job('factory'); }
    }
    const app = new Container({ values: { name: 'injected' } });
    console.log(app.get(Job) === app.get(Job), app.get(Job).name, app.get(Job).label);`;
  const project = Project.create(7, { 'src/main.ts': source }, { plugin: { tags: false } });
  expect(await outputOf(project)).toBe('true untouched default\n');
});

test('tags are read beside legacy decorators and with CRLF, and not from JSX text', async () => {
  const source = `
    import { Container } from 'plainwire';
    function Mark(..._: unknown[]) {}
    /**
     * A job.
     * @transient
     */
    class Job {
      /**
       * @inject a
       */
      @Mark before?: string;
      @Mark /** @inject b */ after?: string;
      constructor(/** @inject c */ @Mark public first: string, @Mark /** @inject d */ public second: string) {}
    }
    const app = new Container({ values: { a: 'A', b: 'B', c: 'C', d: 'D' } });
    const { before, after, first, second } = app.get(Job);
    console.log(app.get(Job) === app.get(Job), before, after, first, second);`;
  const view = `
    declare global { namespace JSX { interface IntrinsicElements { pre: object } } }
    export const view = <pre>/** @inject */ {1} /** @scoped */</pre>;`;
  const project = Project.create(
    7,
    { 'src/main.ts': source.replaceAll('\n', '\r\n'), 'src/view.tsx': view },
    { compilerOptions: { experimentalDecorators: true, jsx: 'preserve' } },
  );
  expect(await outputOf(project)).toBe('false A B C D\n');
});

test('tags are read beside standard decorators', async () => {
  const source = `
    import { Container } from 'plainwire';
    function mark(_value: unknown, _context: unknown) {}
    @mark
    /** @transient */
    export class Job {
      /** @inject a */ @mark accessor before = '';
      @mark /** @inject b */ after?: string;
    }
    const app = new Container({ values: { a: 'A', b: 'B' } });
    console.log(app.get(Job) === app.get(Job), app.get(Job).before, app.get(Job).after);`;
  expect(await outputOf(Project.create(7, { 'src/main.ts': source }))).toBe('false A B\n');
});

test('a subclass inherits the tags of a library built with removeComments', async () => {
  const project = Project.create(7, {
    'lib/package.json': { name: 'lib', type: 'module', main: 'dist/index.js' },
    'lib/tsconfig.json': tsconfig({ compilerOptions: { declaration: true, removeComments: true } }),
    'lib/src/index.ts': `
      export class Log { kind = 'log'; }
      /** @transient */
      export abstract class Base<T> {
        /** @inject */ private log!: Log;
        /** @inject */ part!: T;
        name = '';
        constructor(/** @inject label */ public label: string) {}
        /** @inject name */ setName(name: string) { this.name = name; }
        logKind() { return this.log.kind; }
      }
      export class Model {
        constructor(public how = 'constructor') {}
        /** @factory */ static create() { return new this('factory'); }
      }
      export class Fixed {
        constructor(public how = 'constructor') {}
        /** @factory */ static create() { return new Fixed('factory'); }
      }`,
    'src/main.ts': `
      import { Container } from 'plainwire';
      import { Base, Fixed, Model } from 'lib';
      class Part { kind = 'part'; }
      class Sub extends Base<Part> {
        override setName(name: string) { this.name = name.toUpperCase(); }
      }
      class User extends Model {}
      class BelowFixed extends Fixed {}
      const app = new Container({ values: { name: 'name', label: 'label' } });
      const sub = app.get(Sub);
      console.log(sub === app.get(Sub), sub.logKind(), sub.part.kind, sub.name, sub.label);
      console.log(app.get(User).how, app.get(BelowFixed).how);`,
  });
  expect(await project.at('lib').build()).toMatchObject({ status: 0, output: '' });
  for (const part of ['package.json', 'dist'])
    cpSync(project.path('lib', part), project.path('node_modules/lib', part), { recursive: true });
  expect(await outputOf(project)).toBe('false log part NAME label\nfactory constructor\n');
});
