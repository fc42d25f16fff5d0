// A container is moved along a random chain of routes, and configured or asked at its end. What the build
// says is then compared with what happens when the program runs.
import fc from 'fast-check';
import { expect, inject, test } from 'vitest';
import { Project } from '../support/project.js';

/**
 * Each route gets an expression that holds the container, a number for its names, and the container's type
 * there. It gives code for the top of the file, and an expression that holds the container again.
 */
const ROUTES = {
  constant: (c, n) => [`const v${n} = ${c};`, `v${n}`],
  assigned: (c, n, T) => [`let v${n}: ${T} | undefined; v${n} ??= ${c};`, `v${n}`],
  chained: (c, n) => ['', `${c}.set('port${n}', 1)`],
  conditional: (c, n) => [`const v${n} = ${c};`, `(process.argv.length ? v${n} : v${n})`],
  result: (c, n) => [`const v${n} = ${c}; function f${n}() { return v${n}; }`, `f${n}()`],
  parameter: (c, n, T) => [`const f${n} = (x: ${T}) => x;`, `f${n}(${c})`],
  generic: (c, n) => [
    `function f${n}<P extends object>(parts: P) { return { ...parts, n: 1 }; }`,
    `f${n}({ app: ${c} }).app`,
  ],
  destructured: (c, n) => [`const { deep: { app: v${n} } } = { deep: { app: ${c} } };`, `v${n}`],
  field: (c, n) => [
    `const v${n} = ${c}; class K${n} { app = v${n}; } const k${n} = new K${n}();`,
    `k${n}.app`,
  ],
  constructed: (c, n, T) => [
    `class K${n} { constructor(private held: ${T}) {} get app() { return this.held; } }`,
    `new K${n}(${c}).app`,
  ],
  method: (c, n, T) => [
    `class K${n} { #app?: ${T}; keep${n}(x: ${T}) { this.#app = x; return this; } give() { return this.#app!; } }`,
    `new K${n}().keep${n}(${c}).give()`,
  ],
  stored: (c, n, T) => [
    `const o${n}: { app?: ${T} } = {}; const p${n} = o${n}; o${n}.app = ${c};`,
    `p${n}.app!`,
  ],
  array: (c, n) => [`const [, v${n}] = [1, ${c}] as const;`, `v${n}`],
  rest: (c, n, T) => [`const f${n} = (...all: ${T}[]) => all[0]!;`, `f${n}(${c})`],
  awaited: (c, n) => [`const v${n} = ${c}; const f${n} = async () => v${n};`, `(await f${n}())`],
  then: (c, n, T) => [`let v${n}!: ${T}; await Promise.resolve(${c}).then((x) => { v${n} = x; });`, `v${n}`],
  callback: (c, n, T) => [`let v${n}!: ${T}; [${c}].forEach((x) => { v${n} = x; });`, `v${n}`],
  map: (c, n, T) => [`const m${n} = new Map<string, ${T}>().set('a', ${c});`, `m${n}.get('a')!`],
  provider: (c, n, T) => [`let v${n}!: ${T}; ${c}.use((x: ${T}) => { v${n} = x; });`, `v${n}`],
  factory: (c, n, T) => [
    `let v${n}!: ${T}; ${c}.singleton('f${n}', (x: ${T}) => { v${n} = x; return 1; }).get('f${n}');`,
    `v${n}`,
  ],
  injected: (c, n, T) => [
    `class K${n} { constructor(readonly app: Container) {} } const v${n}: ${T} = (${c}.get(K${n}) as K${n}).app;`,
    `v${n}`,
  ],
};

/** These end one file and start the next. */
const EXPORTS = {
  named: (c, n) => [`export const e${n} = ${c};`, `import { e${n} as v${n} } from './f${n}.js';`, `v${n}`],
  default: (c, n) => [`export default ${c};`, `import v${n} from './f${n}.js';`, `v${n}`],
  namespace: (c, n) => [
    `const e${n} = ${c}; export { e${n} as app };`,
    `import * as v${n} from './f${n}.js';`,
    `v${n}.app`,
  ],
  dynamic: (c, n) => [`export const app${n} = ${c};`, '', `(await import('./f${n}.js')).app${n}`],
  function: (c, n) => [
    `const e${n} = ${c}; export function get${n}() { return e${n}; }`,
    `import { get${n} } from './f${n}.js';`,
    `get${n}()`,
  ],
};

/** These change its type, or let it leave the project. */
const CONVERSIONS = {
  narrowed: (c, n) => [`const v${n}: Registry = ${c};`, `v${n}`, 'Registry'],
  any: (c, n) => [`const v${n}: any = ${c};`, `v${n}`, 'any'],
  package: (c, n) => [`import { pass as pass${n} } from 'outside';`, `pass${n}(${c})`, 'any'],
};

const HEAD = `import { Container } from 'plainwire'; import type { Registry } from './shop.js';`;

const SHOP = `export interface Clock { now(): number }
  export class Report { constructor(readonly clock: Clock) {} }
  export class Logger {}
  export interface Registry {
    get(token: any): any;
    set(name: string, value: unknown): this;
    use(provider: (c: any) => unknown): this;
    singleton(name: string, factory: (c: any) => unknown): this;
  }`;

/** What is done at the end of the chain, and then with the container where it was made. */
const ENDINGS = {
  configures: ["set('Clock', { now: () => 1 })", "app.get('Report');"],
  configuresTooLittle: ["set('Other', 1)", "app.get('Report');"],
  asks: ["get('Logger')", ''],
  asksTooMuch: ["get('Report')", ''],
};

const programArbitrary = fc.record({
  chain: fc.array(
    fc.oneof(
      { weight: 12, arbitrary: fc.constantFrom(...Object.keys(ROUTES)) },
      { weight: 4, arbitrary: fc.constantFrom(...Object.keys(EXPORTS)) },
      { weight: 1, arbitrary: fc.constantFrom(...Object.keys(CONVERSIONS)) },
    ),
    { minLength: 1, maxLength: 5 },
  ),
  ending: fc.constantFrom(...Object.keys(ENDINGS)),
  /** A second container, for which each request would turn out the other way. It goes nowhere. */
  hasBystander: fc.boolean(),
});

function filesOf({ chain, ending, hasBystander }) {
  const files = {};
  let [lines, holder, type] = [["import { app } from './app.js';"], 'app', 'Container'];
  chain.forEach((route, n) => {
    if (route in EXPORTS) {
      const [last, first, next] = EXPORTS[route](holder, n);
      files[`src/f${n}.ts`] = [HEAD, ...lines, last].join('\n');
      [lines, holder] = [[first], next];
    } else {
      const [line, next, changed = type] = (ROUTES[route] ?? CONVERSIONS[route])(holder, n, type);
      lines.push(line);
      [holder, type] = [next, changed];
    }
  });
  const [atEnd, atHome] = ENDINGS[ending];
  const bystander = "new Container({ values: { Clock: 1 } }).get('Report');";
  return {
    ...files,
    'src/shop.ts': SHOP,
    'src/app.ts': `${HEAD}\nexport const app = new Container();\n${hasBystander ? bystander : ''}`,
    'src/end.ts': [HEAD, ...lines, `void ${holder}.${atEnd};`].join('\n'),
    'src/main.ts': `import { app } from './app.js';\nimport './end.js';\n${atHome}`,
    'node_modules/outside/package.json': { name: 'outside', type: 'module' },
    'node_modules/outside/index.js': 'export const pass = (value) => value;',
    'node_modules/outside/index.d.ts': 'export function pass(value: any): any;',
  };
}

/** Prints the line of each call that the program's container gets from the project. */
const SPY = `import { Container } from 'plainwire';
  import { app } from './dist/app.js';
  for (const name of ['get', 'set', 'use', 'singleton']) {
    const method = Container.prototype[name];
    Container.prototype[name] = function (...args) {
      if (this === app) console.log(name + ' ' + (typeof args[0] === 'string' ? args[0] : ''));
      return method.apply(this, args);
    };
  }
  await import('./dist/main.js');`;

/** The same lines, for the calls in the account. */
function callsIn({ steps }) {
  const verbs = { ask: 'get', define: 'set' };
  return steps.flatMap(({ action: { verb, token, lifetime } }) =>
    verbs[verb] ? `${lifetime ?? verbs[verb]} ${token.names[0] ?? ''}` : [],
  );
}

/** Through a package, or the standard library once it has lost its type. `plainwire check` then calls it open. */
function goesOutOfSight(chain) {
  const converted = chain.findIndex((route) => route in CONVERSIONS);
  return (
    converted >= 0 && chain.slice(converted).some((route) => ['package', 'map', 'callback'].includes(route))
  );
}

async function compare(compiler, program, seen) {
  const project = Project.create(compiler, { ...filesOf(program), 'spy.js': SPY });
  const { output, pipelines } = await project.buildAndInspect();
  expect(output).not.toMatch(/error TS/);
  const run = await project.run('spy.js');
  const fails = run.status !== 0;
  if (fails) expect(run.stderr).toContain('WireError');
  const [isError, isWarning] = ['error', 'warning'].map((severity) =>
    output.includes(`${severity} plainwire`),
  );
  const account = [...pipelines[0].index.accounts.byRoot.values()].find(({ root }) => root.span.start < 120);
  const isClosed = !account.escapes[0];

  if (isError) expect(fails, output).toBe(true);
  if (isClosed) {
    const known = [...callsIn(account), 'use '];
    expect(run.stdout.split('\n').filter((call) => call && !known.includes(call))).toEqual([]);
  }
  expect(isClosed).toBe(!program.chain.some((route) => route in CONVERSIONS));
  if (!goesOutOfSight(program.chain)) expect(isError || isWarning, output).toBe(fails);
  else if (program.ending === 'configuresTooLittle') expect(isWarning).toBe(true);
  seen.add(`${isClosed ? 'closed' : 'open'} ${isError ? 'error' : isWarning ? 'warning' : 'silent'}`);
}

test.each([
  { compiler: 7, runs: inject('isThorough') ? 150 : 30 },
  { compiler: 6, runs: inject('isThorough') ? 15 : 8 },
])(
  'the build knows what becomes of a container: TypeScript $compiler',
  { timeout: 600_000 },
  async ({ compiler, runs }) => {
    const seen = new Set();
    await fc.assert(
      fc.asyncProperty(programArbitrary, (program) => compare(compiler, program, seen)),
      {
        seed: Number(process.env.PROPERTY_SEED ?? compiler),
        numRuns: Number(process.env.PROPERTY_RUNS ?? runs),
      },
    );
    const expected = [
      'closed error',
      'closed silent',
      ...(runs > 100 ? ['open warning', 'open silent'] : []),
    ];
    expect([...seen]).toEqual(expect.arrayContaining(expected));
  },
);
