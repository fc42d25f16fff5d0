import type { RspackPluginInstance } from '@rspack/core';
import { createRspackPlugin } from 'unplugin';
import type { Compiler } from 'webpack';
import type { BundlerOptions } from '../project/options.js';
import { BundlerHost, fileOfId } from './bundler.js';
import { delegateToTsLoader } from './ts-loader.js';
import { addWebpackHooks } from './webpack-hooks.js';

export default function plainwire(options?: BundlerOptions): RspackPluginInstance {
  const host = new BundlerHost(options);
  return createRspackPlugin(() => ({
    name: 'plainwire',
    enforce: 'pre',
    transformInclude: (id) => fileOfId(id) !== undefined,
    transform(code, id) {
      const native = this.getNativeBuildContext?.();
      const context = native?.framework === 'rspack' ? native.loaderContext : undefined;
      // Rspack has no hook that asks whether a cached module is still good.
      if (host.locate(fileOfId(id))) context?.cacheable(false);
      return delegateToTsLoader(host, context?.loaders as never) ? undefined : host.transform(code, id);
    },
    rspack: (compiler) => addWebpackHooks(host, compiler as unknown as Compiler),
  }))();
}
