import { defineConfig } from 'vitest/config';
import { BaseSequencer } from 'vitest/node';

/** Vitest starts large files first. The scenarios' files are small but slow, and would end alone on one core. */
class ScenariosFirst extends BaseSequencer {
  async sort(files) {
    const rank = ({ moduleId }) => (moduleId.includes('/test/scenarios/') ? 0 : 1);
    return (await super.sort(files)).toSorted((a, b) => rank(a) - rank(b));
  }
}

export default defineConfig({
  test: {
    include: ['test/**/*.test.js'],
    exclude: ['test/scenarios/*/**', 'test/stacks/**'],
    globalSetup: 'test/support/install.js',
    provide: { nodes: [{ name: 'this Node', node: process.execPath }] },
    sequence: { sequencer: ScenariosFirst },
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // Most tests wait on a compiler in another process, so every core gets a worker.
    maxWorkers: '100%',
  },
});
