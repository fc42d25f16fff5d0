// Reads a function tagged @provides. In the model it is a class that is called, and implements its result.
import type ts from 'typescript';
import { isComposite } from '../../../runtime/core/arguments.js';
import { FORMAT_VERSION } from '../../../runtime/core/format.js';
import type { TokenList } from '../../../runtime/core/format.js';
import { splitKey, substitute } from '../../../runtime/core/keys.js';
import type { TypeKey } from '../../../runtime/core/keys.js';
import type { TypeModel } from '../../model/model.js';
import { isStandardLibrary } from '../../model/paths.js';
import { declarationsOfType, fileNameOf, presentMembers } from '../context/context.js';
import type { FileProblems, ReadContext } from '../context/context.js';
import { spanOf } from '../context/syntax.js';
import { visibilityOf } from '../modules/exports.js';
import { isYielding, tagNamed } from '../tags/tags.js';
import type { Tag } from '../tags/tags.js';
import { absencesIn, bare } from '../types/annotations.js';
import { keyOfSupertype, supertypesOf } from '../types/heritage.js';
import type { Supertype } from '../types/heritage.js';
import { declaringStatement, keyOfSymbol, sourceKeyOf } from '../types/identity.js';
import { aliasOfResult, functionIn } from '../types/provider-results.js';
import type { ProviderNode } from '../types/provider-results.js';
import { aliasKeyOf } from '../types/renaming.js';
import { isObjectResult, lacksOwnName, serviceKeyOf } from '../types/service-keys.js';
import { categoryOf, namedTypeOf } from '../types/type-keys.js';
import { readClassTags } from './class-tags.js';
import { addressIn, constraintsOf, defaultsOf } from './classes.js';
import { readParameter } from './defaults.js';
import { slotsOfDeclaration } from './parameters.js';

interface Result {
  /** Once awaited, and without `undefined` and `null`. */
  type: ts.Type;
  written?: ts.Node;
  isOptional: boolean;
}

/** What the function returns, once awaited, and how that is written. */
function awaitedResultOf(context: ReadContext, node: ProviderNode): Omit<Result, 'isOptional'> {
  const { compiler, syntax } = context;
  const { checker, SignatureKind } = compiler;
  const isDeclaration = syntax.is(node, 'FunctionDeclaration');
  const own = isDeclaration ? node.name! : (syntax.wrapperOf(node).parent as ts.VariableDeclaration).name;
  // The type of an annotated variable may have type parameters that are not the function's own.
  const holder = node.typeParameters?.length && !isDeclaration ? node : own;
  const [signature] = checker.getSignaturesOfType(compiler.typeAt(holder), SignatureKind.Call);
  const type = signature ? checker.getReturnTypeOfSignature(signature) : compiler.typeAt(node);
  const named = namedTypeOf(context, type);
  const isPromise =
    named?.symbol.name === 'Promise' &&
    declarationsOfType(context, type).some((found) => isStandardLibrary(fileNameOf(found)));
  if (!isPromise) return { type, written: node.type };
  const written = syntax.is(node.type, 'TypeReference') ? node.type.typeArguments?.[0] : undefined;
  return { type: named.typeArguments[0]!, written };
}

function resultOf(context: ReadContext, node: ProviderNode): Result {
  const { compiler } = context;
  const { type, written } = awaitedResultOf(context, node);
  const all = type.flags & compiler.TypeFlags.Union ? compiler.membersOf(type) : [type];
  const present = presentMembers(context, type);
  // Without `strictNullChecks` only the annotation shows it.
  const isOptional = present.length < all.length || !!absencesIn(context, written)[0];
  if (!isOptional) return { type, written, isOptional };
  // Adding `undefined` to a named union loses its name, which the annotation still has.
  const annotation = present[1] && bare(context, written);
  return {
    type: annotation ? compiler.typeAt(annotation) : present[1] ? type : (present[0] ?? type),
    written,
    isOptional,
  };
}

function keyOfResultAlias(context: ReadContext, node: ProviderNode): TypeKey | undefined {
  const symbol = aliasOfResult(context, node, resultOf(context, node).type);
  return symbol && categoryOf(context, symbol) !== 'scalar' ? keyOfSymbol(context, symbol) : undefined;
}

/** The named type that it provides, if there is one. */
function providedBy(context: ReadContext, node: ProviderNode): TypeKey | undefined {
  const { type, written } = resultOf(context, node);
  const key = serviceKeyOf(context, type, { owner: node, written });
  const named = key && !isComposite(key) ? key : keyOfResultAlias(context, node);
  return named && context.symbols.has(splitKey(named)[0]) ? named : undefined;
}

/** Other tools put a module's name after the same word. Here only the provided type's name may follow. */
function isMeant(context: ReadContext, node: ProviderNode, { argument, malformed }: Tag): boolean {
  if (malformed || !argument) return !malformed;
  const key = providedBy(context, node);
  return !!key && context.symbols.get(splitKey(key)[0])!.name === argument.replace(/<.*/, '');
}

/** Why the tag cannot work on this function, if it cannot. */
function objectionTo(context: ReadContext, node: ProviderNode): string | undefined {
  const { exportPath, isTypeOnly } = visibilityOf(context, node);
  if (!exportPath || isTypeOnly) return 'the function is not exported.\nExport it';
  if (!node.body) return 'the function has overloads.\nTag a function with one signature';
  // A result without a name is asked for as `ReturnType<typeof f>`, which shows only where it is inferred.
  const isInferredObject = !node.type && isObjectResult(context, resultOf(context, node).type);
  return (providedBy(context, node) ?? isInferredObject)
    ? undefined
    : 'the function returns no single class, interface or named object type.\nWrite such a return type';
}

export function providersIn(
  context: ReadContext,
  file: ts.SourceFile,
  problems?: FileProblems,
): ProviderNode[] {
  if (!isYielding(context, 'provides') || !file.text.includes('@provides')) return [];
  const warn = ({ span }: Tag, objection: string): [] => {
    const message = `@provides has no effect: ${objection}, or put the word in backticks.`;
    problems?.diagnostics.push({ severity: 'warning', code: 'INVALID_CONFIG', message, span });
    return [];
  };
  const among = (statements: readonly ts.Node[]): ProviderNode[] =>
    [...statements].flatMap((statement) => {
      const { syntax } = context;
      if (syntax.isAmbient(statement)) return [];
      if (syntax.is(statement, 'ModuleDeclaration')) return among(statement.body ? [statement.body] : []);
      if (syntax.is(statement, 'ModuleBlock')) return among(statement.statements);
      const node = functionIn(context, statement);
      const tag = node && tagNamed(context, statement, 'provides');
      if (!tag) return [];
      if (syntax.is(node, 'FunctionDeclaration') && !node.name)
        return tag.argument ? [] : warn(tag, 'the function has no name.\nName it');
      if (!isMeant(context, node, tag)) {
        // One word is a module's name. More are a description of what may be meant as our tag.
        const isDescribed = /\s/.test(tag.argument) && !objectionTo(context, node);
        return isDescribed ? warn(tag, 'text follows it.\nPut a dash before the text') : [];
      }
      const objection = objectionTo(context, node);
      return objection ? warn(tag, objection) : [node];
    });
  return among(file.statements);
}

/** The provided type, and then its own supertypes. */
function supertypesFrom(context: ReadContext, provided: TypeKey): Supertype[] {
  const [head, ...typeArguments] = splitKey(provided) as [TypeKey, ...TypeKey[]];
  const symbol = context.symbols.get(head)!;
  // As after a class's own @factory, its members are injected and its @init is called.
  const inherited = categoryOf(context, symbol) === 'class';
  const above = supertypesOf(context, context.compiler.declarationsOf(symbol)).map((supertype) => ({
    ...supertype,
    typeArguments: supertype.typeArguments.map((argument) => substitute(argument, typeArguments)),
    distance: supertype.distance + 1,
    inherited: inherited && supertype.inherited,
  }));
  return [{ symbol, head, typeArguments, distance: 1, inherited }, ...above];
}

function readList(context: ReadContext, node: ProviderNode, problems: FileProblems): TokenList {
  const named = providedBy(context, node);
  const supertypes = named ? supertypesFrom(context, named) : [];
  const { type, isOptional } = resultOf(context, node);
  // The checker forgets the alias where the result is that of a helper, such as `Extended<…>`.
  const alias = lacksOwnName(context, type) ? keyOfResultAlias(context, node) : undefined;
  const isAbstraction = ({ symbol }: Supertype): boolean => categoryOf(context, symbol) === 'abstraction';
  // A class goes on implementing its interfaces itself.
  const provided =
    supertypes[0] && isAbstraction(supertypes[0]) ? supertypes.filter(isAbstraction) : supertypes.slice(0, 1);
  const params = slotsOfDeclaration(context, node).map((slot) => readParameter(context, slot, node));
  const { factory: _factory, ...tags } = readClassTags(context, node, supertypes, problems);
  return {
    plainwire: FORMAT_VERSION,
    id: sourceKeyOf(context, node),
    provides: true,
    ...(params[0] && { params }),
    is: [...new Set([...provided.map(keyOfSupertype), ...(alias ? [alias] : [])])].sort(),
    ...(isOptional && { optional: true }),
    ...tags,
  };
}

/** The alias beside the function, if it is only another name for a type that has one. */
const renamingAliasOf = (context: ReadContext, node: ProviderNode): TypeKey | undefined =>
  lacksOwnName(context, resultOf(context, node).type) ? undefined : keyOfResultAlias(context, node);

export function readProvider(context: ReadContext, node: ProviderNode, problems: FileProblems): TypeModel {
  const { syntax } = context;
  const file = node.getSourceFile();
  const list = readList(context, node, problems);
  const { exportPath, binding } = visibilityOf(context, node);
  const constraints = constraintsOf(context, node);
  const statement = declaringStatement(context, node)!;
  const provided = providedBy(context, node);
  return {
    key: list.id,
    origin: 'source',
    list,
    providedAlias:
      provided &&
      (aliasKeyOf(context, resultOf(context, node).written, provided) ?? renamingAliasOf(context, node)),
    address: addressIn(context, file, exportPath!),
    defaults: defaultsOf(context, node, list.id),
    source: {
      span: spanOf(node),
      exportPath,
      binding,
      visibleIn: { file: file.fileName, start: file.pos, end: file.end },
      typeParameters: constraints.length,
      constraints,
      isExpression: statement !== node,
      decorated: false,
      unterminated: false,
      published: isImportable(context)
        ? { name: syntax.nameOf(node), anchor: statement === node ? syntax.anchorBefore(node) : undefined }
        : undefined,
    },
  };
}

/** Whether another project may import the output, and so needs to find the function's list in it. */
function isImportable({ compiler, home: { manifest } }: ReadContext): boolean {
  const { declaration, composite } = compiler.options;
  return !!(declaration || composite || manifest.exports || manifest.types || manifest.main);
}
