// `ReturnType<typeof f>`, which means the provider function `f` whatever its result is called.
import type ts from 'typescript';
import { targetOf } from '../context/context.js';
import type { ReadContext } from '../context/context.js';
import { textOf } from '../context/syntax.js';
import { isYielding, tagNamed } from '../tags/tags.js';
import { argumentOf, spelledOutWithin } from './annotations.js';
import { isInSource } from './identity.js';

export type ProviderNode = ts.FunctionDeclaration | ts.FunctionExpression | ts.ArrowFunction;

/** The function that a statement declares, itself or as its one variable. */
export function functionIn({ syntax }: ReadContext, statement: ts.Node): ProviderNode | undefined {
  if (syntax.is(statement, 'FunctionDeclaration')) return statement;
  const [variable, other] = syntax.is(statement, 'VariableStatement')
    ? statement.declarationList.declarations
    : [];
  const value =
    !other && variable?.initializer && syntax.nameOf(variable) && syntax.unwrap(variable.initializer);
  return value && syntax.is(value, 'ArrowFunction', 'FunctionExpression') ? value : undefined;
}

/** The provider function of the project whose result the annotation names. */
export function providerNamedIn(
  context: ReadContext,
  written: ts.Node | undefined,
): ProviderNode | undefined {
  const { compiler, syntax } = context;
  const query = argumentOf(
    context,
    spelledOutWithin(context, written, /^(Awaited|NonNullable)$/),
    /^ReturnType$/,
  );
  if (!syntax.is(query, 'TypeQuery') || !isYielding(context, 'provides')) return undefined;
  const symbol = targetOf(context, compiler.symbolAt(query.exprName));
  const declaration = (symbol ? compiler.declarationsOf(symbol) : []).find((node) =>
    syntax.is(node, 'FunctionDeclaration', 'VariableDeclaration'),
  );
  if (!declaration || !isInSource(context, declaration)) return undefined;
  const statement = syntax.is(declaration, 'VariableDeclaration') ? declaration.parent.parent : declaration;
  const tag = tagNamed(context, statement, 'provides');
  const node = tag && !tag.argument && !tag.malformed ? functionIn(context, statement) : undefined;
  return node?.body && node;
}

/** The `type Users = ReturnType<typeof createUsers>` beside the function. `type` is its result. */
export function aliasOfResult(
  context: ReadContext,
  node: ProviderNode,
  type: ts.Type,
): ts.Symbol | undefined {
  const { compiler, syntax } = context;
  const alias = [...node.getSourceFile().statements].find((found): found is ts.TypeAliasDeclaration => {
    if (!syntax.is(found, 'TypeAliasDeclaration') || !/\bReturnType\s*<\s*typeof\b/.test(textOf(found.type)))
      return false;
    const aliased = compiler.typeAt(found.type);
    const provider = providerNamedIn(context, found.type);
    // Two providers may return the same type, and `Awaited` may give one type a second identity.
    return provider ? provider === node && compiler.symbolOf(aliased)?.name !== 'Promise' : aliased === type;
  });
  return alias && compiler.symbolAt(alias.name);
}
