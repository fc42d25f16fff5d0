// Projects with random graphs, names and import styles: the container must build what hand wiring builds.
import { cpSync } from 'node:fs';
import { posix } from 'node:path';
import fc from 'fast-check';
import { expect, inject, test } from 'vitest';
import { Project, tsconfig } from '../support/project.js';

// Few enough to collide often, with each other and with globals.
const NAMES = ['Service', 'Store', 'Map', 'Container', 'Größe', '$1', 'Store_2'];
const FOLDERS = ['', 'a', 'a/b', 'my files', 'v1.2'];

const serviceArbitrary = fc.record({
  name: fc.constantFrom(...NAMES),
  folder: fc.constantFrom(...FOLDERS),
  exported: fc.constantFrom('named', 'renamed', 'default', 'namespace'),
  /** Whether others take it by an interface, an abstract class, or as itself. */
  contract: fc.constantFrom('none', 'interface', 'abstract'),
  transient: fc.boolean(),
  needs: fc.array(
    fc.record({
      target: fc.nat(),
      imported: fc.constantFrom('value', 'type', 'star', 'inline', 'barrel', 'alias'),
      taken: fc.constantFrom('plain', 'optional', 'lazy', 'readonly', 'list'),
    }),
    { maxLength: 4 },
  ),
});

const projectArbitrary = fc.record({
  services: fc.array(serviceArbitrary, { minLength: 12, maxLength: 24, size: 'max' }),
  /** The first few services are in a library, which the application sees only built. */
  inLibrary: fc.nat(10),
  type: fc.constantFrom('module', 'commonjs'),
});

function plan({ services, inLibrary }) {
  return services.map((service, id) => ({
    ...service,
    id,
    isInLibrary: id < inLibrary,
    // A service needs only earlier ones, so that there is no cycle.
    needs: id ? service.needs.map((need) => ({ ...need, target: need.target % id })) : [],
  }));
}

const moduleOf = ({ folder, id }, role) => posix.join(folder, `${role}${id}`);

/** The module and the path of exported names that lead to a service's class, or to its contract. */
function placeOf(service, wantsContract) {
  const { name, exported, contract } = service;
  if (wantsContract && contract !== 'none') return [moduleOf(service, 'contract'), [name]];
  const paths = { named: [name], renamed: ['Renamed'], default: ['default'], namespace: ['Space', name] };
  return [moduleOf(service, 'service'), paths[exported]];
}

function specifierOf(from, target, module) {
  if (target.isInLibrary && !from.isInLibrary) return `library/dist/${module}.js`;
  return `./${posix.relative(from.folder, module)}.js`;
}

/** A line for the top of the file, and the type as the parameter then spells it. */
function reference(from, target, imported, local) {
  const [module, [first, ...rest]] = placeOf(target, true);
  const specifier = specifierOf(from, target, module);
  const spelt = (...start) => [...start, ...rest].join('.');
  switch (imported) {
    case 'value':
      return [`import { ${first} as ${local} } from '${specifier}';`, spelt(local)];
    case 'type':
      return [`import type { ${first} as ${local} } from '${specifier}';`, spelt(local)];
    case 'star':
      return [`import * as ${local} from '${specifier}';`, spelt(local, first)];
    case 'inline':
      return ['', spelt(`import('${specifier}')`, first)];
    case 'alias':
      return [`type ${local} = ${spelt(`import('${specifier}')`, first)};`, local];
    case 'barrel':
      return [
        `import type * as ${local} from '${specifierOf(from, target, 'index')}';`,
        spelt(local, `m${target.id}`, first),
      ];
  }
}

/** Only an abstraction can be collected. */
const takenAs = ({ taken }, target) => (taken === 'list' && target.contract === 'none' ? 'plain' : taken);

function sourceOf(service, services) {
  const { id, name, exported, contract, transient, needs } = service;
  const head = [];
  const parameters = needs.map((need, index) => {
    const [line, type] = reference(service, services[need.target], need.imported, `T${index}`);
    head.push(line);
    const forms = {
      plain: type,
      optional: `${type} | undefined`,
      lazy: `() => ${type}`,
      readonly: `Readonly<${type}>`,
      list: `${type}[]`,
    };
    return `readonly p${index}: ${forms[takenAs(need, services[need.target])]}`;
  });
  if (contract !== 'none') head.push(`import { ${name} as Contract } from './contract${id}.js';`);
  const heritage = { none: '', interface: 'implements Contract', abstract: 'extends Contract' }[contract];
  const tag = transient ? '/** @transient */' : '';
  const body = `class ${name} ${heritage} { id = ${id}; run() {} constructor(${parameters}) { ${contract === 'abstract' ? 'super();' : ''} } }`;
  const declaration = {
    named: `${tag} export ${body}`,
    renamed: `${tag} ${body}\nexport { ${name} as Renamed };`,
    default: `${tag} export default ${body}`,
    namespace: `export namespace Space {\n${tag} export ${body}\n}`,
  };
  return [...head, declaration[exported]].join('\n');
}

function filesOf(members, services) {
  const files = { 'src/index.ts': 'export {};\n' };
  for (const service of members) {
    const { id, name, contract } = service;
    files[`src/${moduleOf(service, 'service')}.ts`] = sourceOf(service, services);
    if (contract !== 'none') {
      const kind = contract === 'interface' ? 'interface' : 'abstract class';
      files[`src/${moduleOf(service, 'contract')}.ts`] =
        `export ${kind} ${name} { id${contract === 'interface' ? '' : '!'}: number; ${contract === 'interface' ? '' : 'abstract'} run(): void }`;
    }
    files['src/index.ts'] += `export * as m${id} from './${placeOf(service, true)[0]}.js';\n`;
  }
  return files;
}

const APPLICATION = { folder: '', isInLibrary: false };

/** Prints each service's objects, numbered in the order first met so that sharing shows. */
const PRINT = `
  export function print(roots: unknown[]): void {
    const numbers = new Map<unknown, number>();
    const describe = (value: any): unknown => {
      if (typeof value === 'function') return { lazy: describe(value()) };
      if (Array.isArray(value)) return value.map(describe);
      if (numbers.has(value)) return numbers.get(value);
      numbers.set(value, numbers.size);
      return { id: value.id, needs: Object.keys(value).filter((key) => key !== 'id').map((key) => describe(value[key])) };
    };
    console.log(JSON.stringify(roots.map(describe)));
  }`;

/** Imports only types, so that every class has to be linked. */
function containerEntry(services) {
  const tokens = services.map(
    (service) => `app.get(token<${reference(APPLICATION, service, 'inline')[1]}>())`,
  );
  return `import { Container, token } from 'plainwire';
    import { print } from './print.js';
    const app = new Container();
    print([${tokens}]);`;
}

function handWiredEntry(services) {
  const lines = services.flatMap((service) => {
    const { id, transient, needs } = service;
    const [module, path] = placeOf(service, false);
    const args = needs.map((need) => {
      const getter = `get${need.target}`;
      return { lazy: getter, list: `[${getter}()]` }[takenAs(need, services[need.target])] ?? `${getter}()`;
    });
    return [
      `import * as m${id} from '${specifierOf(APPLICATION, service, module)}';`,
      `let s${id}: any;`,
      `const get${id} = (): any => s${id} ${transient ? '=' : '??='} new m${id}.${path.join('.')}(${args});`,
    ];
  });
  return `import { print } from './print.js';\n${lines.join('\n')}\nprint([${services.map(({ id }) => `get${id}()`)}]);`;
}

async function compare(compiler, generated) {
  const services = plan(generated);
  const { type } = generated;
  const filesIn = (isInLibrary) =>
    filesOf(
      services.filter((service) => service.isInLibrary === isInLibrary),
      services,
    );
  const app = Project.create(compiler, {
    'package.json': { name: 'app', private: true, type },
    ...filesIn(false),
    'src/print.ts': PRINT,
    'src/main.ts': containerEntry(services),
    'src/by-hand.ts': handWiredEntry(services),
  });
  // A library is known by a class that its entry leads to, or else by its dependency on plainwire.
  const showsClass = services.some(({ isInLibrary, contract }) => isInLibrary && contract !== 'interface');
  const devDependencies = showsClass ? {} : { plainwire: '*' };
  const library = new Project(7).write({
    'package.json': { name: 'library', type, main: 'dist/index.js', devDependencies },
    'tsconfig.json': tsconfig({ compilerOptions: { declaration: true, removeComments: true } }),
    ...filesIn(true),
  });
  expect(await library.build()).toMatchObject({ status: 0, output: '' });
  for (const part of ['package.json', 'dist'])
    cpSync(library.path(part), app.path('node_modules/library', part), { recursive: true });

  expect(await app.build()).toEqual({ status: 0, output: '' });
  const [wired, byHand] = await Promise.all([app.run('dist/main.js'), app.run('dist/by-hand.js')]);
  expect(byHand.status, byHand.output).toBe(0);
  expect(wired.output).toBe(byHand.output);
}

// PROPERTY_SEED and PROPERTY_RUNS search further.
test.each([
  { compiler: 7, runs: inject('isThorough') ? 200 : 20 },
  { compiler: 6, runs: inject('isThorough') ? 20 : 2 },
])(
  'the container builds what hand wiring builds: TypeScript $compiler',
  { timeout: 600_000 },
  ({ compiler, runs }) =>
    fc.assert(
      fc.asyncProperty(projectArbitrary, (generated) => compare(compiler, generated)),
      {
        seed: Number(process.env.PROPERTY_SEED ?? compiler),
        numRuns: Number(process.env.PROPERTY_RUNS ?? runs),
        // Each step of shrinking would cost two builds.
        endOnFailure: true,
      },
    ),
);
