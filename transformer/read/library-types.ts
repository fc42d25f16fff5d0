// A library's classes and type aliases, whether or not the project mentions them, and ways to import the classes.
import { posix } from 'node:path';
import type ts from 'typescript';
import { fileOf } from '../../runtime/core/keys.js';
import type { TypeKey } from '../../runtime/core/keys.js';
import type { Address, TypeModel } from '../model.js';
import { isTestFile } from '../project/packages.js';
import type { Manifest } from '../project/packages.js';
import { absolute, folderOf, readText, relative, withoutExtension } from '../project/paths.js';
import { addressAt, doorwaysTo, exportedClasses, packageNameOf } from './addresses.js';
import { constructionOfType, defaultsOf } from './classes.js';
import { fileNameOf, perProgram, targetOf } from './context.js';
import type { Context } from './context.js';
import type { Doorway } from './doorways.js';
import { keyOfSymbol, mainDeclarationOf } from './identity.js';
import type { Library } from './libraries.js';
import { exportedKeysOf } from './library-proofs.js';
import { stringsIn } from './mentions.js';
import { readSlot } from './parameters.js';
import { keyBehindAlias, mayRename } from './service-keys.js';
import { exportsOf } from './value-exports.js';

interface Way {
  address: Address;
  doorway: Doorway;
  node?: ts.ClassLikeDeclaration;
}

/** The classes that the doorways export: the library's own doorways, or those of one that depends on it. */
function exportedWays(context: Context, doorways: Doorway[], { owner }: Library): Map<TypeKey, Way> {
  const { checker, SymbolFlags } = context.compiler;
  const ways = new Map<TypeKey, Way>();
  for (const doorway of doorwaysTo(context, doorways, owner)) {
    for (const [symbol, path] of exportedClasses(context, doorway.symbol)) {
      const node = symbol.flags & SymbolFlags.Class ? mainDeclarationOf(context, symbol) : undefined;
      const key = node && context.packageOf(fileNameOf(node)) === owner && keyOfSymbol(context, symbol);
      if (!key || ways.has(key)) continue;
      const address = addressAt(context, doorway, doorway.specifier, path);
      ways.set(key, { address, doorway, node: node as ts.ClassLikeDeclaration });
      // Reading the parameters makes the foreign classes among them known, so that they can be named.
      for (const slot of constructionOfType(context, checker.getTypeOfSymbol(symbol)).slots)
        readSlot(context, slot, undefined);
    }
  }
  return ways;
}

/** Node holds to an `exports` map even where the project's `moduleResolution` ignores it. */
function allowsSubpath({ exports }: Manifest, subpath: string): boolean {
  if (!exports) return true;
  return Object.keys(typeof exports === 'object' ? exports : {}).some((pattern) => {
    const [start, end] = pattern.split('*');
    return end === undefined ? subpath === start : subpath.startsWith(start!) && subpath.endsWith(end);
  });
}

/** The specifiers that may lead to one of a package's files, by analogy with one that is in use. */
function specifiersFor({ owner }: Library, { specifier, file: entry }: Doorway, file: string): string[] {
  const isPath = specifier.startsWith('.');
  const name = packageNameOf(specifier);
  const beside = (target: string): string =>
    posix.join(folderOf(specifier), relative(folderOf(entry), target)).replace(/^(?!\.)/, isPath ? './' : '');
  const siblings = specifier === name ? [] : [beside(file), beside(withoutExtension(file))];
  if (isPath) return siblings;
  const inPackage = relative(owner.folder, file);
  // A map such as "./*": "./dist/*.js" leaves out the first folder, and perhaps the extension.
  const mapped = owner.manifest.exports ? inPackage.replace(/^[^/]*\//, '') : undefined;
  const subpaths = mapped ? [inPackage, mapped, withoutExtension(mapped)] : [inPackage];
  const specifiers = [...siblings, ...subpaths.map((subpath) => `${name}/${subpath}`)];
  const isAlias = name !== owner.name;
  return specifiers.filter(
    (other) => isAlias || allowsSubpath(owner.manifest, `.${other.slice(name.length)}`),
  );
}

/** Of several builds, the one that the doorway leads into: another would bring second copies of classes. */
function nearestBuild(files: string[], entry: string): string {
  const flavourOf = (file: string): string | undefined => /\.([cm]?)[jt]sx?$/.exec(file)?.[1];
  const distance = (file: string): number =>
    relative(folderOf(entry), file).split('/').length + (flavourOf(file) === flavourOf(entry) ? 0 : 0.5);
  return [...files].sort((a, b) => distance(a) - distance(b))[0]!;
}

/** Importing a command would start it. */
const isCommand = perProgram((context, file: string): boolean => {
  const { folder, manifest } = context.packageOf(file);
  return (
    stringsIn(manifest.bin).some((bin) => absolute(folder, bin) === file) ||
    !!readText(file)?.startsWith('#!')
  );
});

/** Straight from its own file, if the package allows that. */
function deepWay(context: Context, doorways: Doorway[], library: Library, key: TypeKey): Way | undefined {
  const source = absolute(library.owner.folder, fileOf(key)!);
  for (const doorway of doorways.filter(({ file }) => context.packageOf(file) === library.owner)) {
    const file = nearestBuild(library.lists.get(key)!.files, doorway.file);
    const [name] = [...exportedKeysOf(context, file)].find(([, exported]) => exported === key) ?? [];
    if (!name || isCommand(context, file)) continue;
    const specifier = specifiersFor(library, doorway, file).find((candidate) => {
      const found = context.compiler.resolveModule(candidate, doorway.importer);
      // A referenced project's specifiers lead to its source, and the compiler redirects them.
      return found && (withoutExtension(found) === withoutExtension(file) || found === source);
    });
    if (specifier) return { address: addressAt(context, doorway, specifier, [name]), doorway };
  }
  return undefined;
}

function classesOf(context: Context, doorways: Doorway[], library: Library): TypeModel[] {
  const { owner, lists } = library;
  const isTest = (key: TypeKey): boolean => isTestFile(owner, `${owner.folder}/${fileOf(key)}`);
  const ways = exportedWays(context, doorways, library);
  for (const key of lists.keys()) {
    const way = ways.has(key) || isTest(key) ? undefined : deepWay(context, doorways, library, key);
    if (way) ways.set(key, way);
  }
  // The loop also meets the ways that it adds.
  for (const [key, { address, doorway }] of ways) {
    for (const neighbour of lists.get(key)?.neighbours ?? []) {
      const neighbours = [...(address.neighbours ?? []), neighbour];
      if (!ways.has(neighbour)) ways.set(neighbour, { address: { ...address, neighbours }, doorway });
    }
  }
  return [...lists].map(([key, { list }]): TypeModel => {
    const { address, doorway, node } = ways.get(key) ?? {};
    // What only tests see can be named, but is never picked as an implementation.
    const isForTests = isTest(key) || doorway?.isForTests;
    return {
      key,
      origin: 'library',
      list: isForTests ? { ...list, is: undefined } : list,
      address,
      defaults: node && defaultsOf(context, node, key),
    };
  });
}

/** An exported `type Log = Logger`. Configuration under its name must reach the type behind it. */
function aliasesOf(context: Context, doorways: Doorway[], { owner }: Library): TypeModel[] {
  const exported = doorways
    .filter(({ file }) => context.packageOf(file) === owner)
    .flatMap(({ symbol }) => [...exportsOf(context, symbol).values()]);
  return exported.flatMap((found): TypeModel[] => {
    const symbol = targetOf(context, found);
    const isAlias = symbol && symbol.flags & context.compiler.SymbolFlags.TypeAlias;
    const node = isAlias ? mainDeclarationOf(context, symbol) : undefined;
    const means = node && mayRename(context, node) && keyBehindAlias(context, node);
    const key = means && keyOfSymbol(context, symbol!);
    return key && key !== means ? [{ key, origin: 'library', means }] : [];
  });
}

export const readLibrary = (context: Context, doorways: Doorway[], library: Library): TypeModel[] => [
  ...classesOf(context, doorways, library),
  ...aliasesOf(context, doorways, library),
];
