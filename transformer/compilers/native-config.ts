// What TypeScript 7's API does not tell about a tsconfig.
import { createRequire } from 'node:module';
import type * as Native from 'typescript-7/sync';
import { absolute, folderOf } from '../project/paths.js';

interface RawConfig {
  compilerOptions?: { plugins?: unknown };
  extends?: unknown;
}

/** The file that an `extends` names. The compiler reports one that is missing. */
function findBase(base: string, from: string): string | undefined {
  const require = createRequire(from);
  const start = /^\.\.?[/\\]/.test(base) ? absolute(folderOf(from), base) : base;
  for (const candidate of [start, `${start}.json`, `${start}/tsconfig.json`]) {
    try {
      const file = require.resolve(candidate);
      if (file.endsWith('.json')) return absolute(file);
    } catch {
      // The next spelling may exist.
    }
  }
  return undefined;
}

/** A tsconfig and all that it extends, each ahead of those that it overrides. */
export function readConfigChain(
  api: Native.API,
  path: string,
  chain = new Map<string, RawConfig>(),
): Map<string, RawConfig> {
  if (chain.has(path)) return chain;
  const config = (api.readConfigFile(path).config ?? {}) as RawConfig;
  chain.set(path, config);
  for (const base of [config.extends].flat().reverse()) {
    const file = typeof base === 'string' && findBase(base, path);
    if (file) readConfigChain(api, file, chain);
  }
  return chain;
}

/** The parsed options lack every key of a plugin entry that the compiler does not know. */
export const pluginsIn = (chain: Map<string, RawConfig>): unknown =>
  [...chain.values()]
    .map(({ compilerOptions }) => compilerOptions?.plugins)
    .find((plugins) => plugins !== undefined);
