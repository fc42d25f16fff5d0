// Run inside a project: a cold build, then rebuilds after single edits. Prints the times as JSON.
import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { median } from './support.js';

const require = createRequire(resolve('package.json'));
const EDITED = resolve('src/area20/C700.ts');

let stop;

async function startEsbuild(plugin) {
  const options = { entryPoints: ['src/main.ts'], bundle: true, write: false, plugins: [plugin] };
  const context = await require('esbuild').context(options);
  stop = () => context.dispose();
  return async () => (await context.rebuild()).outputFiles[0].text;
}

/** Each starts a bundler, and resolves to a function that builds and returns the edited file's output. */
const BUNDLERS = {
  esbuild: () => startEsbuild(require('plainwire/esbuild')()),

  /** The least that any plugin which supplies every file can cost: it hands back what plainwire gave it. */
  async replay() {
    const loaded = new Map();
    const plugin = require('plainwire/esbuild')();
    const record = (load) => async (args) => {
      const result = await load(args);
      if (result?.contents) loaded.set(args.path, { contents: result.contents, loader: result.loader });
      return result;
    };
    const setup = (build) =>
      plugin.setup({ ...build, onLoad: (filter, load) => build.onLoad(filter, record(load)) });
    await (
      await startEsbuild({ name: 'record', setup })
    )();
    await stop();
    // esbuild reads the edited file itself.
    loaded.delete(EDITED);
    return startEsbuild({
      name: 'replay',
      setup: (build) => build.onLoad({ filter: /\.ts$/ }, ({ path }) => loaded.get(path)),
    });
  },

  /** The dev server: a build is over when every module that is not up to date has been served. */
  async vite() {
    const server = await require('vite').createServer({
      configFile: false,
      logLevel: 'error',
      server: { middlewareMode: true, ws: false, watch: null },
      optimizeDeps: { noDiscovery: true },
      plugins: [require('plainwire/vite')()],
    });
    stop = () => server.close();
    const { client } = server.environments;
    const editedModule = () => [...(client.moduleGraph.getModulesByFile(EDITED) ?? [])][0];
    const staleModules = () =>
      [...client.moduleGraph.idToModuleMap.values()].filter((module) => !module.transformResult);
    return async () => {
      if (editedModule()) server.watcher.emit('change', EDITED);
      while (editedModule()?.transformResult) await new Promise(setImmediate);
      await client.transformRequest('/src/main.ts');
      // Vite invalidates in the background, so a module can go stale while others are being served.
      while (staleModules()[0])
        await Promise.all(staleModules().map(({ url }) => client.transformRequest(url)));
      return editedModule().transformResult.code;
    };
  },
};

const EDITS = {
  'a method': (text, mark) => text.replace('word.toUpperCase()', `word.toUpperCase() + '${mark}'`),
  'a constructor': (text, mark) => text.replace(') {}', `, readonly ${mark} = 0) {}`),
};

const start = performance.now();
const build = await BUNDLERS[process.argv[2]]();
await build();
const cold = performance.now() - start;

const original = readFileSync(EDITED, 'utf8');
const rebuilds = {};
for (const [name, edit] of Object.entries(EDITS)) {
  const times = [];
  for (let round = 0; round < 9; round++) {
    writeFileSync(EDITED, edit(original, `edit${round}`));
    const before = performance.now();
    const output = await build();
    times.push(performance.now() - before);
    assert.ok(output.includes(`edit${round}`));
  }
  rebuilds[name] = median(times);
}
writeFileSync(EDITED, original);
await stop();
console.log(JSON.stringify({ cold, rebuilds }));
