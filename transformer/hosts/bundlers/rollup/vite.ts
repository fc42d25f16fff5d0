import type { Plugin, ResolvedConfig, ViteDevServer } from 'vite';
import { checkOptions } from '../../../model/options.js';
import type { BundlerOptions } from '../../../model/options.js';
import { BundlerHost } from '../shared/host.js';
import { rollupHooks, transformWithFingerprint } from './hooks.js';
import type { RollupHooks } from './hooks.js';
import { DevServer } from './vite-server.js';
import { WorkerModules } from './vite-workers.js';

/** What the plugin keeps for one Vite configuration. */
interface PluginState {
  host: BundlerHost;
  build: RollupHooks;
  workers: WorkerModules;
  dev?: DevServer;
}

/** Vite 5 has no environments. */
interface HookContext {
  environment?: { getTopLevelConfig(): ResolvedConfig };
}

type CacheKeyGenerator = (module: { id: string }) => string | false | undefined;

/** As much of what Vitest gives to `configureVitest` as is used here. */
interface VitestContext {
  vitest: { vite: ViteDevServer };
  project: { vite: ViteDevServer };
  defineCacheKeyGenerator?(generator: CacheKeyGenerator): void;
  /** Its name in Vitest 4. */
  experimental_defineCacheKeyGenerator?(generator: CacheKeyGenerator): void;
}

/** A worker's configuration names the one that it was made for, in a field that Vite does not declare. */
const mainConfigOf = (config: ResolvedConfig): ResolvedConfig =>
  (config as { mainConfig?: ResolvedConfig | null }).mainConfig ?? config;

function stateFor(config: ResolvedConfig, options?: BundlerOptions): PluginState {
  const host = new BundlerHost(options);
  host.folder = config.root;
  host.components = true;
  host.mocks = config.plugins.some(({ name }) => name.startsWith('vitest'));
  return { host, build: rollupHooks(host), workers: new WorkerModules(host, config) };
}

export default function plainwire(options?: BundlerOptions): Plugin {
  checkOptions(options ?? {}, 'bundler');
  // One plugin object may serve several builds and servers at once.
  const states = new WeakMap<ResolvedConfig, PluginState>();
  let latest: PluginState;
  const stateOf = (config?: ResolvedConfig): PluginState => (config && states.get(config)) ?? latest;
  const stateIn = (context: object): PluginState =>
    stateOf((context as HookContext).environment?.getTopLevelConfig());

  /** It uses the main build's host, and leaves reporting and closing to that build. */
  function workerPlugin(): Plugin {
    let main: PluginState;
    return {
      name: 'plainwire:worker',
      enforce: 'pre',
      configResolved(config) {
        main = stateOf(mainConfigOf(config));
      },
      transform(code, id) {
        const result = main.host.transform(code, id);
        main.workers.noteBundled(id);
        return result;
      },
    };
  }

  // Only a Vite that builds with Rollup has this hook.
  const cacheHooks = {
    shouldTransformCachedModule(module: Parameters<RollupHooks['shouldTransformCachedModule']>[0]) {
      return stateIn(this).build.shouldTransformCachedModule(module);
    },
  };

  const vitestHooks = {
    configureVitest(context: VitestContext) {
      const { dev } = stateOf(context.project.vite.config);
      dev?.useWatcher(context.vitest.vite.watcher);
      const define = context.defineCacheKeyGenerator ?? context.experimental_defineCacheKeyGenerator;
      define?.(({ id }) => dev?.cacheKeyFor(id));
    },
  };

  return {
    name: 'plainwire',
    enforce: 'pre',
    ...cacheHooks,
    ...vitestHooks,
    config: () => ({ worker: { plugins: () => [workerPlugin()] } }),
    configResolved(config) {
      // The user may have listed this same object among the workers' plugins.
      latest = states.get(mainConfigOf(config)) ?? stateFor(config, options);
      states.set(config, latest);
    },
    configureServer(server) {
      const state = stateOf(server.config);
      state.dev = new DevServer(state.host, server);
    },
    buildStart() {
      const { build, workers } = stateIn(this);
      build.buildStart();
      workers.dropStaleBundles(this);
    },
    transform(code, id) {
      const { host, dev } = stateIn(this);
      const result = transformWithFingerprint(host, code, id);
      const error = dev?.noteServed(id);
      if (error) this.error(error);
      return result;
    },
    watchChange(id) {
      stateIn(this).dev?.noteChange(id);
    },
    // First, so that a framework which reloads a page's data after a change on the server sees all of it.
    hotUpdate: {
      order: 'pre',
      handler({ file, modules }) {
        return stateIn(this).dev?.updates.complete(this.environment, file, modules);
      },
    },
    buildEnd(error) {
      const { host, build, dev } = stateIn(this);
      if (dev) host.close();
      // Vite's context is Rollup's, under declarations of its own.
      else build.buildEnd.call(this as never, error);
    },
    closeWatcher() {
      stateIn(this).build.closeWatcher();
    },
  };
}
