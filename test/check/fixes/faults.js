// The kinds of fault. `atRunTime` marks those that no build can see.
import { SHAPES, byHand, call, option, record, replace, tag } from './edits.js';

const CLOCK = `export interface Clock { now(): number }
  export class App { constructor(readonly clock: Clock) {} }`;
const SYSTEM = 'export class System { now() { return 1; } }';
const DB = `export class Db { constructor(readonly url: string) {} }
  export class App { constructor(readonly db: Db) {} }`;
const WITH_URL = option(`createArgs: { Db: { url: 'pg:' } }`);
const inScope = (calls) => replace('app.get(App)', `app.createScope()${calls}.get(App)`);

export const FAULTS = [
  {
    title: 'an interface that nothing implements',
    source: `${CLOCK} ${SYSTEM}`,
    byHand: 'new App(new System())',
    says: 'nothing provides parameter "clock: Clock"',
    fixes: {
      'Add "implements Clock" to a class': [replace('class System ', 'class System implements Clock ')],
      "define it: singleton('Clock', …)": [call(`.singleton('Clock', () => new System())`)],
      "scoped('Clock') if each scope sets it": [
        call(`.scoped('Clock')`),
        inScope(`.set('Clock', new System())`),
      ],
      'System (src/main.ts) has its shape, but a class counts only with "implements Clock"': [
        replace('class System ', 'class System implements Clock '),
      ],
    },
  },
  {
    title: 'a list without members',
    source: `export interface Check {} export class Ping {}
      export class App { constructor(readonly checks: Check[]) {} }`,
    byHand: 'new App([new Ping()])',
    says: '"checks: Check[]"',
    fixes: {
      'Add "implements Check" to a class': [replace('class Ping ', 'class Ping implements Check ')],
      'define it: singleton(token<Check[]>(), …)': [call('.singleton(token<Check[]>(), () => [new Ping()])')],
      'scoped(token<Check[]>()) if each scope sets it': [
        call('.scoped(token<Check[]>())'),
        inScope('.set(token<Check[]>(), [new Ping()])'),
      ],
    },
  },
  {
    title: 'a generic type with an enum that nothing provides',
    source: `export enum Region { North } export interface Rate { percent: number }
      export class App { constructor(readonly rates: Map<Region, Rate>) {} }`,
    byHand: 'new App(new Map([[0, { percent: 1 }]]))',
    says: 'Map<Region,Rate>',
    fixes: {
      "Define it: singleton('Map<Region,Rate>', …)": [
        call(`.singleton('Map<Region,Rate>', () => new Map([[0, { percent: 1 }]]))`),
      ],
      "scoped('Map<Region,Rate>') if each scope sets it": [
        call(`.scoped('Map<Region,Rate>')`),
        inScope(`.set('Map<Region,Rate>', new Map([[0, { percent: 1 }]]))`),
      ],
    },
  },
  {
    title: 'a union that nothing provides',
    source: `export class Disk { disk = 1 } export class Cloud { cloud = 1 } export type Store = Disk | Cloud;
      export class App { constructor(readonly store: Store) {} }`,
    byHand: 'new App(new Disk())',
    says: '"store: Store"',
    fixes: {
      'Tag a function that returns Store @provides': [
        replace(
          'export class App',
          '/** @provides */ export const store = (): Store => new Disk(); export class App',
        ),
      ],
      "define it: singleton('Store', …)": [call(`.singleton('Store', () => new Disk())`)],
    },
  },
  {
    title: "a package's class",
    files: {
      'node_modules/pg/package.json': '{ "name": "pg", "type": "module", "main": "index.js" }',
      'node_modules/pg/index.js': 'export class Pool { constructor(size) { this.size = size; } }',
      'node_modules/pg/index.d.ts': 'export class Pool { constructor(size: number); }',
    },
    source: `import { Pool } from 'pg'; export class App { constructor(readonly pool: Pool) {} }`,
    byHand: 'new App(new Pool(4))',
    says: '"pool: Pool"',
    fixes: {
      'It was built without plainwire: add createArgs: { Pool: […] }': [option('createArgs: { Pool: [4] }')],
      "singleton('Pool', …)": [call(`.singleton('Pool', () => new Pool(4))`)],
      "scoped('Pool') if each scope sets it": [call(`.scoped('Pool')`), inScope(`.set('Pool', new Pool(4))`)],
    },
  },
  {
    title: 'a private constructor',
    source: `export class Db { private constructor() {} static open() { return new Db(); } }
      export class App { constructor(readonly db: Db) {} }`,
    byHand: 'new App(Db.open())',
    says: '"db: Db"',
    fixes: {
      'Its constructor is not public: tag a static method @factory': [
        replace('static open', '/** @factory */ static open'),
      ],
      "call set('Db', …)": [call(`.set('Db', Db.open())`)],
    },
  },
  {
    title: 'a misspelt name',
    source: 'export class Signup {}',
    wired: `app.get('Singup')`,
    byHand: 'new Signup()',
    says: 'Cannot get Singup',
    fixes: { 'Did you mean Signup?': [replace('Singup', 'Signup')] },
  },
  {
    title: 'an unknown name',
    source: 'export class Signup {}',
    wired: `app.get('register')`,
    byHand: 'new Signup()',
    says: 'Cannot get register',
    fixes: {
      'Check the name': [replace(`'register'`, `'Signup'`)],
      'define it with set()': [call(`.set('register', new Signup())`)],
    },
  },
  {
    title: 'an unknown symbol',
    source: 'const PORT = Symbol();',
    wired: 'app.get(PORT)',
    byHand: '80',
    atRunTime: true,
    says: 'nothing provides it',
    fixes: { 'Define it with set()': [call('.set(PORT, 80)')] },
  },
  {
    title: 'a value that a scope has not set',
    source: `/** @scoped */ ${CLOCK} ${SYSTEM}`,
    byHand: 'new App(new System())',
    atRunTime: true,
    says: '"clock: Clock"',
    fixes: { "Call set('Clock', …) on the scope first": [inScope(`.set('Clock', new System())`)] },
  },
  {
    title: 'an excluded implementation',
    source: `${CLOCK} export class System implements Clock { now() { return 1; } }`,
    wired: `new Container({ exclude: ['System'] }).get(App)`,
    byHand: 'new App(new System())',
    says: '"clock: Clock"',
    fixes: {
      'The container excludes System: change "exclude"': [replace(`['System']`, '[]')],
      'name it in an alias': [replace(`['System']`, `['System'], aliases: { Clock: 'System' }`)],
    },
  },
  {
    title: 'a class that is not exported',
    files: { 'src/Job.ts': 'class Job {} export const made = new Job();' },
    source: `import { made } from './Job.js';`,
    wired: `app.get('Job')`,
    byHand: 'made',
    says: 'Cannot get Job',
    fixes: {
      'Export Job from src/Job.ts, so that it can be linked': [replace('class Job', 'export class Job')],
    },
  },
  {
    title: 'a request while autoResolve is off',
    source: 'export class App {}',
    wired: 'app.setAutoResolve(false).get(App)',
    byHand: 'new App()',
    atRunTime: true,
    says: 'nothing provides it',
    fixes: { "autoResolve is off: call autoRegister('App') first": [call(`.autoRegister('App')`)] },
  },
  {
    title: 'a request at the wrong depth',
    source: '/** @providedIn 2 */ export class App {}',
    byHand: 'new App()',
    atRunTime: true,
    says: 'nothing provides it',
    fixes: { 'Ask a container at depth 2, not 1': [inScope('')] },
  },
  {
    title: 'several implementations',
    source: `${SHAPES} export class App { constructor(readonly shape: Shape) {} }`,
    byHand: 'new App(new Square())',
    says: 'could be Circle',
    fixes: {
      'Add aliases: { Shape: … }': [option(`aliases: { Shape: 'Square' }`)],
      'tag one @primary': [tag('Square', '@primary')],
    },
  },
  {
    title: 'several providers of a class that is also in a list',
    source: `export interface Filter {} export class Header implements Filter { constructor(readonly name: string) {} }
      /** @provides */ export const auth = () => new Header('auth');
      /** @provides */ export const trace = () => new Header('trace');
      export class App { constructor(readonly one: Header, readonly all: Filter[]) {} }`,
    wired: `app.get(App).one`,
    byHand: 'auth()',
    says: 'could be auth',
    fixes: {
      'Add aliases: { Header: … }': [
        option(`aliases: { Header: 'auth' }`),
        replace(', readonly all: Filter[]', ''),
      ],
      'tag one @primary': [
        replace('*/ export const auth', '@primary */ export const auth'),
        replace('app.get(App).one', 'app.get(App).all'),
        byHand('[auth(), trace()]'),
      ],
    },
  },
  {
    title: 'a wrapper with a choice',
    source: `${SHAPES} export class App implements Shape { constructor(readonly inner: Shape) {} draw() { return ''; } }`,
    byHand: 'new App(new Circle())',
    says: '"inner: Shape" could be',
    fixes: {
      "Add createArgs: { App: { inner: ref('Circle') } }": [
        option(`createArgs: { App: { inner: ref('Circle') } }`),
      ],
    },
  },
  {
    title: 'a name that two types have',
    files: { 'src/a/Job.ts': 'export class Job { a = 1 }', 'src/b/Job.ts': 'export class Job { b = 1 }' },
    source: `import { Job } from './a/Job.js';`,
    wired: `app.get('Job')`,
    byHand: 'new Job()',
    says: 'could be a.Job',
    fixes: {
      'Use a longer name': [replace(`'Job'`, `'a.Job'`)],
      'the class': [replace(`'Job'`, 'Job')],
      'token<T>()': [replace(`'Job'`, 'token<Job>()')],
    },
  },
  {
    title: 'a repeated key',
    source: `${SHAPES.replace('export class Circle', '/** @key Square */ export class Circle')}
      export class App { constructor(readonly shapes: Map<string, Shape>) {} }`,
    byHand: `new App(new Map<string, Shape>([['round', new Circle()], ['Square', new Square()]]))`,
    says: 'could be Circle',
    fixes: { 'Give each its own @key, in place of "Square"': [replace('@key Square', '@key round')] },
  },
  ...[
    [
      'a record',
      'Record<Kind, Shape>',
      'app.get(App).shapes',
      record('boxy: new Square(), round: new Circle()'),
    ],
    [
      'a map',
      'Map<Kind, Shape>',
      '[...app.get(App).shapes]',
      `[['round', new Circle()], ['boxy', new Square()]]`,
    ],
    ['a selector', '(kind: Kind) => Shape', 'app.get(App).shapes(Kind.Boxy)', 'new Square()'],
  ].map(([kind, type, wired, hand]) => ({
    title: `${kind} whose keys no class has`,
    source: `${SHAPES} export enum Kind { Round = 'round', Boxy = 'boxy' }
      export class App { constructor(readonly shapes: ${type}) {} }`,
    wired,
    byHand: hand,
    says: 'needs a class for the key Kind.Boxy',
    fixes: {
      'Tag that class @key Kind.Boxy, and each of the others with its own key': [
        tag('Square', '@key Kind.Boxy'),
        tag('Circle', '@key Kind.Round'),
      ],
    },
  })),
  {
    title: 'a key that a selector lacks',
    source: `${SHAPES} export class App { constructor(readonly select: (name: string) => Shape) {} }`,
    wired: `app.get(App).select('boxy')`,
    byHand: 'new Square()',
    atRunTime: true,
    says: 'No Shape has the key',
    fixes: {
      'Pass one of Circle, Square': [replace(`'boxy'`, `'Square'`)],
      'tag a class with it: @key': [tag('Square', '@key boxy')],
    },
  },
  {
    title: 'a required parameter whose provider may return nothing',
    source: `${CLOCK} /** @provides */ export const clock = (): Clock | undefined => ({ now: Date.now });`,
    byHand: 'new App(clock()!)',
    says: 'clock may return nothing',
    fixes: {
      'Take the service as an optional parameter': [replace('readonly clock:', 'readonly clock?:')],
      'make clock always return one': [replace('Clock | undefined', 'Clock')],
    },
  },
  {
    title: 'a request whose provider returned nothing',
    source: `${CLOCK} /** @provides */ export const clock = (): Clock | undefined => undefined;`,
    wired: `app.get('Clock')`,
    byHand: 'undefined',
    atRunTime: true,
    says: 'clock returned nothing',
    fixes: {
      'Take the service as an optional parameter': [
        replace(`app.get('Clock')`, 'wire((found?: Clock) => found)(app)'),
      ],
    },
  },
  {
    title: 'a scalar without an argument',
    source: DB,
    byHand: `new App(new Db('pg:'))`,
    says: '"url: string"',
    fixes: { 'Add createArgs: { Db: { url: … } }': [WITH_URL] },
  },
  {
    title: 'a scalar of a constructor behind a provider',
    source: `${DB} /** @provides */ export const checked = (db: Db): Db => db;`,
    byHand: `new App(new Db('pg:'))`,
    says: '"url: string"',
    fixes: { 'Add createArgs: { Db: { url: … } }': [WITH_URL] },
  },
  {
    title: 'a scalar of a wired function',
    source: '',
    wired: 'wire((port: number) => port)(app)',
    byHand: '80',
    says: '"port: number"',
    fixes: { 'Call wire(…, { port: … })': [replace('=> port)', '=> port, { port: 80 })')] },
  },
  {
    title: 'an argument that is undefined',
    source: DB,
    wired: `app.make(Db, { url: process.env.NO_URL })`,
    byHand: `new Db('pg:')`,
    atRunTime: true,
    says: '"url: string"',
    fixes: { 'Its argument is undefined: give it a value': [replace('NO_URL', `NO_URL ?? 'pg:'`)] },
  },
  {
    title: 'a section that the configuration lacks',
    source: `export interface Config { port: number } export class App { constructor(readonly port: Config['port']) {} }`,
    wired: `app.set('Config', {}).get(App)`,
    byHand: 'new App(80)',
    atRunTime: true,
    says: 'Config has no port',
    fixes: { 'Give it a value': [replace(`'Config', {}`, `'Config', { port: 80 }`)] },
  },
  {
    title: 'an environment variable that is not set',
    source: DB,
    wired: `app.make(Db, [env('NO_URL')])`,
    byHand: `new Db('pg:')`,
    atRunTime: true,
    says: 'NO_URL',
    fixes: {
      'Set it': [replace('const app', `process.env.NO_URL = 'pg:'; const app`)],
      'give a fallback': [replace(`env('NO_URL')`, `env('NO_URL', 'pg:')`)],
    },
  },
  {
    title: 'an environment variable that does not convert',
    source: `process.env.PORT = 'eighty'; export class App { constructor(/** @env PORT */ readonly port: number) {} }`,
    byHand: 'new App(80)',
    atRunTime: true,
    says: 'does not convert',
    fixes: { 'Set it to a number': [replace('eighty', '80')] },
  },
  {
    title: 'a cycle through an alias',
    source: `export interface Log {} export class Plain implements Log {}
      export class Audit { constructor(readonly app: App) {} } export class App { constructor(readonly log: Log) {} }`,
    wired: `typeof app.alias('Log', 'Audit').get(App).log`,
    byHand: `'object'`,
    says: 'closes a cycle',
    fixes: {
      'Take one of these as () => T': [replace('app: App', 'app: () => App')],
      'remove an alias': [replace(`.alias('Log', 'Audit')`, '')],
    },
  },
  {
    title: 'a cycle of factories',
    source: '',
    wired: `typeof app.singleton('a', (c) => ({ b: c.get('b') })).singleton('b', (c) => ({ a: c.get('a') })).get('a').b`,
    byHand: `'object'`,
    atRunTime: true,
    says: 'closes a cycle',
    fixes: {
      'Let one of these ask for the next when it is used, not while it is built': [
        replace(`a: c.get('a')`, `a: () => c.get('a')`),
      ],
    },
  },
  {
    title: 'a singleton that needs something scoped',
    source: `/** @scoped */ export class Session {}
      /** @singleton */ export class App { constructor(readonly session: Session) {} }`,
    wired: 'app.createScope().get(App)',
    byHand: 'new App(new Session())',
    says: 'would keep it',
    fixes: {
      'Make App scoped': [replace('@singleton', '@scoped')],
      'pass it the service at each call': [
        replace('constructor(readonly session: Session) {}', 'serve(session: Session) {}'),
        byHand('new App()'),
      ],
    },
  },
  {
    title: 'a shared class that takes a Consumer',
    source:
      'export class Log { constructor(readonly consumer: Consumer) {} } export class App { constructor(readonly log: Log) {} }',
    byHand: `new App(new Log({ name: 'App', fullName: 'App' }))`,
    says: 'but is shared',
    fixes: { 'Tag it @transient': [tag('Log', '@transient')] },
  },
  {
    title: 'an unknown parameter',
    source: DB,
    wired: `app.make(Db, { url: 'pg:', host: 'x' })`,
    byHand: `new Db('pg:')`,
    says: 'no parameter "host"',
    fixes: { 'Db takes (url); name them in an object to override any': [replace(`, host: 'x'`, '')] },
  },
  {
    title: 'an argument of the wrong type',
    source: 'export class App { constructor(readonly host = "", readonly port = 0) {} }',
    wired: 'app.make(App, [80])',
    byHand: `new App('', 80)`,
    says: 'does not fit',
    fixes: {
      'Change the argument': [replace('[80]', `['', 80]`)],
      'name the parameter that it is for': [replace('[80]', '{ port: 80 }')],
    },
  },
  {
    title: 'an alias of the wrong type',
    source: `${CLOCK} ${SYSTEM} export class Watch { time() { return 1; } }`,
    wired: `app.alias('Clock', 'Watch').get(App)`,
    byHand: 'new App(new System())',
    says: 'does not fit',
    fixes: {
      'Add "implements Clock" to see what it lacks': [
        replace('Watch { time', 'Watch implements Clock { now'),
        byHand('new App(new Watch())'),
      ],
      'choose another class': [replace(`'Watch'`, `'System'`)],
    },
  },
  {
    title: 'a key of createArgs that matches nothing',
    source: 'export class App { constructor(readonly port = 0) {} }',
    wired: `new Container({ createArgs: { Server: [80] } }).get(App)`,
    byHand: 'new App(80)',
    says: 'matches no class',
    fixes: {
      'Correct the name': [replace('Server', 'App')],
      'remove it': [replace('Server: [80]', ''), byHand('new App()')],
    },
  },
  {
    title: "a factory's argument without a place",
    source: `export class Export { constructor(readonly pages = 1) {} }
      export class App { constructor(readonly start: (count: bigint) => Export) {} }`,
    wired: 'app.get(App).start(2 as never)',
    byHand: 'new Export(2)',
    says: 'matches no single parameter',
    fixes: {
      'Add it to (pages)': [replace('readonly pages = 1', 'readonly pages = 2, count: bigint = 0n')],
      'name it as one': [replace('count: bigint', 'pages: number')],
    },
  },
  {
    title: "a factory's argument of another type",
    source: `export class Export { constructor(readonly size: number, readonly label = '') {} }
      export class App { constructor(readonly start: (size: string) => Export) {} }`,
    wired: `new Container({ createArgs: { Export: { size: 1 } } }).get(App).start(2 as never)`,
    byHand: 'new Export(2)',
    says: 'does not fit its own',
    fixes: {
      'Give both the same type': [replace('size: string', 'size: number')],
      'rename one': [replace('size: string', 'label: string'), byHand('new Export(1, 2 as never)')],
    },
  },
  {
    title: 'arguments for a factory',
    source: DB,
    wired: `app.singleton(Db, () => new Db('pg:')).make(Db, ['other'])`,
    byHand: `new Db('pg:')`,
    says: 'takes no arguments',
    fixes: { 'Leave them out': [replace(`, ['other']`, '')] },
  },
  {
    title: 'a value that is made anew',
    source: 'export class Server { constructor(readonly port: number) {} }',
    wired: `app.set('port', 80).make('port')`,
    byHand: '80',
    atRunTime: true,
    says: 'cannot be made anew',
    fixes: {
      'Use get()': [replace('.make(', '.get(')],
      'ref()': [replace(`make('port')`, `make(Server, [ref('port')]).port`)],
    },
  },
  {
    title: 'a tag that nothing handles',
    source: '/** @label x */ export class App {}',
    plugin: { tags: ['label'] },
    byHand: 'new App()',
    says: 'nothing handles its @label',
    fixes: {
      'Add tags: { label: … }': [option('tags: { label() {} }')],
      'tags: false': [option('tags: false')],
    },
  },
  {
    title: 'a definition that comes too late',
    source: 'export class App { real = true }',
    wired: `(app.get(App), app.set(App, 1).get(App))`,
    byHand: '1',
    atRunTime: true,
    says: 'already built',
    fixes: {
      'Do this earlier': [replace('app.get(App), ', '')],
      'delete() it first': [replace('app.set(', 'app.delete(App).set(')],
    },
  },
  {
    title: 'a definition after a lock',
    source: '',
    wired: `app.lock().set('port', 80).get('port')`,
    byHand: '80',
    atRunTime: true,
    says: 'locked',
    fixes: {
      'Do this before lock()': [replace(`.lock().set('port', 80)`, `.set('port', 80).lock()`)],
      'in a scope': [replace('.lock()', '.lock().createScope()')],
    },
  },
  {
    title: 'a service that is still starting',
    source: '',
    wired: `app.singleton('port', async () => 80).get('port')`,
    byHand: '80',
    atRunTime: true,
    says: 'still starting',
    fixes: { 'Use await getAsync()': [replace('.get(', '.getAsync(')] },
  },
  {
    title: 'a disposed container',
    source: 'export class App {}',
    wired: '[await app.dispose(), app.get(App)].find(Boolean)',
    byHand: 'new App()',
    atRunTime: true,
    says: 'disposed',
    fixes: {
      'Dispose it after its last use': [
        replace('await app.dispose(), app.get(App)', 'app.get(App), await app.dispose()'),
      ],
    },
  },
  {
    title: 'a class as a factory',
    source: `${CLOCK} ${SYSTEM}`,
    wired: `app.transient('Clock', System as never).get(App)`,
    byHand: 'new App(new System())',
    atRunTime: true,
    says: 'The factory is a class',
    fixes: {
      'Use alias(), then transient() without a factory': [
        replace(`transient('Clock', System as never)`, `alias('Clock', System).transient('Clock')`),
      ],
    },
  },
  {
    title: 'a feature that plainwire/mini lacks',
    source: `import { Container as Mini } from 'plainwire/mini'; export interface Config { port: number }
      export class App { constructor(readonly port: Config['port']) {} }`,
    wired: `new Mini().set('Config', { port: 80 }).get(App)`,
    byHand: 'new App(80)',
    says: 'plainwire/mini lacks',
    fixes: { "Import from 'plainwire'": [replace(`'plainwire/mini'`, `'plainwire'`)] },
  },
];
