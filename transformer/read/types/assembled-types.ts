// Recognises the types that are assembled from one service or one list: factories, promises and collections.
import type ts from 'typescript';
import type { Assembly, LiteralKey } from '../../../runtime/core/format.js';
import { splitKey } from '../../../runtime/core/keys.js';
import type { TypeKey } from '../../../runtime/core/keys.js';
import { isStandardLibrary } from '../../model/paths.js';
import { collectedKey } from '../../model/subclasses.js';
import { declarationsOfType, fileNameOf, presentMembers } from '../context/context.js';
import type { ReadContext } from '../context/context.js';
import { textOf } from '../context/syntax.js';
import { MAX_ALIAS_STEPS, aliasNamedBy, spelledOut, writtenElement, writtenResult } from './annotations.js';
import { mainDeclarationOf } from './identity.js';
import { literalKeysOf } from './literal-keys.js';
import { listKeyOf, serviceKeyOf } from './service-keys.js';
import type { TypeUse } from './service-keys.js';
import { categoryOf, elementOf, keyOfType, namedTypeOf, unwrapReadonly } from './type-keys.js';

/** A type, and its annotation if that is known. */
interface WrittenType {
  type: ts.Type;
  written?: ts.Node;
}

/** An assembly whose function's parameters have yet to be read. */
export type AssembledType = Pick<Assembly, 'of' | 'collect' | 'keys' | 'partial' | 'promise' | 'keyed'> & {
  signature?: ts.Signature;
};

/** A collection, and the type of its values. */
type Collection = Pick<Assembly, 'collect' | 'keys' | 'partial'> & { value: WrittenType };

/** The type arguments, if it is one of the standard library's generic types with a matching name. */
function argumentsOfStandard(
  context: ReadContext,
  { type, written }: WrittenType,
  name: RegExp,
): WrittenType[] {
  const named = namedTypeOf(context, type);
  const declaration = named && name.test(named.symbol.name) && mainDeclarationOf(context, named.symbol);
  if (!declaration || !isStandardLibrary(fileNameOf(declaration))) return [];
  const node = spelledOut(context, written);
  const nodes =
    context.syntax.is(node, 'TypeReference') && name.test(textOf(node.typeName)) ? node.typeArguments : [];
  return named.typeArguments.map((argument, index) => ({ type: argument, written: nodes?.[index] }));
}

const isString = ({ compiler }: ReadContext, type: ts.Type | undefined): boolean =>
  !!type && !!(type.flags & compiler.TypeFlags.String);

/** The `T` of `Record<string, T>` or `{ [key: string]: T }`. */
function recordValueOf(context: ReadContext, given: WrittenType): WrittenType | undefined {
  const { compiler, syntax } = context;
  const [key, value] = argumentsOfStandard(context, given, /^Record$/);
  if (key) return isString(context, key.type) ? value : undefined;
  const node = spelledOut(context, given.written);
  const [index, other] = syntax.is(node, 'TypeLiteral') ? [...(node as ts.TypeLiteralNode).members] : [];
  const { parameters, type: indexed } = (index ?? {}) as ts.IndexSignatureDeclaration;
  const [writtenKey, written] =
    syntax.is(node, 'TypeReference') && textOf(node.typeName) === 'Record'
      ? [...(node.typeArguments ?? [])]
      : syntax.is(index, 'IndexSignature') && !other
        ? [parameters[0]?.type, indexed]
        : [];
  const type =
    writtenKey && isString(context, compiler.typeAt(writtenKey)) && compiler.indexTypeOf(given.type);
  return type ? { type, written } : undefined;
}

const RESHAPING = /^(Partial|Required|Pick|Omit)$/;

/** The `K` and `T` that a `Record<K, T>` or `{ [key in K]: T }` is made from, as far as they can be found. */
function partsOfRecord(context: ReadContext, given: WrittenType, steps = 0): (WrittenType | undefined)[] {
  const { compiler, syntax } = context;
  const parts = argumentsOfStandard(context, given, /^Record$/);
  if (parts[0] || steps > MAX_ALIAS_STEPS) return parts;
  const at = (written: ts.Node | undefined): WrittenType | undefined =>
    written && { type: compiler.typeAt(written), written };
  // `interface Shapes extends Record<Kind, Shape> {}`
  const [base] = declarationsOfType(context, given.type).flatMap((found) => syntax.heritageOf(found));
  if (base) return partsOfRecord(context, { type: compiler.typeAt(base) }, steps + 1);
  const spelled = spelledOut(context, given.written);
  const alias = aliasNamedBy(context, spelled)?.declaration;
  const node = alias && !isStandardLibrary(fileNameOf(alias)) ? spelledOut(context, alias.type) : spelled;
  if (syntax.is(node, 'MappedType')) return [at(node.typeParameter.constraint), at(node.type)];
  const name = syntax.is(node, 'TypeReference') ? textOf(node.typeName) : '';
  const written = [...((node as ts.TypeReferenceNode | undefined)?.typeArguments ?? [])];
  if (name === 'Record') return written.map(at);
  const inner = RESHAPING.test(name) ? at(written[0]) : argumentsOfStandard(context, given, RESHAPING)[0];
  return inner ? partsOfRecord(context, inner, steps + 1) : [];
}

/** A type that maps the members of an enum or a union to one and the same type. */
function keyedRecordOf(context: ReadContext, given: WrittenType): Collection | undefined {
  const { compiler, syntax } = context;
  const { checker, TypeFlags, SymbolFlags } = compiler;
  const properties = given.type.flags & TypeFlags.Object ? checker.getPropertiesOfType(given.type) : [];
  // `Pick<Deps, …>` and `{ [name in keyof Deps]: Deps[name] }` are mapped too, but have members that are declared one by one.
  const node = spelledOut(context, given.written);
  const isUniform = syntax.is(node, 'MappedType') && !syntax.is(node.type, 'IndexedAccessType');
  if (!properties[0] || (!isUniform && properties.some((property) => compiler.declarationsOf(property)[0])))
    return undefined;
  const [type, other] = new Set(
    properties.flatMap((property) => presentMembers(context, checker.getTypeOfSymbol(property))),
  );
  if (!type || other) return undefined;
  const [key, value] = partsOfRecord(context, given);
  const spellings = (key && literalKeysOf(context, key.type, key.written)) ?? [];
  const keys = properties
    .map(({ name }) => name)
    .sort()
    .map((name): LiteralKey => [
      name,
      ...((spellings.find(([literal]) => String(literal) === name)?.slice(1) ?? []) as string[]),
    ]);
  const partial = properties.every(({ flags }) => flags & SymbolFlags.Optional);
  return { collect: 'record', keys, ...(partial && { partial }), value: { type, written: value?.written } };
}

/** The signature of a function type that is nothing else. */
function signatureOf({ compiler }: ReadContext, type: ts.Type): ts.Signature | undefined {
  const { checker } = compiler;
  if (!(type.flags & compiler.TypeFlags.Object)) return undefined;
  const [signature, overload] = checker.getSignaturesOfType(type, compiler.SignatureKind.Call);
  return signature && !overload && !checker.getPropertiesOfType(type).length ? signature : undefined;
}

/** Looks through `(…) =>` and then `Promise<…>`. */
function unwrap(context: ReadContext, given: WrittenType, mayCall: boolean): [WrittenType, AssembledType] {
  const signature = mayCall ? signatureOf(context, given.type) : undefined;
  const result = signature
    ? {
        type: context.compiler.checker.getReturnTypeOfSignature(signature),
        written: writtenResult(context, spelledOut(context, given.written)),
      }
    : given;
  const [promised] = argumentsOfStandard(context, result, /^Promise$/);
  return [promised ?? result, { signature, promise: promised && true }];
}

/** The key whose implementations are the members of a collection of this type. */
function listedKeyOf(
  context: ReadContext,
  { type, written }: WrittenType,
  use: TypeUse,
): TypeKey | undefined {
  const list = listKeyOf(context, type, { ...use, written });
  if (list) return splitKey(list)[1];
  const named = namedTypeOf(context, unwrapReadonly(context, type));
  const isClass = named && categoryOf(context, named.symbol) === 'class';
  return isClass ? collectedKey(keyOfType(context, type, use.owner)) : undefined;
}

function collectionOf(context: ReadContext, given: WrittenType): Collection | undefined {
  const element = elementOf(context, given.type);
  if (element)
    return {
      collect: 'list',
      value: { type: element, written: writtenElement(context, spelledOut(context, given.written)) },
    };
  const [key, value] = argumentsOfStandard(context, given, /^(Readonly)?Map$/);
  if (key && value) {
    if (isString(context, key.type)) return { collect: 'map', value };
    const keys = literalKeysOf(context, key.type, key.written);
    return keys && { collect: 'map', keys, partial: true, value };
  }
  const recordValue = recordValueOf(context, given);
  return recordValue ? { collect: 'record', value: recordValue } : keyedRecordOf(context, given);
}

/** For a function of one key, which may choose among the implementations of its result. */
function selectorOf(
  context: ReadContext,
  result: WrittenType,
  { signature, promise }: AssembledType,
  use: TypeUse,
): Assembly | undefined {
  const { compiler, syntax } = context;
  const [parameter, other] = signature?.getParameters() ?? [];
  if (!parameter || other) return undefined;
  const declared = compiler.checker.getTypeOfSymbol(parameter);
  // `<K extends Kind>(kind: K) => Shape`
  const constraint =
    declared.flags & compiler.TypeFlags.TypeParameter && compiler.checker.getBaseConstraintOfType(declared);
  const type = constraint || declared;
  const [node] = compiler.declarationsOf(parameter);
  const keys = literalKeysOf(context, type, syntax.is(node, 'Parameter') ? node.type : undefined);
  const of = (keys ?? isString(context, type)) && listedKeyOf(context, result, use);
  return of
    ? { of, collect: 'selector', ...(keys && { keys }), takes: [], ...(promise && { promise }) }
    : undefined;
}

/** `mayCall` is false if the type is known to be no function. */
export function assembledTypeOf(
  context: ReadContext,
  type: ts.Type,
  use: TypeUse,
  mayCall: boolean,
): AssembledType | undefined {
  const given = { type, written: use.written };
  const { value, ...collection }: Partial<Collection> = collectionOf(context, given) ?? {};
  if (value) {
    // A function type with a name has implementations of its own.
    const [member, wrapping] = unwrap(context, value, !namedTypeOf(context, value.type));
    // A list of an interface has a key.
    if (collection.collect === 'list' && listKeyOf(context, value.type, { ...use, written: value.written }))
      return undefined;
    const of = listedKeyOf(context, member, use);
    return of ? { of, ...collection, ...wrapping } : undefined;
  }
  const [result, wrapping] = unwrap(context, given, mayCall);
  // A plain `() => T` has a key.
  if (!wrapping.promise && !wrapping.signature?.parameters.length) return undefined;
  const of = serviceKeyOf(context, result.type, { ...use, written: result.written });
  return of ? { of, ...wrapping, keyed: selectorOf(context, result, wrapping, use) } : undefined;
}
