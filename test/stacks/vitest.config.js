import { join } from 'node:path';
import { defineConfig } from 'vitest/config';
import { COMMON } from '../../vitest.config.js';
import { checkout } from '../support/project.js';

const nodes = [24, 26].map((major) => ({
  name: `Node ${major}`,
  major,
  node: join(checkout, `test/stacks/node_modules/node-${major}/bin/node`),
}));

export default defineConfig({
  root: checkout,
  test: {
    ...COMMON,
    include: ['test/stacks/*.test.js', 'test/hosts/register.test.js'],
    globalSetup: 'test/stacks/install.js',
    provide: { nodes },
  },
});
