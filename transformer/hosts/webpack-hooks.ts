// The hooks that webpack and Rspack share.
import type { Compiler } from 'webpack';
import type { BundlerHost } from './bundler.js';

const NAME = 'plainwire';

const TS_LOADER_CHECKS =
  'plainwire: ts-loader would type-check the generated code. Give it the option transpileOnly: true, and check types with "tsc --noEmit".';

interface Rule {
  loader?: unknown;
  options?: { transpileOnly?: boolean; happyPackMode?: boolean };
  use?: unknown;
  oneOf?: unknown;
  rules?: unknown;
}

/** Whether any of the rules, in any of their spellings, has a ts-loader that checks types. */
function checksTypes(rules: unknown): boolean {
  return [rules].flat().some((rule) => {
    if (!rule) return false;
    const {
      loader,
      options,
      use,
      oneOf,
      rules: nested,
    } = typeof rule === 'string' ? ({ loader: rule } as Rule) : (rule as Rule);
    if (typeof loader !== 'string') return [use, oneOf, nested].some(checksTypes);
    const isTsLoader = /(^|[/\\])ts-loader($|[/\\])/.test(loader);
    return isTsLoader && typeof options !== 'string' && !options?.transpileOnly && !options?.happyPackMode;
  });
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
  compiler.hooks.thisCompilation.tap(NAME, (compilation) => {
    if (checksTypes(compiler.options.module.rules))
      compilation.errors.push(new WebpackError(TS_LOADER_CHECKS));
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
