// The keys that an enum or a union of literals allows, with the names by which `@key` may give them.
import type ts from 'typescript';
import type { LiteralKey } from '../../../runtime/core/format.js';
import { declarationsOfType } from '../context/context.js';
import type { ReadContext } from '../context/context.js';
import { aliasNamedBy, bare } from './annotations.js';

function enumNamesOf(context: ReadContext, literal: ts.Type): string[] {
  const { syntax } = context;
  const [node] = declarationsOfType(context, literal);
  // An enum with one member is the same type as that member.
  const member = syntax.is(node, 'EnumDeclaration') ? node.members[0] : node;
  return syntax.is(member, 'EnumMember') ? [`${member.parent.name.text}.${syntax.nameOf(member)}`] : [];
}

/** For `const Kind = {…} as const` beside `type Kind = …`, which stands in for an enum where those are not allowed. */
function constantsOf(
  context: ReadContext,
  type: ts.Type,
  written: ts.Node | undefined,
): [name: string, value: unknown][] {
  const { checker, SymbolFlags } = context.compiler;
  const symbol =
    aliasNamedBy(context, bare(context, written))?.symbol ?? context.compiler.aliasOf(type)?.symbol;
  if (!symbol || !(symbol.flags & SymbolFlags.Variable)) return [];
  return checker
    .getPropertiesOfType(checker.getTypeOfSymbol(symbol))
    .map((property) => [
      `${symbol.name}.${property.name}`,
      (checker.getTypeOfSymbol(property) as ts.LiteralType).value,
    ]);
}

/** `undefined` unless the type holds only strings and numbers that are known. */
export function literalKeysOf(
  context: ReadContext,
  type: ts.Type,
  written?: ts.Node,
): LiteralKey[] | undefined {
  const { compiler } = context;
  const { Union, StringLiteral, NumberLiteral } = compiler.TypeFlags;
  const literals = type.flags & Union ? compiler.membersOf(type) : [type];
  if (!literals.every(({ flags }) => flags & (StringLiteral | NumberLiteral))) return undefined;
  const constants = constantsOf(context, type, written);
  const keys = literals.map((literal): LiteralKey => {
    const { value } = literal as ts.StringLiteralType | ts.NumberLiteralType;
    const names = constants.flatMap(([name, other]) => (other === value ? name : []));
    return [value, ...enumNamesOf(context, literal), ...names];
  });
  // Compilers order a union's members differently.
  return keys.sort(([a], [b]) => (String(a) < String(b) ? -1 : 1));
}
