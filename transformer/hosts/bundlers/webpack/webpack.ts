import type { Compiler, NormalModule, WebpackPluginInstance } from 'webpack';
import { checkOptions } from '../../../model/options.js';
import type { BundlerOptions } from '../../../model/options.js';
import { BundlerHost } from '../shared/host.js';
import { addLoader, addWebpackHooks } from './hooks.js';
import { idOf } from './loaders.js';
import { threadLoadersToSkip } from './thread-loader.js';

/** A cached module, in memory or on disk, is built again when its edits have changed. */
function watchFingerprints(host: BundlerHost, compiler: Compiler): void {
  const fingerprintOf = (module: NormalModule): string | undefined => {
    try {
      return host.fingerprint(idOf(module.resource ?? ''));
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

/**
 * Faults are reported after webpack has recorded a build. If that build is then not written, the next hot
 * update would start from one that the program never had.
 */
function recordOnlyWrittenBuilds(host: BundlerHost, compiler: Compiler): void {
  compiler.hooks.thisCompilation.tap('plainwire', (compilation) => {
    compilation.hooks.shouldRecord.tap('plainwire', () => {
      const dependsOnFaults = compiler.options.optimization.emitOnErrors === false && !compilation.errors[0];
      return dependsOnFaults && host.messages().error ? false : undefined;
    });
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
  return {
    // Called for each compiler, since one plugin object may serve several.
    apply(compiler: Compiler): void {
      const host = new BundlerHost(options);
      addLoader(host, compiler, (context) => context._module?.loaders ?? []);
      addWebpackHooks(host, compiler);
      watchFingerprints(host, compiler);
      recordOnlyWrittenBuilds(host, compiler);
      skipThreadLoaders(host, compiler);
    },
  };
}
