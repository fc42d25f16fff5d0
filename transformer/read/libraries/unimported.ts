// Searches the dependencies that the build does not see, since no file imports them.
import { statOf } from '../../model/disk.js';
import { isNamedPackage, isTestFile, readManifest } from '../../model/packages.js';
import type { Package } from '../../model/packages.js';
import { filesBelow, foldersUpFrom, isInside, readText, realPath } from '../../model/paths.js';
import { perProgram } from '../context/context.js';
import type { ReadContext } from '../context/context.js';
import { mayBeLibrary } from './find-libraries.js';

/** Each under the name that imports it. */
function unimportedDependencies({ home, compiler }: ReadContext): Package[] {
  const { dependencies, devDependencies, peerDependencies } = home.manifest;
  return Object.keys({ ...dependencies, ...devDependencies, ...peerDependencies }).flatMap((name) => {
    const installed = foldersUpFrom(home.folder)
      .map((above) => `${above}/node_modules/${name}`)
      .find(statOf);
    if (!installed) return [];
    const folder = realPath(installed);
    const isRead = compiler.fileNames.some((file) => isInside(folder, file) || isInside(installed, file));
    const owner = { folder, name, manifest: readManifest(folder) ?? {} };
    return !isRead && mayBeLibrary(owner) ? owner : [];
  });
}

const DECLARATION = /\b(?:class|interface)\s+([^{;]+)\{/g;

/** The names that a package's classes and interfaces have, extend or implement. The compiler has not read it. */
function typeNamesIn(owner: Package): Set<string> {
  const files = filesBelow(owner.folder, isNamedPackage).filter(
    (file) => /\.[cm]?tsx?$/.test(file) && !isTestFile(owner, file),
  );
  const headers = files.flatMap((file) => [...(readText(file) ?? '').matchAll(DECLARATION)]);
  return new Set(headers.flatMap(([, header]) => header!.replace(/<.*?>/gs, '').split(/[\s,.]+/)));
}

const typeNamesByPackage = perProgram((context) =>
  unimportedDependencies(context).map((owner) => ({ name: owner.name, typeNames: typeNamesIn(owner) })),
);

export const unimportedPackagesWith = (context: ReadContext, typeName: string): string[] =>
  typeNamesByPackage(context, undefined).flatMap(({ name, typeNames }) =>
    typeNames.has(typeName) ? name : [],
  );
