// Serves compiled modules to `require`.
import Module, { createRequire } from 'node:module';
import { normalize } from 'node:path';
import { pathToFileURL } from 'node:url';
import { absolute, slashed } from '../../model/paths.js';
import type { CompiledModules, ModuleFinder } from './module-finder.js';

/** `require` has no public hooks on Node 20, so it is patched in the way that ts-node and tsx patch it. */
interface CommonJsLoader {
  _resolveFilename(
    specifier: string,
    parent: { filename?: string } | undefined,
    isMain?: boolean,
    options?: { paths?: string[] },
  ): string;
  _extensions: Record<string, (module: CommonJsModule, file: string) => void>;
}

interface CommonJsModule {
  _compile(code: string, file: string, format?: string): void;
}

/** ES modules that Node has loaded for a later `require`, and not run. */
const preloaded = new Set<string>();

const importOf = (path: string): string => `import ${JSON.stringify(pathToFileURL(path).href)};`;

/** Some releases of Node 20 and 22 would hand such a module to `require` without running it. */
function runPreloaded(file: string): void {
  const importer = `${file}.importer`;
  (new Module(importer) as unknown as CommonJsModule)._compile(importOf(file), importer, 'module');
}

export function serveRequire(finder: ModuleFinder): void {
  const loader = Module as unknown as CommonJsLoader;
  const resolveFilename = loader._resolveFilename;
  loader._resolveFilename = (specifier, parent, isMain, options): string => {
    const resolve = (): string => resolveFilename.call(loader, specifier, parent, isMain, options);
    // The `paths` of `require.resolve` stand in for the importer's folder.
    const importers = options?.paths?.map((folder) => absolute(folder, 'importer'));
    const file =
      importers?.map((importer) => finder.find(specifier, importer)).find(Boolean) ??
      finder.findRequired(specifier, importers?.[0] ?? slashed(parent?.filename ?? ''), resolve);
    return finder.modules.has(file) ? normalize(file) : file;
  };
  const loadJavaScript = loader._extensions['.js']!;
  for (const extension of ['.js', '.ts', '.tsx', '.cts', '.mts']) {
    const loadOther = loader._extensions[extension] ?? loadJavaScript;
    loader._extensions[extension] = (module, file): void => {
      const compiled = finder.modules.get(slashed(file));
      if (preloaded.has(slashed(file))) runPreloaded(file);
      if (compiled) module._compile(compiled.code, file, compiled.format);
      else loadOther(module, file);
    };
  }
}

/** The files that a module's code names in a call of `require`. */
function requiredBy(path: string, code: string): string[] {
  return [...code.matchAll(/require(?:_\d+)?\((['"`])(.+?)\1\)/g)].flatMap(([, , specifier]) => {
    try {
      return slashed(createRequire(path).resolve(specifier!));
    } catch {
      return [];
    }
  });
}

/**
 * `require` cannot wait for the loader thread, so it would not find the imports of an ES module. It
 * does take a module that Node has already loaded. So each is loaded now, behind an import that throws
 * and thereby keeps it from running. The rest are left for any hooks that the program adds later.
 */
export async function preloadForRequire(modules: CompiledModules): Promise<void> {
  if ([...modules.values()].every(({ format }) => format === 'commonjs')) return;
  for (const [path, { code }] of modules)
    for (const file of requiredBy(path, code))
      if (modules.get(file)?.format === 'module') preloaded.add(file);
  const preload = (path: string): Promise<unknown> => {
    const code = `import 'data:text/javascript,throw 0'; ${importOf(path)}`;
    return import(`data:text/javascript,${encodeURIComponent(code)}`);
  };
  await Promise.allSettled([...preloaded].map(preload));
}
