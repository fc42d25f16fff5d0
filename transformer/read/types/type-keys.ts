// From a checker's type to a key.
import { createHash } from 'node:crypto';
import type ts from 'typescript';
import { ARRAY_KEY, LAZY_KEY, UNKNOWN_KEY, withArguments } from '../../../runtime/core/keys.js';
import type { TypeKey } from '../../../runtime/core/keys.js';
import { isStandardLibrary } from '../../model/paths.js';
import { declarationsOfType, fileNameOf, perProgram, presentMembers } from '../context/context.js';
import type { ReadContext } from '../context/context.js';
import { escapeKeyPart, keyOfSymbol, mainDeclarationOf } from './identity.js';

/** `Readonly<T>` is `T`, also behind an alias of its own. */
export const unwrapReadonly: (context: ReadContext, type: ts.Type) => ts.Type = perProgram(
  (context, type: ts.Type): ts.Type => {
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
  },
);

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
export function lazyResultOf({ compiler }: ReadContext, type: ts.Type): ts.Type | undefined {
  const { checker } = compiler;
  if (!(type.flags & compiler.TypeFlags.Object)) return undefined;
  const [signature, overload] = checker.getSignaturesOfType(type, compiler.SignatureKind.Call);
  const isPlain =
    signature && !overload && !signature.parameters.length && !checker.getPropertiesOfType(type).length;
  return isPlain ? checker.getReturnTypeOfSignature(signature) : undefined;
}

/** The element type of an array. Other named types are ruled out without asking the checker. */
export const elementOf = perProgram(({ compiler }, type: ts.Type): ts.Type | undefined => {
  const name = type.flags & compiler.TypeFlags.Object ? compiler.symbolOf(type)?.name : undefined;
  const isArray = (name === 'Array' || name === 'ReadonlyArray') && compiler.checker.isArrayType(type);
  return isArray ? compiler.checker.getTypeArguments(type as ts.TypeReference)[0] : undefined;
});

/** Stands for a type parameter that is not the owner's, until the key is finished. */
const FREE = '#^#free';

/** Where in a key a type stands. `width` is the number of ways that branch off above it. */
interface Place {
  owner?: ts.Node;
  depth: number;
  width: number;
}

// Anonymous types can nest and branch without end, so a key describes only so much of one.
const MAX_DEPTH = 12;
const MAX_WIDTH = 128;
const MAX_STRUCTURE_LENGTH = 200;

/** Gives any type a key. Type parameters of `owner`, a class or interface, become placeholders. */
export const keyOfType = (context: ReadContext, type: ts.Type, owner?: ts.Node): TypeKey =>
  describe(context, type, { owner, depth: 0, width: 1 }).replaceAll(FREE, UNKNOWN_KEY);

export const usesTypeParameter = (context: ReadContext, type: ts.Type): boolean =>
  describe(context, type, { depth: 0, width: 1 }).includes(FREE);

function describeAll(
  context: ReadContext,
  types: readonly ts.Type[],
  { owner, depth, width }: Place,
): TypeKey[] {
  return types.map((type) =>
    describe(context, type, { owner, depth: depth + 1, width: width * types.length }),
  );
}

const typeParametersOf = (owner: ts.Node | undefined): ts.Node[] => [
  ...((owner as ts.ClassLikeDeclaration | undefined)?.typeParameters ?? []),
];

function describe(context: ReadContext, given: ts.Type, place: Place): TypeKey {
  const { compiler, syntax } = context;
  const { checker, TypeFlags } = compiler;
  const type = unwrapReadonly(context, given);
  if (place.depth > MAX_DEPTH) return UNKNOWN_KEY;

  if (type.flags & TypeFlags.TypeParameter) {
    const nodes = declarationsOfType(context, type).filter((node) => syntax.is(node, 'TypeParameter'));
    const index = typeParametersOf(place.owner).findIndex((own) => nodes.some((node) => node === own));
    if (index >= 0) return `#^#${index}`;
    // That of a generic function type is part of that type.
    const isInner = syntax.is(nodes[0]?.parent, 'FunctionType', 'MethodSignature', 'CallSignature');
    return isInner ? UNKNOWN_KEY : FREE;
  }
  if (type.flags & TypeFlags.Boolean) return '##boolean';
  const element = elementOf(context, type);
  if (element) return withArguments(ARRAY_KEY, describeAll(context, [element], place));
  const named = namedTypeOf(context, type);
  const head = named && keyOfSymbol(context, named.symbol);
  if (head) return withArguments(head, describeAll(context, named.typeArguments, place));
  const enumKey = type.flags & TypeFlags.EnumLike ? keyOfEnum(context, type) : undefined;
  if (enumKey) return enumKey;

  // What has no name is told apart by its structure, in an order that no compiler chooses.
  if (type.flags & TypeFlags.UnionOrIntersection) {
    const members = describeAll(context, compiler.membersOf(type), place).sort();
    return withArguments(type.flags & TypeFlags.Union ? '##|' : '##&', members);
  }
  if (type.flags & TypeFlags.Object) return describeObject(context, type, place);
  if (type.flags & TypeFlags.StringLiteral)
    return `##'${escapeKeyPart((type as ts.StringLiteralType).value)}'`;
  const text = `##${escapeKeyPart(checker.typeToString(type))}`;
  const isComputed = type.flags & (TypeFlags.IndexedAccess | TypeFlags.Conditional | TypeFlags.Index);
  if (!isComputed) return text;
  // The runtime cannot work out `T['id']`, but it can keep that of one `T` apart from another's.
  const placeholders = typeParametersOf(place.owner).map((_, index) => `#^#${index}`);
  return withArguments(text, placeholders[0] ? placeholders : [FREE]);
}

/** An enum, or one of its members. */
function keyOfEnum(context: ReadContext, type: ts.Type): TypeKey | undefined {
  const { compiler, syntax } = context;
  const [node] = declarationsOfType(context, type);
  if (!node) return undefined;
  const declaration = (syntax.is(node, 'EnumMember') ? node.parent : node) as ts.EnumDeclaration;
  const symbol = compiler.symbolAt(declaration.name);
  const key = symbol && keyOfSymbol(context, symbol);
  const isWhole = declaration === node || declaration.members.length === 1;
  return !key || isWhole ? key : `${key}.${escapeKeyPart(syntax.nameOf(node) ?? '')}`;
}

function describeObject(context: ReadContext, type: ts.Type, place: Place): TypeKey {
  const { compiler } = context;
  const { checker, SymbolFlags } = compiler;
  if (checker.isTupleType(type)) {
    const marks = compiler
      .tupleLabelsOf(type)
      .map(({ optional, rest }) => (rest ? '*' : optional ? '?' : '_'));
    const items = checker.getTypeArguments(type as ts.TypeReference).slice(0, marks.length);
    return withArguments(`##[${marks.join('')}]`, describeAll(context, items, place));
  }
  const symbol = compiler.symbolOf(type);
  const declared =
    symbol && symbol.flags & (SymbolFlags.Class | SymbolFlags.Enum) && keyOfSymbol(context, symbol);
  if (declared) return withArguments('##typeof', [declared]);
  const result = lazyResultOf(context, type);
  if (result) return withArguments(LAZY_KEY, describeAll(context, [result], place));

  const parts = partsOfObject(context, type);
  const head = `##{${escapeKeyPart(parts.map(([label]) => label).join(' '))}}`;
  const types =
    place.width * parts.length > MAX_WIDTH && place.depth > 1 ? [] : parts.flatMap(([, read]) => read());
  const key = withArguments(head, describeAll(context, types, place));
  // A schema's type can run to pages. With a placeholder inside, it has to stay open to substitution.
  return key.length > MAX_STRUCTURE_LENGTH && !key.includes('#^#')
    ? `##{${createHash('sha256').update(key).digest('hex').slice(0, 12)}}`
    : key;
}

type Part = [label: string, readTypes: () => ts.Type[]];

/** An object type's properties and signatures. */
function partsOfObject({ compiler }: ReadContext, type: ts.Type): Part[] {
  const { checker, SignatureKind, SymbolFlags } = compiler;
  const properties = checker.getPropertiesOfType(type).map((property): Part => {
    // Each compiler has its own way to name and number a property whose key is a symbol.
    const name = property.name.replace(/^(?:__|\W)(@.*)@\d+$/, '$1');
    return [
      name + (property.flags & SymbolFlags.Optional ? '?' : ''),
      () => [checker.getTypeOfSymbol(property)],
    ];
  });
  const signatures = (kind: ts.SignatureKind, label: string): Part[] =>
    checker
      .getSignaturesOfType(type, kind)
      .map((signature) => [
        label,
        () => [
          ...signature.getParameters().map((parameter) => checker.getTypeOfSymbol(parameter)),
          checker.getReturnTypeOfSignature(signature),
        ],
      ]);
  const indexed = compiler.indexTypeOf(type);
  return [
    ...properties.sort(([a], [b]) => (a < b ? -1 : 1)),
    ...signatures(SignatureKind.Call, '()'),
    ...signatures(SignatureKind.Construct, 'new()'),
    ...(indexed ? [['[]', () => [indexed]] satisfies Part] : []),
  ];
}

/** What kind of declaration a named type has, as far as wiring goes. */
export const categoryOf = perProgram((context, symbol: ts.Symbol): 'class' | 'abstraction' | 'scalar' => {
  const { compiler, syntax } = context;
  const node = mainDeclarationOf(context, symbol);
  if (!node || syntax.is(node, 'EnumDeclaration')) return 'scalar';
  if (syntax.isClass(node)) return syntax.has(node, 'AbstractKeyword') ? 'abstraction' : 'class';
  if (syntax.is(node, 'TypeAliasDeclaration')) {
    const { Union, Intersection, Object, TypeParameter, Conditional } = compiler.TypeFlags;
    const isObject = (type: ts.Type): boolean => {
      if (type.flags & Union) return presentMembers(context, type).every(isObject);
      if (type.flags & Intersection) return compiler.membersOf(type).every(isObject);
      return !!(type.flags & (Object | TypeParameter | Conditional));
    };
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
