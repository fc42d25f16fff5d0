import { createWebpackPlugin } from 'unplugin';
import type { Compiler, NormalModule, WebpackPluginInstance } from 'webpack';
import type { BundlerOptions } from '../project/options.js';
import { BundlerHost, fileOfId } from './bundler.js';
import { delegateToTsLoader } from './ts-loader.js';
import { addWebpackHooks } from './webpack-hooks.js';

/** A cached module, in memory or on disk, is built again when its edits have changed. */
function watchFingerprints(host: BundlerHost, compiler: Compiler): void {
  const fingerprintOf = (module: NormalModule): string | undefined => {
    try {
      return host.fingerprint(module.resource ?? '');
    } catch {
      // The loader reports it.
      return undefined;
    }
  };
  compiler.hooks.compilation.tap('plainwire', (compilation) => {
    compilation.hooks.succeedModule.tap('plainwire', (module) => {
      module.buildInfo!.plainwire = fingerprintOf(module as NormalModule);
    });
    compiler.webpack.NormalModule.getCompilationHooks(compilation).needBuild.tap('plainwire', (module) =>
      module.buildInfo!.plainwire === fingerprintOf(module) ? (undefined as never) : true,
    );
  });
}

export default function plainwire(options?: BundlerOptions): WebpackPluginInstance {
  const host = new BundlerHost(options);
  return createWebpackPlugin(() => ({
    name: 'plainwire',
    enforce: 'pre',
    transformInclude: (id) => fileOfId(id) !== undefined,
    transform(code, id) {
      const native = this.getNativeBuildContext?.();
      const loaders = native?.framework === 'webpack' ? native.loaderContext?._module?.loaders : undefined;
      return delegateToTsLoader(host, loaders as never) ? undefined : host.transform(code, id);
    },
    webpack(compiler) {
      addWebpackHooks(host, compiler);
      watchFingerprints(host, compiler);
    },
  }))();
}
