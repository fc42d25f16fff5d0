// Every member of the container, at one size and at ten times it. The time of a call should stay level.
import { CLI, createProject, node, printTable, whole } from './support.js';

const SIZES = [500, 5000];

const classes = (count) =>
  Array.from(
    { length: count },
    (_, id) => `export class Line${id} { [Symbol.dispose]() {} }
export class Job${id} { constructor(readonly line: () => Line${id}) {} [Symbol.dispose]() {} }`,
  ).join('\n');

// A name that is known only at run time links every class.
const MAIN = `import { Container } from 'plainwire';
export { Container };
export const linked = (name?: string) => {
  const app = new Container();
  if (name) app.get(name);
  return app;
};`;

/** Runs in the project's process, and returns each member's nanoseconds for each service. */
async function measure({ Container, linked }, size) {
  const ids = [...Array(size).keys()];
  const [jobs, names, aliases] = ['Job', 'name', 'alias'].map((prefix) => ids.map((id) => prefix + id));
  const table = (keys, valueAt) => Object.fromEntries(keys.map((key, id) => [key, valueAt(id)]));
  const each = (call) => (app) => ids.forEach((id) => call(app, id));
  const factory = () => ({ [Symbol.dispose]() {} });

  const define = each((app, id) => app.singleton(names[id], factory));
  const alias = each((app, id) => app.alias(aliases[id], names[id]));
  const get = each((app, id) => app.get(jobs[id]));
  const getDefined = each((app, id) => app.get(names[id]));
  const callLazy = each((app, id) => app.get(jobs[id]).line());
  const [aliasTable, argsTable] = [table(aliases, (id) => names[id]), table(jobs, () => [])];
  const values = table(names, Number);

  // The last step of each row is timed.
  const rows = {
    'new Container({ values })': [() => new Container({ values })],
    'get, first': [get],
    'get, again': [get, get],
    getAsync: [(app) => Promise.all(jobs.map((job) => app.getAsync(job)))],
    has: [each((app, id) => app.has(jobs[id]))],
    make: [each((app, id) => app.make(jobs[id]))],
    create: [each((app, id) => app.create(jobs[id]))],
    autoRegister: [each((app, id) => app.autoRegister(jobs[id]))],
    keys: [define, get, (app) => app.keys()],
    set: [each((app, id) => app.set(names[id], id))],
    singleton: [define],
    scoped: [each((app, id) => app.scoped(jobs[id]))],
    transient: [each((app, id) => app.transient(jobs[id]))],
    alias: [define, alias],
    extend: [define, each((app, id) => app.extend(names[id], (value) => value))],
    getFactory: [define, each((app, id) => app.getFactory(names[id]))],
    use: [each((app, id) => app.use((given) => given.set(names[id], id)))],
    lock: [define, each((app, id) => app.lock(names[id]))],
    setAliases: [define, (app) => app.setAliases(aliasTable).has(aliases[0])],
    setCreateArgs: [(app) => app.setCreateArgs(argsTable).has(jobs[0])],
    setNamespaces: [define, (app) => app.setNamespaces(['**'])],
    setAutoResolve: [define, each((app, id) => app.setAutoResolve(id % 2 === 0))],
    'createScope, parent, root': [define, each((app) => app.createScope().parent.root)],
    'delete, services': [define, getDefined, each((app, id) => app.delete(names[id]))],
    'delete, aliases': [define, alias, each((app, id) => app.delete(aliases[id]))],
    'dispose, factories': [define, getDefined, (app) => app.dispose()],
    'dispose, lazy needs': [callLazy, (app) => app.dispose()],
  };
  const results = {};
  for (const [name, steps] of Object.entries(rows)) {
    const times = [];
    for (let round = 0; round < 7; round++) {
      const app = linked();
      for (const step of steps.slice(0, -1)) step(app);
      const start = performance.now();
      await steps.at(-1)(app);
      times.push(((performance.now() - start) * 1e6) / size);
    }
    results[name] = Math.min(...times);
  }
  return results;
}

export default function members() {
  const folder = createProject(7, { 'src/classes.ts': classes(SIZES[1]), 'src/main.ts': MAIN });
  node(folder, CLI, 'build');
  // The larger size runs first, so that both find the code warm.
  const script = `import * as app from './dist/main.js';
    ${measure}
    const large = await measure(app, ${SIZES[1]});
    console.log(JSON.stringify([await measure(app, ${SIZES[0]}), large]));`;
  const [small, large] = JSON.parse(node(folder, '--input-type=module', '-e', script));
  printTable(
    ['nanoseconds for each service', ...SIZES.map((size) => `of ${whole(size)}`), 'ratio'],
    Object.keys(small).map((name) => [
      name,
      whole(small[name]),
      whole(large[name]),
      `${(large[name] / small[name]).toFixed(1)}×`,
    ]),
  );
}
