// Lays out, outside the checkout, one node_modules for each compiler, with the built package in it.
import { cpSync, mkdirSync, mkdtempSync, readdirSync, realpathSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { checkout } from './project.js';

const ALIASES = {
  5: { typescript: 'typescript-5', 'ts-patch': 'ts-patch-3' },
  6: {},
  7: { typescript: 'typescript-7' },
  '7.0': { typescript: 'typescript-7.0' },
};

/** Each package of a node_modules folder, as `[name, path]`. */
const packagesIn = (folder) =>
  readdirSync(folder)
    .filter((name) => !name.startsWith('.'))
    .flatMap((name) =>
      name.startsWith('@') ? readdirSync(join(folder, name)).map((inner) => `${name}/${inner}`) : name,
    )
    .map((name) => [name, join(folder, name)]);

/** Where several folders have a package, the first counts. Returns the clean-up. */
export function installFrom(folders) {
  const packages = new Map(folders.toReversed().flatMap(packagesIn));
  const top = realpathSync(mkdtempSync(join(tmpdir(), 'plainwire-')));
  for (const [version, aliases] of Object.entries(ALIASES)) {
    const modules = join(top, `ts${version}`, 'node_modules');
    for (const name of packages.keys()) {
      if (Object.values(ALIASES).some((all) => Object.values(all).includes(name))) continue;
      mkdirSync(dirname(join(modules, name)), { recursive: true });
      symlinkSync(packages.get(aliases[name] ?? name), join(modules, name), 'junction');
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

export default () => installFrom([join(checkout, 'node_modules')]);
