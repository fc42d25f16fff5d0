// Which package a file belongs to.
import { readJson } from './json.js';
import { folderOf, isInside } from './paths.js';

export interface Manifest {
  name?: string;
  version?: string;
  private?: boolean;
  type?: string;
  main?: string;
  module?: string;
  types?: string;
  bin?: string | Record<string, string>;
  exports?: unknown;
  dependencies?: Record<string, string>;
  devDependencies?: Record<string, string>;
  peerDependencies?: Record<string, string>;
}

export interface Package {
  folder: string;
  name: string;
  manifest: Manifest;
}

export function readManifest(folder: string): Manifest | undefined {
  const json = readJson(`${folder}/package.json`);
  if (!json || json.fault) return json && {};
  return typeof json.value.name === 'string' ? json.value : { ...json.value, name: undefined };
}

/** The manifest of the package that a file gets when it imports the name. */
export function installedManifest(name: string, importer: string): Manifest | undefined {
  for (let folder = folderOf(importer); ; folder = folderOf(folder)) {
    const manifest = readManifest(`${folder}/node_modules/${name}`);
    if (manifest || folderOf(folder) === folder) return manifest;
  }
}

export const dependsOnPlainwire = ({ manifest }: Package): boolean =>
  'plainwire' in { ...manifest.dependencies, ...manifest.devDependencies, ...manifest.peerDependencies };

export const isNamedPackage = (folder: string): boolean => !!readManifest(folder)?.name;

/** The package of the nearest package.json; without one, the folder itself. */
export function packageAround(start: string): Package {
  for (let folder = start; ; folder = folderOf(folder)) {
    const manifest = readManifest(folder);
    if (manifest) return { folder, name: manifest.name ?? '', manifest };
    if (folderOf(folder) === folder) return { folder: start, name: '', manifest: {} };
  }
}

/** Finds files' packages. A nameless package.json only sets the module format, unless it is a project's own. */
export function packageFinder(projects: Package[]): (file: string) => Package {
  const found = new Map(projects.map((project) => [project.folder, project]));
  const find = (folder: string): Package => {
    let result = found.get(folder);
    if (!result) {
      const manifest = readManifest(folder);
      if (manifest?.name) result = { folder, name: manifest.name, manifest };
      else result = folderOf(folder) === folder ? projects[0]! : find(folderOf(folder));
      found.set(folder, result);
    }
    return result;
  };
  return (file) => find(folderOf(file));
}

export const isSpecFile = (file: string): boolean => /[.-](test|spec)\.[cm]?[jt]sx?$/.test(file);

export const isTestFile = (owner: Package, file: string): boolean =>
  isSpecFile(file) ||
  (isInside(owner.folder, file) && /\/(tests?|__tests__|__mocks__)\//.test(file.slice(owner.folder.length)));
