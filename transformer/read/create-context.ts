// Makes the context for reading one program.
import type { Compiler } from '../compilers/compiler.js';
import { packageFinder } from '../model/packages.js';
import type { Package } from '../model/packages.js';
import { isStandardLibrary } from '../model/paths.js';
import type { ReadContext } from './context/context.js';
import type { ReadRequest } from './context/request.js';
import { Syntax } from './context/syntax.js';
import { keyInLibrary } from './libraries/declaration-keys.js';
import { libraryFinder } from './libraries/find-libraries.js';

const STANDARD_LIBRARY: Package = { folder: '', name: '@types/standard-library', manifest: {} };

export function createReadContext(compiler: Compiler, { projects, customTags }: ReadRequest): ReadContext {
  const home = projects[0].owner;
  const findPackage = packageFinder([
    home,
    ...projects.map(({ owner }) => owner).filter(({ folder }) => folder !== home.folder),
  ]);
  return {
    compiler,
    syntax: new Syntax(compiler),
    home,
    customTags,
    packageOf: (file) => (isStandardLibrary(file) ? STANDARD_LIBRARY : findPackage(file)),
    rootOf: (file) => (projects.find(({ fileNames }) => fileNames.has(file)) ?? projects[0]).root,
    isReferenced: (file) => projects.slice(1).some(({ fileNames }) => fileNames.has(file)),
    libraryOf: libraryFinder(home, projects.slice(1)),
    keyInLibrary,
    symbols: new Map(),
    keys: new Map(),
    caches: new Map(),
  };
}
