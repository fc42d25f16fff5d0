// The kinds that concern imports, `load`, and configuration that only the build can judge.
import { byHand, call, replace } from './edits.js';

const JOB = 'export class Job { run() {} }';
const STARTS = 'setTimeout(() => {});';

const ofLoad = (title, definition, says, fixes) => ({
  title,
  source: `import { load } from 'plainwire/config';
    export class App { port = 0; start() { this.port = 1; } /*member*/ }`,
  wired: `load(app, { app: { class: 'App', ${definition} } }).get('app')`,
  byHand: 'Object.assign(new App(), { port: 1 })',
  says,
  fixes,
});

export const LINKING = [
  ...['typeof LIMITS', '[number, string]', '{ id: number }'].map((argument) => ({
    title: `a generic type of ${argument} that nothing provides`,
    source: `const LIMITS = { max: 1 };
      export interface Source<T> { read(): T | undefined }
      export class Fixed /*heritage*/ { /*read*/ size = 1 }
      export class App { constructor(readonly source: Source<${argument}>) {} }`,
    byHand: 'new App(new Fixed() as any)',
    says: 'nothing provides parameter "source',
    fixes: {
      'Implement it': [
        replace('/*heritage*/', `implements Source<${argument}>`),
        replace('/*read*/', 'read() { return undefined; }'),
      ],
      "define it: singleton(token<T>(), …), with the parameter's type as T": [
        call(`.singleton(token<Source<${argument}>>(), () => new Fixed() as any)`),
      ],
    },
  })),
  {
    title: 'a module that a run-time name leaves out',
    source: "import type { Job } from './jobs/Job.js';",
    files: { 'src/jobs/Job.ts': `${STARTS}\n${JOB}` },
    wired: 'app.get(`jobs.${process.env.JOB}`)',
    env: { JOB: 'Job' },
    byHand: "new (await import('./jobs/' + 'Job.js')).Job()",
    says: 'does not link 1 module',
    fixes: {
      'To include one, name its class in the code': [call(".autoRegister('Job')")],
      'list it in the plugin\'s "autoload" option': [],
    },
    pluginAfter: { 'list it in the plugin\'s "autoload" option': { autoload: 'src/jobs' } },
  },
  {
    title: 'an import cycle that a link closes',
    source:
      "import { Base } from './base.js'; import { Child } from './child.js'; import { find } from './find.js';",
    files: {
      'src/base.ts': `import { Container } from 'plainwire';
        export class Base {}
        export const start = () => new Container().get('Child');`,
      'src/child.ts': "import { Base } from './base.js';\nexport class Child extends Base {}",
      'src/find.ts': "export { start as find } from './base.js';",
    },
    wired: '[find(), Base.length]',
    byHand: '[new Child(), 0]',
    says: 'import cycle',
    fixes: {
      'Move the container calls of src/base.ts to a module that these do not import, such as the entry point':
        [
          replace("export const start = () => new Container().get('Child');", ''),
          replace(
            "export { start as find } from './base.js';",
            "import { Container } from 'plainwire';\nexport const find = () => new Container().get('Child');",
          ),
        ],
    },
  },
  {
    title: 'an implementation that is declared in a function',
    source: `export interface Clock { now(): number }
      export class App { constructor(readonly clock: Clock) {} }
      /*top*/`,
    wired:
      '(() => { /*inner*/class Fixed implements Clock { now() { return 1; } } return app/*alias*/.get(App); })()',
    byHand: 'new App(new (class Fixed {})() as Clock)',
    says: 'nothing provides parameter "clock: Clock"',
    fixes: {
      'Fixed is declared in a function, so it counts only when named: alias it': [
        replace('/*alias*/', ".alias('Clock', Fixed)"),
      ],
      'move it to the top level': [
        replace('/*inner*/class Fixed implements Clock { now() { return 1; } }', ''),
        replace('/*top*/', 'export class Fixed implements Clock { now() { return 1; } }'),
      ],
    },
  },
  ofLoad(
    'a property that load sets and the class lacks',
    'properties: { prot: 1 }',
    'has no property "prot"',
    {
      'Write "port"': [replace('prot:', 'port:')],
      'declare "prot" in the class': [
        replace('/*member*/', 'prot = 0;'),
        byHand('Object.assign(new App(), { prot: 1 })'),
      ],
    },
  ),
  ofLoad('a method that load calls and the class lacks', "calls: [['strat', []]]", 'has no method "strat"', {
    'Write "start"': [replace("'strat'", "'start'")],
    'declare "strat" in the class': [replace('/*member*/', 'strat() { this.start(); }')],
  }),
  {
    title: "a scope's definition after its use",
    source: `export interface User { name: string }
      /** @scoped */ export class Guest implements User { name = 'guest'; }
      const ada = { name: 'ada' };
      function serve(app: Container) {
        const scope = app.createScope();
        /*first*/scope.get('User');
        return scope.set('User', ada).get('User');
      }`,
    wired: 'serve(app)',
    byHand: 'ada',
    says: 'has already handed out Guest',
    fixes: {
      "Set User before the scope's first use": [
        replace('/*first*/', "scope.set('User', ada);"),
        replace("return scope.set('User', ada)", 'return scope'),
      ],
      'if both are meant, set it on a createScope() of this scope': [
        replace('return scope.set', 'return scope.createScope().set'),
      ],
    },
  },
];
