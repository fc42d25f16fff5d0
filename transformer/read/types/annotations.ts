// What a type as written says that the checker's type has forgotten.
import type ts from 'typescript';
import { targetOf } from '../context/context.js';
import type { ReadContext } from '../context/context.js';
import { textOf } from '../context/syntax.js';
import { mainDeclarationOf } from './identity.js';

/** Aliases that lead back to themselves are a compile error, but a watcher meets them in mid-edit. */
export const MAX_ALIAS_STEPS = 16;

export const isAbsence = (node: ts.Node): boolean => /^(undefined|null)$/.test(textOf(node));

/** The `T` of a `Name<T>` whose name matches. */
export function argumentOf(
  { syntax }: ReadContext,
  node: ts.Node | undefined,
  name: RegExp,
): ts.Node | undefined {
  return syntax.is(node, 'TypeReference') && name.test(textOf(node.typeName))
    ? node.typeArguments?.[0]
    : undefined;
}

/** Without parentheses, `readonly`, `Readonly<>`, `| undefined` and `| null`. */
export function bare(context: ReadContext, node: ts.Node | undefined): ts.Node | undefined {
  const { syntax, compiler } = context;
  let inner = argumentOf(context, node, /^Readonly$/);
  if (syntax.is(node, 'UnionType')) {
    const present = [...node.types].filter((member) => !isAbsence(member));
    if (present.length === 1) inner = present[0];
  } else if (syntax.is(node, 'ParenthesizedType')) inner = node.type;
  else if (syntax.is(node, 'TypeOperator') && node.operator === compiler.SyntaxKind.ReadonlyKeyword)
    inner = node.type;
  return inner ? bare(context, inner) : node;
}

/** The `T` of `T[]`. */
export function writtenElement(context: ReadContext, written: ts.Node | undefined): ts.Node | undefined {
  const node = bare(context, written);
  return context.syntax.is(node, 'ArrayType')
    ? node.elementType
    : argumentOf(context, node, /^(Readonly)?Array$/);
}

/** The `T` of `() => T`. */
export function writtenResult(context: ReadContext, written: ts.Node | undefined): ts.Node | undefined {
  const node = bare(context, written);
  return context.syntax.is(node, 'FunctionType') ? node.type : undefined;
}

/** The type alias that a reference names. */
export function aliasNamedBy(
  context: ReadContext,
  node: ts.Node | undefined,
): { symbol: ts.Symbol; declaration: ts.TypeAliasDeclaration } | undefined {
  const { syntax, compiler } = context;
  let name: ts.Node | undefined;
  if (syntax.is(node, 'TypeReference')) name = node.typeName;
  else if (syntax.is(node, 'ImportType') && !node.isTypeOf) name = node.qualifier;
  else if (syntax.is(node, 'ExpressionWithTypeArguments')) name = node.expression;
  const symbol = name && targetOf(context, compiler.symbolAt(name));
  const declaration = symbol && mainDeclarationOf(context, symbol);
  return syntax.is(declaration, 'TypeAliasDeclaration') ? { symbol: symbol!, declaration } : undefined;
}

/** The annotation that a chain of aliases ends in. */
export function spelledOut(
  context: ReadContext,
  written: ts.Node | undefined,
  steps = 0,
): ts.Node | undefined {
  const node = bare(context, written);
  const alias = steps < MAX_ALIAS_STEPS ? aliasNamedBy(context, node)?.declaration : undefined;
  return alias && !alias.typeParameters?.length ? spelledOut(context, alias.type, steps + 1) : node;
}

/** The same, and without the helpers whose names match, such as `NonNullable<>`. */
export function spelledOutWithin(
  context: ReadContext,
  written: ts.Node | undefined,
  helpers: RegExp,
): ts.Node | undefined {
  let node = spelledOut(context, written);
  for (let steps = 0; steps < MAX_ALIAS_STEPS; steps++) {
    const inner = argumentOf(context, node, helpers);
    if (!inner) break;
    node = spelledOut(context, inner);
  }
  return node;
}

/** Which of `undefined` and `null` it allows, also behind aliases. */
export function absencesIn(context: ReadContext, node: ts.Node | undefined, steps = 0): string[] {
  const { syntax } = context;
  if (!node || steps > MAX_ALIAS_STEPS) return [];
  if (syntax.is(node, 'UnionType'))
    return [...node.types].flatMap((type) => absencesIn(context, type, steps));
  if (syntax.is(node, 'ParenthesizedType')) return absencesIn(context, node.type, steps);
  if (isAbsence(node)) return [textOf(node)];
  return absencesIn(context, aliasNamedBy(context, node)?.declaration.type, steps + 1);
}
