// Runs on Node's loader thread.
import type { LoadHook, ResolveHook } from 'node:module';
import { loadFrom, resolveIn } from './node-modules.js';
import type { CompiledModules } from './node-modules.js';

let modules: CompiledModules;

export function initialize(data: CompiledModules): void {
  modules = data;
}

export const resolve: ResolveHook = (specifier, context, next) =>
  resolveIn(modules, specifier, context, next);

export const load: LoadHook = (url, context, next) => loadFrom(modules, url, context, next);
