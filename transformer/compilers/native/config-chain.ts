// The files that a tsconfig extends, which TypeScript 7 does not list, and the plugins that they name.
import { statOf } from '../../model/disk.js';
import { absolute, folderOf } from '../../model/paths.js';

interface RawConfig {
  compilerOptions?: { plugins?: unknown };
  extends?: unknown;
}

interface ConfigSource {
  read(path: string): RawConfig;
  findPackageBase(base: string, from: string): string | undefined;
}

/** The file that an `extends` names. The compiler reports one that is missing. */
function findBase(source: ConfigSource, base: string, from: string): string | undefined {
  if (!/^(\.{0,2}|[a-z]:)[/\\]/i.test(base)) return source.findPackageBase(base, from);
  const path = absolute(folderOf(from), base);
  return [path, `${path}.json`].find((file) => statOf(file)?.isFile());
}

/** A tsconfig and all that it extends, each ahead of those that it overrides. */
export function readConfigChain(
  path: string,
  source: ConfigSource,
  chain = new Map<string, RawConfig>(),
): Map<string, RawConfig> {
  if (chain.has(path)) return chain;
  const config = source.read(path);
  chain.set(path, config);
  for (const base of [config.extends].flat().reverse()) {
    const file = typeof base === 'string' && findBase(source, base, path);
    if (file) readConfigChain(file, source, chain);
  }
  return chain;
}

/** The parsed options lack every key of a plugin entry that the compiler does not know. */
export const pluginsIn = (chain: Map<string, RawConfig>): unknown =>
  [...chain.values()]
    .map(({ compilerOptions }) => compilerOptions?.plugins)
    .find((plugins) => plugins !== undefined);
