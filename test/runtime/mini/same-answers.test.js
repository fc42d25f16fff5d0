// Random classes and random calls, on both containers: the same objects and the same error codes.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compileClasses, exportsOf } from '../container/support.js';

const SEED = Number(process.env.SEED ?? 1);
const GRAPHS = 12;
const CLASSES = ['A', 'B', 'C', 'D', 'E', 'F'];
const INTERFACES = ['I', 'J', 'K'];

const oneOf = (items) => fc.constantFrom(...items);
const rarely = (arbitrary, usual) => fc.oneof({ arbitrary, weight: 1 }, { arbitrary: usual, weight: 5 });

/** Mostly the later classes, so that not every graph is a cycle. */
function classAt(index) {
  const named = rarely(oneOf([...CLASSES, ...INTERFACES]), oneOf([...CLASSES.slice(index + 1), 'K', 'Leaf']));
  const type = fc.oneof(
    named,
    named,
    named.map((name) => `() => ${name}`),
    oneOf(['I[]', 'K[]', '() => J[]', 'Box<Leaf>', 'Box<F>', 'Store<Leaf>', 'Container', 'Source']),
    rarely(oneOf(['Box<string>', 'Date', 'Closed']), oneOf(['string', 'Leaf | null', 'Leaf'])),
  );
  return fc.record({
    types: fc.array(type, { maxLength: 3 }),
    last: oneOf(['', '', '', 'optional', 'default', 'rest']),
    tag: oneOf(['', '', '', '@transient', '@singleton', '@primary']),
    implemented: fc.subarray(index < 4 ? ['I', 'J'] : INTERFACES, { maxLength: 1 }),
  });
}

function sourceOf(name, { types, last, tag, implemented }) {
  const parameters = types.map((type, index) => {
    if (index < types.length - 1 || !last) return `public p${index}: ${type}`;
    if (last === 'default') return `public p${index}: ${type} = 'default' as never`;
    return last === 'rest' ? `...p${index}: (${type})[]` : `public p${index}?: ${type}`;
  });
  const keepsRest = last === 'rest' && types[0] ? `Object.assign(this, { rest: p${types.length - 1} });` : '';
  return `/** ${tag} */
export class ${name} ${implemented[0] ? `implements ${implemented}` : ''} {
  readonly made = note('${name}');
  constructor(${parameters.join(', ')}) { ${keepsRest} }
}`;
}

const graphSource = (classes) => `
import type { Container } from 'plainwire/mini';
import { note } from '../classes.js';
${INTERFACES.map((name) => `export interface ${name} { made: string }`).join('\n')}
export interface Store<T> { item: T }
export type Source = () => Leaf;
export class Leaf { readonly made = note('Leaf'); }
export class Closed { private constructor() {} }
export class Box<T = Leaf> implements Store<T> { readonly made = note('Box'); constructor(public item: T) {} }
${classes.map((shape, index) => sourceOf(CLASSES[index], shape)).join('\n')}`;

const SHARED = `
export const run = { built: [] as string[], failing: '' };
export function note(name: string): string {
  run.built.push(name);
  if (name === run.failing) throw new Error(name);
  return name;
}
export { Container as Mini } from 'plainwire/mini';`;

/** Each call is written out, so that it comes with the link of the graph's own file. */
const METHODS = `get has make create autoRegister set singleton transient extend alias delete
  setNamespaces setAliases setCreateArgs setAutoResolve`.split(/\s+/);
const HAS_SECOND = /^(make|set|singleton|transient|extend|alias)$/;
const CALLS = `export const calls = {
${METHODS.map((name) => `${name}: (c: Container, a: any, b: any) => c.${name}(a${HAS_SECOND.test(name) ? ', b' : ''}),`).join('\n')}
keys: (c: Container) => c.keys(),
};`;

const NAMES = [...CLASSES, ...INTERFACES, 'Leaf', 'Box', 'Box<Leaf>', 'Store', 'Store<Leaf>', 'Source'];
const name = rarely(oneOf(['x', 'y', 'x.url', 'x.no', 'Closed', 'Date', 'Nope']), oneOf(NAMES));
const token = rarely(
  oneOf(CLASSES).map((text) => ({ classNamed: text })),
  name,
);
const args = oneOf([
  [],
  ['text'],
  ['one', 'two'],
  [undefined],
  { p0: 'named' },
  { p1: ['named'] },
  { p0: undefined },
  'leading',
  'object',
  7,
]);
const tableOf = (value) => fc.dictionary(name, value, { maxKeys: 3, noNullPrototype: true });
const call = (method, ...values) => fc.tuple(fc.constant(method), ...values);
const factory = fc.oneof(fc.constant(undefined), fc.record({ asks: fc.option(name) }));

const operation = fc.oneof(
  { weight: 8, arbitrary: call('get', token) },
  { weight: 2, arbitrary: call('make', token, fc.option(args, { nil: undefined, freq: 2 })) },
  { weight: 2, arbitrary: call('set', token, oneOf([{ url: 'value' }, undefined])) },
  { weight: 2, arbitrary: call('has', token) },
  ...['create', 'autoRegister', 'delete', 'extend'].map((method) => call(method, token)),
  call('singleton', token, factory),
  call('transient', token, factory),
  call('alias', token, token),
  call('setAliases', tableOf(name)),
  call('setCreateArgs', tableOf(args)),
  call('setAutoResolve', fc.boolean()),
  call('failing', oneOf(['', ...CLASSES])),
  call('keys'),
);

const CALLBACKS = {
  leading: (leading, fullName) => [...leading, fullName],
  object: (leading) => ({ p0: leading.length }),
};

/** What each call yields, with a number for each object, so that sharing shows. */
function transcript(Container, graph, namespace, run, operations) {
  const container = new Container();
  const { calls } = graph;
  const numbers = new Map([[container, 'container']]);
  const outcomeOf = (act, depth) => {
    try {
      return show(act(), depth);
    } catch (error) {
      return error.code ?? error.stack;
    }
  };
  function show(value, depth) {
    if (typeof value === 'function') return depth < 2 ? ['lazy', outcomeOf(value, depth + 1)] : 'lazy';
    if (Array.isArray(value)) return value.map((item) => show(item, depth));
    if (Object(value) !== value || value instanceof Date) return value instanceof Date ? 'date' : value;
    if (numbers.has(value)) return numbers.get(value);
    numbers.set(value, numbers.size);
    return Object.entries(value).map(([key, item]) => [key, show(item, depth)]);
  }
  const realised = (value) => (value?.classNamed ? graph[value.classNamed] : value);
  const realArgs = (value) => (typeof value === 'string' ? CALLBACKS[value] : value);
  const secondOf = (method, value) => {
    if (method === 'extend') return (inner) => ({ inner });
    if (method === 'make') return realArgs(value);
    if (method !== 'singleton' && method !== 'transient') return realised(value);
    return value && ((c) => ({ asked: value.asks && calls.get(c, value.asks) }));
  };

  calls.setNamespaces(container, [namespace]);
  run.failing = '';
  return operations.map(([method, first, second]) => {
    if (method === 'failing') return (run.failing = first);
    run.built = [];
    const subject =
      method === 'setCreateArgs'
        ? Object.fromEntries(Object.entries(first).map(([key, value]) => [key, realArgs(value)]))
        : realised(first);
    return [outcomeOf(() => calls[method](container, subject, secondOf(method, second)), 0), run.built];
  });
}

test('both containers build the same objects in the same order, or fail with the same code', async () => {
  const graphs = fc.sample(fc.tuple(...CLASSES.map((_, index) => classAt(index))), {
    seed: SEED,
    numRuns: GRAPHS,
  });
  const files = graphs.map((classes, index) => [`src/g${index}/graph.ts`, graphSource(classes) + CALLS]);
  const reexports = graphs.map((_, index) => `export * as g${index} from './g${index}/graph.js';`);
  const project = await compileClasses(SHARED, {
    ...Object.fromEntries(files),
    'src/main.ts': `export * from 'plainwire'; export * from './classes.js'; ${reexports.join('\n')}`,
  });
  const { Container, Mini, run, ...modules } = await exportsOf(project);

  const outcomes = new Set();
  const property = fc.property(
    fc.nat(GRAPHS - 1),
    fc.array(operation, { maxLength: 20, size: 'max' }),
    (index, operations) => {
      const [mini, full] = [Mini, Container].map((kind) =>
        transcript(kind, modules[`g${index}`], `g${index}`, run, operations),
      );
      expect(mini, files[index][1].replace(CALLS, '')).toEqual(full);
      for (const [outcome] of full) if (/^[A-Z_]{5,}$/.test(outcome)) outcomes.add(String(outcome));
    },
  );
  fc.assert(property, { seed: SEED, numRuns: 1500 });
  expect([...outcomes].sort().join(' ')).toBe(
    'AMBIGUOUS CYCLE FAILED FROZEN INVALID_CONFIG MISSING_ARGUMENT NOT_FOUND',
  );
});
