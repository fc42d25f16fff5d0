// A library's classes and type aliases, whether or not the project mentions them, and ways to import the classes.
import { posix } from 'node:path';
import type ts from 'typescript';
import { fileOf } from '../../../runtime/core/keys.js';
import type { TypeKey } from '../../../runtime/core/keys.js';
import type { Address, TypeModel } from '../../model/model.js';
import { isTestFile } from '../../model/packages.js';
import type { Manifest } from '../../model/packages.js';
import { absolute, folderOf, readText, relative, withoutExtension } from '../../model/paths.js';
import { constructionOfType, defaultsOf } from '../classes/classes.js';
import { readSlot } from '../classes/parameters.js';
import { fileNameOf, perProgram, targetOf } from '../context/context.js';
import type { ReadContext } from '../context/context.js';
import type { Library } from '../context/library.js';
import { stringsIn } from '../context/mentions.js';
import { exportsOf } from '../modules/value-exports.js';
import { keyOfSymbol, mainDeclarationOf } from '../types/identity.js';
import { keyBehindAlias, mayRename } from '../types/service-keys.js';
import { addressAt, exportedClasses, modulesLeadingTo, packageNameOf } from './addresses.js';
import type { ExternalModule } from './external-modules.js';
import { providerBehind } from './library-providers.js';
import { exportedKeysOf } from './proven-keys.js';

interface ImportRoute {
  address: Address;
  externalModule: ExternalModule;
  node?: ts.ClassLikeDeclaration | ts.SignatureDeclaration;
}

/**
 * The library's classes that are exported by its own modules, or by those of a package that depends on
 * it.
 */
function exportedRoutes(
  context: ReadContext,
  externalModules: ExternalModule[],
  library: Library,
): Map<TypeKey, ImportRoute> {
  const { owner } = library;
  const hasProviders = [...library.lists.values()].some(({ list }) => list.provides);
  const { checker, SymbolFlags } = context.compiler;
  const routes = new Map<TypeKey, ImportRoute>();
  for (const externalModule of modulesLeadingTo(context, externalModules, owner)) {
    for (const [symbol, path] of exportedClasses(context, externalModule.symbol)) {
      const provider = hasProviders ? providerBehind(context, library, symbol) : undefined;
      if (provider && !routes.has(provider.key)) {
        const address = addressAt(context, externalModule, externalModule.specifier, path);
        routes.set(provider.key, { address, externalModule, node: provider.node as ts.SignatureDeclaration });
      }
      const node = symbol.flags & SymbolFlags.Class ? mainDeclarationOf(context, symbol) : undefined;
      const key = node && context.packageOf(fileNameOf(node)) === owner && keyOfSymbol(context, symbol);
      if (!key || routes.has(key)) continue;
      const address = addressAt(context, externalModule, externalModule.specifier, path);
      routes.set(key, { address, externalModule, node: node as ts.ClassLikeDeclaration });
      // Reading the parameters makes the foreign classes among them known, so that they can be named.
      for (const slot of constructionOfType(context, checker.getTypeOfSymbol(symbol)).slots)
        readSlot(context, slot, undefined);
    }
  }
  return routes;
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
function specifiersFor(
  { owner }: Library,
  { specifier, file: entry }: ExternalModule,
  file: string,
): string[] {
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

/**
 * Of several builds, the one that the project already imports. Another would bring second copies of
 * classes.
 */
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
function deepImportRoute(
  context: ReadContext,
  externalModules: ExternalModule[],
  library: Library,
  key: TypeKey,
): ImportRoute | undefined {
  const source = absolute(library.owner.folder, fileOf(key)!);
  for (const externalModule of externalModules.filter(
    ({ file }) => context.packageOf(file) === library.owner,
  )) {
    const file = nearestBuild(library.lists.get(key)!.files, externalModule.file);
    const [name] = [...exportedKeysOf(context, file)].find(([, exported]) => exported === key) ?? [];
    if (!name || isCommand(context, file)) continue;
    const specifier = specifiersFor(library, externalModule, file).find((candidate) => {
      const found = context.compiler.resolveModule(candidate, externalModule.importer);
      // A referenced project's specifiers lead to its source, and the compiler redirects them.
      return found && (withoutExtension(found) === withoutExtension(file) || found === source);
    });
    if (specifier) return { address: addressAt(context, externalModule, specifier, [name]), externalModule };
  }
  return undefined;
}

function classesOf(context: ReadContext, externalModules: ExternalModule[], library: Library): TypeModel[] {
  const { owner, lists } = library;
  const isTest = (key: TypeKey): boolean => isTestFile(owner, `${owner.folder}/${fileOf(key)}`);
  const routes = exportedRoutes(context, externalModules, library);
  for (const key of lists.keys()) {
    const route =
      routes.has(key) || isTest(key) ? undefined : deepImportRoute(context, externalModules, library, key);
    if (route) routes.set(key, route);
  }
  // The loop also visits the routes that it adds.
  for (const [key, { address, externalModule }] of routes) {
    for (const neighbour of lists.get(key)?.neighbours ?? []) {
      const neighbours = [...(address.neighbours ?? []), neighbour];
      if (!routes.has(neighbour))
        routes.set(neighbour, { address: { ...address, neighbours }, externalModule });
    }
  }
  return [...lists].map(([key, { list }]): TypeModel => {
    const { address, externalModule, node } = routes.get(key) ?? {};
    // What only tests see can be named, but is never picked as an implementation.
    const isForTests = isTest(key) || externalModule?.isForTests;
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
function aliasesOf(context: ReadContext, externalModules: ExternalModule[], { owner }: Library): TypeModel[] {
  const exported = externalModules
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

export const readLibrary = (
  context: ReadContext,
  externalModules: ExternalModule[],
  library: Library,
): TypeModel[] => [
  ...classesOf(context, externalModules, library),
  ...aliasesOf(context, externalModules, library),
];
