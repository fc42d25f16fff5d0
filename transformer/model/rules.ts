// `plainwire/rules`, which a link loads as it would a package's class.
import { FORMAT_VERSION } from '../../runtime/core/format.js';
import { RULES_KEY } from '../../runtime/core/keys.js';
import type { TypeModel } from './model.js';
import { dependsOnPlainwire, installedManifest, packageAround } from './packages.js';
import { folderOf } from './paths.js';

export const RULES: TypeModel = {
  key: RULES_KEY,
  origin: 'foreign',
  list: { plainwire: FORMAT_VERSION, id: RULES_KEY },
  address: { specifier: 'plainwire/rules', path: ['rules'] },
};

/** A file may be handed a container by another package, and not depend on plainwire itself. */
export const canImportPlainwire = (file: string): boolean =>
  !!installedManifest('plainwire', file) || dependsOnPlainwire(packageAround(folderOf(file)));
