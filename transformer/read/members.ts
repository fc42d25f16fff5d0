// The members that instances of a type have.
import type ts from 'typescript';
import type { TypeMember } from '../model/model.js';
import type { ReadContext } from './context/context.js';

/** `undefined` if any name may be a member, as with an index signature. */
export function membersOf({ compiler }: ReadContext, symbol: ts.Symbol): TypeMember[] | undefined {
  const { checker, TypeFlags, SymbolFlags } = compiler;
  const type = checker.getDeclaredTypeOfSymbol(symbol);
  if (!(type.flags & TypeFlags.Object) || compiler.indexTypeOf(type)) return undefined;
  return checker
    .getPropertiesOfType(type)
    .map(({ name, flags }) => ({ name, isOptional: !!(flags & SymbolFlags.Optional) }));
}

/** Whether the expression is of the type. A type without required members counts only by its name. */
export function isValueOfType(context: ReadContext, node: ts.Node, symbol: ts.Symbol): boolean {
  const { compiler } = context;
  const given = compiler.typeAt(node);
  if (!(given.flags & (compiler.TypeFlags.Object | compiler.TypeFlags.Intersection))) return false;
  if (compiler.symbolOf(given) === symbol) return true;
  return (
    !!membersOf(context, symbol)?.some(({ isOptional }) => !isOptional) &&
    compiler.checker.isTypeAssignableTo(given, compiler.checker.getDeclaredTypeOfSymbol(symbol))
  );
}
