// Whether code touches state that belongs to another module, or to the whole program.
import type ts from 'typescript';
import { declarationOfName } from '../calls/constants.js';
import { accessedName } from '../context/context.js';
import type { ReadContext } from '../context/context.js';
import { textOf } from '../context/syntax.js';
import { isOfLanguage } from './external-calls.js';

const CHANGES_FIRST_ARGUMENT =
  /^(assign|definePropert(y|ies)|setPrototypeOf|set|deleteProperty|freeze|seal)$/;

/** `a` in `a.b[c]`. */
function rootOf({ syntax }: ReadContext, given: ts.Node): ts.Node {
  let node = syntax.unwrap(given);
  while (syntax.is(node, 'PropertyAccessExpression', 'ElementAccessExpression'))
    node = syntax.unwrap(node.expression);
  return node;
}

/** What an assignment, or a call such as `Object.assign`, changes. */
function changedBy(context: ReadContext, node: ts.Node): ts.Node | undefined {
  const { syntax } = context;
  if (syntax.isAssignment(node)) return node.left;
  if (syntax.is(node, 'DeleteExpression')) return node.expression;
  const changes =
    syntax.is(node, 'CallExpression') &&
    CHANGES_FIRST_ARGUMENT.test(accessedName(context, node.expression) ?? textOf(node.expression));
  return changes ? node.arguments[0] : undefined;
}

/** A parameter, or declared inside a function. */
const isTemporary = (context: ReadContext, node: ts.Node | undefined): boolean =>
  !!node && (context.syntax.isFunction(node.parent) || isTemporary(context, node.parent));

/** Whether a name, declared in another module than `home`, leads to something that can change. */
function holdsState(context: ReadContext, name: ts.Identifier, declaration: ts.Node): boolean {
  const { syntax, compiler } = context;
  if (isOfLanguage(declaration)) return false;
  // A class's static members are state; its constructor and prototype are code.
  if (syntax.isClass(declaration) || syntax.is(declaration, 'FunctionDeclaration'))
    return (accessedName(context, name.parent) ?? 'prototype') !== 'prototype';
  if (!syntax.is(declaration, 'VariableDeclaration') || !syntax.isConst(declaration)) return true;
  const { checker, TypeFlags, SignatureKind } = compiler;
  const type = compiler.typeAt(name);
  const isScalar =
    type.flags &
    (TypeFlags.StringLike | TypeFlags.NumberLike | TypeFlags.BooleanLike | TypeFlags.ESSymbolLike);
  return !isScalar && !checker.getSignaturesOfType(type, SignatureKind.Call)[0];
}

/** Whether this one node reads or changes state that is not `home`'s own. */
export function touchesSharedState(context: ReadContext, node: ts.Node, home: ts.SourceFile): boolean {
  const { syntax } = context;
  const changed = changedBy(context, node);
  const name = changed ? rootOf(context, changed) : node;
  if (!syntax.is(name, 'Identifier') || syntax.isLabel(name)) return false;
  const declaration = declarationOfName(context, name);
  if (!declaration) return name.text !== 'undefined' && name.text !== 'arguments';
  if (syntax.isAmbient(declaration) && !isOfLanguage(declaration)) return true;
  if (declaration.getSourceFile() === home || isTemporary(context, declaration)) return false;
  return !!changed || holdsState(context, name, declaration);
}
