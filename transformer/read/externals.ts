// Types from packages and the standard library: what they take, and how to import them.
import { builtinModules } from 'node:module';
import { posix } from 'node:path';
import type ts from 'typescript';
import { FORMAT_VERSION, fullNameOf } from '../../runtime/format.js';
import type { TokenList, TypeKey } from '../../runtime/format.js';
import type { Address, TypeModel } from '../model.js';
import type { Package } from '../project/packages.js';
import { absolute, folderOf, isInside, readText, relative, withoutExtension } from '../project/paths.js';
import { lifetimeTagOf } from './class-tags.js';
import { constructionOfType, defaultsOf } from './classes.js';
import { fileNameOf, perProgram, targetOf } from './context.js';
import type { Context } from './context.js';
import { keyOfSymbol, mainDeclarationOf } from './identity.js';
import type { Import } from './imports.js';
import type { Library } from './libraries.js';
import { readSlot } from './parameters.js';
import { natureOf } from './type-keys.js';

/** A module that the project imports, and so could import again. */
export interface Doorway extends Import {
  file: string;
  symbol: ts.Symbol;
}

const MAX_NAMESPACE_DEPTH = 3;

/** The classes that a module exports as values, each with the names that lead to it. */
const exportedClasses = perProgram((context, module: ts.Symbol): Map<ts.Symbol, string[]> => {
  const { compiler, syntax } = context;
  const { Class, Variable, ValueModule } = compiler.SymbolFlags;
  const found = new Map<ts.Symbol, string[]>();
  const visit = (holder: ts.Symbol, path: string[]): void => {
    const namespaces: [ts.Symbol, string[]][] = [];
    for (const exported of compiler.checker.getExportsOfModule(holder)) {
      const isTypeOnly = compiler
        .declarationsOf(exported)
        .some(
          (node) =>
            syntax.is(node, 'ExportSpecifier') &&
            (syntax.isTypeOnly(node) || syntax.isTypeOnly(node.parent.parent)),
        );
      const symbol = isTypeOnly ? undefined : targetOf(context, exported);
      if (!symbol) continue;
      if (symbol.flags & (Class | Variable) && !found.has(symbol))
        found.set(symbol, [...path, exported.name]);
      if (symbol.flags & ValueModule && path.length < MAX_NAMESPACE_DEPTH)
        namespaces.push([symbol, [...path, exported.name]]);
    }
    for (const [symbol, inner] of namespaces) visit(symbol, inner);
  };
  // With `export =`, the module itself is the class.
  for (const node of compiler.declarationsOf(module)) {
    for (const statement of (
      ((node as ts.ModuleDeclaration).body as ts.ModuleBlock | undefined) ?? (node as ts.SourceFile)
    ).statements ?? []) {
      const assigned =
        syntax.is(statement, 'ExportAssignment') && statement.isExportEquals
          ? targetOf(context, compiler.symbolAt(statement.expression))
          : undefined;
      if (assigned && assigned.flags & Class) found.set(assigned, ['default']);
    }
  }
  visit(module, []);
  return found;
});

function addressAt(context: Context, doorway: Doorway, specifier: string, path: string[]): Address {
  const { manifest } = context.packageOf(doorway.file);
  const isBuiltin = builtinModules.includes(specifier.replace(/^node:/, ''));
  // Bundlers refuse to read a default export that an ES module lacks.
  const offersEsm =
    manifest.type === 'module' ||
    !!manifest.module ||
    /"(import|module)"/.test(JSON.stringify(manifest.exports ?? ''));
  const isPath = specifier.startsWith('.');
  return {
    specifier: isPath ? absolute(folderOf(doorway.importer), specifier) : specifier,
    isPath,
    path,
    commonJs: !isBuiltin && !offersEsm && !isPath,
  };
}

export function addressThrough(
  context: Context,
  doorways: Doorway[],
  symbol: ts.Symbol,
): Address | undefined {
  const owner = context.packageOf(fileNameOf(mainDeclarationOf(context, symbol)!));
  // The package's own modules first; another package may re-export it, as `pg` does `pg-pool`'s.
  const own = doorways.filter(({ file }) => context.packageOf(file) === owner);
  const others = doorways.filter(
    ({ file }) => owner.name in { ...context.packageOf(file).manifest.dependencies },
  );
  const moduleName = fullNameOf(keyOfSymbol(context, symbol)!).split('.')[0]!;
  for (const doorway of [...own, ...others]) {
    if (owner.name === '@types/node' && doorway.specifier.replace(/^node:/, '').split('/')[0] !== moduleName)
      continue;
    const path = exportedClasses(context, doorway.symbol).get(symbol);
    if (path) return addressAt(context, doorway, doorway.specifier, path);
  }
  return undefined;
}

/** The type behind a key that the project mentions and does not declare. */
export function readExternal(context: Context, doorways: Doorway[], key: TypeKey): TypeModel | undefined {
  const { compiler } = context;
  const symbol = context.symbols.get(key);
  const node = symbol && mainDeclarationOf(context, symbol);
  if (!node) return undefined;
  const owner = context.packageOf(fileNameOf(node));
  const library = context.libraryOf(owner);
  if (library?.lists.has(key)) return undefined;
  if (natureOf(context, symbol) !== 'class') {
    const isOurs = library ?? owner === context.home;
    return {
      key,
      origin: library ? 'library' : 'foreign',
      lifetime: isOurs ? lifetimeTagOf(context, node) : undefined,
    };
  }
  const construction = constructionOfType(context, compiler.checker.getTypeOfSymbol(symbol));
  const list: TokenList = {
    plainwire: FORMAT_VERSION,
    id: key,
    // No overload stands for the others, so the arguments pass as they are given.
    params: construction.overloaded
      ? [['args', 'unknown[]', { rest: true }]]
      : construction.slots.map((slot) => readSlot(context, slot, node)),
    closed: construction.isPublic ? undefined : 'private',
  };
  const address = key.startsWith('##')
    ? { path: fullNameOf(key).split('.') }
    : addressThrough(context, doorways, symbol);
  return { key, origin: 'foreign', list, address };
}

/** The specifier for one of a package's files, by analogy with the specifiers in use, if the package allows it. */
function deepAddress(
  context: Context,
  doorways: Doorway[],
  owner: Package,
  file: string,
  key: TypeKey,
): Address | undefined {
  const declarationFile = file.replace(/\.([cm]?)js$/, '.d.$1ts');
  const name = fullNameOf(key).split('.').at(-1)!;
  const declarations = readText(declarationFile) ?? '';
  const exported = [
    ...declarations.matchAll(/^export (default |declare )(?:abstract )?class(?: ([\p{ID_Continue}$]+))?/gmu),
  ].find((match) => match[2] === name || (match[1] === 'default ' && key.includes(':default#')));
  if (!exported) return undefined;
  const path = [exported[1] === 'default ' ? 'default' : name];
  for (const doorway of doorways) {
    const step = relative(folderOf(doorway.file), withoutExtension(file));
    const extension = /\.[cm]?js$/.exec(file)![0];
    const folder =
      doorway.specifier.includes('/') && !/^@[^/]*\/[^/]*$/.test(doorway.specifier)
        ? folderOf(doorway.specifier)
        : undefined;
    const sibling = folder && posix.join(folder, step);
    const candidates = [
      ...(sibling
        ? [sibling + extension, sibling].map((path) =>
            doorway.specifier.startsWith('.') && !path.startsWith('.') ? `./${path}` : path,
          )
        : []),
      `${owner.name}/${relative(owner.folder, file)}`,
    ];
    for (const specifier of candidates) {
      const found = context.compiler.resolveModule(specifier, doorway.importer);
      // A referenced project's specifiers lead to its source, and the compiler redirects them.
      const isSame =
        found &&
        isInside(owner.folder, found) &&
        (found === declarationFile || decodeURIComponent(key).includes(`:${relative(owner.folder, found)}`));
      if (isSame) return addressAt(context, doorway, specifier, path);
    }
  }
  return undefined;
}

/** Every class of a library, whether or not the project mentions it. */
export function readLibrary(context: Context, allDoorways: Doorway[], library: Library): TypeModel[] {
  const doorways = allDoorways.filter(({ file }) => context.packageOf(file) === library.owner);
  const exported = new Map<TypeKey, [ts.Node, Address]>();
  for (const doorway of doorways) {
    for (const [symbol, path] of exportedClasses(context, doorway.symbol)) {
      const key =
        symbol.flags & context.compiler.SymbolFlags.Class ? keyOfSymbol(context, symbol) : undefined;
      if (!key || exported.has(key)) continue;
      exported.set(key, [
        mainDeclarationOf(context, symbol)!,
        addressAt(context, doorway, doorway.specifier, path),
      ]);
      // Reading the parameters makes the foreign classes among them known, so that they can be named.
      const { slots } = constructionOfType(context, context.compiler.checker.getTypeOfSymbol(symbol));
      for (const slot of slots) readSlot(context, slot, undefined);
    }
  }
  return [...library.lists].map(([key, { list, file }]): TypeModel => {
    const [node, address] = exported.get(key) ?? [];
    return {
      key,
      origin: 'library',
      list,
      address: address ?? deepAddress(context, doorways, library.owner, file, key),
      defaults: node && defaultsOf(context, node as ts.ClassLikeDeclaration, key),
    };
  });
}
