// The kinds of warning about wiring that runs.
import { SHAPES, byHand, call, option, record, replace, tag } from './edits.js';

const onParameter = (name, text) => replace(`readonly ${name}`, `/** ${text} */ readonly ${name}`);
const PRIMARY_CIRCLE = SHAPES.replace('export class Circle', '/** @primary */ export class Circle');

export const WARNINGS = [
  {
    title: 'a default that is replaced',
    source: `export interface Clock { now(): number } export class Frozen implements Clock { now() { return 0; } }
      export class App { constructor(readonly clock: Clock = Date) {} }`,
    byHand: 'new App()',
    says: 'in place of its default',
    fixes: {
      'To keep the default, tag it @ignoreInject': [onParameter('clock', '@ignoreInject')],
      'to confirm Frozen, tag it @inject': [onParameter('clock', '@inject'), byHand('new App(new Frozen())')],
    },
  },
  {
    title: "a member's default that is replaced",
    source: `export interface Clock { now(): number } export class Frozen implements Clock { now() { return 0; } }
      export class Log { info() {} }
      export class App { clock; constructor({ log, clock = Date }: { log: Log; clock?: Clock }) { this.clock = clock; } }`,
    byHand: 'new App({ log: new Log() })',
    says: 'in place of its default',
    fixes: {
      'To keep the default, add createArgs: { App: { clock: undefined } }': [
        option('createArgs: { App: { clock: undefined } }'),
      ],
      "to confirm Frozen, add createArgs: { App: { clock: ref('Clock') } }": [
        option(`createArgs: { App: { clock: ref('Clock') } }`),
        byHand('new App({ log: new Log(), clock: new Frozen() })'),
      ],
    },
  },
  {
    title: 'an optional parameter that gets mere data',
    source: `export class User { name = ''; age = 0 } export class App { constructor(readonly user?: User) {} }`,
    byHand: 'new App()',
    says: 'holds only data',
    fixes: {
      'To leave it empty, tag it @ignoreInject': [onParameter('user', '@ignoreInject')],
      'to confirm User, tag it @inject': [onParameter('user', '@inject'), byHand('new App(new User())')],
    },
  },
  {
    title: 'an optional list that gets mere data',
    source: `export interface Line { sku: string; count: number } export class Row implements Line { sku = ''; count = 0 }
      export class App { constructor(readonly lines: Line[] = []) {} }`,
    byHand: 'new App()',
    says: 'holds only data',
    fixes: {
      'To leave it empty, tag it @ignoreInject': [onParameter('lines', '@ignoreInject')],
      'to confirm Row, tag it @inject': [onParameter('lines', '@inject'), byHand('new App([new Row()])')],
    },
  },
  {
    title: 'a scalar whose type is defined',
    source: `export type Port = number & { port?: true }; export class App { constructor(readonly port: Port = 80) {} }`,
    wired: `app.set('Port', 443).get(App)`,
    byHand: 'new App(443)',
    says: 'although Port is defined',
    fixes: {
      'To pass the definition, tag it @inject Port': [onParameter('port:', '@inject Port')],
      'to keep the default, tag it @ignoreInject': [
        onParameter('port:', '@ignoreInject'),
        byHand('new App()'),
      ],
    },
  },
  {
    title: 'a section with a default',
    source: `export interface Config { port: number } export class App { constructor(readonly port: Config['port'] = 80) {} }`,
    wired: `app.set('Config', { port: 443 }).get(App)`,
    byHand: 'new App(443)',
    says: 'will not get Config.port',
    fixes: {
      'To pass Config.port, remove the default': [replace(' = 80', '')],
      'to keep the default, tag it @ignoreInject': [
        onParameter('port', '@ignoreInject'),
        byHand('new App()'),
      ],
    },
  },
  {
    title: 'an optional list of a concrete class',
    source: `export class Watcher {} export class Clicks extends Watcher {}
      export class App { constructor(readonly all: Watcher[] = []) {} }`,
    byHand: 'new App([new Clicks()])',
    says: 'will collect nothing',
    fixes: {
      'To collect Clicks, make Watcher abstract': [replace('class Watcher', 'abstract class Watcher')],
      'the parameter required': [replace(' = []', '')],
      'To leave it as it is, tag it @ignoreInject': [
        onParameter('all', '@ignoreInject'),
        byHand('new App()'),
      ],
    },
  },
  {
    title: 'an optional list whose type arguments differ',
    source: `export interface Handler<T> { on(event: T): void } export class Opened { id = 1 }
      export class OnOpened implements Handler<Opened> { on() {} }
      export class App { constructor(readonly all: Handler<object>[] = []) {} }`,
    byHand: 'new App([new OnOpened()])',
    says: 'will collect nothing',
    fixes: {
      'To collect OnOpened, whose type arguments differ, write Handler<any>[]': [
        replace('<object>', '<any>'),
      ],
      'To leave it as it is, tag it @ignoreInject': [
        onParameter('all', '@ignoreInject'),
        byHand('new App()'),
      ],
    },
  },
  {
    title: 'a record of one service',
    source: `${PRIMARY_CIRCLE} export class App { constructor(readonly shapes: Record<'boxy' | 'round', Shape>) {} }`,
    byHand: `new App(${record('boxy: new Square(), round: new Circle()')})`,
    says: 'will hold Circle under every key',
    fixes: {
      'Tag each class with its key, as in @key boxy': [
        tag('Square', '@key boxy'),
        replace('@primary', '@primary @key round'),
      ],
      'if one service is meant, write the type out: { boxy: Shape; round: Shape }': [
        replace(`Record<'boxy' | 'round', Shape>`, '{ boxy: Shape; round: Shape }'),
        byHand('((one) => new App({ boxy: one, round: one }))(new Circle())'),
      ],
    },
  },
  {
    title: 'an object whose members are named like keys',
    source: `${PRIMARY_CIRCLE.replace('@primary', '@primary @key round').replace('export class Square', '/** @key boxy */ export class Square')}
      export class App { constructor(readonly shapes: { boxy: Shape; round: Shape }) {} }`,
    wired: '({ ...app.get(App).shapes })',
    byHand: '({ boxy: new Square(), round: new Circle() })',
    says: 'although Square has @key boxy',
    fixes: {
      'To fill it by key, write the object as a Record of one service for each key': [
        replace('{ boxy: Shape; round: Shape }', `Record<'boxy' | 'round', Shape>`),
      ],
      "add createArgs: { App: { boxy: ref('Square') } }": [
        option(`createArgs: { App: { boxy: ref('Square') } }`),
      ],
    },
  },
  {
    title: 'a map with a key that no class has, beside a class without a key',
    source: `${SHAPES} export class App { constructor(readonly shapes: Map<'Circle' | 'Box', Shape>) {} }`,
    byHand: `new App(new Map([['Circle', new Circle()], ['Box', new Square()]]))`,
    says: 'will hold nothing under Box',
    fixes: {
      'Tag the class for that key @key Box': [tag('Square', '@key Box')],
      "if there is none, take the key out of the parameter's type": [
        replace(` | 'Box'`, ''),
        byHand(`new App(new Map([['Circle', new Circle()]]))`),
      ],
    },
  },
  {
    title: 'an alias that takes providers out of a list',
    source: `export interface Filter {} export class Header implements Filter { constructor(readonly name: string) {} }
      /** @provides */ export const auth = () => new Header('auth');
      /** @provides */ export const trace = () => new Header('trace');
      export class App { constructor(readonly all: Filter[]) {} }`,
    wired: `app.alias('Header', 'auth').get(App)`,
    byHand: 'new App([auth(), trace()])',
    says: 'will leave out trace',
    fixes: {
      'To list them all, tag auth @primary in place of the alias': [
        replace('*/ export const auth', '@primary */ export const auth'),
        replace(`.alias('Header', 'auth')`, ''),
      ],
      "to list only that one, add exclude: ['trace']": [
        option(`exclude: ['trace']`),
        byHand('new App([auth()])'),
      ],
    },
  },
  ...[
    ['make', 'app.make(Letter, [ada])'],
    ['createArgs', 'new Container({ createArgs: { Letter: [ada] } }).get(Letter)'],
    ['fresh', 'app.make(Post, { letter: fresh(Letter, [ada]) }).letter'],
  ].map(([place, wired]) => ({
    title: `an item for ${place} that skips a parameter which it fits`,
    source: `export class Address { send() {} }
      export class Letter { constructor(readonly to: Address, /** @ignoreInject */ readonly copyTo?: Address) {} }
      export class Post { constructor(readonly letter: Letter) {} }
      const ada = Object.assign(new Address(), { name: 'ada' });`,
    wired,
    byHand: 'new Letter(ada)',
    says: 'an array skips "to"',
    fixes: {
      'Name the parameter that it is for: { to: … }': [replace('[ada]', '{ to: ada }')],
      '{ copyTo: … }': [replace('[ada]', '{ copyTo: ada }'), byHand('new Letter(new Address(), ada)')],
    },
  })),
  {
    title: "a scope's value that a singleton will not get",
    source: `export class User { constructor(readonly name = 'guest') {} } export class App { constructor(readonly user: User) {} }`,
    wired: `app.createScope().set(User, new User('ada')).get(App)`,
    byHand: `new App(new User('ada'))`,
    says: "will not get this scope's User",
    fixes: {
      "Call scoped('User') on the parent, so that each scope builds what needs it": [call(`.scoped('User')`)],
      'tag App @singleton if it is to be shared': [tag('App', '@singleton'), byHand('new App(new User())')],
    },
  },
  {
    title: 'a type whose aliases are defined apart',
    source: `export interface Pool { host: string } export type Read = Pool; export type Write = Pool;
      export class App { constructor(readonly pool: Pool) {} }`,
    wired: `app.set('Read', { host: 'r' }).set('Write', { host: 'w' }).get(App)`,
    byHand: `new App({ host: 'w' })`,
    says: 'only because it is defined after',
    fixes: {
      'Write Read or Write there': [replace('pool: Pool', 'pool: Write')],
      "confirm it with alias('Pool', 'Write')": [call(`.alias('Pool', 'Write')`)],
    },
  },
  {
    title: 'a misspelt definition',
    source: `export class Mailer { real = true } export class App { constructor(readonly mailer: Mailer) {} }`,
    wired: `app.set('Mailr', { real: false }).get(App)`,
    byHand: 'new App({ real: false })',
    says: 'matches no type',
    fixes: {
      "Write 'Mailer'": [replace('Mailr', 'Mailer')],
      'if it is a key of your own, start it with a small letter': [
        replace('Mailr', 'mailr'),
        byHand('new App(new Mailer())'),
      ],
    },
  },
  {
    title: 'an extender that loses members',
    source: `export interface Reader { read(): void } export interface Writer { write(): void }
      export class Files implements Reader, Writer { read() {} write() {} }
      export class App { constructor(readonly from: Reader, readonly to: Writer) {} }
      const wrap = (inner: Reader): Reader => ({ read: () => inner.read() });`,
    wired: `app.extend(token<Reader>(), wrap).get(App)`,
    byHand: '((files) => new App(wrap(files), files))(new Files())',
    says: 'lacks write',
    fixes: {
      "To wrap only Reader, define it: singleton(token<Reader>(), (c) => wrap(c.get('Files')))": [
        replace('extend(token<Reader>(), wrap)', `singleton(token<Reader>(), (c) => wrap(c.get('Files')))`),
      ],
      'To wrap Files for all, extend it by its own name and keep its members': [
        replace('token<Reader>(), wrap', 'Files, (files) => Object.assign(files, wrap(files))'),
        byHand('((files) => new App(Object.assign(files, wrap(files)), files))(new Files())'),
      ],
    },
  },
  {
    title: 'an implementation that is not exported',
    files: {
      'src/shapes.ts': `${SHAPES.replace('export class Square', 'class Square')} export const square = new Square();`,
    },
    source: `import { Circle, square, type Shape } from './shapes.js'; export class App { constructor(readonly all: Shape[]) {} }`,
    byHand: 'new App([new Circle(), square])',
    says: 'is not counted among',
    fixes: {
      'Export Square from src/shapes.ts, so that it can be linked': [
        replace('class Square', 'export class Square'),
      ],
    },
  },
];
