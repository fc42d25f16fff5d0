// Each program configures its container in some roundabout way, and then asks for what that provided.
import { expect, test } from 'vitest';
import { Project } from '../support/project.js';

const SET = "set('Clock', 1)";

const FOLLOWED = [
  `new Proxy(app, {}).${SET};`,
  `Object.values({ app }).forEach((c) => c.${SET});`,
  `let c: Container; ({ c } = { c: app }); c.${SET};`,
  `let c: Container; [c] = [app]; c.${SET};`,
  `const k = { set app(c: Container) { c.${SET}; } }; k.app = app;`,
  `function f(this: Container) { this.${SET}; } f.call(app);`,
  `function f(c: Container) { c.${SET}; } f.call(null, app);`,
  `function f(c: Container) { c.${SET}; } f.apply(null, [app]);`,
  `function f(c: Container) { c.${SET}; } f.bind(null, app)();`,
  `new WeakRef(app).deref()!.${SET};`,
  `(await new Promise<Container>((r) => r(app))).${SET};`,
  `const [c] = await Promise.all([app]); c.${SET};`,
  `function f({ c = app }: { c?: Container }) { c.${SET}; } f({});`,
  `const o: { c?: Container } = { c: app }; o.c?.${SET};`,
  `const o: Record<string, Container> = {}; o['a' + 1] = app; o.a1!.${SET};`,
  `const o: Record<string, Container> = {}; o.a = app; for (const k in o) o[k]!.${SET};`,
  `const l: Container[] = []; l.push(app); l[0]!.${SET};`,
  `class A { constructor(protected c: Container) {} } class B extends A { go() { this.c.${SET}; } } new B(app).go();`,
  `interface M { go(c: Container): void } const m: M = { go(c) { c.${SET}; } }; m.go(app);`,
  `let f = (c: Container): unknown => 1; f = (c) => c.${SET}; f(app);`,
  `const o = { f: (c: Container): unknown => 1 }; o.f = (c) => c.${SET}; o.f(app);`,
  `const run = (f: (c: Container) => unknown) => f(app); run((c) => c.${SET});`,
  `const f = () => (c: Container) => c.${SET}; f()(app);`,
  `((c) => c.${SET})(app);`,
  `function f(c: Container) { c.${SET}; } f(...([app] as const));`,
  `namespace N { export let c: Container; } N.c = app; N.c.${SET};`,
  `{ const s = app.createScope(); s.parent!.${SET}; }`,
  `class K { constructor(n: number) {} } app.make(K, [computed((c) => { c.${SET}; return 1; })]);`,
  `app.get(Container).${SET};`,
  `class K { constructor(f: () => Container) { f().${SET}; } } app.get(K);`,
  `class K { constructor({ c }: { c: Container }) { c.${SET}; } } app.get(K);`,
  `class K { /** @inject */ c!: Container; } app.get(K).c.${SET};`,
  `class L {} app.extend(L, (l, c) => (c.${SET}, l)).get(L);`,
  `const mk = () => (c: Container) => { c.${SET}; return 1; }; app.singleton('x', mk()).get('x');`,
  `class P { static register(c: Container) { c.${SET}; } } app.use(P);`,
  `(app.set)('Clock', 1);`,
  `app['set']('Clock', 1);`,
  `(0 as any, app).${SET};`,
  `const { n, ...rest } = { n: 1, app }; rest.app.${SET};`,
  `Object.assign({}, { app }).app.${SET};`,
  `Object.freeze({ app }).app.${SET};`,
  `class K { app = app; } (Object.values(new K())[0] as Container).${SET};`,
  `services<{Clock: number}>(app).Clock = 1;`,
];

const ESCAPING = [
  `function* g() { yield app; } for (const c of g()) c.${SET};`,
  `function* g(): Generator<any> { yield app; } for (const c of g()) c.${SET};`,
  `try { throw app; } catch (e: any) { e.${SET}; }`,
  `for (const [, c] of Object.entries({ app } as any)) (c as any).${SET};`,
  `class K { set app(c: any) { c.${SET}; } } new K().app = app;`,
  `const k = { get app(): any { return app; } }; k.app.${SET};`,
  'const t = (_: any, c: any) => c.' + SET + '; t`${app}`;',
  `Reflect.apply(app.set, app, ['Clock', 1]);`,
  `Container.prototype.set.call(app, 'Clock', 1);`,
  `(Object.create(app) as Container).${SET};`,
  `function f(c: any = app) { c.${SET}; } f();`,
  `const k = Symbol(); const o = { [k]: app }; o[k].${SET};`,
  `const o: Record<string, any> = {}; o.a = app; for (const k in o) o[k].${SET};`,
  `const l: Container[] = []; l.push(app); (l as any)[0].${SET};`,
  `const m = new Map<string, Container>(); m.set('a', app); const x: any = m.get('a'); x.${SET};`,
  `const m = new Map<string, Container>(); m.set('a', app); (m as any).get('a').${SET};`,
  `class A { constructor(c: any) { c.${SET}; } } class B extends A { constructor() { super(app); } } new B();`,
  `abstract class A { abstract go(c: Container): void } class B extends A { go(c: any) { c.${SET}; } } const a: A = new B(); a.go(app);`,
  `const run = (f: (c: Container) => unknown) => f(app); run((c: any) => c.${SET});`,
  `function f(c: Container): void; function f(c: string): void; function f(c: any) { c.${SET}; } f(app);`,
  `function f(..._: unknown[]) { arguments[0].${SET}; } f(app);`,
  `class K { static c: any; } K.c = app; K.c.${SET};`,
  `const m: any = new Map([['a', app]]); m.get('a').${SET};`,
  `class K { l: Container[] = []; add(c: Container) { this.l.push(c); } go() { (this.l as any)[0].${SET}; } } const k = new K(); k.add(app); k.go();`,
  `wire((c: Container) => c.${SET})(app);`,
  `const w = wire((c: Container) => c.${SET}); w(app);`,
  `app.singleton('x', (...a: any[]) => { a[0].${SET}; return 1; }).get('x');`,
  `const K = class { constructor(c: any) { c.${SET}; } }; new K(app);`,
  `const o = { app, go() { const self: any = this; self['a' + 'pp'].${SET}; } }; o.go();`,
  `class K { private app = app; } (new K() as any).app.${SET};`,
];

async function outcomeOf(code) {
  const project = Project.create(7, {
    'src/main.ts': `import { Container, computed, services, wire } from 'plainwire';
      interface Clock { now(): number }
      class Report { constructor(clock: Clock) {} }
      const app = new Container();
      ${code}
      app.get(Report);`,
  });
  const { status, output, pipelines } = await project.buildAndInspect();
  expect(status, output).toBe(0);
  expect(await project.run('dist/main.js')).toMatchObject({ status: 0, output: '' });
  const [{ escapes }] = pipelines[0].index.accounts.byRoot.values();
  return { output, isOpen: escapes.length > 0 };
}

test.each(FOLLOWED)('stays closed, with no message: %s', async (code) => {
  expect(await outcomeOf(code)).toEqual({ output: '', isOpen: false });
});

test.each(ESCAPING)('is open, with no error: %s', async (code) => {
  expect(await outcomeOf(code)).toMatchObject({ isOpen: true });
});
