// What the webpack and Rspack plugins share.
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Compiler, LoaderContext } from 'webpack';
import { fileOfId } from '../shared/host.js';
import type { BundlerHost } from '../shared/host.js';
import type { Transformed } from '../shared/transform.js';
import type { LoaderOptions } from './loader.js';
import { idOf, isAsset } from './loaders.js';
import type { Loader } from './loaders.js';
import { delegateToTsLoader } from './ts-loader.js';

const NAME = 'plainwire';

/** `loadersOf` gives the loaders of the module that is being built. */
export function addLoader(
  host: BundlerHost,
  compiler: Compiler,
  loadersOf: (context: LoaderContext<LoaderOptions>) => Loader[],
): void {
  const transform = (context: LoaderContext<LoaderOptions>, code: string): Transformed | undefined => {
    const loaders = loadersOf(context);
    if (isAsset(context._module?.type, loaders) || delegateToTsLoader(host, loaders)) return undefined;
    return host.transform(code, idOf(context.resource));
  };
  const loader = fileURLToPath(new URL('webpack-loader.cjs', import.meta.url));
  // Loaders run from last to first, so this one follows the others of its stage.
  compiler.options.module.rules.unshift({
    enforce: 'pre',
    use: ({ resource = '' }: { resource?: string }) =>
      fileOfId(resource) ? [{ loader, options: { transform } satisfies LoaderOptions, ident: NAME }] : [],
  });
}

export function addWebpackHooks(host: BundlerHost, compiler: Compiler): void {
  const { WebpackError } = compiler.webpack;
  host.folder = compiler.context;
  compiler.hooks.thisCompilation.tap(NAME, (compilation) => {
    // A dev server turns hot module replacement on without a trace in the options.
    host.replacesModules = compiler.watchMode && compiler.options.mode === 'development';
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
