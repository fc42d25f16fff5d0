// Each bundler's configuration for a project, as a user would write it.
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { transform } from 'esbuild';

/** The plugin as the project would import it. `require` keeps Vitest from transforming it. */
export const pluginFor = (project, bundler, options) =>
  createRequire(project.path('package.json'))(`plainwire/${bundler}`)({
    tsconfig: project.path('tsconfig.json'),
    ...options,
  });

const OUTPUT = 'out';
export const bundleOf = (entry) => `${OUTPUT}/${entry.replace(/^.*\/|\.\w+$/g, '')}.mjs`;

const NODE_BANNER =
  "import { createRequire as __createRequire } from 'node:module'; const require = __createRequire(import.meta.url);";

export const esbuildOptions = (project, entry, options) => ({
  absWorkingDir: project.folder,
  entryPoints: [entry],
  outfile: bundleOf(entry),
  bundle: true,
  minify: true,
  sourcemap: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  logLevel: 'silent',
  conditions: project.conditions,
  banner: { js: NODE_BANNER },
  plugins: [pluginFor(project, 'esbuild')],
  ...options,
});

export const viteOptions = (project, entry) => ({
  root: project.folder,
  configFile: false,
  logLevel: 'warn',
  plugins: [pluginFor(project, 'vite')],
  resolve: { tsconfigPaths: true },
  ssr: { noExternal: true, resolve: { conditions: [...(project.conditions ?? []), 'module', 'node'] } },
  build: {
    ssr: entry,
    minify: true,
    sourcemap: true,
    emptyOutDir: false,
    outDir: OUTPUT,
    rolldownOptions: { output: { entryFileNames: '[name].mjs', chunkFileNames: '[name]-[hash].mjs' } },
  },
});

/** Strips types the way that rollup-plugin-esbuild does. */
export const stripTypes = (project) => ({
  name: 'strip-types',
  async transform(code, id) {
    if (!/\.[cm]?tsx?$/.test(id)) return undefined;
    const loader = id.endsWith('x') ? 'tsx' : 'ts';
    const { code: stripped, map } = await transform(code, {
      loader,
      sourcefile: id,
      sourcemap: true,
      target: 'node20',
      tsconfigRaw: project.read('tsconfig.json'),
    });
    return { code: stripped, map };
  },
});

export async function rollupOptions(project, entry) {
  const { nodeResolve } = await import('@rollup/plugin-node-resolve');
  const { default: commonjs } = await import('@rollup/plugin-commonjs');
  const { default: json } = await import('@rollup/plugin-json');
  return {
    input: project.path(entry),
    plugins: [
      pluginFor(project, 'rollup'),
      stripTypes(project),
      json(),
      nodeResolve({
        extensions: ['.ts', '.tsx', '.mts', '.cts', '.js'],
        exportConditions: [...(project.conditions ?? []), 'node'],
      }),
      commonjs(),
    ],
    output: {
      dir: project.path(OUTPUT),
      entryFileNames: '[name].mjs',
      chunkFileNames: '[name]-[hash].mjs',
      sourcemap: true,
    },
  };
}

export const STRIP_LOADER = fileURLToPath(new URL('strip-types-loader.cjs', import.meta.url));

/** For `webpack` and `rspack`. */
export const webpackOptions = (bundler, project, entry, options) => ({
  context: project.folder,
  entry: `./${entry}`,
  mode: 'production',
  target: 'node20',
  devtool: 'source-map',
  // Rspack's minifier is quick; webpack's would take most of the suite's time.
  optimization: { minimize: bundler === 'rspack' },
  experiments: bundler === 'webpack' ? { outputModule: true } : {},
  output: { path: project.path(OUTPUT), filename: bundleOf(entry).slice(OUTPUT.length + 1), module: true },
  resolve: {
    extensions: ['.ts', '.tsx', '.js'],
    conditionNames: [...(project.conditions ?? []), '...'],
    extensionAlias: { '.js': ['.ts', '.tsx', '.js'], '.mjs': ['.mts', '.mjs'], '.cjs': ['.cts', '.cjs'] },
    // For `paths`. Webpack's own reader refuses a tsconfig with a byte-order mark.
    ...(!project.read('tsconfig.json').startsWith('\uFEFF') && {
      [bundler === 'webpack' ? 'tsconfig' : 'tsConfig']: project.path('tsconfig.json'),
    }),
  },
  module: {
    rules: [
      { test: /\.[cm]?tsx?$/, loader: STRIP_LOADER, options: { tsconfig: project.read('tsconfig.json') } },
    ],
  },
  plugins: [pluginFor(project, bundler)],
  ...options,
});
