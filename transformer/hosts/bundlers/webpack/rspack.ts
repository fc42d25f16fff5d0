import type { Compiler as RspackCompiler, RspackPluginInstance } from '@rspack/core';
import type { Compiler } from 'webpack';
import { checkOptions } from '../../../model/options.js';
import type { BundlerOptions } from '../../../model/options.js';
import { BundlerHost, fileOfId } from '../shared/host.js';
import { addLoader, addWebpackHooks } from './hooks.js';
import { idOf } from './loaders.js';
import { threadLoadersToSkip } from './thread-loader.js';

function isProjectFile(host: BundlerHost, resource: string): boolean {
  try {
    return !!host.locate(fileOfId(idOf(resource)));
  } catch {
    // The loader reports it.
    return true;
  }
}

function prepareLoaders(host: BundlerHost, compiler: RspackCompiler): void {
  compiler.hooks.compilation.tap('plainwire', (compilation) => {
    compiler.webpack.NormalModule.getCompilationHooks(compilation).loader.tap('plainwire', (context) => {
      // A module that goes to a worker never meets the plugin's loader. Rspack 1.0 adds the method later on.
      if (isProjectFile(host, context.resource)) context.cacheable?.(false);
      // The list of loaders is fixed by now, but thread-loader does all its work when it pitches.
      for (const loader of threadLoadersToSkip(host, context.resource, context.loaders))
        loader.pitchExecuted = true;
    });
  });
}

export default function plainwire(options?: BundlerOptions): RspackPluginInstance {
  checkOptions(options ?? {}, 'bundler');
  return {
    // Called for each compiler, since one plugin object may serve several.
    apply(compiler: RspackCompiler): void {
      const host = new BundlerHost(options);
      addLoader(host, compiler as unknown as Compiler, (context) => {
        // Rspack has no hook that asks whether a cached module is still good.
        if (host.locate(fileOfId(idOf(context.resource)))) context.cacheable(false);
        return context.loaders;
      });
      addWebpackHooks(host, compiler as unknown as Compiler);
      prepareLoaders(host, compiler);
    },
  };
}
