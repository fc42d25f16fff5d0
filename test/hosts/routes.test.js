// What every build route owes its user beside the wiring: positions, and plain words about a bad set-up.
import { createRequire } from 'node:module';
import { afterEach, describe, expect, test } from 'vitest';
import {
  bundleOf,
  esbuildOptions,
  pluginFor,
  rollupOptions,
  stripTypes,
  viteOptions,
  webpackOptions,
} from '../support/bundlers.js';
import { expectNoCompilerLeft } from '../support/processes.js';
import { Project } from '../support/project.js';
import { ROUTES, compilerOf } from '../support/routes.js';

const require = createRequire(import.meta.url);

const ENTRY = 'src/main.ts';

afterEach(expectNoCompilerLeft);

// Two errors are made on a line that has gained code further left. Minifiers would shorten `new Error`.
const THROWERS = {
  'src/classes.ts': `export class Log {} class Oops extends Error {}
export class Early {
  constructor(log: Log) {
    throw new Oops('in a constructor');
  }
}
export class Plain { é = '😀' } export class Late { constructor(plain: Plain) { throw new Oops('after a list'); } }
`,
  [ENTRY]: `import { Container, token } from 'plainwire'; import type { Log } from './classes.js'; class Oops extends Error {} const app = new Container(); app.get(token<Log>()); show(() => { throw new Oops('after a link'); });
show(() => app.get('Early'));
show(() => app.get('Late'));
show(() => {
  app.get('Log');
  throw new Oops('after a call');
});
function show(run: () => void) {
  try { run(); } catch (error: any) {
    const { message, stack } = error.cause ?? error;
    console.log(message, /src\\/\\w+\\.ts:\\d+:\\d+/.exec(stack.slice(stack.indexOf('    at ')))?.[0]);
  }
}
`,
};

/** Where an error is made, as a stack gives it. */
function placeOf(message) {
  const code = `new Oops('${message}')`;
  const [file, text] = Object.entries(THROWERS).find(([, source]) => source.includes(code));
  const lines = text.slice(0, text.indexOf(code)).split('\n');
  return `${message} ${file}:${lines.length}:${lines.at(-1).length + 1}\n`;
}

const PLACES = ['after a link', 'in a constructor', 'after a list', 'after a call'].map(placeOf).join('');

const runMapped = async (project, run) => (await project.node('--enable-source-maps', ...run)).output;

describe('source maps', () => {
  async function expectPlaces(route, config) {
    const project = Project.create(compilerOf(route), THROWERS, config);
    const { ok, log, run } = await ROUTES[route](project, ENTRY);
    expect({ ok, log }).toEqual({ ok: true, log: '' });
    expect(await runMapped(project, run)).toBe(PLACES);
    return project;
  }

  // With a generated file, plainwire edits no source.
  test.each(Object.keys(ROUTES).filter((route) => route !== 'generate 7'))('%s', (route) =>
    expectPlaces(route, { compilerOptions: { sourceMap: true } }),
  );

  test('inline, with the source as it was written', async () => {
    const project = await expectPlaces('build 7', {
      compilerOptions: { inlineSourceMap: true, inlineSources: true },
    });
    const map = JSON.parse(Buffer.from(project.read('dist/main.js').split('base64,')[1], 'base64'));
    expect(map.sourcesContent).toEqual([THROWERS[ENTRY]]);
  });

  test("Vite's dev server", async () => {
    const project = Project.create(7, {
      ...THROWERS,
      'dev.mjs': `import { createServer } from 'vite';
import plainwire from 'plainwire/vite';
const server = await createServer({ logLevel: 'warn', plugins: [plainwire()], server: { middlewareMode: true, ws: false } });
await server.environments.ssr.runner.import('/${ENTRY}');
await server.close();`,
    });
    expect((await project.node('dev.mjs')).output).toBe(PLACES);
  });

  test('ts-jest', async () => {
    const astTransformers = { before: ['<rootDir>/../node_modules/plainwire/dist/transformer.cjs'] };
    const project = Project.create(
      6,
      {
        ...THROWERS,
        'package.json': { name: 'app' },
        'jest.config.json': {
          cacheDirectory: '.cache',
          transform: { '\\.ts$': ['ts-jest', { astTransformers }] },
        },
        'main.test.js': `console.log = (...words) => process.stdout.write(words.join(' ') + '\\n');
test('runs', () => void require('./${ENTRY}'));`,
      },
      { compilerOptions: { isolatedModules: true } },
    );
    expect((await project.node(`${project.modules}/jest/bin/jest.js`, '-i')).stdout).toBe(PLACES);
  });

  test('tspc without transformProgram', () =>
    expectPlaces('tspc 5', {
      compilerOptions: { sourceMap: true },
      plugin: { transformProgram: undefined },
    }));

  test("Rspack's own SWC loader", async () => {
    const project = Project.create(7, THROWERS);
    const rules = [
      {
        test: /\.ts$/,
        loader: 'builtin:swc-loader',
        options: { jsc: { target: 'es2022', parser: { syntax: 'typescript' } } },
      },
    ];
    expect(await runRspack(project, rules)).toBe('');
    expect(await runMapped(project, [bundleOf(ENTRY)])).toBe(PLACES);
  });
});

async function runRspack(project, rules) {
  const compiler = require('@rspack/core').rspack(
    webpackOptions('rspack', project, ENTRY, { module: { rules } }),
  );
  const stats = await new Promise((resolve, reject) =>
    compiler.run((error, result) => (error ? reject(error) : resolve(result))),
  );
  const { errors } = stats.toJson({ all: false, errors: true });
  await new Promise((resolve) => compiler.close(resolve));
  return errors.map(({ message }) => message).join('\n');
}

const GREETER = {
  'src/Greeter.ts': `export class Log { level = 'log' }
export class Greeter { constructor(private log: Log) {} text() { return this.log.level + '__WORD__' } }`,
  [ENTRY]: `const first = '__WORD__';
import { Container, token } from 'plainwire';
import type { Greeter } from './Greeter.js';
console.log(first, new Container().get(token<Greeter>()).text(), '__WORD__');`,
};

describe('an unknown option in the tsconfig fails', () => {
  const MESSAGE = 'plainwire: unknown option "autolaod". Did you mean "autoload"?';

  async function expectRefusal(route, plugin) {
    const project = Project.create(compilerOf(route), GREETER, { plugin: { autolaod: [], ...plugin } });
    let { ok, log, run, buildsWhenRun } = await ROUTES[route](project, ENTRY);
    if (buildsWhenRun) {
      const { status, output } = await project.node(...run);
      [ok, log] = [status === 0, output];
    }
    expect(ok).toBe(false);
    expect(log).toContain(MESSAGE);
    expect(log).not.toMatch(/^\s+at /m);
  }

  test.each(Object.keys(ROUTES).filter((route) => !/^(tspc 5|build 6|register 5)$/.test(route)))(
    '%s',
    (route) => expectRefusal(route),
  );

  test('tspc without transformProgram', () => expectRefusal('tspc 5', { transformProgram: undefined }));
});

test.each(['esbuild', 'vite', 'rollup', 'webpack', 'rspack'])(
  'a bad option given to the %s plugin throws',
  (bundler) => {
    const project = new Project(7);
    expect(() => pluginFor(project, bundler, { colour: true })).toThrow(
      'unknown option "colour". The options are root, autoload, check, types, tags, lists, tsconfig.',
    );
    expect(() => pluginFor(project, bundler, { check: true })).toThrow(
      '"check" must be "error", "warn" or "off"',
    );
  },
);

describe('tspc', () => {
  test('without transformProgram warns that an incremental build can go stale', async () => {
    const config = { compilerOptions: { incremental: true }, plugin: { transformProgram: undefined } };
    const { status, output } = await Project.create(6, GREETER, config).tspc();
    expect(output).toMatch(/^warning plainwire INVALID_CONFIG: .*\n  Add "transformProgram": true[^\n]*\n$/);
    expect(status).toBe(0);
  });

  test('shows wiring and type errors together, and emits everything once a bad option is gone', async () => {
    const config = (plugin) => ({ compilerOptions: { incremental: true }, plugin });
    const files = {
      'src/plain.ts': 'export const size: string = 1;',
      [ENTRY]:
        "import { Container } from 'plainwire';\nclass A { constructor(a: string) {} }\nnew Container().get(A);",
    };
    const project = Project.create(5, files, config({ chek: 'off' }));
    expect((await project.tspc()).output).toContain('unknown option "chek"');
    project.write({
      'tsconfig.json': project.read('tsconfig.json').replace('"chek": "off"', '"check": "error"'),
    });
    const { status, output } = await project.tspc();
    expect(output.match(/TS2322|MISSING_ARGUMENT/g)).toEqual(['MISSING_ARGUMENT', 'TS2322']);
    expect([status, project.has('dist/plain.js')]).toEqual([2, true]);
  });
});

describe('plugin order', () => {
  const STRIPPED = /types .*were already stripped.* Put plainwire\(\) first/;

  const replace = {
    name: 'replace',
    enforce: 'pre',
    transform: (code) => ({ code: `// A banner.\n${code.replaceAll('__WORD__', '} {')}`, map: null }),
  };

  async function rollupAfter(project, plugin) {
    const options = await rollupOptions(project, ENTRY);
    const bundle = await require('rollup').rollup({ ...options, plugins: [plugin, ...options.plugins] });
    await bundle.write(options.output);
    await bundle.close();
  }

  function viteAfter(project, plugin) {
    const options = viteOptions(project, ENTRY);
    return require('vite').build({
      ...options,
      logLevel: 'silent',
      plugins: [{ ...plugin, enforce: 'pre' }, ...options.plugins],
    });
  }

  describe.each([
    ['Rollup', rollupAfter],
    ['Vite', viteAfter],
  ])('%s', (_, buildAfter) => {
    test('reports stripped types', async () => {
      const project = Project.create(7, GREETER);
      await expect(buildAfter(project, stripTypes(project))).rejects.toThrow(STRIPPED);
    });

    test('works after a plugin that only changes text', async () => {
      const project = Project.create(7, GREETER);
      await buildAfter(project, replace);
      expect((await project.node(bundleOf(ENTRY))).output).toBe('} { log} { } {\n');
    });
  });

  test('esbuild reports even one file that another plugin loaded', async () => {
    const project = Project.create(7, GREETER);
    const options = esbuildOptions(project, ENTRY);
    const load = () => ({ contents: project.read('src/Greeter.ts'), loader: 'ts' });
    options.plugins.unshift({ name: 'other', setup: (build) => build.onLoad({ filter: /Greeter/ }, load) });
    await expect(require('esbuild').build(options)).rejects.toThrow(STRIPPED);
  });
});

test.each(['vite 7', 'register 7'])(
  "%s finds the project behind a tsconfig that has only references, as Vite's templates do",
  async (route) => {
    const part = (include) => ({
      compilerOptions: {
        module: 'esnext',
        moduleResolution: 'bundler',
        lib: ['es2022'],
        types: [],
        noEmit: true,
      },
      include,
    });
    const project = Project.create(7, {
      ...GREETER,
      'tsconfig.json': {
        files: [],
        references: [{ path: 'tsconfig.app.json' }, { path: 'tsconfig.node.json' }],
      },
      'tsconfig.app.json': part(['src']),
      'tsconfig.node.json': part(['tool.ts']),
      'tool.ts': 'export class Log {}',
    });
    const { ok, log, run } = await ROUTES[route](project, ENTRY);
    expect({ ok, log }).toEqual({ ok: true, log: '' });
    expect((await project.node(...run)).output).toBe('__WORD__ log__WORD__ __WORD__\n');
  },
);
