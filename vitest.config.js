import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.js'],
    exclude: ['test/scenarios/*/**'],
    globalSetup: 'test/support/install.js',
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // Most tests wait on a compiler in another process, so every core gets a worker.
    maxWorkers: '100%',
  },
});
