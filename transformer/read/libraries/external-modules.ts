// The modules outside the project that it imports, and that a link could therefore import too.
import type ts from 'typescript';
import type { Package } from '../../model/packages.js';
import { isDeclarationFile, isInside } from '../../model/paths.js';
import type { ReadContext } from '../context/context.js';
import { walk } from '../context/syntax.js';
import type { FileRecord } from '../modules/file-record.js';
import { resolveImport, specifierIn } from '../modules/imports.js';
import type { Import } from '../modules/imports.js';

export interface ExternalImport extends Import {
  file: string;
  /** Only tests import it. */
  isForTests: boolean;
}

export interface ExternalModule extends ExternalImport {
  symbol: ts.Symbol;
}

export interface ExternalModules {
  /** Those that only tests use come last. */
  importable: ExternalModule[];
  /** Every package behind them, also those that the project itself could not import. */
  packages: Set<Package>;
}

/** The imports of the project's own files that lead to declarations, or to a sibling package's source. */
export function externalImports(records: Map<string, FileRecord>): ExternalImport[] {
  const external = new Map<string, ExternalImport>();
  const own = [...records.values()].filter(({ model }) => model.isOwn);
  for (const { imports, model } of own.sort((a, b) => Number(a.model.isTest) - Number(b.model.isTest))) {
    for (const { specifier, importer, file } of imports) {
      if (!file) continue;
      const target = records.get(file)?.model;
      const identity = specifier.startsWith('.') ? file : specifier;
      if ((target ? !target.isOwn : isDeclarationFile(file)) && !external.has(identity))
        external.set(identity, { specifier, importer, file, isForTests: model.isTest });
    }
  }
  return [...external.values()];
}

function specifiersIn(context: ReadContext, paths: string[]): ts.StringLiteralLike[] {
  const specifiers: ts.StringLiteralLike[] = [];
  for (const file of context.compiler.sourceFiles(paths)) {
    walk(file, (node) => {
      const specifier = specifierIn(context, node);
      if (specifier) specifiers.push(specifier);
    });
  }
  return specifiers;
}

/** Adds what libraries and sibling packages import, where the project could import it too. */
export function findExternalModules(context: ReadContext, imports: ExternalImport[]): ExternalModules {
  const { compiler } = context;
  const importable: ExternalModule[] = [];
  const packages = new Set<Package>();
  const searched = new Set<Package>();
  const enter = (found: ExternalImport, node: ts.Node | undefined): void => {
    const symbol = node && compiler.symbolAt(node);
    if (
      symbol &&
      !importable.some(({ specifier, file }) => specifier === found.specifier && file === found.file)
    )
      importable.push({ ...found, symbol });
  };
  const search = (file: string, from: ExternalImport): void => {
    const owner = context.packageOf(file);
    if (isDeclarationFile(file)) packages.add(owner);
    if (searched.has(owner) || (isDeclarationFile(file) && !context.libraryOf(owner, file))) return;
    searched.add(owner);
    const paths = compiler.fileNames.filter(
      (path) =>
        isInside(owner.folder, path) &&
        context.packageOf(path) === owner &&
        (owner !== context.home || isDeclarationFile(path)),
    );
    for (const node of specifiersIn(context, paths)) {
      const target = node.text.startsWith('.') ? undefined : resolveImport(context, node).file;
      if (!target || context.packageOf(target) === owner) continue;
      const reached = compiler.resolveModule(node.text, from.importer);
      // Node's own modules are declared, not resolved, and can be imported from anywhere.
      const isReachable = reached
        ? context.packageOf(reached) === context.packageOf(target)
        : context.packageOf(target).name === '@types/node';
      if (isReachable) enter({ ...from, specifier: node.text, file: target }, node);
      search(target, from);
    }
  };
  for (const isForTests of [false, true]) {
    const batch = imports.filter((found) => found.isForTests === isForTests);
    for (const found of batch) {
      const written = specifiersIn(context, [found.importer]).find(({ text }) => text === found.specifier);
      enter(found, written);
    }
    for (const found of batch) search(found.file, found);
  }
  return { importable, packages };
}
