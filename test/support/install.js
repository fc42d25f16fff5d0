// Lays out, outside the checkout, one node_modules for each compiler, with the built package in it.
import { cpSync, mkdirSync, mkdtempSync, readdirSync, realpathSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { checkout } from './project.js';

const ALIASES = {
  5: { typescript: 'typescript-5', 'ts-patch': 'ts-patch-3' },
  6: {},
  7: { typescript: 'typescript-7' },
};

export default function install() {
  const top = realpathSync(mkdtempSync(join(tmpdir(), 'plainwire-')));
  for (const [version, aliases] of Object.entries(ALIASES)) {
    const modules = join(top, `ts${version}`, 'node_modules');
    mkdirSync(modules, { recursive: true });
    for (const name of readdirSync(join(checkout, 'node_modules'))) {
      if (name.startsWith('.') || Object.values(ALIASES).some((all) => Object.values(all).includes(name)))
        continue;
      symlinkSync(join(checkout, 'node_modules', aliases[name] ?? name), join(modules, name), 'junction');
    }
    for (const part of ['package.json', 'dist']) {
      cpSync(join(checkout, part), join(modules, 'plainwire', part), { recursive: true });
    }
  }
  process.env.PLAINWIRE_TEST_FOLDER = top;
  return () => {
    if (!process.env.KEEP_TEST_PROJECTS) rmSync(top, { recursive: true, force: true });
  };
}
