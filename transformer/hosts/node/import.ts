// Serves compiled modules to `import`, through Node's module hooks.
import Module from 'node:module';
import type { LoadFnOutput, LoadHookContext, ResolveFnOutput, ResolveHookContext } from 'node:module';
import { pathToFileURL } from 'node:url';
import { esmWrapperFor } from './esm-wrapper.js';
import { pathOfUrl } from './module-finder.js';
import type { ModuleFinder } from './module-finder.js';

const ESM_WRAPPER = '#facade';

/** What to answer before Node resolves a specifier, after it has, and if it cannot. */
interface Resolution {
  found: ResolveFnOutput | undefined;
  resolved(output: ResolveFnOutput): ResolveFnOutput;
  failed(error: unknown): ResolveFnOutput;
}

export function resolutionOf(
  finder: ModuleFinder,
  specifier: string,
  { parentURL }: ResolveHookContext,
): Resolution {
  const importer = pathOfUrl(parentURL);
  // A leading # belongs to an `imports` map.
  const [, name = '', query = ''] = /^(.[^?#]*)(.*)$/s.exec(specifier) ?? [];
  const answer = (path: string | undefined, suffix = query): ResolveFnOutput | undefined => {
    if (!path) return undefined;
    const url = pathToFileURL(path).href + suffix;
    const needsWrapper =
      parentURL && finder.modules.get(path)?.format === 'commonjs' && !url.endsWith(ESM_WRAPPER);
    return { url: needsWrapper ? url + ESM_WRAPPER : url, shortCircuit: true };
  };
  return {
    // A link spells a file's name as it is, and other code as a URL.
    found: answer(finder.find(specifier, importer), '') ?? answer(finder.find(decoded(name), importer)),
    resolved: (output) => answer(finder.findBehind(pathOfUrl(output.url), name, importer)) ?? output,
    failed(error) {
      const output = answer(finder.findMissing(error, name, importer));
      if (!output) throw error;
      return output;
    },
  };
}

/** Node is left to say what is wrong with a malformed URL. */
function decoded(specifier: string): string {
  try {
    return specifier.startsWith('file:') ? pathOfUrl(specifier) : decodeURIComponent(specifier);
  } catch {
    return specifier;
  }
}

export function loadFrom(finder: ModuleFinder, url: string): LoadFnOutput | undefined {
  const path = pathOfUrl(url);
  const module = finder.modules.get(path);
  if (!module) return undefined;
  if (module.format === 'module') return { format: 'module', source: module.code, shortCircuit: true };
  if (url.endsWith(ESM_WRAPPER))
    return { format: 'module', source: esmWrapperFor(finder, path), shortCircuit: true };
  // Without a source, CommonJS goes to `require`, which is patched to serve it.
  return { format: 'commonjs', shortCircuit: true };
}

type Hook<Context, Output> = (
  target: string,
  context: Context,
  next: (target: string, context: Context) => Output,
) => Output;

/** Absent before Node 22.15, and from the typings of Node 20. */
const { registerHooks } = Module as {
  registerHooks?(hooks: {
    resolve: Hook<ResolveHookContext, ResolveFnOutput>;
    load: Hook<LoadHookContext, LoadFnOutput>;
  }): void;
};

/** In earlier releases of each version, these hooks cannot leave a CommonJS module to `require`. */
const FIRST_USABLE_MINOR: Record<number, number> = { 22: 23, 23: Infinity, 24: 12, 25: 2 };
const [major = 0, minor = 0] = process.versions.node.split('.').map(Number);

export const usesLoaderThread = !registerHooks || minor < (FIRST_USABLE_MINOR[major] ?? 0);

export function serveImport(finder: ModuleFinder): void {
  if (usesLoaderThread) {
    Module.register(new URL('./node-hooks.js', import.meta.url), { data: finder.modules });
    return;
  }
  registerHooks!({
    resolve(specifier, context, next) {
      if ([...context.conditions].includes('require')) return next(specifier, context);
      const { found, resolved, failed } = resolutionOf(finder, specifier, context);
      try {
        return found ?? resolved(next(specifier, context));
      } catch (error) {
        return failed(error);
      }
    },
    load: (url, context, next) => loadFrom(finder, url) ?? next(url, context),
  });
}
