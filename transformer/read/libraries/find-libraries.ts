// Finds the packages that were built with the plugin. Their declarations do not show it, so their
// JavaScript is searched for token lists.
import { existsSync } from 'node:fs';
import { FORMAT_VERSION } from '../../../runtime/core/format.js';
import { fileOf, fullNameOf, shortNameOf } from '../../../runtime/core/keys.js';
import type { TypeKey } from '../../../runtime/core/keys.js';
import { append } from '../../model/append.js';
import { SetupError } from '../../model/options.js';
import { dependsOnPlainwire, isNamedPackage } from '../../model/packages.js';
import type { Package } from '../../model/packages.js';
import {
  absolute,
  filesBelow,
  folderOf,
  isDeclarationFile,
  isInside,
  isInstalled,
  readText,
} from '../../model/paths.js';
import type { ReadContext } from '../context/context.js';
import type { Library, LibraryClass } from '../context/library.js';
import { keysMentionedIn, stringsIn } from '../context/mentions.js';
import type { ProjectInfo } from '../context/request.js';
import { literalsIn } from './javascript.js';

const isJavaScript = (file: string): boolean => /\.[cm]?jsx?$/.test(file);

/** The package name in the key of a type in a source file. */
export const packageNameIn = (key: TypeKey): string => key.slice(1, key.indexOf(':'));

/** Enough files to get through an index file to the first class, and few enough for a large package. */
const PROBED_FILES = 24;
const PROBED_ENTRIES = 8;
const RELATIVE_IMPORT = /(?:from|import|require\()\s*["'](\.[^"']*)["']/g;

/** Whether a list shows in these files or in the first few that they import. */
function probe(starts: string[]): boolean {
  const queue = new Set(starts);
  let read = 0;
  for (const file of queue) {
    if (!isJavaScript(file)) queue.add(`${file}.js`).add(`${file}/index.js`);
    const code = isJavaScript(file) ? readText(file) : undefined;
    if (code === undefined) continue;
    if (code.includes('plainwire') && literalsIn(code).lists[0]) return true;
    if (++read === PROBED_FILES) break;
    for (const [, specifier] of code.slice(0, 20_000).matchAll(RELATIVE_IMPORT))
      queue.add(absolute(folderOf(file), specifier!));
  }
  return false;
}

/** Whether the package is worth a full search. */
export function mayBeLibrary(owner: Package): boolean {
  const { folder, manifest, name } = owner;
  if (name === 'plainwire' || name.startsWith('@types/')) return false;
  if (!isInstalled(`${folder}/`) || dependsOnPlainwire(owner)) return true;
  const entries = stringsIn([manifest.exports, manifest.module, manifest.main ?? 'index.js']);
  return probe(
    entries
      .filter((entry) => !/\*|\.json$|\.d\.[cm]?ts$/.test(entry))
      .slice(0, PROBED_ENTRIES)
      .map((entry) => absolute(folder, entry)),
  );
}

const hasListBeside = (declarationFile: string): boolean =>
  probe([declarationFile.replace(/\.d\.([cm]?)ts$/, '.$1js')].filter(isJavaScript));

/** A compiler never deletes output, so a workspace's may hold classes whose source is gone. */
function dropLeftovers({ owner, lists, builtAs }: Library): void {
  if (isInstalled(`${owner.folder}/`)) return;
  const own = [...lists.keys()].filter((key) => packageNameIn(key) === builtAs);
  const gone = own.filter((key) => !existsSync(`${owner.folder}/${fileOf(key)}`));
  // With no source at all, it is a built copy.
  if (gone.length < own.length) for (const key of gone) lists.delete(key);
}

function scanLibrary(owner: Package, folders: string[], projects: ProjectInfo[]): Library | undefined {
  const files = [...new Set(folders.flatMap((folder) => filesBelow(folder, isNamedPackage)))].sort();
  const lists = new Map<TypeKey, LibraryClass>();
  const looseKeys: TypeKey[][] = [];
  for (const file of files.filter(isJavaScript)) {
    const found = literalsIn(readText(file) ?? '');
    looseKeys.push(found.keys);
    for (const { list, neighbours } of found.lists) {
      if (list.plainwire > FORMAT_VERSION) {
        throw new SetupError(
          `${owner.name} was built for format ${list.plainwire}, and this release reads up to ${FORMAT_VERSION}. Upgrade plainwire.`,
        );
      }
      if (!lists.has(list.id)) lists.set(list.id, { list, files: [], neighbours });
      lists.get(list.id)!.files.push(file);
    }
  }
  const allLists = [...lists.values()].map(({ list }) => list);
  const keys = keysMentionedIn([allLists, looseKeys]).filter(fileOf);
  const hasOwnKeys = keys.some((key) => packageNameIn(key) === owner.name);
  if (!allLists[0] && !hasOwnKeys && !projects[0]) return undefined;

  const library: Library = {
    owner,
    lists,
    interfaceTags: new Map(allLists.flatMap(({ interfaces }) => Object.entries(interfaces ?? {}))),
    keysByName: new Map(),
    // A package can be published under another name than it was built with.
    builtAs: hasOwnKeys || !allLists[0] ? owner.name : packageNameIn(allLists.at(-1)!.id),
    declarationFiles: files.filter(isDeclarationFile),
    sources: new Map(projects.flatMap(({ sources }) => [...sources])),
  };
  dropLeftovers(library);
  for (const key of keys) {
    const name = shortNameOf(fullNameOf(key));
    append(library.keysByName, name, key);
  }
  return library;
}

export function libraryFinder(home: Package, referenced: ProjectInfo[]): ReadContext['libraryOf'] {
  const libraries = new Map<Package, Library | undefined>();
  const probed = new Set<string>();
  const scan = (owner: Package): Library | undefined => {
    const projects = referenced.filter((project) => project.owner.folder === owner.folder);
    const outDirs = projects.map(({ outDir }) => outDir);
    // In the project's own package, only the output of referenced projects counts as a library.
    const folders =
      owner === home ? outDirs : [owner.folder, ...outDirs.filter((dir) => !isInside(owner.folder, dir))];
    return scanLibrary(owner, folders, projects);
  };
  return (owner, hint) => {
    if (!libraries.has(owner))
      libraries.set(owner, owner === home || mayBeLibrary(owner) ? scan(owner) : undefined);
    if (hint && owner !== home && !libraries.get(owner) && !probed.has(hint)) {
      probed.add(hint);
      if (hasListBeside(hint)) libraries.set(owner, scan(owner));
    }
    return libraries.get(owner);
  };
}
