// What a bundler does without the plugin, it still does with it.
import { readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { afterEach, describe, expect, test } from 'vitest';
import {
  bundleOf,
  esbuildOptions,
  pluginFor,
  rollupOptions,
  viteOptions,
  webpackOptions,
} from '../support/bundlers.js';
import { PATIENCE, expectNoCompilerLeft } from '../support/processes.js';
import { Project } from '../support/project.js';
import { ENTRY, WEBPACK_LIKE, close, esbuildLog, rollupLike, webpackLog } from '../support/watchers.js';

const require = createRequire(import.meta.url);

afterEach(expectNoCompilerLeft);

const mailer = (word) => `export class Mailer { send(): string { return '${word}' } }\n`;

/** Has each kind of edit: a token list, a link, and a file whose only edit is a token. Prints `word`. */
const app = (word = 'sent') => ({
  'src/Mailer.ts': mailer(word),
  'src/tokens.ts': `import { token } from 'plainwire';
import type { Mailer } from './Mailer.js';
export const MAILER = token<Mailer>();`,
  'src/Signup.ts': `import type { Mailer } from './Mailer.js';
export class Signup { constructor(public mailer: Mailer) {} }`,
  [ENTRY]: `import { Container } from 'plainwire';
import { MAILER } from './tokens.js';
const app = new Container();
console.log(app.get('Signup').mailer === app.get(MAILER) && app.get(MAILER).send());`,
});

const outputOf = async (project, file = bundleOf(ENTRY)) => (await project.node(file)).output.trim();

const runEsbuild = (options) => require('esbuild').build(options).then(esbuildLog, esbuildLog);

async function runRollup(options) {
  const bundle = await require('rollup').rollup(options);
  await bundle.write(options.output);
  await bundle.close();
}

async function runWebpack(bundler, options) {
  const compiler = WEBPACK_LIKE[bundler]()(options);
  const stats = await new Promise((resolve, reject) =>
    compiler.run((error, result) => (error ? reject(error) : resolve(result))),
  );
  const log = webpackLog(stats);
  await close(compiler);
  return log;
}

const quickOptions = (bundler, project, options) =>
  webpackOptions(bundler, project, ENTRY, { mode: 'development', ...options });

const stripLoaderOf = (project) => {
  const [{ loader, options }] = webpackOptions('webpack', project, ENTRY).module.rules;
  return { loader, options };
};

describe('a source file that is imported as text stays as it was written', () => {
  const TEXT = 'export class Sample { size: number = 1 }';
  const importing = (...sources) =>
    Project.create(7, {
      'src/Sample.ts': TEXT,
      'src/Other.txt.ts': TEXT,
      [ENTRY]: sources
        .map((source, n) => `import text${n} from ${source};\nconsole.log(text${n});`)
        .join('\n'),
    });

  test('esbuild: by attribute, by loader, and through another plugin', async () => {
    const project = importing(
      "'./Sample.ts' with { type: 'text' }",
      "'./Other.txt.ts'",
      "'text:Sample.ts'",
      "'./Sample.ts?raw'",
    );
    const options = esbuildOptions(project, ENTRY, { loader: { '.ts': 'ts', '.txt.ts': 'text' } });
    const asText = () => ({ contents: TEXT, loader: 'text' });
    options.plugins.push({
      name: 'text',
      setup(build) {
        build.onResolve({ filter: /^text:/ }, () => ({
          path: project.path('src/Sample.ts'),
          namespace: 'text',
        }));
        build.onLoad({ filter: /./, namespace: 'text' }, asText);
        build.onLoad({ filter: /./ }, ({ suffix }) => (suffix ? asText() : undefined));
      },
    });
    expect(await runEsbuild(options)).toBe('');
    expect((await outputOf(project)).split('\n')).toEqual([TEXT, TEXT, TEXT, TEXT]);
  });

  test('Rollup: by attribute, and through a plugin that loads it', async () => {
    const project = importing("'./Sample.ts' with { type: 'text' }", "'./Other.txt.ts'");
    const asModule = (text) => ({ code: `export default ${JSON.stringify(text)};`, map: null });
    const text = {
      name: 'text',
      load: (id) => (id.endsWith('.txt.ts') ? asModule(TEXT) : null),
      transform(code, id) {
        return this.getModuleInfo(id).attributes.type === 'text' ? asModule(code) : null;
      },
    };
    const options = await rollupOptions(project, ENTRY);
    await runRollup({ ...options, plugins: [options.plugins[0], text] });
    expect((await outputOf(project)).split('\n')).toEqual([TEXT, TEXT]);
  });

  test('Vite: ?raw and assetsInclude', async () => {
    const project = importing("'./Sample.ts?raw'", "'./Other.txt.ts'");
    await require('vite').build({ ...viteOptions(project, ENTRY), assetsInclude: ['**/*.txt.ts'] });
    const [text, address] = (await outputOf(project)).split('\n');
    expect([text, atob(address.split('base64,')[1])]).toEqual([TEXT, TEXT]);
  });

  test.each(['webpack', 'rspack'])('%s: asset modules', async (bundler) => {
    const project = importing("'./Sample.ts?source'", "'./Other.txt.ts'");
    const oneOf = [
      { resourceQuery: /source/, type: 'asset/source' },
      { test: /\.txt\.ts$/, type: 'asset/resource', generator: { filename: 'copy.txt', publicPath: '/' } },
      { test: /\.ts$/, ...stripLoaderOf(project) },
    ];
    expect(
      await runWebpack(bundler, quickOptions(bundler, project, { module: { rules: [{ oneOf }] } })),
    ).toBe('');
    expect([await outputOf(project), project.read('out/copy.txt')]).toEqual([`${TEXT}\n/copy.txt`, TEXT]);
  });
});

describe('esbuild', () => {
  test('keeps the loader that the options give to an extension', async () => {
    const source = `import { Container } from 'plainwire';
const h = (tag) => tag;
class View { render() { return <b />; } }
console.log(new Container().get('View').render());`;
    const compilerOptions = { allowJs: true, jsx: 'react', jsxFactory: 'h' };
    const project = Project.create(7, { 'src/main.js': source }, { compilerOptions });
    expect(await runEsbuild(esbuildOptions(project, 'src/main.js', { loader: { '.js': 'jsx' } }))).toBe('');
    expect(await outputOf(project)).toBe('b');
  });

  test('without bundle links to the output files, and warns of one that it does not write', async () => {
    const project = Project.create(7, { ...app(), 'src/c#/Tool.mts': 'export class Tool {}' });
    project.write({ [ENTRY]: `${project.read(ENTRY)}\napp.get('Tool');` });
    const unbundled = (options) =>
      runEsbuild(
        esbuildOptions(project, ENTRY, { bundle: false, outfile: undefined, banner: {}, ...options }),
      );
    const entryPoints = ['src/*.ts', 'src/c#/Tool.mts'];
    expect(await unbundled({ entryPoints, outdir: 'all' })).toBe('');
    expect(await outputOf(project, 'all/main.js')).toBe('sent');
    expect(await unbundled({ outdir: 'one', outExtension: { '.js': '.mjs' } })).toContain(
      'plainwire: one/main.mjs needs ./Signup.mjs, which this build does not write. Set "bundle: true"',
    );
  });
});

describe("Vite's workers", () => {
  const withWorker = () =>
    Project.create(7, {
      ...app(),
      'src/page.ts': "new Worker(new URL('./main.ts', import.meta.url), { type: 'module' });",
      'index.html': '<script type="module" src="/src/page.ts"></script>',
    });
  const optionsFor = (project, rest) => ({
    root: project.folder,
    configFile: false,
    logLevel: 'silent',
    plugins: [pluginFor(project, 'vite')],
    ...rest,
  });
  const workerOutput = (project) =>
    outputOf(
      project,
      `dist/assets/${readdirSync(project.path('dist/assets')).find((name) => name.startsWith('main'))}`,
    );

  test('are wired once if the plugin is also among worker.plugins', async () => {
    const project = withWorker();
    const options = optionsFor(project);
    for (const plugins of [() => [pluginFor(project, 'vite')], () => options.plugins]) {
      await require('vite').build({ ...options, worker: { plugins } });
      expect(await workerOutput(project)).toBe('sent');
    }
  });

  test('are wired in a build, and again when a new class changes their wiring', async () => {
    const project = withWorker().write({
      'src/Mailer.ts': 'export interface Mailer { send(): string }',
      'src/Smtp.ts':
        "import type { Mailer } from './Mailer.js';\nexport class Smtp implements Mailer { send() { return 'smtp' } }",
      [ENTRY]: `import { Container } from 'plainwire';
import type { Mailer } from './Mailer.js';
class Outbox { constructor(public mailers: Mailer[]) {} }
console.log(new Container().get(Outbox).mailers.map((mailer) => mailer.send()).sort().join());`,
    });
    const { logs, stop } = rollupLike(
      await require('vite').build(optionsFor(project, { build: { watch: {} } })),
    );
    try {
      await expect.poll(() => logs, PATIENCE).toContain('');
      expect(await workerOutput(project)).toBe('smtp');
      project.write({
        'src/Fax.ts': project.read('src/Smtp.ts').replace('Smtp', 'Fax').replace('smtp', 'fax'),
      });
      await expect.poll(() => workerOutput(project), PATIENCE).toBe('fax,smtp');
    } finally {
      await stop();
    }
  });
});

describe('thread-loader', () => {
  test.each([
    ['webpack', 'a loader that strips types'],
    ['webpack', 'ts-loader'],
    ['rspack', 'a loader that strips types'],
  ])('%s with %s wires what needs it, and leaves the rest to the workers', async (bundler, compiler) => {
    const project = Project.create(6, {
      ...app(),
      'src/plain.ts': "export const place: string = '__PLACE__';",
      'place.cjs': `module.exports = (source) => source.replace('__PLACE__', process.argv[1].includes('thread-loader') ? 'worker' : 'main');`,
    });
    project.write({
      [ENTRY]: `${project.read(ENTRY)}\nimport { place } from './plain.js';\nconsole.log(place);`,
    });
    const last =
      compiler === 'ts-loader'
        ? { loader: 'ts-loader', options: { happyPackMode: true } }
        : stripLoaderOf(project);
    const use = [
      { loader: 'thread-loader', options: { name: bundler + compiler, workers: 1, poolTimeout: 50 } },
      project.path('place.cjs'),
      last,
    ];
    expect(
      await runWebpack(
        bundler,
        quickOptions(bundler, project, { module: { rules: [{ test: /\.ts$/, use }] } }),
      ),
    ).toBe('');
    expect(await outputOf(project)).toBe('sent\nworker');
  });
});

describe('one plugin object serves builds that run at once', () => {
  const twoProjects = () => ['one', 'two'].map((word) => Project.create(7, app(word)));
  const shared = (project, bundler) => [pluginFor(project, bundler, { tsconfig: undefined })];
  const outputsOf = (projects) => Promise.all(projects.map((project) => outputOf(project)));

  test.each(['webpack', 'rspack'])('%s', async (bundler) => {
    const projects = twoProjects();
    const plugins = shared(projects[0], bundler);
    expect(
      await runWebpack(
        bundler,
        projects.map((project) => quickOptions(bundler, project, { plugins })),
      ),
    ).toBe('');
    expect(await outputsOf(projects)).toEqual(['one', 'two']);
  });

  test('Vite', async () => {
    const projects = twoProjects();
    const plugins = shared(projects[0], 'vite');
    await Promise.all(
      projects.map((project) => require('vite').build({ ...viteOptions(project, ENTRY), plugins })),
    );
    expect(await outputsOf(projects)).toEqual(['one', 'two']);
  });

  test('Rollup, where each build hears of a wiring fault', async () => {
    const project = Project.create(7, {
      [ENTRY]:
        "import { Container } from 'plainwire';\nclass A { constructor(a: string) {} }\nnew Container().get(A);",
    });
    const options = await rollupOptions(project, ENTRY);
    const first = runRollup(options).catch(({ message }) => message);
    const waiting = { name: 'wait', transform: () => first.then(() => null) };
    const lone = { ...options, external: ['plainwire'], plugins: [...options.plugins.slice(0, 2), waiting] };
    await expect(runRollup(lone)).rejects.toThrow('MISSING_ARGUMENT');
    expect(await first).toContain('MISSING_ARGUMENT');
  });
});

describe('a file is wired once', () => {
  const listsIn = (project, file = bundleOf(ENTRY)) =>
    project.read(file).match(/static get ?\$plainwire/g).length;

  const BUILDS = {
    esbuild: (project, plugins) => runEsbuild(esbuildOptions(project, ENTRY, { plugins })),
    vite: (project, plugins) => require('vite').build({ ...viteOptions(project, ENTRY), plugins }),
    async rollup(project, plugins) {
      const options = await rollupOptions(project, ENTRY);
      await runRollup({ ...options, plugins: [...plugins, ...options.plugins.slice(1)] });
    },
    webpack: (project, plugins) => runWebpack('webpack', quickOptions('webpack', project, { plugins })),
    rspack: (project, plugins) => runWebpack('rspack', quickOptions('rspack', project, { plugins })),
  };

  test.each(Object.keys(BUILDS))('with the %s plugin listed twice', async (bundler) => {
    const project = Project.create(7, app());
    await BUILDS[bundler](project, [pluginFor(project, bundler), pluginFor(project, bundler)]);
    expect([await outputOf(project), listsIn(project)]).toEqual(['sent', 2]);
  });

  const WITH_TS_PATCH = { compiler: 'ts-patch/compiler' };

  test.each([
    ['with transformProgram', {}, { loader: 'ts-loader', options: WITH_TS_PATCH }],
    [
      'without transformProgram',
      { transformProgram: undefined },
      { loader: 'ts-loader', options: WITH_TS_PATCH },
    ],
  ])('by webpack and ts-patch %s', async (_, plugin, use) => {
    const project = Project.create(6, app(), { plugin });
    // Only the one import that the source has, so links must name the source files.
    const resolve = { alias: { './tokens.js': './tokens.ts' } };
    expect(
      await runWebpack(
        'webpack',
        quickOptions('webpack', project, { resolve, module: { rules: [{ test: /\.ts$/, use }] } }),
      ),
    ).toBe('');
    expect([await outputOf(project), listsIn(project)]).toEqual(['sent', 2]);
  });

  test("by ts-patch, when it is given a bundler plugin's output", async () => {
    const project = Project.create(6, app(), { compilerOptions: { noCheck: true } });
    const options = await rollupOptions(project, ENTRY);
    const wired = {};
    const keep = {
      name: 'keep',
      transform: (code, id) => void (wired[id.slice(project.folder.length + 1)] = code),
    };
    await runRollup({ ...options, external: ['plainwire'], plugins: options.plugins.toSpliced(1, 0, keep) });
    project.write(
      Object.fromEntries(
        Object.entries(wired).map(([name, code]) => [name, code.replaceAll(".ts'", ".js'")]),
      ),
    );
    await project.tspc();
    expect([await outputOf(project, 'dist/main.js'), listsIn(project, 'dist/Signup.js')]).toEqual([
      'sent',
      1,
    ]);
  });

  test('but a name or comment that only looks generated does not keep it from being wired', async () => {
    const project = Project.create(6, app());
    project.write({ [ENTRY]: `// $pw0 and $plainwire\nconst $pwd = 1;\n${project.read(ENTRY)}` });
    await project.tspc();
    expect(await outputOf(project, 'dist/main.js')).toBe('sent');
  });
});
