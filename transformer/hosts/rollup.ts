import type { Plugin } from 'rollup';
import { createRollupPlugin } from 'unplugin';
import type { BundlerOptions } from '../project/options.js';
import { BundlerHost } from './bundler.js';
import { rollupHooks, transformWithFingerprint } from './rollup-hooks.js';

export default function plainwire(options?: BundlerOptions): Plugin {
  const host = new BundlerHost(options);
  return createRollupPlugin(() => ({
    name: 'plainwire',
    transform: (code, id) => transformWithFingerprint(host, code, id),
    rollup: rollupHooks(host),
  }))() as Plugin;
}
