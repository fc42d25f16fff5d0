// One plugin for Bun's runtime and for its bundler.
import { checkOptions } from '../../../model/options.js';
import type { BundlerOptions } from '../../../model/options.js';
import { BundlerHost } from '../shared/host.js';
import type { Builder } from './builder.js';
import { setUpBuild, setUpPages } from './bundler.js';
import { setUpRuntime } from './runtime.js';
import { preloadInWorkers } from './workers.js';

function setUp(build: Builder, options?: BundlerOptions): void {
  // Bun reads no source map from a plugin. The edits add no line, so only columns are off.
  const host = Object.assign(new BundlerHost(options), { withMaps: false, tsconfig: build.config?.tsconfig });
  if (!build.config) {
    setUpRuntime(host, build);
    preloadInWorkers(options);
  } else if (build.config.entrypoints) setUpBuild(host, build);
  else setUpPages(host, build);
}

export default function plainwire(options?: BundlerOptions): { name: string; setup(build: object): void } {
  checkOptions(options ?? {}, 'bundler');
  return { name: 'plainwire', setup: (build) => setUp(build as Builder, options) };
}

// bunfig.toml names a plugin by its module, and takes the default export itself for the plugin.
Object.assign(plainwire, { setup: (build: Builder) => setUp(build) });
