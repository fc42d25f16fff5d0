// The versions of Node that tests run programs on. `.ci/run` installs the newer ones.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { checkout } from './project.js';

export const NEWER_NODES = [24, 26].map((major) => {
  const node = join(checkout, `.ci/node/node_modules/node-${major}/bin/node`);
  return { name: `Node ${major}`, major, node, isMissing: !existsSync(node) && !process.env.CI };
});

export const NODES = [{ name: 'this Node', node: process.execPath, isMissing: false }, ...NEWER_NODES];
