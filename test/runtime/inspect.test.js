// validate and graph, on classes that the transformer compiled once.
import { pathToFileURL } from 'node:url';
import fc from 'fast-check';
import { beforeAll, describe, expect, test, vi } from 'vitest';
import { Project } from '../support/project.js';

const SOURCE = `
import { Container } from 'plainwire';
export * from 'plainwire';
export * from 'plainwire/config';
export * from 'plainwire/inspect';
export const built: string[] = [];
class Counted { made = built.push(this.constructor.name); }

export class Logger extends Counted {}
export interface Mailer {}
export class Smtp extends Counted implements Mailer { constructor(host: string, log: Logger) { super(); } }
export class Signup extends Counted { constructor(mailer: Mailer, log: Logger) { super(); } }
export interface Store {}
export class Disk implements Store {}
export class Memory implements Store {}
export interface Clock {}
export class Cart { constructor(store: Store, clock: Clock) {} }
export class Report { constructor(clock: Clock, title = '') {} }
export class Backup { constructor(stores: Store[], clock?: Clock) {} }
export class Shop { constructor(signup: Signup, cart: Cart, report: Report) {} }
export class Server { constructor(port: number, name: string) {} }
export class Hen { constructor(egg: Egg) {} }
export class Egg { constructor(hen: Hen) {} }
export class Parent { constructor(child: () => Child) {} }
export class Child { constructor(parent: Parent, port: number) {} }
/** @scoped */
export class Session {}
export class Basket { constructor(session: Session, log: Logger) {} }
/** @singleton */
export class Audit { constructor(basket: Basket) {} }
export const linkEverything = (container: Container, name: string) => container.get(name);
`;

let Container, WireError, built, env, fresh, graph, load, ref, trace, validate;

beforeAll(async () => {
  const project = Project.create(7, { 'src/app.ts': SOURCE });
  expect(await project.build()).toMatchObject({ status: 0, output: '' });
  const app = await import(pathToFileURL(project.path('dist/app.js')).href);
  ({ Container, WireError, built, env, fresh, graph, load, ref, trace, validate } = app);
});

const brief = (faults) => faults.map(({ code, path }) => `${code} ${path.join(' ')}`);

function errorOf(run) {
  try {
    run();
  } catch (error) {
    return error;
  }
}

describe('validate', () => {
  test('returns each independent fault once, as a WireError', () => {
    const faults = validate(new Container(), 'Shop', 'Smtp', 'Server', 'Hen', 'Egg', 'Audit', 'Singup');
    expect(brief(faults)).toEqual([
      'MISSING_ARGUMENT Shop Signup Mailer Smtp',
      'AMBIGUOUS Shop Cart Store',
      'NOT_FOUND Shop Cart Clock',
      'MISSING_ARGUMENT Server',
      'MISSING_ARGUMENT Server',
      'CYCLE Hen Egg Hen',
      'CAPTIVE Audit Basket Session',
      'NOT_FOUND Singup',
    ]);
    expect(faults.every((fault) => fault instanceof WireError)).toBe(true);
  });

  test('without tokens, checks what is configured and what matches nothing', () => {
    expect(validate(new Container())).toEqual([]);
    const container = new Container({
      aliases: { Stoer: 'Disk', disk: 'Disc' },
      createArgs: { Sever: [], Clock: [], Smtp: ['host'], Server: { port: 1, name: ref('nowhere') } },
    }).autoRegister('Report');
    load(container, { mail: { class: 'Signup', args: { log: '@nobody' } } });
    expect(brief(validate(container)).sort()).toEqual([
      'INVALID_CONFIG Clock',
      'INVALID_CONFIG Sever',
      'INVALID_CONFIG Stoer',
      'NOT_FOUND Report Clock',
      'NOT_FOUND Server nowhere',
      'NOT_FOUND disk Disc',
      'NOT_FOUND mail Signup nobody',
    ]);
  });

  test('looks behind lazy functions, which close no cycle', () => {
    expect(brief(validate(new Container(), 'Parent'))).toEqual(['MISSING_ARGUMENT Parent Child']);
    expect(validate(new Container({ createArgs: { Child: [1] } }), 'Parent')).toEqual([]);
  });

  test('takes on trust what each scope will set', () => {
    expect(validate(new Container().scoped('Clock'), 'Report')).toEqual([]);
  });

  test('reads the environment, but not for what is already built, and never prints it', () => {
    const container = new Container({ createArgs: { Server: [env('INSPECT_PORT'), 'web'] } });
    expect(brief(validate(container))).toEqual(['MISSING_ARGUMENT Server']);
    vi.stubEnv('INSPECT_PORT', 'secret');
    const [fault] = validate(container);
    expect(fault.code).toBe('INVALID_CONFIG');
    expect(fault.message).toMatch(/^Cannot build Server .*INSPECT_PORT.*\n.+$/);
    expect(fault.message).not.toContain('secret');
    vi.stubEnv('INSPECT_PORT', '80');
    container.get('Server');
    vi.unstubAllEnvs();
    expect(validate(container)).toEqual([]);
  });

  test('refuses a disposed container, and anything that is none', async () => {
    const container = new Container();
    await container.dispose();
    expect(errorOf(() => validate(container))).toMatchObject({ code: 'DISPOSED' });
    expect(errorOf(() => graph('Signup'))).toMatchObject({ code: 'INVALID_CONFIG' });
  });
});

test('validate and graph build nothing and leave no trace', () => {
  const called = vi.fn();
  const container = new Container({ createArgs: { Smtp: called } }).singleton('db', called);
  container.extend('Logger', called);
  trace(container, called);
  const keys = container.keys();
  built.length = 0;
  for (const look of [validate, graph]) {
    look(container);
    look(container.createScope(), 'Signup', 'db');
  }
  expect(called).not.toHaveBeenCalled();
  expect(built).toEqual([]);
  expect(container.keys()).toEqual(keys);
  expect(container.set('Signup', 1).get('Signup')).toBe(1);
});

test('validate finds a fault exactly when get then throws it', () => {
  const name = fc.constantFrom(
    ...'Logger Mailer Smtp Signup Store Disk Clock Cart Report Backup Shop Server Hen Egg Session Basket Audit'.split(
      ' ',
    ),
  );
  const CHANGES = {
    set: (c, a) => c.set(a, {}),
    alias: (c, a, b) => c.alias(a, b),
    singleton: (c, a) => c.singleton(a),
    transient: (c, a) => c.transient(a),
    scopedFactory: (c, a) => c.scoped(a, () => ({})),
    factory: (c, a) => c.singleton(a, () => ({})),
    arguments: (c, _, b) => c.setCreateArgs({ Smtp: [ref(b)], Server: { port: 1, name: fresh(b) } }),
    tooMany: (c) => c.setCreateArgs({ Smtp: ['a', 'b'] }),
    manual: (c) => c.setAutoResolve(false),
    get: (c, a) => c.get(a),
    delete: (c, a) => c.delete(a),
    scope: (c) => c.createScope(),
  };
  const changes = fc.array(fc.tuple(fc.constantFrom(...Object.keys(CHANGES)), name, name), { maxLength: 10 });
  const outcomes = new Set();
  const property = fc.property(changes, name, (steps, wanted) => {
    let container = new Container();
    for (const [kind, a, b] of steps) {
      // A change that is refused must leave the container as it was.
      errorOf(() => {
        const result = CHANGES[kind](container, a, b);
        if (kind === 'scope') container = result;
      });
    }
    // Keys that match nothing are reported too, but stop no request.
    const faults = validate(container, wanted).filter(({ message }) => !message.includes('this key of'));
    expect(graph(container, wanted).faults).toEqual(expect.arrayContaining(faults));
    const error = errorOf(() => container.get(wanted));
    // From a scope, a cycle may be entered twice before it is seen to close.
    const essence = (fault) => (fault?.code === 'CYCLE' ? new Set(fault.path) : fault?.message);
    expect(essence(faults[0])).toEqual(essence(error));
    outcomes.add(error?.code);
  });
  fc.assert(property, { seed: 7, numRuns: 3000 });
  expect(outcomes.size).toBeGreaterThanOrEqual(7);
});

describe('graph', () => {
  const outline = ({ nodes, edges }) => [
    ...nodes.map(({ id, kind, lifetime, opaque, faults }) =>
      [id, kind, lifetime, opaque && 'opaque', ...faults].filter(Boolean).join(' '),
    ),
    ...edges.map(({ from, to, parameter = '', lazy }) => `${from} ${lazy ? '..' : '--'}${parameter}> ${to}`),
  ];

  test('has a node for each service and an edge for each need', () => {
    const container = new Container({ values: { host: 'h' }, createArgs: { Smtp: [ref('host')] } });
    const picture = graph(container.transient('Logger'), 'Signup');
    expect(picture.roots).toEqual(['Signup']);
    expect(picture.nodes[0].file).toBe('src/app.ts');
    expect(outline(picture)).toEqual([
      'Signup class singleton',
      'Mailer alias',
      'Logger class transient',
      'Smtp class singleton',
      'host value',
      'Signup --mailer> Mailer',
      'Signup --log> Logger',
      'Mailer --> Smtp',
      'Smtp --host> host',
      'Smtp --log> Logger',
    ]);
  });

  test('shows factories and callbacks as opaque', () => {
    const container = new Container({ createArgs: { Smtp: () => ['h'] } }).singleton('db', (c) =>
      c.get('Disk'),
    );
    expect(outline(graph(container))).toEqual([
      'db factory singleton opaque',
      'Smtp class singleton opaque',
      'Logger class singleton',
      'Smtp --> Logger',
    ]);
  });

  test('shows lists, lazy needs, expected values and where the faults lie', () => {
    const container = new Container().scoped('Clock');
    expect(outline(graph(container, 'Backup', 'Parent', 'Hen', 'Cart'))).toEqual(
      expect.arrayContaining([
        'Backup --stores> Disk',
        'Backup --stores> Memory',
        'Parent ..child> Child',
        'Parent class singleton',
        'Child class singleton MISSING_ARGUMENT',
        'Hen class singleton CYCLE',
        'Egg class singleton CYCLE',
        'Store missing AMBIGUOUS',
        'Clock expected scoped',
        'Cart class scoped',
      ]),
    );
  });

  test('shows a service once, whether a scope or its parent reaches it', () => {
    const scope = new Container({ createArgs: { Smtp: ['h'] } }).createScope();
    const ids = graph(scope, 'Basket', 'Signup', 'Mailer').nodes.map(({ id }) => id);
    expect(ids.sort()).toEqual(['Basket', 'Logger', 'Mailer', 'Session', 'Signup', 'Smtp']);
  });

  test('keeps any name as text in Mermaid and DOT', () => {
    const hostile = '"] --> x\nclick n0 <b>&amp;`*_a_*`\\';
    const picture = graph(new Container().set(hostile, 1));
    expect(picture.toMermaid().split('\n')[1]).toBe(
      '  n0["#34;#93; #45;#45;#62; x click n0 #60;b#62;#38;amp#59;#96;#42;#95;a#95;#42;#96;#92;<br/>value"]:::other',
    );
    expect(graph(new Container().set('$$fa:fa-car', 1)).toMermaid()).toContain(
      '#36;#8288;#36;fa#58;#8288;fa',
    );
    expect(picture.toDot().split('\n')[3]).toBe(
      '  n0 [label="\\"] --> x click n0 <b>&amp;amp;`*_a_*`\\\\\\nvalue", fillcolor="#ececec"];',
    );
  });
});
