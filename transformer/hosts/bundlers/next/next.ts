// Adds the plugin to a Next.js configuration, for both of its bundlers.
import { fileURLToPath } from 'node:url';
import { checkOptions } from '../../../model/options.js';
import type { BundlerOptions } from '../../../model/options.js';
import webpackPlugin from '../webpack/webpack.js';
import type { LoaderOptions } from './loader.js';
import { turbopackSettings } from './turbopack.js';
import type { TurbopackConfig } from './turbopack.js';

/** As much of `NextConfig` as is used here. */
interface NextConfig extends TurbopackConfig {
  distDir?: string;
  typescript?: { tsconfigPath?: string };
  webpack?: ((config: { plugins: unknown[] }, context: unknown) => { plugins: unknown[] }) | null;
}

type ConfigFunction = (...args: unknown[]) => NextConfig | Promise<NextConfig>;

function extend(config: NextConfig, given?: BundlerOptions): NextConfig {
  // Turbopack sends options to other processes, and refuses an `undefined` among them.
  const options = checkOptions({ tsconfig: config.typescript?.tsconfigPath, ...given }, 'bundler');
  const loader = {
    loader: fileURLToPath(new URL('next-loader.cjs', import.meta.url)),
    options: { options, distDir: config.distDir ?? '.next' } satisfies LoaderOptions,
  };
  return {
    ...config,
    ...turbopackSettings(config, loader),
    webpack(webpackConfig, context) {
      const result = config.webpack?.(webpackConfig, context) ?? webpackConfig;
      result.plugins.push(webpackPlugin(options));
      return result;
    },
  };
}

/** `config` is whatever `next.config` may export: an object, a promise of one, or a function that returns either. */
export default function withPlainwire<Config extends object>(
  config?: Config,
  options?: BundlerOptions,
): Config {
  checkOptions(options ?? {}, 'bundler');
  if (typeof config === 'function')
    return (async (...args: unknown[]) =>
      extend(await (config as ConfigFunction)(...args), options)) as Config;
  if (config instanceof Promise) return config.then((value: NextConfig) => extend(value, options)) as Config;
  return extend(config ?? {}, options) as Config;
}
