// The key under which something could provide a type. A scalar has none.
import type ts from 'typescript';
import { ARRAY_KEY, LAZY_KEY, UNKNOWN_KEY, withArguments } from '../../../runtime/core/keys.js';
import type { TypeKey } from '../../../runtime/core/keys.js';
import { intersectedIn, presentMembers } from '../context/context.js';
import type { ReadContext } from '../context/context.js';
import { MAX_ALIAS_STEPS, aliasNamedBy, bare, writtenElement, writtenResult } from './annotations.js';
import { keyOfSymbol, sourceKeyOf } from './identity.js';
import { aliasOfResult, providerNamedIn } from './provider-results.js';
import { categoryOf, elementOf, keyOfType, lazyResultOf, namedTypeOf, unwrapReadonly } from './type-keys.js';

/** Where a type is used. */
export interface TypeUse {
  /** The class whose type parameters become placeholders. */
  owner?: ts.Node;
  written?: ts.Node;
  /** How many `() =>` lie above it. Inferred function types can return each other without end. */
  laziness?: number;
}

const MAX_LAZINESS = 4;

/**
 * The checker forgets an alias such as `type Db = ReturnType<typeof connect>`, so it is read from
 * the annotation. Of a chain of aliases the last one counts.
 */
export function writtenAliasOf(
  context: ReadContext,
  written: ts.Node | undefined,
  steps = 0,
): ts.Symbol | undefined {
  const alias = steps > MAX_ALIAS_STEPS ? undefined : aliasNamedBy(context, bare(context, written));
  if (!alias || alias.declaration.typeParameters?.length || categoryOf(context, alias.symbol) === 'scalar')
    return undefined;
  return writtenAliasOf(context, alias.declaration.type, steps + 1) ?? alias.symbol;
}

/** Whether the checker knows the type by no name, or only by that of a helper such as `Partial<…>`. */
export function lacksOwnName(context: ReadContext, type: ts.Type): boolean {
  const named = namedTypeOf(context, type);
  return (
    !named || (!!(named.symbol.flags & context.compiler.SymbolFlags.TypeAlias) && !!named.typeArguments[0])
  );
}

/** For a provider's result that has no name of its own: that of the alias beside the function, or else the function's. */
function keyOfResult(context: ReadContext, type: ts.Type, written: ts.Node | undefined): TypeKey | undefined {
  const provider = providerNamedIn(context, written);
  if (!provider) return undefined;
  const alias = aliasOfResult(context, provider, type);
  if (alias) return categoryOf(context, alias) === 'scalar' ? undefined : keyOfSymbol(context, alias);
  return isObjectResult(context, type) ? sourceKeyOf(context, provider) : undefined;
}

/** Whether a function with this result can be a provider, even if nothing names the type. */
export const isObjectResult = (context: ReadContext, type: ts.Type): boolean =>
  !elementOf(context, type) &&
  !context.compiler.checker.isTupleType(type) &&
  intersectedIn(context, type).every(({ flags }) => flags & context.compiler.TypeFlags.Object);

export function serviceKeyOf(context: ReadContext, given: ts.Type, use: TypeUse = {}): TypeKey | undefined {
  const { TypeFlags } = context.compiler;
  const type = unwrapReadonly(context, given);
  if (type.flags & TypeFlags.TypeParameter) {
    const key = keyOfType(context, type, use.owner);
    return key === UNKNOWN_KEY ? undefined : key;
  }
  if (!(type.flags & (TypeFlags.Object | TypeFlags.UnionOrIntersection))) return undefined;
  const element = elementOf(context, type);
  const list =
    element && listKeyOf(context, element, { ...use, written: writtenElement(context, use.written) });
  if (list) return list;
  const alias = element || lacksOwnName(context, type) ? writtenAliasOf(context, use.written) : undefined;
  const named = namedTypeOf(context, type);
  const result = !element && (alias ?? !named) && keyOfResult(context, type, use.written);
  if (result) return result;
  if (alias) return keyOfSymbol(context, alias);
  if (element) return undefined;
  if (!named) return lazyKeyOf(context, type, use);
  return categoryOf(context, named.symbol) === 'scalar' ? undefined : keyOfType(context, type, use.owner);
}

/** The key of `T[]`, where `T` can have implementations. */
export function listKeyOf(context: ReadContext, given: ts.Type, use: TypeUse): TypeKey | undefined {
  const element = unwrapReadonly(context, given);
  if (elementOf(context, element)) return undefined;
  const named = namedTypeOf(context, element);
  const collects =
    element.flags & context.compiler.TypeFlags.TypeParameter ||
    (named && categoryOf(context, named.symbol) === 'abstraction') ||
    (lacksOwnName(context, element) && writtenAliasOf(context, use.written));
  const key = collects && serviceKeyOf(context, element, use);
  return key ? withArguments(ARRAY_KEY, [key]) : undefined;
}

/** The key of `() => T`, where something could provide `T`. */
export function lazyKeyOf(context: ReadContext, type: ts.Type, use: TypeUse): TypeKey | undefined {
  const { owner, written, laziness = 0 } = use;
  const result = laziness < MAX_LAZINESS ? lazyResultOf(context, type) : undefined;
  const inner = { owner, written: writtenResult(context, written), laziness: laziness + 1 };
  const key = result && serviceKeyOf(context, result, inner);
  return key && withArguments(LAZY_KEY, [key]);
}

/** Whether an alias may be just another name for some type. */
export const mayRename = ({ syntax }: ReadContext, node: ts.Node): node is ts.TypeAliasDeclaration =>
  syntax.is(node, 'TypeAliasDeclaration') &&
  !node.typeParameters?.length &&
  !syntax.is(node.type, 'TypeLiteral', 'FunctionType');

/** The key that a parameter declared with this alias has. */
export function keyBehindAlias(context: ReadContext, node: ts.TypeAliasDeclaration): TypeKey | undefined {
  const declared = context.compiler.typeAt(node.type);
  const members = presentMembers(context, declared);
  const type = unwrapReadonly(context, members.length === 1 ? members[0]! : declared);
  if (!lacksOwnName(context, type)) return serviceKeyOf(context, type, { written: node.type });
  const alias = writtenAliasOf(context, node.type);
  return keyOfResult(context, type, node.type) ?? (alias && keyOfSymbol(context, alias));
}
