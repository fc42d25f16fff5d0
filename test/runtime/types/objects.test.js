// Sections of a configuration, one shared type of dependencies, and factories whose result is a wrapper.
import { beforeAll, describe, expect, test } from 'vitest';
import { compileAndLoad, thrownBy } from '../../support/compile.js';

const SOURCE = `
import type { Container } from 'plainwire';
export const linkEverything = (container: Container, name: string) => container.get(name);

export class MailConfig { host = 'localhost'; }
export interface Config { mail: MailConfig; port: number; db: { url: string }; label?: string }
export type Mail = Config['mail'];
export class Mailer { constructor(readonly mail: Config['mail'], readonly named: Mail) {} }
export class Server {
  constructor(readonly port: Config['port'], readonly url: Config['db']['url'], readonly label: Config['label']) {}
}
export class Picked { constructor(readonly config: Pick<Config, 'mail' | 'port'>) {} }
export class Member { constructor(readonly deps: { port: Config['port'] }) {} }
export class Defaulted { constructor(readonly port: Config['port'] = 80) {} }
export class Limits { max = 1; }
export class Tuning { limits = new Limits(); }
/** @provides */
export const tuning = (): Tuning => ({ limits: { max: 9 } });
export class Tuned { constructor(readonly limits: Tuning['limits']) {} }
export class User { id = ''; }
export class Profile { constructor(readonly id: User['id']) {} }
/** @scoped */
export interface Request { path: string }
export class Handler { constructor(readonly path: Request['path']) {} }

export const built: string[] = [];
/** @scoped */
export class Session {}
export class Journal { constructor() { built.push('Journal'); } }
export class Heavy { constructor() { built.push('Heavy'); } }
export interface Dependencies {
  journal: Journal; heavy: Heavy; session: Session; limiter: Limiter; audit: Audit; port: number;
  repos: { heavy: Heavy; journal: Journal };
}
export class Limiter { journal; constructor({ journal }: Dependencies) { this.journal = journal; } }
export class Audit { got; constructor({ limiter: renamed, port = 1 }: Dependencies) { this.got = [renamed, port]; } }
export class OnlyData { port; constructor({ port }: Dependencies) { this.port = port; } }
export class Nested { journal; constructor({ repos: { journal } }: Dependencies) { this.journal = journal; } }
export class Inherits extends Limiter {}
export interface Few { journal: Journal; heavy: Heavy }
export class Rest { rest; constructor({ journal, ...rest }: Few) { this.rest = rest; } }
export class Reaches { all: Few; constructor({ journal }: Few) { this.all = arguments[0]; } }

export interface Upload { describe(): string }
export class Disk implements Upload {
  constructor(readonly journal: Journal, readonly folder: string) {}
  describe() { return 'disk ' + this.folder; }
}
export class Retried implements Upload {
  constructor(readonly inner: Upload, readonly tries = 3) {}
  describe() { return this.tries + ' × ' + this.inner.describe(); }
}
export class Logged implements Upload {
  constructor(readonly inner: Upload, readonly folder: string) {}
  describe() { return 'log ' + this.folder + ', ' + this.inner.describe(); }
}
export class Uploads {
  constructor(readonly byName: (folder: string, tries: number) => Upload, readonly byType: (count: number, path: string) => Upload) {}
}
export class ByFolder { constructor(readonly start: (folder: string) => Upload) {} }
export class ByTries { constructor(readonly start: (tries: number) => Upload) {} }
export interface Plugin { name: string }
export class Audited implements Plugin { name = 'audited'; }
export class Host { constructor(readonly plugins: Plugin[] = []) {} }
export class Letter { constructor(readonly to: Journal, /** @ignoreInject */ readonly copyTo?: Journal) {} }
export class Misplaced { constructor(readonly start: (when: Date) => Upload) {} }
`;

let app, Container, validate, graph;
beforeAll(async () => {
  app = await compileAndLoad({ 'src/main.ts': SOURCE });
  ({ Container, validate, graph } = app);
});

describe("Config['mail']", () => {
  const config = { mail: { host: 'smtp' }, port: 25, db: { url: 'pg:' } };
  const create = (options) => new Container(options).set('Config', config);

  test('is that member of the Config that is defined or provided', () => {
    const container = create();
    for (const mail of [...Object.values(container.get('Mailer')), container.get('Picked').config.mail])
      expect(mail).toBe(config.mail);
    expect({ ...container.get('Server') }).toEqual({ port: 25, url: 'pg:', label: undefined });
    expect([container.get('Member').deps.port, container.get('Picked').config.port]).toEqual([25, 25]);
    expect(new Container().get('Tuned').limits.max).toBe(9);
    expect(graph(container, 'Mailer').edges[0]).toMatchObject({ to: 'Config', parameter: 'mail' });
  });

  test("comes after the member's own type, arguments and a default", () => {
    expect(create().set('MailConfig', 1).get('Mailer').mail).toBe(1);
    expect(create({ createArgs: { Server: [80] } }).get('Server')).toMatchObject({ port: 80, url: 'pg:' });
    expect(create().make('Mailer', ([mail]) => [mail, 2])).toMatchObject({ mail: config.mail, named: 2 });
    expect(create().get('Defaulted').port).toBe(80);
    expect(validate(create(), 'Defaulted').warnings[0].message).toContain('will not get Config.port');
  });

  test('is never read from an object that nobody supplied, and never undefined', () => {
    expect(new Container().get('Mailer').mail).toBeInstanceOf(app.MailConfig);
    expect(thrownBy(() => new Container().get('Profile')).code).toBe('MISSING_ARGUMENT');
    const { code, message } = thrownBy(() => new Container().set('Config', { port: 1 }).get('Server'));
    expect([code, message]).toEqual(['MISSING_ARGUMENT', expect.stringContaining('Config has no db.url')]);
  });

  test("is each scope's own", () => {
    const root = new Container();
    expect(validate(root, 'Handler')).toEqual([]);
    const paths = ['/a', '/b'].map((path) => root.createScope().set('Request', { path }).get('Handler').path);
    expect(paths).toEqual(['/a', '/b']);
    expect(
      validate(new Container().createScope().set('Config', config), 'Mailer').warnings[0].message,
    ).toContain("will not get this scope's Config");
  });
});

describe('a destructured object', () => {
  test('has only the members that are named built, so there is no cycle and no scope', () => {
    app.built.length = 0;
    const root = new Container();
    expect(root.get('Audit').got).toEqual([root.get('Limiter'), 1]);
    expect(root.createScope().get('Limiter')).toBe(root.get('Limiter'));
    for (const name of ['Nested', 'Inherits']) expect(root.get(name).journal).toBe(root.get('Journal'));
    expect(app.built).toEqual(['Journal']);
    expect(graph(root, 'Limiter').edges.map(({ to }) => to)).toEqual(['Journal']);
  });

  test('still takes arguments for the others', () => {
    const container = new Container({
      createArgs: { Limiter: { port: 1, heavy: 2 }, OnlyData: { port: 80 } },
    });
    expect([container.get('Limiter').journal, container.get('OnlyData').port]).toEqual([
      new app.Journal(),
      80,
    ]);
    expect(thrownBy(() => container.make('Limiter', { prot: 1 })).code).toBe('INVALID_CONFIG');
  });

  test('has all of them where a rest element or `arguments` can see them', () => {
    const container = new Container();
    expect([container.get('Rest').rest.heavy, container.get('Reaches').all.heavy]).toEqual([
      new app.Heavy(),
      new app.Heavy(),
    ]);
  });
});

describe('a factory whose result is a wrapper', () => {
  const wrappedBy = (wrapper, createArgs) =>
    new Container({
      aliases: { Upload: wrapper },
      exclude: [wrapper === 'Logged' ? 'Retried' : 'Logged'],
      createArgs,
    });

  test('sends each argument to the wrapper or to what it wraps, and makes both anew', () => {
    const container = wrappedBy('Retried');
    const { byName, byType } = container.get('Uploads');
    expect([byName('/a', 1).describe(), byType(2, '/b').describe()]).toEqual(['1 × disk /a', '2 × disk /b']);
    expect(byName('/a', 1).inner).not.toBe(byName('/a', 1).inner);
    expect(byName('/a', 1).inner.journal).toBe(container.get('Journal'));
    expect(validate(container, 'Uploads')).toEqual([]);
    expect(wrappedBy('Logged').get('ByFolder').start('/c').describe()).toBe('log /c, disk /c');
  });

  test('reaches through wrappers that createArgs has put in a row', () => {
    const createArgs = { Logged: { inner: app.ref('Retried') }, Retried: { inner: app.ref('Disk') } };
    const { byName } = new Container({ aliases: { Upload: 'Logged' }, createArgs }).get('Uploads');
    expect(byName('/a', 5).describe()).toBe('log /a, 5 × disk /a');
  });

  test('keeps the shared service inside where no argument is for that', () => {
    const createArgs = { Disk: { folder: '/shared' } };
    const container = wrappedBy('Retried', createArgs);
    expect(container.get('ByTries').start(1).inner).toBe(container.get('Disk'));
    expect(wrappedBy('Logged', createArgs).get('ByFolder').start('/a').describe()).toBe(
      'log /a, disk /shared',
    );
  });

  test('is a fault if an argument has no place, or the wrappers form a cycle', () => {
    expect(validate(wrappedBy('Retried'), 'Misplaced')[0].message).toMatch(
      /matches no single[^]*inner,tries,journal,folder/,
    );
    const createArgs = { Logged: { inner: app.ref('Retried') }, Retried: { inner: app.ref('Logged') } };
    const faults = validate(new Container({ aliases: { Upload: 'Logged' }, createArgs }), 'ByFolder');
    expect(faults.map(({ code }) => code)).toContain('CYCLE');
  });
});

test('validate warns of an item for fresh that skips a parameter, and not of a list of labelled plugins', () => {
  const createArgs = { Mailer: { mail: app.fresh('Letter', [new app.Journal()]) } };
  const warningsOf = (name) =>
    validate(new Container({ createArgs }), name).warnings.map(({ message }) => message);
  expect(warningsOf('Mailer')).toEqual([expect.stringContaining('an array skips "to"')]);
  expect(warningsOf('Host')).toEqual([]);
});
