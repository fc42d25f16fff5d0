// Packages built with the plugin. Their declarations do not show it, so their JavaScript is searched
// for token lists: each is one string literal, which survives bundling and minifying.
import { FORMAT_VERSION, fileOf, fullNameOf } from '../../runtime/format.js';
import type { TokenList, TypeKey } from '../../runtime/format.js';
import { SetupError } from '../project/options.js';
import { isNamedPackage } from '../project/packages.js';
import type { Package } from '../project/packages.js';
import {
  absolute,
  filesBelow,
  folderOf,
  isDeclarationFile,
  isInstalled,
  readText,
  withoutExtension,
} from '../project/paths.js';

export interface Library {
  owner: Package;
  /** Each list, and the JavaScript file that holds it. */
  lists: Map<TypeKey, { list: TokenList; file: string }>;
  /** The keys of its own types that the lists mention, by declared name. */
  keysByName: Map<string, TypeKey[]>;
  declarationFiles: string[];
}

const LIST_START = /(["'`])\{\\?"plainwire\\?":\d/g;
const isJavaScript = (file: string): boolean => /\.[cm]?jsx?$/.test(file);

const SIMPLE_ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t', '\n': '' };

const unescape = (literal: string): string =>
  literal.replace(
    /\\(?:u\{([\da-f]+)\}|u([\da-f]{4})|x([\da-f]{2})|([\s\S]))/gi,
    (_, ...groups: string[]) => {
      const code = groups[0] ?? groups[1] ?? groups[2];
      return code ? String.fromCodePoint(parseInt(code, 16)) : (SIMPLE_ESCAPES[groups[3]!] ?? groups[3]!);
    },
  );

export function listsIn(code: string): TokenList[] {
  return [...code.matchAll(LIST_START)].flatMap(({ index, 1: quote }) => {
    let end = index + 1;
    while (end < code.length && code[end] !== quote) end += code[end] === '\\' ? 2 : 1;
    try {
      const list = JSON.parse(unescape(code.slice(index + 1, end))) as TokenList;
      return typeof list.id === 'string' ? [list] : [];
    } catch {
      return [];
    }
  });
}

const stringsIn = (value: unknown): string[] =>
  typeof value === 'string' ? [value] : Object.values(value ?? {}).flatMap(stringsIn);

/** Enough to get through an index file to the first class, and no burden in a large package. */
const PROBED_FILES = 24;

/** Whether a list shows in these files or in the first few that they import. */
function probe(starts: string[]): boolean {
  const queue = new Set(starts);
  let read = 0;
  for (const file of queue) {
    const code = isJavaScript(file) ? readText(file) : undefined;
    if (code === undefined) {
      if (!isJavaScript(file)) queue.add(`${file}.js`).add(`${file}/index.js`);
      continue;
    }
    if (code.includes('plainwire') && listsIn(code)[0]) return true;
    if (++read === PROBED_FILES) break;
    for (const match of code.slice(0, 20_000).matchAll(/(?:from|import|require\()\s*["'](\.[^"']*)["']/g)) {
      queue.add(absolute(folderOf(file), match[1]!));
    }
  }
  return false;
}

/** Whether the package is worth a full search. */
export function mayBeLibrary({ folder, manifest, name }: Package): boolean {
  if (name === 'plainwire' || name.startsWith('@types/')) return false;
  const { dependencies, devDependencies, peerDependencies } = manifest;
  if (
    !isInstalled(`${folder}/`) ||
    'plainwire' in { ...dependencies, ...devDependencies, ...peerDependencies }
  )
    return true;
  const entries = stringsIn([manifest.exports, manifest.module, manifest.main ?? 'index.js']);
  return probe(
    entries
      .filter((entry) => !/\*|\.json$|\.d\.[cm]?ts$/.test(entry))
      .slice(0, 8)
      .map((entry) => absolute(folder, entry)),
  );
}

export const hasListBeside = (declarationFile: string): boolean =>
  probe([declarationFile.replace(/\.d\.([cm]?)ts$/, '.$1js')].filter(isJavaScript));

/** `folders` narrows the search, for a project that shares its package with others. */
export function scanLibrary(owner: Package, folders = [owner.folder]): Library | undefined {
  const files = folders.flatMap((folder) => filesBelow(folder, isNamedPackage)).sort();
  const library: Library = {
    owner,
    lists: new Map(),
    keysByName: new Map(),
    declarationFiles: files.filter(isDeclarationFile),
  };
  const declared = new Set(library.declarationFiles.map(withoutExtension));
  const own = new Set<TypeKey>();
  for (const file of files.filter(isJavaScript)) {
    const code = readText(file) ?? '';
    for (const list of code.includes('plainwire') ? listsIn(code) : []) {
      if (list.plainwire > FORMAT_VERSION) {
        throw new SetupError(`${owner.name} was built for format ${list.plainwire}. Upgrade plainwire.`);
      }
      // Of several builds, the one with declarations is the one that can be imported file by file.
      if (
        !library.lists.has(list.id) ||
        (declared.has(withoutExtension(file)) &&
          !declared.has(withoutExtension(library.lists.get(list.id)!.file)))
      ) {
        library.lists.set(list.id, { list, file });
      }
      for (const text of stringsIn(list)) {
        for (const [key] of text.matchAll(/#[^#]*#[^<>,]*/g)) if (fileOf(key)) own.add(key);
      }
    }
  }
  for (const key of own) {
    const name = fullNameOf(key).split('.').at(-1)!;
    library.keysByName.set(name, [...(library.keysByName.get(name) ?? []), key]);
  }
  return library.lists.size ? library : undefined;
}
