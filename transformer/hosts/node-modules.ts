// Node's module hooks over a project that is already compiled in memory.
import type { LoadFnOutput, LoadHookContext, ResolveFnOutput, ResolveHookContext } from 'node:module';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { absolute, folderOf, slashed } from '../project/paths.js';

export interface CompiledModule {
  code: string;
  format: 'module' | 'commonjs';
  /** What the compiler took each of its specifiers for, `paths` included. */
  imports: Map<string, string>;
}

export type CompiledModules = Map<string, CompiledModule>;

const pathOfUrl = (url: string | undefined): string =>
  url?.startsWith('file:') ? slashed(fileURLToPath(url)) : '';

/** The compiled file that an import means, if it means one. */
export function findModule(
  modules: CompiledModules,
  specifier: string,
  importer: string,
): string | undefined {
  const known = modules.get(importer)?.imports.get(specifier);
  if (known && modules.has(known)) return known;
  if (!/^(\.|\/|file:|[a-z]:[/\\])/i.test(specifier)) return undefined;
  const path = specifier.startsWith('file:') ? pathOfUrl(specifier) : absolute(folderOf(importer), specifier);
  const typed = path.replace(/\.([cm]?)jsx?$/, '.$1ts');
  return [path, typed, `${typed}x`, `${path}.ts`, `${path}.tsx`, `${path}/index.ts`].find((candidate) =>
    modules.has(candidate),
  );
}

/** Node would look for a CommonJS module's export names in the TypeScript source, and find none. */
function facadeFor(path: string, { code }: CompiledModule): string {
  const names = new Set(
    [...code.matchAll(/\bexports(?:\.|, ")([\p{ID_Continue}$]+)/gu)].map((match) => match[1]!),
  );
  names.delete('default');
  return [
    "import { createRequire } from 'node:module';",
    `const all = createRequire(${JSON.stringify(path)})(${JSON.stringify(path)});`,
    'export default all;',
    ...[...names].map(
      (name, index) => `const export${index} = all.${name}; export { export${index} as ${name} };`,
    ),
  ].join('\n');
}

const FACADE = '?facade';

type Next<Context, Output> = (target: string, context: Context) => Output;

export function resolveIn<T>(
  modules: CompiledModules,
  specifier: string,
  context: ResolveHookContext,
  next: Next<ResolveHookContext, T>,
): T | ResolveFnOutput {
  const path = context.conditions?.includes?.('require')
    ? undefined
    : findModule(modules, specifier, pathOfUrl(context.parentURL));
  if (!path) return next(specifier, context);
  const needsFacade = context.parentURL && modules.get(path)!.format === 'commonjs';
  return { url: pathToFileURL(path).href + (needsFacade ? FACADE : ''), shortCircuit: true };
}

export function loadFrom<T>(
  modules: CompiledModules,
  url: string,
  context: LoadHookContext,
  next: Next<LoadHookContext, T>,
): T | LoadFnOutput {
  const path = pathOfUrl(url);
  const module = modules.get(path);
  if (!module) return next(url, context);
  if (url.endsWith(FACADE)) return { format: 'module', source: facadeFor(path, module), shortCircuit: true };
  // Without a source, CommonJS goes to `require`, which is patched to serve it.
  return {
    format: module.format,
    source: module.format === 'module' ? module.code : undefined,
    shortCircuit: true,
  };
}
