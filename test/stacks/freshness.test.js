// The same edits, played through every dev server, watcher and test runner that the manual names.
import { spawn } from 'node:child_process';
import { mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import { join, parse } from 'node:path';
import { describe, expect, inject, onTestFinished, test } from 'vitest';
import { useBrowser } from '../support/browser.js';
import { bundleOf, pluginFor } from '../support/bundlers.js';
import { CONTAINER, createApp } from '../support/edits.js';
import { WIRING_EDITS, buildsIn, followByWatching, viewOfBuilds } from '../support/freshness.js';
import { PATIENCE, expectNoCompilerLeft } from '../support/processes.js';
import { checkout, userEnvironment } from '../support/project.js';
import { ENTRY, WATCHERS, WEBPACK_LIKE, untilWatching } from '../support/watchers.js';
import { NO_TELEMETRY, commandOf } from './support.js';

const [NODE_24, NODE_26] = inject('nodes').map(({ node }) => node);
const NODE = process.execPath;
const REGISTER = ['--import', 'plainwire/register'];

const IMPORT_APP = "import { app } from './container.js';";
const RESULT = "`[${app.get('Report').text()}]`";
const PRINT = `console.log(${RESULT});`;
const SCRIPT = `${IMPORT_APP}\n${PRINT}`;
const SERVER = `${SCRIPT}\nsetTimeout(() => {}, 1e9);`;
const testWith = (runner) =>
  `import { test } from '${runner}';\n${IMPORT_APP}\ntest('report', () => { ${PRINT} });`;

const BUNDLED = { module: 'esnext', moduleResolution: 'bundler', jsx: 'react-jsx', rootDir: undefined };

/** With `files` in place of the entry, so that no other file asks the container. */
const appWith = (files, compiler = 7, compilerOptions = {}) =>
  createApp(compiler, { compilerOptions }).write({ [ENTRY]: null, ...files });

/** Starts a command, and ends it and its children with the test. It is the view of what they print. */
function start(project, [program, ...args], env) {
  const child = spawn(program, args, {
    cwd: project.folder,
    env: userEnvironment({ ...NO_TELEMETRY, ...env }),
    detached: true,
  });
  const ended = new Promise((resolve) => child.on('close', resolve));
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (data) => (output += data));
  onTestFinished(() => {
    if (child.exitCode === null) process.kill(-child.pid);
    return ended;
  });
  return { read: () => output, clear: () => void (output = '') };
}

const bin = (project, path) => join(project.modules, path);
const tool = (project, line) => [...commandOf(project, line.split(' ')[0]), ...line.split(' ').slice(1)];

describe('a watcher that builds', () => {
  async function followBundler(project, bundler, options) {
    const { logs, stop } = await WATCHERS[bundler](project, options);
    try {
      if (bundler === 'rollup') await untilWatching(project, logs);
      await followByWatching(project, [viewOfBuilds(project, bundleOf(ENTRY), () => logs)]);
    } finally {
      await stop();
    }
    await expectNoCompilerLeft();
  }

  test.for(Object.keys(WATCHERS))('%s', (bundler) => followBundler(createApp(7), bundler));

  test('webpack, through a ts-loader that checks types', () =>
    followBundler(createApp(6), 'webpack', { module: { rules: [{ test: /\.ts$/, use: 'ts-loader' }] } }));

  test.for([
    ['plainwire/dist/cli.js build --watch', 6],
    ['plainwire/dist/cli.js build --watch', 7],
    ['ts-patch/bin/tspc.js --watch --preserveWatchOutput', 5],
    ['ts-patch/bin/tspc.js -b --watch --preserveWatchOutput', 6],
  ])('%s on TypeScript %i', ([line, compiler]) => {
    const project = createApp(compiler);
    const [script, ...args] = line.split(' ');
    const { read } = start(project, [NODE, bin(project, script), ...args], project.tspcEnv);
    return followByWatching(project, [viewOfBuilds(project, 'dist/main.js', () => buildsIn(read()))]);
  });

  test('plainwire generate --watch, beside tsx watch', async () => {
    const project = appWith({ 'src/run.ts': SCRIPT });
    expect(await project.plainwire('generate')).toMatchObject({ status: 0 });
    project.write({ 'src/container.ts': CONTAINER.replace('plainwire', './wiring.js') });
    const generator = start(project, [NODE, bin(project, 'plainwire/dist/cli.js'), 'generate', '--watch']);
    const program = start(project, tool(project, 'tsx watch src/run.ts'));
    await followByWatching(project, [program], generator);
  });
});

const BUN_PRELOAD = {
  'preload.js': "import plainwire from 'plainwire/bun';\nBun.plugin(plainwire());",
  'bunfig.toml': 'preload = ["./preload.js"]\n[test]\npreload = ["./preload.js"]',
};

describe('a watcher that runs the program', () => {
  test.for([
    ['node --watch, on a server', SERVER, () => [NODE, '--watch', ...REGISTER]],
    ['node --watch of Node 26, on a script that ends', SCRIPT, () => [NODE_26, '--watch', ...REGISTER]],
    ['tsx watch', SERVER, (project) => [...tool(project, 'tsx watch'), ...REGISTER]],
    ['bun --watch', SCRIPT, (project) => tool(project, 'bun --watch')],
    ['bun --hot', SERVER, (project) => tool(project, 'bun --hot')],
  ])('%s', ([, program, command]) => {
    const project = appWith({ ...BUN_PRELOAD, 'src/run.ts': program });
    return followByWatching(project, [start(project, [...command(project), 'src/run.ts'])]);
  });
});

const VITEST = { 4: [NODE, 'vitest'], 5: [NODE_24, 'vitest-5'] };

function vitestApp(version, settings) {
  const project = appWith({
    'src/report.test.ts': testWith('vitest'),
    'package-lock.json': {},
    'vitest.config.js': `import plainwire from 'plainwire/vite';\nexport default ${settings};`,
  });
  const [node, name] = VITEST[version];
  mkdirSync(project.path('node_modules'));
  symlinkSync(bin(project, name), project.path('node_modules/vitest'), 'junction');
  return { project, vitest: [node, project.path('node_modules/vitest/vitest.mjs')] };
}

describe('a test runner', () => {
  async function followByRunning(project, [program, ...args], cache) {
    for (const { name, files, result, fails } of WIRING_EDITS) {
      const { status, output } = await project.write(files).exec(program, args);
      expect(output, name).toMatch(fails ?? `[${result}]`);
      expect(status, name).toBe(fails ? 1 : 0);
    }
    expect(readdirSync(project.path(cache)).length).toBeGreaterThan(1);
  }

  const CACHED = "{ plugins: [plainwire()], test: { fsModuleCachePath: '.cache' } }";

  test('vitest run 5, with its cache on disk', () => {
    const { project, vitest } = vitestApp(5, CACHED);
    return followByRunning(project, [...vitest, 'run'], '.cache');
  });

  test.for([
    [
      4,
      'with its cache on disk',
      '{ plugins: [plainwire()], test: { experimental: { fsModuleCache: true } } }',
    ],
    [5, 'with its cache on disk', CACHED],
    [5, 'in a project', "{ test: { projects: [{ plugins: [plainwire()], test: { name: 'unit' } }] } }"],
  ])('vitest --watch %i, %s', async ([version, , settings]) => {
    const { project, vitest } = vitestApp(version, settings);
    // It fills the cache, so that the watcher begins with modules that it never transformed.
    expect(await project.exec(vitest[0], [vitest[1], 'run'])).toMatchObject({ status: 0 });
    const { read, clear } = start(project, [...vitest, '--watch']);
    const whenIdle = () =>
      /(Waiting|Watching) for file changes\.\.\.\n[^\n]*\n*$/.test(read()) ? read() : '';
    await followByWatching(project, [{ read: whenIdle, clear }]);
  });

  // On a loaded machine, Node's runner has restarted and then printed no fault. The cause is not known.
  test.for([
    [
      'node --test --watch',
      'node:test',
      () => [NODE_24, ...REGISTER, '--test', '--watch', 'src/report.test.ts'],
    ],
    ['bun test --watch', 'bun:test', (project) => tool(project, 'bun test --watch')],
  ])('%s', { retry: 1 }, ([, runner, command]) => {
    const project = appWith({ ...BUN_PRELOAD, 'src/report.test.ts': testWith(runner) });
    return followByWatching(project, [start(project, command(project))]);
  });

  // The manual says to restart `jest --watch` after such edits, so each has a run of its own.
  test.for([
    ['plainwire/jest', 7, "{ transformer: '@swc/jest' }"],
    ['ts-jest', 6, "{ astTransformers: { before: [require.resolve('plainwire/transformer')] } }"],
  ])('Jest, with %s and its cache', { timeout: 300_000 }, ([transformer, compiler, options]) => {
    const files = {
      'package.json': { name: 'app' },
      'src/report.test.ts': testWith('@jest/globals'),
      'jest.config.js': `module.exports = {
  cacheDirectory: '.cache',
  moduleNameMapper: { '^(\\\\..*)\\\\.js$': '$1' },
  transform: { '\\\\.ts$': ['${transformer}', ${options}] },
};`,
    };
    const project = appWith(files, compiler, { isolatedModules: true });
    return followByRunning(project, tool(project, 'jest -i'), '.cache');
  });
});

describe('a dev server', { timeout: 240_000 }, () => {
  const openPage = useBrowser();

  async function addressOf({ read }) {
    const address = () => /http:\/\/127[\d.]+:\d+/.exec(read())?.[0];
    await expect.poll(() => address() ?? read(), PATIENCE).toMatch(/^http/);
    return address();
  }

  /** What a request gets, with what the server prints, where its faults go. */
  const viewOfRequests = (address, server) => ({
    read: async () => (await (await fetch(address)).text()) + server.read(),
    clear: server.clear,
  });

  /** A page that is opened once, and left to the dev server's updates. */
  async function viewOfPage(address) {
    const { page } = await openPage();
    onTestFinished(() => page.close());
    await page.goto(address, { timeout: PATIENCE.timeout });
    return { read: async () => (await page.locator('#hydrated').allTextContents()).join() };
  }

  const viteConfig = (imports = '', plugins = '') => `import plainwire from 'plainwire/vite';
${imports}
export default { plugins: [plainwire(), ${plugins}], cacheDir: '.vite', server: { host: '127.0.0.1', port: 0, fs: { strict: false } } };`;

  const REACT_PAGE = `import { useEffect, useState } from 'react';
${IMPORT_APP}
export default function Page() {
  const [id, setId] = useState('');
  useEffect(() => setId('hydrated'), []);
  return <p id={id}>{${RESULT}}</p>;
}`;

  test.for([
    ['ssrLoadModule', 'server.ssrLoadModule'],
    ['a module runner', 'server.environments.ssr.runner.import'],
  ])('Vite, through %s', async ([, load]) => {
    const project = appWith({
      'src/route.ts': `${IMPORT_APP}\nexport const GET = () => ${RESULT};`,
      'vite.config.js': viteConfig(
        `const configureServer = (server) => void server.middlewares.use((request, response) =>
  ${load}('/src/route.ts').then(({ GET }) => GET()).catch((error) => error.id + error.message).then((text) => response.end(text)));`,
        "{ name: 'route', configureServer }",
      ),
    });
    const server = start(project, tool(project, 'vite'));
    await followByWatching(project, [viewOfRequests(await addressOf(server), server)]);
  });

  test('Vite, in a Vue component', async () => {
    const files = {
      'index.html': '<div id="app"></div><script type="module" src="/src/mount.ts"></script>',
      'src/mount.ts':
        "import { createApp } from 'vue';\nimport Page from './Page.vue';\ncreateApp(Page).mount('#app');",
      'src/Page.vue': `<script setup lang="ts">\n${IMPORT_APP}\nconst text = ${RESULT};\n</script>
<template><p id="hydrated">{{ text }}</p></template>`,
      'vite.config.js': viteConfig("import vue from '@vitejs/plugin-vue';", 'vue()'),
    };
    const project = appWith(files, 7, BUNDLED);
    const server = start(project, tool(project, 'vite'));
    await followByWatching(project, [await viewOfPage(await addressOf(server))], server);
  });

  const FRAMEWORKS = {
    'React Router': {
      'package.json': {
        name: 'app',
        type: 'module',
        dependencies: { '@react-router/node': '7', isbot: '5' },
      },
      'vite.config.js': viteConfig("import { reactRouter } from '@react-router/dev/vite';", 'reactRouter()'),
      'react-router.config.js': "export default { appDirectory: 'src' };",
      'src/routes.ts':
        "export default [{ index: true, file: 'page.tsx' }, { path: 'text', file: 'text.ts' }];",
      'src/root.tsx': `import { Outlet, Scripts } from 'react-router';
export default function Root() { return <html><head /><body><Outlet /><Scripts /></body></html>; }`,
      'src/page.tsx': REACT_PAGE,
      'src/text.ts': `${IMPORT_APP}\nexport const loader = () => new Response(${RESULT});`,
    },
    SvelteKit: {
      'vite.config.js': viteConfig("import { sveltekit } from '@sveltejs/kit/vite';", 'sveltekit()'),
      'svelte.config.js': 'export default {};',
      'src/app.html': '<html><head>%sveltekit.head%</head><body><div>%sveltekit.body%</div></body></html>',
      'src/routes/+page.svelte': `<script lang="ts">
  import { onMount } from 'svelte';
  ${IMPORT_APP.replace('./', '../')}
  let id = $state('');
  onMount(() => void (id = 'hydrated'));
  const text = ${RESULT};
</script>
<p {id}>{text}</p>`,
      'src/routes/text/+server.ts': `${IMPORT_APP.replace('./', '../../')}\nexport const GET = () => new Response(${RESULT});`,
    },
  };

  test.for(Object.keys(FRAMEWORKS))('%s, on the server and in the browser', async (framework) => {
    const project = appWith(FRAMEWORKS[framework], 7, BUNDLED);
    const server = start(project, tool(project, 'vite dev'));
    const address = await addressOf(server);
    await followByWatching(project, [viewOfRequests(`${address}/text`, server), await viewOfPage(address)]);
  });

  test.for(['--turbopack', '--webpack'])('Next.js %s', async (bundler) => {
    const project = appWith({}, 7, { moduleResolution: 'nodenext', rootDir: undefined });
    const config = {
      // The packages are links into the checkout, and Turbopack follows none out of its root.
      '--turbopack': { turbopack: { root: parse(project.folder).root } },
      '--webpack': { experimental: { extensionAlias: { '.js': ['.ts', '.js'] } } },
    }[bundler];
    project.write({
      'next.config.mjs': `import withPlainwire from 'plainwire/next';\nexport default withPlainwire(${JSON.stringify(config)});`,
      'src/app/layout.tsx': 'export default ({ children }: any) => <html><body>{children}</body></html>;',
      'src/app/page.tsx': `'use client';\n${REACT_PAGE.replace('./', '../')}`,
      'src/app/text/route.ts': `import { app } from '../../container.js';\nexport const GET = () => new Response(${RESULT});`,
    });
    const NODE_OPTIONS = `--require ${JSON.stringify(join(checkout, 'test/stacks/loopback-only.cjs'))}`;
    const server = start(project, tool(project, `next dev ${bundler} --hostname 127.0.0.1 --port 0`), {
      NODE_OPTIONS,
    });
    const address = await addressOf(server);
    // webpack takes long to build a page, and its hot module replacement has a test below.
    const pages = bundler === '--turbopack' ? [await viewOfPage(address)] : [];
    await followByWatching(project, [viewOfRequests(`${address}/text`, server), ...pages]);
  });

  test.for([
    ['webpack', 7],
    [
      'webpack',
      6,
      { module: { rules: [{ test: /\.ts$/, loader: 'ts-loader', options: { transpileOnly: true } }] } },
    ],
    ['rspack', 7],
  ])("%s's hot module replacement, on TypeScript %i", async ([bundler, compiler, options]) => {
    const project = appWith(
      {
        'src/run.ts': SCRIPT,
        'hot.cjs': `const run = () => require('./src/run.ts');
run();
module.hot.accept('./src/run.ts', run);
setInterval(() => {
  const built = require('node:fs').readFileSync('out/hash', 'utf8');
  if (built && built !== __webpack_hash__ && module.hot.status() === 'idle') module.hot.check(true).catch(console.log);
}, 50);`,
        'out/package.json': {},
      },
      compiler,
      { ...BUNDLED, rootDir: 'src' },
    );
    // As a dev server does, it tells the program of an update only when all of that is written.
    const announce = ({ hooks }) =>
      hooks.done.tap('announce', (stats) => stats.hasErrors() || project.write({ 'out/hash': stats.hash }));
    const { HotModuleReplacementPlugin } = WEBPACK_LIKE[bundler]();
    const { logs, stop } = await WATCHERS[bundler](project, {
      entry: './hot.cjs',
      experiments: {},
      optimization: { minimize: false, emitOnErrors: false },
      output: { path: project.path('out') },
      plugins: [pluginFor(project, bundler), new HotModuleReplacementPlugin(), { apply: announce }],
      ...options,
    });
    onTestFinished(stop);
    await expect.poll(() => logs, PATIENCE).toContain('');
    const program = start(project, [NODE, 'out/main.js']);
    await followByWatching(project, [program], { read: () => logs.at(-1) });
  });

  test('Bun.serve, with a page that it bundles', async () => {
    const project = appWith({
      'bunfig.toml': '[serve.static]\nplugins = ["plainwire/bun"]',
      'src/page.ts': SCRIPT,
      'src/index.html': '<script type="module" src="./page.ts"></script>',
      'serve.js': `import page from './src/index.html';
console.log(Bun.serve({ hostname: '127.0.0.1', port: 0, routes: { '/': page }, development: { hmr: false } }).url.href);`,
    });
    const server = start(project, tool(project, 'bun serve.js'));
    const address = await addressOf(server);
    async function read() {
      const [, script] = /src="([^"]+)"/.exec(await (await fetch(address)).text()) ?? [];
      if (!script) return server.read();
      project.write({ 'page.mjs': await (await fetch(new URL(script, address))).text() });
      return (await project.node('page.mjs')).output;
    }
    await followByWatching(project, [{ read, clear: server.clear }]);
  });
});
