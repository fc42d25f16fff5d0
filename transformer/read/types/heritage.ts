// What a class or interface extends and implements.
import type ts from 'typescript';
import { substitute, withArguments } from '../../../runtime/core/keys.js';
import type { TypeKey } from '../../../runtime/core/keys.js';
import { perProgram } from '../context/context.js';
import type { ReadContext } from '../context/context.js';
import { keyOfSymbol, mainDeclarationOf } from './identity.js';
import { lacksOwnName, writtenAliasOf } from './service-keys.js';
import { keyOfType, namedTypeOf, unwrapReadonly } from './type-keys.js';

export interface Supertype {
  symbol: ts.Symbol;
  head: TypeKey;
  /** In terms of the subtype's type parameters. */
  typeArguments: TypeKey[];
  /** 1 for a direct supertype. */
  distance: number;
  /** Reached by class `extends` alone, so that its members are inherited. */
  inherited: boolean;
}

export const keyOfSupertype = ({ head, typeArguments }: Supertype): TypeKey =>
  withArguments(head, typeArguments);

/** A type, and the parts of an intersection: that is what a mixin returns. */
function partsOf(context: ReadContext, given: ts.Type): ts.Type[] {
  const { compiler } = context;
  const type = unwrapReadonly(context, given);
  return type.flags & compiler.TypeFlags.Intersection ? [type, ...compiler.membersOf(type)] : [type];
}

function directSupertypes(context: ReadContext, node: ts.Node): Supertype[] {
  const { compiler, syntax } = context;
  const extended = syntax.isClass(node) ? syntax.heritageOf(node, 'ExtendsKeyword')[0] : undefined;
  return syntax.heritageOf(node).flatMap((clause) => {
    const parts = partsOf(context, compiler.typeAt(clause));
    const named = parts.flatMap((type) => namedTypeOf(context, type) ?? []);
    const alias = clause !== extended && lacksOwnName(context, parts[0]!) && writtenAliasOf(context, clause);
    if (alias) named.push({ symbol: alias, typeArguments: [] });
    return named.flatMap(({ symbol, typeArguments: types }): Supertype[] => {
      const head = keyOfSymbol(context, symbol);
      const typeArguments = types.map((argument) => keyOfType(context, argument, node));
      return head ? [{ symbol, head, typeArguments, distance: 1, inherited: clause === extended }] : [];
    });
  });
}

const inProgress = new Set<ts.Symbol>();

const supertypesOfSymbol = perProgram((context, symbol: ts.Symbol): Supertype[] => {
  // Circular inheritance is a compile error, but a watcher meets it in mid-edit.
  if (inProgress.has(symbol)) return [];
  inProgress.add(symbol);
  try {
    const declarations = mainDeclarationOf(context, symbol) ? context.compiler.declarationsOf(symbol) : [];
    return supertypesOf(context, declarations);
  } finally {
    inProgress.delete(symbol);
  }
});

/** All the supertypes of a type with these declarations, nearest first. */
export function supertypesOf(context: ReadContext, declarations: readonly ts.Node[]): Supertype[] {
  const direct = declarations.flatMap((node) => directSupertypes(context, node));
  const indirect = direct.flatMap((parent) =>
    supertypesOfSymbol(context, parent.symbol).map((above) => ({
      ...above,
      typeArguments: above.typeArguments.map((argument) => substitute(argument, parent.typeArguments)),
      distance: above.distance + 1,
      inherited: above.inherited && parent.inherited,
    })),
  );
  const found = new Map<TypeKey, Supertype>();
  for (const supertype of [...direct, ...indirect].sort((a, b) => a.distance - b.distance)) {
    const known = found.get(keyOfSupertype(supertype));
    found.set(
      keyOfSupertype(supertype),
      known ? { ...known, inherited: known.inherited || supertype.inherited } : supertype,
    );
  }
  return [...found.values()];
}
