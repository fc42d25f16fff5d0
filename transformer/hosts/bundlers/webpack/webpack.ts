import { createWebpackPlugin } from 'unplugin';
import type { Compiler, NormalModule, WebpackPluginInstance } from 'webpack';
import { checkOptions } from '../../../model/options.js';
import type { BundlerOptions } from '../../../model/options.js';
import { BundlerHost, fileOfId } from '../shared/host.js';
import { addWebpackHooks, transformModule } from './hooks.js';
import { EMPTY_IN_WORKERS, threadLoadersToSkip } from './thread-loader.js';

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

function skipThreadLoaders(host: BundlerHost, compiler: Compiler): void {
  compiler.hooks.compilation.tap('plainwire', (compilation) => {
    const { beforeLoaders } = compiler.webpack.NormalModule.getCompilationHooks(compilation);
    beforeLoaders.tap('plainwire', (loaders, { resource }) => {
      for (const loader of threadLoadersToSkip(host, resource, loaders))
        loaders.splice(loaders.indexOf(loader), 1);
    });
  });
}

export default function plainwire(options?: BundlerOptions): WebpackPluginInstance {
  checkOptions(options ?? {}, 'bundler');
  // Called for each compiler, since one plugin object may serve several.
  return createWebpackPlugin(() => {
    const host = new BundlerHost(options);
    return {
      ...EMPTY_IN_WORKERS,
      name: 'plainwire',
      enforce: 'pre',
      transformInclude: (id) => fileOfId(id) !== undefined,
      transform(code, id) {
        const native = this.getNativeBuildContext?.();
        const module = native?.framework === 'webpack' ? native.loaderContext?._module : undefined;
        return transformModule(host, code, id, module ?? {});
      },
      webpack(compiler) {
        addWebpackHooks(host, compiler);
        watchFingerprints(host, compiler);
        skipThreadLoaders(host, compiler);
      },
    };
  })();
}
