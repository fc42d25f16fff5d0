// Whether a package's export exists at run time. Any step of a chain of re-exports may be type-only,
// and the checker lists such an export like any other.
import type ts from 'typescript';
import { perProgram, targetOf } from '../context/context.js';
import type { ReadContext } from '../context/context.js';

export const statementsOf = ({ compiler }: ReadContext, module: ts.Symbol): ts.Statement[] =>
  compiler.declarationsOf(module).flatMap((node) => {
    const block = ((node as ts.ModuleDeclaration).body ?? node) as Partial<ts.ModuleBlock>;
    return [...(block.statements ?? [])];
  });

export const exportsOf = perProgram(
  ({ compiler }, module: ts.Symbol): Map<string, ts.Symbol> =>
    new Map(compiler.checker.getExportsOfModule(module).map((symbol) => [symbol.name, symbol])),
);

/** The modules behind `export *`. */
const starsOf = perProgram((context, module: ts.Symbol): { source: ts.Symbol; isTypeOnly: boolean }[] => {
  const { compiler, syntax } = context;
  return statementsOf(context, module).flatMap((node) => {
    if (!syntax.is(node, 'ExportDeclaration') || node.exportClause) return [];
    const source = compiler.symbolAt(node.moduleSpecifier!);
    return source ? [{ source, isTypeOnly: syntax.isTypeOnly(node) }] : [];
  });
});

function isImportedAsType({ syntax }: ReadContext, file: ts.SourceFile, name: string): boolean {
  return [...file.statements].some((node) => {
    const clause = syntax.is(node, 'ImportDeclaration') ? node.importClause : undefined;
    if (!clause) return false;
    const elements = syntax.is(clause.namedBindings, 'NamedImports')
      ? [...clause.namedBindings.elements]
      : [];
    const binding = [clause, ...elements].find((found) => found.name?.text === name);
    return !!binding && (syntax.isTypeOnly(clause) || syntax.isTypeOnly(binding));
  });
}

/** `route` holds the modules on the way here, since barrels can re-export each other. */
export function isExportedAsValue(
  context: ReadContext,
  module: ts.Symbol,
  name: string,
  route: ts.Symbol[] = [],
): boolean {
  const { compiler, syntax } = context;
  const exported = exportsOf(context, module).get(name);
  if (!exported || route.includes(module)) return false;
  const follow = (source: ts.Symbol, nameThere: string): boolean =>
    isExportedAsValue(context, source, nameThere, [...route, module]);

  const [node] = compiler.declarationsOf(exported);
  const isDeclaredHere = compiler
    .declarationsOf(module)
    .some((own) => own.getSourceFile() === node?.getSourceFile());
  const stars = isDeclaredHere
    ? []
    : starsOf(context, module).filter(({ source }) => exportsOf(context, source).has(name));
  if (stars[0]) return stars.some(({ source, isTypeOnly }) => !isTypeOnly && follow(source, name));

  if (syntax.is(node, 'NamespaceExport')) return !syntax.isTypeOnly(node.parent);
  if (!syntax.is(node, 'ExportSpecifier')) return true;
  const declaration = node.parent.parent;
  if (syntax.isTypeOnly(node) || syntax.isTypeOnly(declaration)) return false;
  const original = (node.propertyName ?? node.name).text;
  if (!declaration.moduleSpecifier) return !isImportedAsType(context, node.getSourceFile(), original);
  const source = compiler.symbolAt(declaration.moduleSpecifier);
  // An `export =` module lists neither its default export nor, always, its members.
  return !source || !exportsOf(context, source).has(original) || follow(source, original);
}

/** The name under which a barrel passes on the value that `home` exports as `name`. */
export function reexportOf(
  context: ReadContext,
  barrel: ts.SourceFile,
  home: ts.SourceFile,
  name: string,
): string | undefined {
  const [outer, inner] = [context.compiler.symbolAt(barrel), context.compiler.symbolAt(home)];
  const wanted = inner && targetOf(context, exportsOf(context, inner).get(name));
  if (!outer || !wanted) return undefined;
  return [...exportsOf(context, outer)].find(
    ([exported, symbol]) =>
      exported !== 'default' &&
      targetOf(context, symbol) === wanted &&
      isExportedAsValue(context, outer, exported),
  )?.[0];
}
