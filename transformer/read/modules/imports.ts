// The modules that a file imports.
import type ts from 'typescript';
import type { ReadContext } from '../context/context.js';

export interface Import {
  specifier: string;
  importer: string;
  /** The file that declares the module; absent if nothing does. */
  file?: string;
}

/** The specifier of an import, a re-export, an `import()` call or an `import()` type. */
export function specifierIn({ syntax }: ReadContext, node: ts.Node): ts.StringLiteralLike | undefined {
  let specifier: ts.Node | undefined;
  if (syntax.is(node, 'ImportDeclaration', 'ExportDeclaration')) specifier = node.moduleSpecifier;
  else if (syntax.is(node, 'ExternalModuleReference')) specifier = node.expression;
  else if (syntax.is(node, 'ImportType')) specifier = (node.argument as ts.LiteralTypeNode).literal;
  else if (syntax.is(node, 'CallExpression') && syntax.is(node.expression, 'ImportKeyword'))
    specifier = node.arguments[0];
  return syntax.isText(specifier) ? specifier : undefined;
}

export function resolveImport({ compiler }: ReadContext, specifier: ts.StringLiteralLike): Import {
  const importer = specifier.getSourceFile().fileName;
  const symbol = compiler.symbolAt(specifier);
  const declaration = symbol && compiler.declarationsOf(symbol)[0];
  // A script has no symbol, but importing it still runs it.
  const file = declaration?.getSourceFile().fileName ?? compiler.resolveModule(specifier.text, importer);
  return { specifier: specifier.text, importer, file };
}

/** The local names that an import binds, with the nodes that declare them. */
export function bindingsOf({ syntax }: ReadContext, node: ts.Node): ts.NamedDeclaration[] {
  if (syntax.is(node, 'ImportEqualsDeclaration')) return syntax.isTypeOnly(node) ? [] : [node];
  const clause = syntax.is(node, 'ImportDeclaration') ? node.importClause : undefined;
  if (!clause || syntax.isTypeOnly(clause)) return [];
  const named = clause.namedBindings;
  const elements = syntax.is(named, 'NamedImports')
    ? [...named.elements].filter((element) => !syntax.isTypeOnly(element))
    : named
      ? [named]
      : [];
  return clause.name ? [clause, ...elements] : elements;
}

/** `ModuleKind.Preserve`, which has this number in every version. */
const MODULE_PRESERVE = 200;

export const assignsExports = ({ syntax }: ReadContext, file: ts.SourceFile): boolean =>
  file.statements.some((node) => syntax.is(node, 'ExportAssignment') && node.isExportEquals);

/** Whether a file is written with `import x = require()` or `export =`, and not as an ES module. */
export function usesRequire(context: ReadContext, file: ts.SourceFile): boolean {
  const { syntax, compiler } = context;
  if (assignsExports(context, file)) return true;
  const isRequire = (node: ts.Node): boolean =>
    syntax.is(node, 'ImportEqualsDeclaration') && syntax.is(node.moduleReference, 'ExternalModuleReference');
  const isImport = (node: ts.Node): boolean =>
    syntax.is(node, 'ImportDeclaration') && !!bindingsOf(context, node)[0];
  return (
    file.statements.some(isRequire) &&
    !file.statements.some(isImport) &&
    ((compiler.options.module as number) === MODULE_PRESERVE || compiler.isCommonJs(file))
  );
}
