// From a checker's type to a key.
import { createHash } from 'node:crypto';
import type ts from 'typescript';
import { ARRAY_KEY, LAZY_KEY, UNKNOWN_KEY } from '../../runtime/format.js';
import type { TypeKey } from '../../runtime/format.js';
import { declarationsOfType, fileNameOf, isStandardLibrary, perProgram, presentMembers } from './context.js';
import type { Context } from './context.js';
import { escapeKeyPart, keyOfSymbol, mainDeclarationOf } from './identity.js';

export const withArguments = (head: TypeKey, typeArguments: readonly TypeKey[]): TypeKey =>
  typeArguments[0] ? `${head}<${typeArguments.join(',')}>` : head;

/** Anonymous types can nest without end; beyond this they count as unknown. */
const MAX_NESTING = 12;

/** `Readonly<T>` is `T`, also behind an alias of its own. */
export function unwrapReadonly(context: Context, type: ts.Type): ts.Type {
  const { compiler, syntax } = context;
  const alias = compiler.aliasOf(type);
  const node = alias && mainDeclarationOf(context, alias.symbol);
  if (!alias || !syntax.is(node, 'TypeAliasDeclaration')) return type;
  if (node.name.text === 'Readonly' && isStandardLibrary(fileNameOf(node)))
    return unwrapReadonly(context, alias.typeArguments[0]!);
  const body = node.type;
  const isWrapper =
    !node.typeParameters?.length &&
    syntax.is(body, 'TypeReference') &&
    syntax.is(body.typeName, 'Identifier') &&
    body.typeName.text === 'Readonly';
  return isWrapper && body.typeArguments
    ? unwrapReadonly(context, compiler.typeAt(body.typeArguments[0]!))
    : type;
}

export interface NamedType {
  symbol: ts.Symbol;
  typeArguments: readonly ts.Type[];
}

/** The class or interface that a type is an instance of; or else its alias. */
export const namedTypeOf = perProgram((context, type: ts.Type): NamedType | undefined => {
  const { compiler } = context;
  const { ClassOrInterface, Reference } = compiler.ObjectFlags;
  const objectFlags = type.flags & compiler.TypeFlags.Object ? (type as ts.ObjectType).objectFlags : 0;
  const symbol = objectFlags & (ClassOrInterface | Reference) ? compiler.symbolOf(type) : undefined;
  if (!symbol) return compiler.aliasOf(type);
  const node = mainDeclarationOf(context, symbol) as ts.ClassLikeDeclaration | undefined;
  const count = node?.typeParameters?.length ?? 0;
  if (!count) return { symbol, typeArguments: [] };
  // The list may also hold the enclosing functions' type arguments before, and `this` after.
  const all = compiler.checker.getTypeArguments(type as ts.TypeReference);
  const declared = compiler.checker.getTypeArguments(
    compiler.checker.getDeclaredTypeOfSymbol(symbol) as ts.TypeReference,
  );
  return { symbol, typeArguments: all.slice(declared.length - count, declared.length) };
});

/** The return type of a `() => T`. */
export function lazyResultOf({ compiler }: Context, type: ts.Type): ts.Type | undefined {
  const { checker } = compiler;
  if (!(type.flags & compiler.TypeFlags.Object)) return undefined;
  const [signature, overload] = checker.getSignaturesOfType(type, compiler.SignatureKind.Call);
  const isPlain =
    signature && !overload && !signature.parameters.length && !checker.getPropertiesOfType(type).length;
  return isPlain ? checker.getReturnTypeOfSignature(signature) : undefined;
}

/** Whether a type is an array; a quick no for the named types that most parameters have. */
export const elementOf = perProgram(({ compiler }, type: ts.Type): ts.Type | undefined => {
  const name = type.flags & compiler.TypeFlags.Object ? compiler.symbolOf(type)?.name : undefined;
  const isArray = (name === 'Array' || name === 'ReadonlyArray') && compiler.checker.isArrayType(type);
  return isArray ? compiler.checker.getTypeArguments(type as ts.TypeReference)[0] : undefined;
});

/** Gives any type a key. Type parameters of `owner`, a class or interface, become placeholders. */
export function keyOfType(context: Context, given: ts.Type, owner?: ts.Node, nesting = 0): TypeKey {
  const { compiler, syntax } = context;
  const { checker, TypeFlags } = compiler;
  const type = unwrapReadonly(context, given);
  const inner = (other: ts.Type): TypeKey => keyOfType(context, other, owner, nesting + 1);
  if (nesting > MAX_NESTING) return UNKNOWN_KEY;

  if (type.flags & TypeFlags.TypeParameter) {
    const node = declarationsOfType(context, type).find(
      (found) => found.parent === owner && syntax.is(found, 'TypeParameter'),
    );
    const index = [...((owner as ts.ClassLikeDeclaration | undefined)?.typeParameters ?? [])].indexOf(
      node as ts.TypeParameterDeclaration,
    );
    return index < 0 ? UNKNOWN_KEY : `#^#${index}`;
  }
  if (type.flags & TypeFlags.Boolean) return '##boolean';
  const element = elementOf(context, type);
  if (element) return withArguments(ARRAY_KEY, [inner(element)]);

  const named =
    namedTypeOf(context, type) ?? (type.flags & TypeFlags.EnumLike ? enumOf(context, type) : undefined);
  const head = named && keyOfSymbol(context, named.symbol);
  if (head) return withArguments(head, named.typeArguments.map(inner));

  // What has no name is told apart by its structure, in an order that no compiler chooses.
  if (type.flags & (TypeFlags.Union | TypeFlags.Intersection)) {
    return withArguments(
      type.flags & TypeFlags.Union ? '##|' : '##&',
      compiler.membersOf(type).map(inner).sort(),
    );
  }
  if (type.flags & TypeFlags.Object) {
    if (checker.isTupleType(type))
      return withArguments('##[]', checker.getTypeArguments(type as ts.TypeReference).map(inner));
    const result = lazyResultOf(context, type);
    if (result) return withArguments(LAZY_KEY, [inner(result)]);
    const properties = [...checker.getPropertiesOfType(type)].sort((a, b) => (a.name < b.name ? -1 : 1));
    if (properties[0] && !compiler.symbolOf(type)?.name.match(/^[^_\uFFFD]/) && nesting < 4) {
      const label = escapeKeyPart(properties.map(({ name }) => name.replace(/@\d+$/, '')).join(' '));
      return shortened(
        withArguments(
          `##{${label}}`,
          properties.map((property) => inner(checker.getTypeOfSymbol(property))),
        ),
      );
    }
  }
  return `##${escapeKeyPart(checker.typeToString(type))}`;
}

const MAX_STRUCTURE_LENGTH = 200;

/** A schema's type can run to pages. With a placeholder inside, it has to stay open to substitution. */
const shortened = (key: TypeKey): TypeKey =>
  key.length > MAX_STRUCTURE_LENGTH && !key.includes('#^#')
    ? `##{${createHash('sha256').update(key).digest('hex').slice(0, 12)}}`
    : key;

function enumOf({ compiler }: Context, type: ts.Type): NamedType | undefined {
  const symbol = compiler.symbolOf(type);
  return symbol && { symbol, typeArguments: [] };
}

/** What kind of declaration a named type has, as far as wiring goes. */
export const natureOf = perProgram((context, symbol: ts.Symbol): 'class' | 'abstraction' | 'scalar' => {
  const { compiler, syntax } = context;
  const node = mainDeclarationOf(context, symbol);
  if (!node || syntax.is(node, 'EnumDeclaration')) return 'scalar';
  if (syntax.isClass(node)) return syntax.has(node, 'AbstractKeyword') ? 'abstraction' : 'class';
  if (syntax.is(node, 'TypeAliasDeclaration')) {
    const isObject = (type: ts.Type): boolean =>
      type.flags & compiler.TypeFlags.UnionOrIntersection
        ? presentMembers(context, type).every(isObject)
        : !!(
            type.flags &
            (compiler.TypeFlags.Object | compiler.TypeFlags.TypeParameter | compiler.TypeFlags.Conditional)
          );
    // `Record` and `Partial` describe data; nothing implements them.
    return !isStandardLibrary(fileNameOf(node)) && isObject(compiler.checker.getDeclaredTypeOfSymbol(symbol))
      ? 'abstraction'
      : 'scalar';
  }
  if (/^(Function|Object)$/.test(symbol.name) && isStandardLibrary(fileNameOf(node))) return 'scalar';
  // The standard library writes a class as an interface and a variable.
  const isConstructible =
    symbol.flags & compiler.SymbolFlags.Variable &&
    node.getSourceFile().isDeclarationFile &&
    compiler.checker.getSignaturesOfType(
      compiler.checker.getTypeOfSymbol(symbol),
      compiler.SignatureKind.Construct,
    ).length;
  return isConstructible ? 'class' : 'abstraction';
});

/** The key under which something could provide the type; `undefined` for a scalar. */
export function serviceKeyOf(context: Context, given: ts.Type, owner?: ts.Node): TypeKey | undefined {
  const type = unwrapReadonly(context, given);
  const { TypeParameter, Object, UnionOrIntersection } = context.compiler.TypeFlags;
  if (!(type.flags & (TypeParameter | Object | UnionOrIntersection))) return undefined;
  if (type.flags & TypeParameter) {
    const key = keyOfType(context, type, owner);
    return key === UNKNOWN_KEY ? undefined : key;
  }
  const element = elementOf(context, type);
  if (element) {
    const named = namedTypeOf(context, unwrapReadonly(context, element));
    const collects =
      element.flags & TypeParameter ||
      (named && natureOf(context, named.symbol) === 'abstraction' && !elementOf(context, element));
    return collects ? keyOfType(context, type, owner) : undefined;
  }
  const named = namedTypeOf(context, type);
  if (named)
    return natureOf(context, named.symbol) === 'scalar' ? undefined : keyOfType(context, type, owner);
  return lazyKeyOf(context, type, owner);
}

export function lazyKeyOf(context: Context, type: ts.Type, owner?: ts.Node): TypeKey | undefined {
  const result = lazyResultOf(context, type);
  const inner = result && result !== type && serviceKeyOf(context, result, owner);
  return inner ? withArguments(LAZY_KEY, [inner]) : undefined;
}
