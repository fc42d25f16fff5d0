import type { Plugin, ResolvedConfig } from 'vite';
import { checkOptions } from '../project/options.js';
import type { BundlerOptions } from '../project/options.js';
import { BundlerHost } from './bundler.js';
import { rollupHooks, transformWithFingerprint } from './rollup-hooks.js';
import type { RollupHooks } from './rollup-hooks.js';
import { DevServer } from './vite-server.js';
import { WorkerModules } from './vite-workers.js';

/** What the plugin keeps for one Vite configuration. */
interface Instance {
  host: BundlerHost;
  build: RollupHooks;
  workers: WorkerModules;
  dev?: DevServer;
}

/** Vite 5 has no environments. */
interface HookContext {
  environment?: { getTopLevelConfig(): ResolvedConfig };
}

/** A worker's configuration names the one that it was made for, in a field that Vite does not declare. */
const mainConfigOf = (config: ResolvedConfig): ResolvedConfig =>
  (config as { mainConfig?: ResolvedConfig | null }).mainConfig ?? config;

function instanceFor(config: ResolvedConfig, options?: BundlerOptions): Instance {
  const host = new BundlerHost(options);
  host.folder = config.root;
  host.mocks = config.plugins.some(({ name }) => name.startsWith('vitest'));
  return { host, build: rollupHooks(host), workers: new WorkerModules(host, config) };
}

export default function plainwire(options?: BundlerOptions): Plugin {
  checkOptions(options ?? {}, 'bundler');
  // One plugin object may serve several builds and servers at once.
  const instances = new WeakMap<ResolvedConfig, Instance>();
  let latest: Instance;
  const instanceOf = (config?: ResolvedConfig): Instance => (config && instances.get(config)) ?? latest;
  const instanceIn = (context: object): Instance =>
    instanceOf((context as HookContext).environment?.getTopLevelConfig());

  /** It uses the main build's host, and leaves reporting and closing to that build. */
  function workerPlugin(): Plugin {
    let main: Instance;
    return {
      name: 'plainwire:worker',
      enforce: 'pre',
      configResolved(config) {
        main = instanceOf(mainConfigOf(config));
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
      return instanceIn(this).build.shouldTransformCachedModule(module);
    },
  };

  return {
    name: 'plainwire',
    enforce: 'pre',
    ...cacheHooks,
    config: () => ({ worker: { plugins: () => [workerPlugin()] } }),
    configResolved(config) {
      // The user may have listed this same object among the workers' plugins.
      latest = instances.get(mainConfigOf(config)) ?? instanceFor(config, options);
      instances.set(config, latest);
    },
    configureServer(server) {
      const instance = instanceOf(server.config);
      instance.dev = new DevServer(instance.host, server);
    },
    buildStart() {
      const { build, workers } = instanceIn(this);
      build.buildStart();
      workers.dropStaleBundles(this);
    },
    transform(code, id) {
      const { host, dev } = instanceIn(this);
      const result = transformWithFingerprint(host, code, id);
      const error = dev?.noteServed(id);
      if (error) this.error(error);
      return result;
    },
    watchChange(id) {
      instanceIn(this).dev?.noteChange(id);
    },
    buildEnd(error) {
      const { host, build, dev } = instanceIn(this);
      if (dev) host.close();
      // Vite's context is Rollup's, under declarations of its own.
      else build.buildEnd.call(this as never, error);
    },
    closeWatcher() {
      instanceIn(this).build.closeWatcher();
    },
  };
}
