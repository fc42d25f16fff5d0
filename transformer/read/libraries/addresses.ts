// How a link can import a class from a package.
import { builtinModules } from 'node:module';
import type ts from 'typescript';
import { fullNameOf } from '../../../runtime/core/keys.js';
import type { Address } from '../../model/model.js';
import { installedManifest } from '../../model/packages.js';
import type { Package } from '../../model/packages.js';
import { absolute, folderOf } from '../../model/paths.js';
import { fileNameOf, perProgram, targetOf } from '../context/context.js';
import type { ReadContext } from '../context/context.js';
import { exportsOf, isExportedAsValue, statementsOf } from '../modules/value-exports.js';
import { keyOfSymbol, mainDeclarationOf } from '../types/identity.js';
import type { ExternalModule } from './external-modules.js';

const MAX_NAMESPACE_DEPTH = 3;

/** With `export =`, what the module itself is. */
function assignedExportOf(context: ReadContext, module: ts.Symbol): ts.Symbol | undefined {
  const { compiler, syntax } = context;
  const assignment = statementsOf(context, module).find(
    (node): node is ts.ExportAssignment => syntax.is(node, 'ExportAssignment') && !!node.isExportEquals,
  );
  return assignment && targetOf(context, compiler.symbolAt(assignment.expression));
}

/** The classes and functions that a module exports as values, each with the names that lead to it. */
export const exportedClasses = perProgram((context, module: ts.Symbol): Map<ts.Symbol, string[]> => {
  const { compiler } = context;
  const { Class, Function, Variable, ValueModule } = compiler.SymbolFlags;
  const found = new Map<ts.Symbol, string[]>();
  const visit = (holder: ts.Symbol, path: string[]): void => {
    const namespaces: [ts.Symbol, string[]][] = [];
    for (const exported of exportsOf(context, holder).values()) {
      const symbol = targetOf(context, exported);
      if (!symbol || !(symbol.flags & (Class | Function | Variable | ValueModule))) continue;
      if (!isExportedAsValue(context, holder, exported.name)) continue;
      if (symbol.flags & (Class | Function | Variable) && !found.has(symbol))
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

export function addressAt(
  context: ReadContext,
  externalModule: ExternalModule,
  specifier: string,
  path: string[],
): Address {
  if (specifier.startsWith('.'))
    return { specifier: absolute(folderOf(externalModule.importer), specifier), isPath: true, path };
  if (specifier.startsWith('node:') || builtinModules.includes(specifier)) return { specifier, path };
  // The declarations may come from another package, which says nothing about the module format.
  const manifest =
    installedManifest(packageNameOf(specifier), externalModule.importer) ??
    context.packageOf(externalModule.file).manifest;
  // Bundlers refuse to read a default export that an ES module lacks.
  const offersEsm =
    manifest.type === 'module' ||
    !!manifest.module ||
    /"(import|module)"|\.mjs"/.test(JSON.stringify([manifest.exports, manifest.main]));
  return { specifier, path, commonJs: !offersEsm };
}

/** The package's own modules first; another package may re-export its classes, as `pg` does `pg-pool`'s. */
export const modulesLeadingTo = (
  context: ReadContext,
  externalModules: ExternalModule[],
  owner: Package,
): ExternalModule[] => [
  ...externalModules.filter(({ file }) => context.packageOf(file) === owner),
  ...externalModules.filter(({ file }) => owner.name in { ...context.packageOf(file).manifest.dependencies }),
];

export function addressThrough(
  context: ReadContext,
  externalModules: ExternalModule[],
  symbol: ts.Symbol,
): Address | undefined {
  const owner = context.packageOf(fileNameOf(mainDeclarationOf(context, symbol)!));
  // Node's modules re-export each other's classes in their declarations, but not always at run time.
  const moduleName = fullNameOf(keyOfSymbol(context, symbol)!).split('.')[0]!;
  const isOtherBuiltin = ({ specifier }: ExternalModule): boolean =>
    owner.name === '@types/node' && packageNameOf(specifier.replace(/^node:/, '')) !== moduleName;
  for (const externalModule of modulesLeadingTo(context, externalModules, owner).filter(
    (candidate) => !isOtherBuiltin(candidate),
  )) {
    const path = exportedClasses(context, externalModule.symbol).get(symbol);
    if (path) return addressAt(context, externalModule, externalModule.specifier, path);
  }
  return undefined;
}
