// What an extender's result lacks, to serve as another type of the service that it wraps.
import type ts from 'typescript';
import type { ReadContext } from './context/context.js';
import { textOf, walk } from './context/syntax.js';
import { isHidden } from './type-mismatch.js';
import { namedTypeOf } from './types/type-keys.js';

function resultsOf({ syntax }: ReadContext, body: ts.Node): ts.Node[] {
  if (!syntax.is(body, 'Block')) return [body];
  const results: ts.Node[] = [];
  walk(body, (node) => {
    const result = syntax.is(node, 'ReturnStatement') && (node as ts.ReturnStatement).expression;
    if (result) results.push(result);
    return !syntax.isFunction(node);
  });
  return results;
}

const returnsTypeParameter = ({ compiler }: ReadContext, signature: ts.Signature): boolean =>
  !!(compiler.checker.getReturnTypeOfSignature(signature).flags & compiler.TypeFlags.TypeParameter);

/** The service itself, or what `new Proxy`, `Object.assign` and other generic helpers make of it. */
function keepsMembers(context: ReadContext, result: ts.Node, service: string): boolean {
  const { syntax, compiler } = context;
  const node = syntax.unwrap(result);
  if (syntax.is(node, 'ConditionalExpression'))
    return [node.whenTrue, node.whenFalse].every((branch) => keepsMembers(context, branch, service));
  if (!syntax.is(node, 'CallExpression', 'NewExpression')) return textOf(node) === service;
  if (!node.arguments?.some((argument) => keepsMembers(context, argument, service))) return false;
  if (/^(Proxy|Object\.\w+)$/.test(textOf(node.expression))) return true;
  return compiler.checker
    .getSignaturesOfType(compiler.typeAt(node.expression), compiler.SignatureKind.Call)
    .some((signature) => returnsTypeParameter(context, signature));
}

/** The extender is typed by one interface, so its type cannot show that it returns the whole service. */
function returnsService(context: ReadContext, signature: ts.Signature): boolean {
  const node = context.compiler.declarationOf(signature);
  if (!context.syntax.isFunction(node) || !node.body || !node.parameters[0]) return false;
  const service = context.syntax.nameOf(node.parameters[0]) ?? '';
  return resultsOf(context, node.body).every((result) => keepsMembers(context, result, service));
}

/** The names of the members of `wanted` that the result lacks. None if its type says too little. */
export function membersLostBy(context: ReadContext, extender: ts.Node, wanted: ts.Symbol): string[] {
  const { compiler } = context;
  const { checker, TypeFlags, SymbolFlags } = compiler;
  const [signature] = checker.getSignaturesOfType(compiler.typeAt(extender), compiler.SignatureKind.Call);
  if (!signature || returnsService(context, signature)) return [];
  const returned = checker.getReturnTypeOfSignature(signature);
  const named = namedTypeOf(context, returned);
  const result = (named?.symbol.name === 'Promise' && named.typeArguments[0]) || returned;
  if (!(result.flags & (TypeFlags.Object | TypeFlags.UnionOrIntersection))) return [];
  return checker
    .getPropertiesOfType(checker.getDeclaredTypeOfSymbol(wanted))
    .filter((member) => !(member.flags & SymbolFlags.Optional) && !isHidden(context, member))
    .map(({ name }) => name)
    .filter((name) => !checker.getPropertyOfType(result, name))
    .sort();
}
