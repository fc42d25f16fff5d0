import type { Plugin } from 'rollup';
import type { BundlerOptions } from '../../../model/options.js';
import { BundlerHost } from '../shared/host.js';
import { rollupHooks, transformWithFingerprint } from './hooks.js';

export default function plainwire(options?: BundlerOptions): Plugin {
  const host = new BundlerHost(options);
  return {
    name: 'plainwire',
    ...rollupHooks(host),
    transform(code, id) {
      return transformWithFingerprint(host, code, id, this.getModuleInfo(id)?.attributes);
    },
  };
}
