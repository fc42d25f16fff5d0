// The usual test folder, in which projects can also import the packages of this folder.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { installFrom } from '../support/install.js';
import { checkout } from '../support/project.js';

export default function install() {
  const stacks = join(checkout, 'test/stacks/node_modules');
  if (!existsSync(stacks))
    throw new Error('The stacks are not installed: run "npm ci --prefix test/stacks".');
  return installFrom([join(checkout, 'node_modules'), stacks]);
}
