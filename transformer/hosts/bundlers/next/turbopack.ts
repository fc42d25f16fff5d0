// The Turbopack rule that runs the loader, in the form that each version of Next.js takes.
import { readJson } from '../../../model/json.js';
import { absolute } from '../../../model/paths.js';
import { isAtLeast } from '../../../model/versions.js';
import { resolveFrom } from '../shared/installed.js';

interface TurbopackOptions {
  rules?: Record<string, unknown>;
}

/** As much of `NextConfig` as concerns Turbopack. */
export interface TurbopackConfig {
  turbopack?: TurbopackOptions;
  experimental?: { turbo?: TurbopackOptions };
}

const SOURCES = '*.{ts,tsx,mts,cts,js,jsx,mjs,cjs}';

/** Next.js does not tell a configuration its version. The running command is the best witness. */
function nextVersion(): string | undefined {
  const manifest = resolveFrom(
    [process.argv[1], absolute('package.json'), import.meta.url],
    'next/package.json',
  );
  return manifest && (readJson(manifest)?.value.version as string | undefined);
}

/** The settings to put over those of `config`. */
export function turbopackSettings(config: TurbopackConfig, loader: object): TurbopackConfig {
  const { turbopack, experimental } = config;
  const version = nextVersion();
  if (!version || isAtLeast(version, '16')) {
    const rules = turbopack?.rules ?? {};
    const rule = { condition: { not: 'foreign' }, loaders: [loader] };
    return {
      turbopack: { ...turbopack, rules: { ...rules, [SOURCES]: [rules[SOURCES] ?? [], rule].flat() } },
    };
  }
  // Where both are given, Next.js takes only these rules.
  const rules = turbopack?.rules ?? experimental?.turbo?.rules ?? {};
  // A pattern has one rule here, so one that is taken is spelt another way.
  const pattern = SOURCES in rules ? SOURCES.replace('ts,tsx', 'tsx,ts') : SOURCES;
  const extended = { ...rules, [pattern]: { foreign: false, default: { loaders: [loader] } } };
  return isAtLeast(version, '15.3')
    ? { turbopack: { ...turbopack, rules: extended } }
    : { experimental: { ...experimental, turbo: { ...experimental?.turbo, rules: extended } } };
}
