// Runs on Node's loader thread, where Node has no hooks for the program's own thread.
import type { LoadHook, ResolveHook } from 'node:module';
import { loadFrom, resolutionOf } from './import.js';
import { ModuleFinder } from './module-finder.js';
import type { CompiledModules } from './module-finder.js';

let finder: ModuleFinder;

export function initialize(modules: CompiledModules): void {
  finder = new ModuleFinder(modules);
}

export const resolve: ResolveHook = async (specifier, context, next) => {
  const { found, resolved, failed } = resolutionOf(finder, specifier, context);
  try {
    return found ?? resolved(await next(specifier, context));
  } catch (error) {
    return failed(error);
  }
};

export const load: LoadHook = (url, context, next) => loadFrom(finder, url) ?? next(url, context);
