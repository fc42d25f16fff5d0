// What the webpack and Rspack plugins share.
import path from 'node:path';
import type { Compiler } from 'webpack';
import type { BundlerHost } from '../shared/host.js';
import type { Transformed } from '../shared/transform.js';
import { isAsset } from './loaders.js';
import type { Loader } from './loaders.js';
import { delegateToTsLoader } from './ts-loader.js';

const NAME = 'plainwire';

export function transformModule(
  host: BundlerHost,
  code: string,
  id: string,
  { type, loaders = [] }: { type?: string; loaders?: Loader[] },
): Transformed | undefined {
  return isAsset(type, loaders) || delegateToTsLoader(host, loaders) ? undefined : host.transform(code, id);
}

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
    // On Windows the watcher knows a path only by its backslashes.
    compilation.fileDependencies.addAll(files.map(path.normalize));
    compilation.contextDependencies.addAll(folders.map(path.normalize));
    // A fault in the set-up has been reported, and asking the host would throw it again.
    if (compilation.errors.some(({ message }) => message.includes('plainwire: '))) return;
    const { error, warnings } = host.messages();
    for (const warning of warnings) compilation.warnings.push(new WebpackError(warning));
    if (error) compilation.errors.push(new WebpackError(error));
  });
  compiler.hooks.shutdown.tap(NAME, () => host.close());
}
