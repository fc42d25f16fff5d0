// The hooks that webpack and Rspack share.
import type { Compiler } from 'webpack';
import type { BundlerHost } from './bundler.js';

const NAME = 'plainwire';

export function addWebpackHooks(host: BundlerHost, compiler: Compiler): void {
  const { WebpackError } = compiler.webpack;
  host.folder = compiler.context;
  compiler.hooks.thisCompilation.tap(NAME, (compilation) => {
    try {
      host.refresh();
    } catch (error) {
      // As a build error, so that a watcher lives on.
      compilation.errors.push(new WebpackError((error as Error).message));
    }
  });
  compiler.hooks.afterCompile.tap(NAME, (compilation) => {
    if (compilation.compiler.isChild()) return;
    const { files, folders } = host.watched();
    compilation.fileDependencies.addAll(files);
    compilation.contextDependencies.addAll(folders);
    // A fault in the set-up has been reported, and asking the host would throw it again.
    if (compilation.errors.some(({ message }) => message.includes('plainwire: '))) return;
    const { error, warnings } = host.messages();
    for (const warning of warnings) compilation.warnings.push(new WebpackError(warning));
    if (error) compilation.errors.push(new WebpackError(error));
  });
  compiler.hooks.shutdown.tap(NAME, () => host.close());
}
