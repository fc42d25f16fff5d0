// What the reader is told about a project, and the context that it makes of that.
import { packageFinder } from '../project/packages.js';
import type { Package } from '../project/packages.js';
import type { Compiler } from './compiler.js';
import { isStandardLibrary } from './context.js';
import type { Context } from './context.js';
import { libraryFinder } from './libraries.js';
import { Syntax } from './syntax.js';

/** A project whose files may be in the program: the one being read, or one that it references. */
export interface Neighbour {
  owner: Package;
  fileNames: ReadonlySet<string>;
  root?: string;
  outDir: string;
  /** The source file behind each declaration file that it emits. */
  sources: ReadonlyMap<string, string>;
}

export interface ReadSettings {
  /** The first is the project being read. */
  projects: [Neighbour, ...Neighbour[]];
  customTags: readonly string[] | false;
  /** The generated declaration file of names, which wiring must not depend on. */
  typesFile?: string;
}

const STANDARD_LIBRARY: Package = { folder: '', name: '@types/standard-library', manifest: {} };

export function createContext(compiler: Compiler, { projects, customTags }: ReadSettings): Context {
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
    symbols: new Map(),
    keys: new Map(),
    caches: new Map(),
  };
}
