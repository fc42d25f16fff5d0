// Finds types that certainly do not match. Where there is doubt, no mismatch is reported.
import type ts from 'typescript';
import type { ParameterPath } from '../model/model.js';
import { isPlainwire } from './calls/callees.js';
import { constructionOf, constructionOfType } from './classes/classes.js';
import { factoriesOf } from './classes/member-tags.js';
import { slotsOfDeclaration } from './classes/parameters.js';
import { declarationsOfType, intersectedIn, presentMembers } from './context/context.js';
import type { ReadContext } from './context/context.js';
import { isInSource } from './types/identity.js';
import { elementOf } from './types/type-keys.js';

const MAX_DEPTH = 4;

/** The sort of value that a type holds, where the type says. */
function sortOf(context: ReadContext, type: ts.Type): string | undefined {
  const { TypeFlags } = context.compiler;
  const parts = intersectedIn(context, type);
  const sorts = ['StringLike', 'NumberLike', 'BooleanLike', 'BigIntLike', 'ESSymbolLike', 'Object'] as const;
  return sorts.find((sort) => parts.some((part) => part.flags & TypeFlags[sort]));
}

/**
 * An object that replaces a class's instance cannot have its private members. Symbol keys are skipped
 * too.
 */
export const isHidden = ({ compiler, syntax }: ReadContext, property: ts.Symbol): boolean =>
  /^(__@|\uFFFD|#|__#)/.test(property.name) ||
  compiler
    .declarationsOf(property)
    .some(
      (node) =>
        !syntax.nameOf(node) || syntax.has(node, 'PrivateKeyword') || syntax.has(node, 'ProtectedKeyword'),
    );

/**
 * Arguments are typed apart from their parameters, so literals are widened and markers have their
 * own type. Assignability would raise false alarms, so this finds only types that share no value.
 */
function clashes(context: ReadContext, given: ts.Type, wanted: ts.Type, depth: number): boolean {
  const { compiler } = context;
  const { checker, TypeFlags } = compiler;
  if (depth > MAX_DEPTH || checker.isTypeAssignableTo(given, wanted)) return false;
  if (declarationsOfType(context, given).some((node) => isPlainwire(context, node))) return false;
  const [sources, targets] = [given, wanted].map((type) => presentMembers(context, type)) as [
    ts.Type[],
    ts.Type[],
  ];
  const isBareNull = !sources[0] && !!(given.flags & TypeFlags.Null);
  if (!sources[0]) return isBareNull && targets.every((target) => sortOf(context, target));
  if (sources[1] || targets[1])
    return sources.every((source) => targets.every((target) => clashes(context, source, target, depth + 1)));
  const [source, target] = [sources[0], targets[0]];
  const sort = sortOf(context, source);
  if (!target || !sort || !sortOf(context, target) || checker.isTypeAssignableTo(source, target))
    return false;
  if (sort !== sortOf(context, target)) return true;
  if (sort === 'Object') return objectsClash(context, source, target, depth);
  const areBothLiterals = !!(source.flags & target.flags & TypeFlags.Literal);
  return areBothLiterals && !depth && !(target.flags & TypeFlags.EnumLike);
}

function objectsClash(context: ReadContext, source: ts.Type, target: ts.Type, depth: number): boolean {
  const { compiler } = context;
  const { checker } = compiler;
  const [item, wantedItem] = [elementOf(context, source), elementOf(context, target)];
  if (item && wantedItem) return clashes(context, item, wantedItem, depth + 1);
  if (item && checker.isTupleType(target)) return false;
  return checker.getPropertiesOfType(target).some((property) => {
    if (isHidden(context, property)) return false;
    const supplied = checker.getPropertyOfType(source, property.name);
    if (!supplied) return !(property.flags & compiler.SymbolFlags.Optional) && !compiler.indexTypeOf(source);
    return clashes(context, checker.getTypeOfSymbol(supplied), checker.getTypeOfSymbol(property), depth + 1);
  });
}

export function mismatchedArgumentType(
  context: ReadContext,
  argument: ts.Node,
  declaration: ts.Node,
  /** Absent for a provider function. */
  symbol: ts.Symbol | undefined,
  [index, ...names]: ParameterPath,
): string | undefined {
  const { compiler, syntax } = context;
  const { checker, TypeFlags } = compiler;
  const isSource = syntax.isClass(declaration) && isInSource(context, declaration);
  const [factory] = isSource
    ? factoriesOf(context, declaration)
    : syntax.isFunction(declaration)
      ? [declaration]
      : [];
  const { slots, overloaded } = factory
    ? { slots: slotsOfDeclaration(context, factory), overloaded: !factory.body }
    : isSource
      ? constructionOf(context, declaration)
      : constructionOfType(context, checker.getTypeOfSymbol(symbol!));
  const slot = slots[index];
  if (!slot || overloaded || (slot.rest && !elementOf(context, slot.type))) return undefined;
  const given = compiler.typeAt(argument);
  let wanted = slot.rest ? elementOf(context, slot.type)! : slot.type;
  for (const name of names) {
    const member = checker.getPropertyOfType(wanted, name);
    if (!member) return undefined;
    wanted = checker.getTypeOfSymbol(member);
  }
  const members = presentMembers(context, wanted);
  // A literal written in place is exactly that value, whatever the wanted union.
  const isOutsideUnion =
    given.flags & TypeFlags.StringOrNumberLiteral &&
    members.every((member) => member.flags & TypeFlags.StringOrNumberLiteral) &&
    !members.some((member) => (member as ts.LiteralType).value === (given as ts.LiteralType).value);
  return isOutsideUnion || clashes(context, given, wanted, 0) ? checker.typeToString(given) : undefined;
}

export function isTypeMismatch(context: ReadContext, target: ts.Symbol, wanted: ts.Symbol): boolean {
  const { checker, TypeFlags } = context.compiler;
  const [given, expected] = [target, wanted].map((symbol) => checker.getDeclaredTypeOfSymbol(symbol)) as [
    ts.Type,
    ts.Type,
  ];
  if (!(expected.flags & TypeFlags.Object) || checker.isTypeAssignableTo(given, expected)) return false;
  // Without their type arguments, only the members' presence can be compared.
  const isGeneric = [target, wanted]
    .flatMap((symbol) => context.compiler.declarationsOf(symbol))
    .some((node) => (node as ts.ClassDeclaration).typeParameters?.length);
  return checker.getPropertiesOfType(expected).some((property) => {
    if (isHidden(context, property)) return false;
    const supplied = checker.getPropertyOfType(given, property.name);
    if (!supplied) return !(property.flags & context.compiler.SymbolFlags.Optional);
    const [actual, needed] = [checker.getTypeOfSymbol(supplied), checker.getTypeOfSymbol(property)];
    return !isGeneric && !checker.isTypeAssignableTo(actual, needed);
  });
}
