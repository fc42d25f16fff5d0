import type { Plugin } from 'rolldown';
import type { BundlerOptions } from '../../../model/options.js';
import { BundlerHost } from '../shared/host.js';
import { rollupHooks } from './hooks.js';

/** Rolldown's other module types, such as "text", are data. */
const CODE = /^[jt]sx?$/;

export default function plainwire(options?: BundlerOptions): Plugin {
  const host = new BundlerHost(options);
  const { buildStart, buildEnd, closeWatcher } = rollupHooks(host);
  return {
    name: 'plainwire',
    options({ cwd = process.cwd(), tsconfig }) {
      host.folder = cwd;
      host.tsconfig = typeof tsconfig === 'string' ? tsconfig : undefined;
    },
    buildStart,
    transform: {
      order: 'pre',
      handler: (code, id, { moduleType }) => (CODE.test(moduleType) ? host.transform(code, id) : undefined),
    },
    buildEnd(error) {
      // Rolldown's context is Rollup's, under declarations of its own.
      buildEnd.call(this as never, error);
    },
    closeWatcher,
  };
}
