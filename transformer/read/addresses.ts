// How a link can import a class from a package.
import { builtinModules } from 'node:module';
import type ts from 'typescript';
import { fullNameOf } from '../../runtime/core/keys.js';
import type { Address } from '../model.js';
import { installedManifest } from '../project/packages.js';
import type { Package } from '../project/packages.js';
import { absolute, folderOf } from '../project/paths.js';
import { fileNameOf, perProgram, targetOf } from './context.js';
import type { Context } from './context.js';
import type { Doorway } from './doorways.js';
import { keyOfSymbol, mainDeclarationOf } from './identity.js';
import { exportsOf, isExportedAsValue, statementsOf } from './value-exports.js';

const MAX_NAMESPACE_DEPTH = 3;

/** With `export =`, what the module itself is. */
function assignedExportOf(context: Context, module: ts.Symbol): ts.Symbol | undefined {
  const { compiler, syntax } = context;
  const assignment = statementsOf(context, module).find(
    (node): node is ts.ExportAssignment => syntax.is(node, 'ExportAssignment') && !!node.isExportEquals,
  );
  return assignment && targetOf(context, compiler.symbolAt(assignment.expression));
}

/** The classes that a module exports as values, each with the names that lead to it. */
export const exportedClasses = perProgram((context, module: ts.Symbol): Map<ts.Symbol, string[]> => {
  const { compiler } = context;
  const { Class, Variable, ValueModule } = compiler.SymbolFlags;
  const found = new Map<ts.Symbol, string[]>();
  const visit = (holder: ts.Symbol, path: string[]): void => {
    const namespaces: [ts.Symbol, string[]][] = [];
    for (const exported of exportsOf(context, holder).values()) {
      const symbol = targetOf(context, exported);
      if (!symbol || !(symbol.flags & (Class | Variable | ValueModule))) continue;
      if (!isExportedAsValue(context, holder, exported.name)) continue;
      if (symbol.flags & (Class | Variable) && !found.has(symbol))
        found.set(symbol, [...path, exported.name]);
      if (symbol.flags & ValueModule && path.length < MAX_NAMESPACE_DEPTH)
        namespaces.push([symbol, [...path, exported.name]]);
    }
    for (const [symbol, inner] of namespaces) visit(symbol, inner);
  };
  const assigned = assignedExportOf(context, module);
  if (assigned && assigned.flags & (Class | Variable)) found.set(assigned, ['default']);
  visit(module, []);
  return found;
});

export const packageNameOf = (specifier: string): string => /^(@[^/]*\/)?[^/]*/.exec(specifier)![0];

export function addressAt(context: Context, doorway: Doorway, specifier: string, path: string[]): Address {
  if (specifier.startsWith('.'))
    return { specifier: absolute(folderOf(doorway.importer), specifier), isPath: true, path };
  if (specifier.startsWith('node:') || builtinModules.includes(specifier)) return { specifier, path };
  // The declarations may come from another package, which says nothing about the module format.
  const manifest =
    installedManifest(packageNameOf(specifier), doorway.importer) ?? context.packageOf(doorway.file).manifest;
  // Bundlers refuse to read a default export that an ES module lacks.
  const offersEsm =
    manifest.type === 'module' ||
    !!manifest.module ||
    /"(import|module)"|\.mjs"/.test(JSON.stringify([manifest.exports, manifest.main]));
  return { specifier, path, commonJs: !offersEsm };
}

/** The package's own modules first; another package may re-export its classes, as `pg` does `pg-pool`'s. */
export const doorwaysTo = (context: Context, doorways: Doorway[], owner: Package): Doorway[] => [
  ...doorways.filter(({ file }) => context.packageOf(file) === owner),
  ...doorways.filter(({ file }) => owner.name in { ...context.packageOf(file).manifest.dependencies }),
];

export function addressThrough(
  context: Context,
  doorways: Doorway[],
  symbol: ts.Symbol,
): Address | undefined {
  const owner = context.packageOf(fileNameOf(mainDeclarationOf(context, symbol)!));
  // Node's modules re-export each other's classes in their declarations, but not always at run time.
  const moduleName = fullNameOf(keyOfSymbol(context, symbol)!).split('.')[0]!;
  const isOtherBuiltin = ({ specifier }: Doorway): boolean =>
    owner.name === '@types/node' && packageNameOf(specifier.replace(/^node:/, '')) !== moduleName;
  for (const doorway of doorwaysTo(context, doorways, owner).filter(
    (candidate) => !isOtherBuiltin(candidate),
  )) {
    const path = exportedClasses(context, doorway.symbol).get(symbol);
    if (path) return addressAt(context, doorway, doorway.specifier, path);
  }
  return undefined;
}
