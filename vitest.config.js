import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

/** The tests of `npm run test:matrix`. They start many processes, or wait for watchers. */
export const MATRIX = [
  'test/scenarios/{build-7,bundlers,classic,generate,register,source-6}.test.js',
  'test/{cli,hosts}/*.test.js',
  'test/project/{freshness-*,typescript-7.0}.test.js',
  'test/emit/{compiler-options,typed-names}.test.js',
  'test/package/package.test.js',
];

/** `npm test` tries the first few of their seeded programs, and the matrix hundreds. */
export const RANDOM = ['test/link/random-projects.test.js', 'test/check/travelling-containers.test.js'];

export const COMMON = {
  globalSetup: 'test/support/install.js',
  provide: { nodes: [{ name: 'this Node', node: process.execPath }] },
  testTimeout: 120_000,
  hookTimeout: 120_000,
  // Many tests wait on a compiler in another process, so every core gets a worker.
  maxWorkers: '100%',
};

const runtime = fileURLToPath(new URL('runtime', import.meta.url));

export default defineConfig({
  test: {
    ...COMMON,
    include: ['test/**/*.test.js'],
    exclude: ['test/scenarios/*/**', 'test/stacks/**', ...MATRIX],
    isolate: false,
    setupFiles: 'test/support/fresh-runtime.js',
    alias: [
      { find: /^plainwire$/, replacement: `${runtime}/index.ts` },
      { find: /^plainwire\/(config|inspect|mini|rules)$/, replacement: `${runtime}/$1.ts` },
    ],
    coverage: { include: ['runtime/**/*.ts', 'transformer/**/*.ts'] },
  },
});
