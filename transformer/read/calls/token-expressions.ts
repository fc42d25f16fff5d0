// What a token expression may stand for: names, types, or names known only in part.
import type ts from 'typescript';
import type { TokenExpression } from '../../model/model.js';
import { slotsOfSignature } from '../classes/parameters.js';
import { fileNameOf, presentMembers } from '../context/context.js';
import type { ReadContext } from '../context/context.js';
import { spanOf, textOf } from '../context/syntax.js';
import { isBoundToImport } from '../modules/lazy-imports.js';
import { isInSource, keyOfSymbol } from '../types/identity.js';
import { serviceKeyOf } from '../types/service-keys.js';
import { calleeOf } from './callees.js';
import { constantBehind, declarationOfName, itemsBehind } from './constants.js';
import { keyOfTokenCall, tokenKeyOf } from './token-calls.js';

const ANY_NAME = ['', ''];

export const emptyTokenExpression = (node: ts.Node): TokenExpression => ({
  span: spanOf(node),
  names: [],
  keys: [],
  patterns: [],
});

export const anyName = (node: ts.Node): TokenExpression => ({
  ...emptyTokenExpression(node),
  patterns: [ANY_NAME],
});

/** The `T` of a `TypeToken<T>`. */
function tokenTypeIn(context: ReadContext, type: ts.Type): ts.Type | undefined {
  const { compiler } = context;
  for (const part of compiler.membersOf(type)) {
    const [brand] = part.flags & compiler.TypeFlags.Object ? compiler.checker.getPropertiesOfType(part) : [];
    const node = brand && compiler.declarationsOf(brand)[0];
    if (node && context.packageOf(fileNameOf(node)).name === 'plainwire')
      return compiler.checker.getTypeOfSymbol(brand);
  }
  return undefined;
}

/** Adds what an expression of this type may stand for. */
export function addType(
  context: ReadContext,
  tokenExpression: TokenExpression,
  type: ts.Type,
): TokenExpression {
  for (const member of presentMembers(context, type)) addMember(context, tokenExpression, member);
  return tokenExpression;
}

function addMember(context: ReadContext, tokenExpression: TokenExpression, type: ts.Type): void {
  const { TypeFlags, checker } = context.compiler;
  const { flags } = type;
  const tokenType = flags & TypeFlags.Intersection ? tokenTypeIn(context, type) : undefined;
  const tokenKey = tokenType && tokenKeyOf(context, tokenType);
  const isOpen = flags & TypeFlags.Instantiable && !(flags & TypeFlags.StringLike);
  const constraint = isOpen ? checker.getBaseConstraintOfType(type) : undefined;

  if (flags & TypeFlags.StringLiteral) tokenExpression.names.push((type as ts.StringLiteralType).value);
  else if (flags & TypeFlags.TemplateLiteral)
    tokenExpression.patterns.push([...(type as ts.TemplateLiteralType).texts]);
  else if (flags & TypeFlags.ESSymbolLike) tokenExpression.opaque = true;
  else if (tokenKey) tokenExpression.keys.push(tokenKey);
  else if (constraint && constraint !== type) addType(context, tokenExpression, constraint);
  else if (!addClass(context, tokenExpression, type) && !(flags & TypeFlags.Never)) {
    tokenExpression.patterns.push(ANY_NAME);
    if (flags & (TypeFlags.Object | TypeFlags.Any)) tokenExpression.mayBeClass = true;
  }
}

/** Whether the type is one particular class, or the result of mixins. */
function addClass(context: ReadContext, tokenExpression: TokenExpression, type: ts.Type): boolean {
  const { compiler } = context;
  const { checker, TypeFlags } = compiler;
  if (!(type.flags & (TypeFlags.Object | TypeFlags.Intersection))) return false;
  const symbol = compiler.symbolOf(type);
  const signatures = checker.getSignaturesOfType(type, compiler.SignatureKind.Construct);
  if (type.flags & TypeFlags.Intersection && signatures[0]) {
    tokenExpression.keys.push(
      ...slotsOfSignature(context, signatures[0]).flatMap((slot) =>
        presentMembers(context, slot.type).flatMap((member) => serviceKeyOf(context, member) ?? []),
      ),
    );
    return (tokenExpression.opaque = true);
  }
  let classSymbol = symbol && symbol.flags & compiler.SymbolFlags.Class ? symbol : undefined;
  // `Date` and its kind are variables, whose `prototype` has the type.
  const prototype = !classSymbol && signatures[0] && checker.getPropertyOfType(type, 'prototype');
  if (prototype) classSymbol = compiler.symbolOf(checker.getTypeOfSymbol(prototype));
  const key = classSymbol && keyOfSymbol(context, classSymbol);
  if (!key) return false;
  tokenExpression.keys.push(key);
  if (signatures[0]) (tokenExpression.classes ??= []).push(key);
  return true;
}

const MAX_COMBINATIONS = 256;

/** A string as its fixed parts, with anything between them. */
type Parts = string[];

function joined(starts: Parts[], ends: Parts[]): Parts[] {
  const kept = starts.length * ends.length > MAX_COMBINATIONS ? [ANY_NAME] : ends;
  return starts.flatMap((start) =>
    kept.map(([first, ...rest]) => [...start.slice(0, -1), start.at(-1)! + first!, ...rest]),
  );
}

/** The strings that a piece of a template or sum may be. */
function stringsOf(context: ReadContext, node: ts.Node): Parts[] {
  const { names, patterns, keys, opaque } = readTokenExpression(context, node);
  const strings = [...names.map((name) => [name]), ...patterns];
  return keys[0] || opaque || !strings[0] ? [ANY_NAME] : strings;
}

/** The strings that an expression builds; `undefined` if it builds none. */
function builtStrings(context: ReadContext, node: ts.Node): Parts[] | undefined {
  const { syntax } = context;
  if (syntax.isText(node)) return [[node.text]];
  if (syntax.is(node, 'BinaryExpression') && textOf(node.operatorToken) === '+')
    return joined(stringsOf(context, node.left), stringsOf(context, node.right));
  if (!syntax.is(node, 'TemplateExpression')) return undefined;
  let strings = [[node.head.text]];
  for (const { expression, literal } of node.templateSpans)
    strings = joined(joined(strings, stringsOf(context, expression)), [[literal.text]]);
  return strings;
}

/** Constants that are built from each other are a compile error, but a watcher meets them in mid-edit. */
const inProgress = new Set<ts.Node>();

/** What a token expression may stand for. */
export function readTokenExpression(context: ReadContext, node: ts.Node): TokenExpression {
  if (context.syntax.isText(node)) return { ...emptyTokenExpression(node), names: [node.text] };
  const byType = addType(context, emptyTokenExpression(node), context.compiler.typeAt(node));
  if (inProgress.has(node) || !(byType.patterns[0] || byType.keys[0])) return byType;
  inProgress.add(node);
  try {
    const value = constantBehind(context, node);
    const tokenExpression = readExpression(context, value) ?? withPossibleSubtypes(context, byType, value);
    return { ...tokenExpression, span: byType.span };
  } finally {
    inProgress.delete(node);
  }
}

const either = (a: TokenExpression, b: TokenExpression): TokenExpression => ({
  ...a,
  ...b,
  names: [...a.names, ...b.names],
  keys: [...a.keys, ...b.keys],
  classes: a.keys[0] || b.keys[0] ? [...(a.classes ?? []), ...(b.classes ?? [])] : undefined,
  patterns: [...a.patterns, ...b.patterns],
  isAssignableToKeys: [a, b].every(({ patterns, isAssignableToKeys }) => isAssignableToKeys || !patterns[0]),
});

/** An expression with the type of one class or token may hold another one, such as a subclass. */
function withPossibleSubtypes(
  context: ReadContext,
  tokenExpression: TokenExpression,
  value: ts.Node,
): TokenExpression {
  const { syntax, compiler } = context;
  if (!tokenExpression.keys[0] || syntax.isClass(value)) return tokenExpression;
  const isName = syntax.is(value, 'Identifier', 'PropertyAccessExpression');
  const declaration = isName ? declarationOfName(context, value) : undefined;
  const isFixed =
    syntax.is(declaration, 'ClassDeclaration', 'ModuleDeclaration') ||
    (syntax.is(declaration, 'VariableDeclaration') && !isInSource(context, declaration));
  if (isFixed) return tokenExpression;
  // The type does describe a class that a call makes, or that is taken out of `await import()`.
  const isVariableClass =
    !syntax.is(value, 'CallExpression') &&
    !(
      syntax.is(declaration, 'BindingElement') && syntax.is(declaration.parent.parent, 'VariableDeclaration')
    ) &&
    !(declaration && isBoundToImport(context, declaration)) &&
    presentMembers(context, compiler.typeAt(value)).some(
      ({ flags }) => !(flags & compiler.TypeFlags.Intersection),
    );
  return isVariableClass
    ? {
        ...tokenExpression,
        patterns: [ANY_NAME],
        mayBeClass: true,
        isAssignableToKeys: !tokenExpression.patterns[0],
      }
    : { ...tokenExpression, opaque: true };
}

/** An expression can say more than its type: a string's type is often just `string`. */
function readExpression(context: ReadContext, node: ts.Node): TokenExpression | undefined {
  const { syntax } = context;
  if (syntax.is(node, 'CallExpression') && calleeOf(context, node.expression)?.name === 'token') {
    const key = keyOfTokenCall(context, node);
    return key ? { ...emptyTokenExpression(node), keys: [key] } : undefined;
  }
  const choices = syntax.is(node, 'ConditionalExpression')
    ? [node.whenTrue, node.whenFalse]
    : itemsBehind(context, node);
  if (choices)
    return choices
      .map((choice) => readTokenExpression(context, choice))
      .reduce(either, emptyTokenExpression(node));
  const strings = builtStrings(context, node);
  return (
    strings && {
      ...emptyTokenExpression(node),
      names: strings.filter((parts) => parts.length === 1).flat(),
      patterns: strings.filter((parts) => parts.length > 1),
    }
  );
}
