// Recognises the types that are assembled from one service or one list: factories, promises and collections.
import type ts from 'typescript';
import type { Assembly } from '../../../runtime/core/format.js';
import { splitKey } from '../../../runtime/core/keys.js';
import type { TypeKey } from '../../../runtime/core/keys.js';
import { isStandardLibrary } from '../../model/paths.js';
import { subclassesKey } from '../../model/subclasses.js';
import { fileNameOf } from '../context/context.js';
import type { ReadContext } from '../context/context.js';
import { textOf } from '../context/syntax.js';
import { MAX_ALIAS_STEPS, aliasNamedBy, bare, writtenElement, writtenResult } from './annotations.js';
import { mainDeclarationOf } from './identity.js';
import { listKeyOf, serviceKeyOf } from './service-keys.js';
import type { TypeUse } from './service-keys.js';
import { categoryOf, elementOf, keyOfType, namedTypeOf, unwrapReadonly } from './type-keys.js';

/** A type, and its annotation if that is known. */
interface WrittenType {
  type: ts.Type;
  written?: ts.Node;
}

/** An assembly whose function's parameters have yet to be read. */
export type AssembledType = Pick<Assembly, 'of' | 'collect' | 'promise'> & { signature?: ts.Signature };

/** The annotation that a chain of aliases ends in. */
function spelledOut(context: ReadContext, written: ts.Node | undefined, steps = 0): ts.Node | undefined {
  const node = bare(context, written);
  const alias = steps < MAX_ALIAS_STEPS ? aliasNamedBy(context, node)?.declaration : undefined;
  return alias && !alias.typeParameters?.length ? spelledOut(context, alias.type, steps + 1) : node;
}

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
  return isClass ? subclassesKey(keyOfType(context, type, use.owner)) : undefined;
}

function collectionOf(
  context: ReadContext,
  given: WrittenType,
): [Assembly['collect'], WrittenType] | undefined {
  const element = elementOf(context, given.type);
  if (element)
    return ['list', { type: element, written: writtenElement(context, spelledOut(context, given.written)) }];
  const [key, value] = argumentsOfStandard(context, given, /^(Readonly)?Map$/);
  if (value) return isString(context, key!.type) ? ['map', value] : undefined;
  const recordValue = recordValueOf(context, given);
  return recordValue && ['record', recordValue];
}

/** `mayCall` is false if the type is known to be no function. */
export function assembledTypeOf(
  context: ReadContext,
  type: ts.Type,
  use: TypeUse,
  mayCall: boolean,
): AssembledType | undefined {
  const given = { type, written: use.written };
  const [collect, value] = collectionOf(context, given) ?? [];
  if (value) {
    // A function type with a name has implementations of its own.
    const [member, wrapping] = unwrap(context, value, !namedTypeOf(context, value.type));
    // A list of an interface has a key.
    if (collect === 'list' && listKeyOf(context, value.type, { ...use, written: value.written }))
      return undefined;
    const of = listedKeyOf(context, member, use);
    return of ? { of, collect, ...wrapping } : undefined;
  }
  const [result, wrapping] = unwrap(context, given, mayCall);
  // A plain `() => T` has a key.
  if (!wrapping.promise && !wrapping.signature?.parameters.length) return undefined;
  const of = serviceKeyOf(context, result.type, { ...use, written: result.written });
  return of ? { of, ...wrapping } : undefined;
}
