// Reads a class or interface of the project's source.
import type ts from 'typescript';
import { FORMAT_VERSION } from '../../../runtime/core/format.js';
import type { Parameter, TokenList } from '../../../runtime/core/format.js';
import { UNKNOWN_KEY, substitute, withArguments } from '../../../runtime/core/keys.js';
import type { TypeKey } from '../../../runtime/core/keys.js';
import type { Address, TypeModel } from '../../model/model.js';
import { subclassesKey } from '../../model/subclasses.js';
import { declarationsOfType } from '../context/context.js';
import type { FileProblems, ReadContext } from '../context/context.js';
import { spanOf, walk } from '../context/syntax.js';
import { visibilityOf } from '../modules/exports.js';
import { assignsExports } from '../modules/imports.js';
import { withInheritedTags } from '../tags/parameter-tags.js';
import { keyOfSupertype, supertypesOf } from '../types/heritage.js';
import type { Supertype } from '../types/heritage.js';
import { isInSource, mainDeclarationOf, sourceKeyOf } from '../types/identity.js';
import { aliasKeyOf } from '../types/renaming.js';
import { keyBehindAlias, mayRename } from '../types/service-keys.js';
import { categoryOf, keyOfType } from '../types/type-keys.js';
import { narrowedLike } from './destructuring.js';
import { libraryListOf, lifetimeTagOf, readClassTags } from './class-tags.js';
import { isData, readParameter } from './defaults.js';
import { longestOverload, slotsOfDeclaration, slotsOfSignature } from './parameters.js';
import type { Slot } from './parameters.js';

export interface Construction {
  slots: Slot[];
  isPublic: boolean;
  overloaded: boolean;
  /** It passes on any arguments, to a base class that is chosen at run time. */
  forwards: boolean;
}

const constructorsOf = (
  { syntax }: ReadContext,
  node: ts.ClassLikeDeclaration,
): ts.ConstructorDeclaration[] => [...node.members].filter((member) => syntax.is(member, 'Constructor'));

const isPublic = ({ syntax }: ReadContext, node: ts.Node | undefined): boolean =>
  !node || !(syntax.has(node, 'PrivateKeyword') || syntax.has(node, 'ProtectedKeyword'));

export function constructionOfType(context: ReadContext, classType: ts.Type): Construction {
  const { compiler } = context;
  const signatures = compiler.checker.getSignaturesOfType(classType, compiler.SignatureKind.Construct);
  return {
    slots: longestOverload(signatures.map((signature) => slotsOfSignature(context, signature))),
    isPublic: signatures.every((signature) => isPublic(context, compiler.declarationOf(signature))),
    overloaded: signatures.length > 1,
    forwards: false,
  };
}

export function symbolOfClass(
  { compiler }: ReadContext,
  node: ts.ClassLikeDeclaration,
): ts.Symbol | undefined {
  return compiler.symbolOf(compiler.typeAt(node));
}

/** `(...args: any[])` says nothing of its own: it stands for the base class's parameters. */
const takesAnything = ({ compiler }: ReadContext, slots: Slot[]): boolean =>
  slots.length === 1 &&
  slots[0]!.rest &&
  /^(any|(any|unknown|never)\[\])$/.test(compiler.checker.typeToString(slots[0]!.type));

/** Whether a constructor spreads something into `super(…)`. */
function passesOn({ syntax }: ReadContext, constructor: ts.Node): boolean {
  let found = false;
  walk(constructor, (node) => {
    if (syntax.is(node, 'CallExpression') && syntax.is(node.expression, 'SuperKeyword'))
      found ||= node.arguments.some((argument) => syntax.is(argument, 'SpreadElement'));
  });
  return found;
}

/** What the class's own constructors, or else the checker, say that it takes. */
function declaredConstruction(context: ReadContext, node: ts.ClassLikeDeclaration): Construction {
  const own = constructorsOf(context, node);
  const inherits = !own[0] && context.syntax.heritageOf(node, 'ExtendsKeyword')[0];
  const symbol = inherits && symbolOfClass(context, node);
  if (symbol) return constructionOfType(context, context.compiler.checker.getTypeOfSymbol(symbol));
  const signatures = own.length > 1 ? own.filter((found) => !found.body) : own;
  return {
    slots: longestOverload(signatures.map((found) => slotsOfDeclaration(context, found))),
    isPublic: isPublic(context, own[0]),
    overloaded: own.length > 1,
    forwards: false,
  };
}

export function constructionOf(context: ReadContext, node: ts.ClassLikeDeclaration): Construction {
  const { compiler, syntax } = context;
  const declared = declaredConstruction(context, node);
  const [base] = syntax.heritageOf(node, 'ExtendsKeyword');
  if (!base) return declared;

  // `extends (Base as any)` still calls the constructor of `Base`.
  const asserted = compiler.typeAt(base.expression);
  const baseType =
    asserted.flags & compiler.TypeFlags.Any ? compiler.typeAt(syntax.unwrap(base.expression)) : asserted;
  const isBaseUnknown = !!(baseType.flags & (compiler.TypeFlags.TypeParameter | compiler.TypeFlags.Any));
  const own = constructorsOf(context, node).at(-1);
  const takesBaseParameters = own
    ? takesAnything(context, declared.slots) && passesOn(context, own)
    : takesAnything(context, declared.slots) || isBaseUnknown || baseType !== asserted;
  if (!takesBaseParameters) return declared;
  if (isBaseUnknown) return { ...declared, forwards: true };

  const inherited = constructionOfType(context, baseType);
  if (!takesAnything(context, inherited.slots)) return { ...inherited, isPublic: declared.isPublic };
  // A class that is only declared has no list to forward to.
  const declarations = declarationsOfType(context, baseType);
  const isForeign =
    declarations.some((found) => syntax.nameOf(found)) &&
    !declarations.some((found) => isInSource(context, found));
  return { ...declared, forwards: !isForeign };
}

/** An inherited library constructor keeps its parameters' tags, and what it destructures, only in the library's list. */
function withLibraryTraits(
  context: ReadContext,
  parameters: Parameter[],
  slots: Slot[],
  supertypes: Supertype[],
): Parameter[] {
  if (!slots[0]?.node?.getSourceFile().isDeclarationFile) return parameters;
  const [list] = supertypes.flatMap(
    ({ inherited, symbol, head }) =>
      (inherited && libraryListOf(context, mainDeclarationOf(context, symbol)!, head)) || [],
  );
  const inherited = list?.params ?? [];
  return withInheritedTags(parameters, inherited).map((parameter, index) =>
    narrowedLike(parameter, inherited[index]),
  );
}

function readList(
  context: ReadContext,
  node: ts.ClassLikeDeclaration,
  id: TypeKey,
  construction: Construction,
  problems: FileProblems,
): TokenList {
  const { syntax } = context;
  // `interface Foo extends Bar {}` beside `class Foo` adds a supertype.
  const siblings = syntax.is(node, 'ClassDeclaration')
    ? [...((node.parent as ts.Block).statements ?? [])]
    : [];
  const merged = siblings.filter(
    (other) => syntax.is(other, 'InterfaceDeclaration') && other.name.text === node.name?.text,
  );
  const supertypes = supertypesOf(context, [node, ...merged]);
  const list: TokenList = { plainwire: FORMAT_VERSION, id };
  if (construction.forwards) list.forwards = true;
  else if (construction.slots[0]) {
    const parameters = construction.slots.map((slot) => readParameter(context, slot, node));
    list.params = withLibraryTraits(context, parameters, construction.slots, supertypes);
  }
  if (construction.overloaded) list.overloaded = true;
  const abstractions = supertypes.filter(({ symbol }) => categoryOf(context, symbol) === 'abstraction');
  const bases = supertypes
    .filter((supertype) => supertype.inherited && !abstractions.includes(supertype))
    .flatMap((supertype) => subclassesKey(keyOfSupertype(supertype)) ?? []);
  if (abstractions[0] ?? bases[0]) list.is = [...abstractions.map(keyOfSupertype), ...bases].sort();
  const hasMethod = node.members.some((member) => syntax.is(member, 'MethodDeclaration'));
  if (abstractions[0] && !hasMethod && isData(context, context.compiler.typeAt(node))) list.data = true;
  if (syntax.has(node, 'AbstractKeyword')) list.closed = 'abstract';
  else if (!construction.isPublic) list.closed = 'private';
  return { ...list, ...readClassTags(context, node, supertypes, problems) };
}

export function defaultsOf(
  context: ReadContext,
  node: ts.ClassLikeDeclaration | ts.SignatureDeclaration,
  key: TypeKey,
): TypeKey | undefined {
  const typeArguments: TypeKey[] = [];
  for (const parameter of node.typeParameters ?? []) {
    const written =
      parameter.default ?? (parameter as { defaultType?: ts.Node }).defaultType ?? parameter.constraint;
    typeArguments.push(
      written
        ? substitute(keyOfType(context, context.compiler.typeAt(written), node), typeArguments)
        : UNKNOWN_KEY,
    );
  }
  return typeArguments[0] && withArguments(key, typeArguments);
}

export const constraintsOf = (
  context: ReadContext,
  node: ts.ClassLikeDeclaration | ts.SignatureDeclaration,
): TypeKey[] =>
  [...(node.typeParameters ?? [])].map(({ constraint }) =>
    constraint ? keyOfType(context, context.compiler.typeAt(constraint), node) : UNKNOWN_KEY,
  );

export function addressIn(context: ReadContext, file: ts.SourceFile, path: string[]): Address {
  // Between files of one format, only a default export is found differently by different tools.
  const mayDiffer = path[0] === 'default' || /\.c[jt]s$/.test(file.fileName);
  const commonJs = mayDiffer && (assignsExports(context, file) || context.compiler.isCommonJs(file));
  return { file: file.fileName, path, commonJs };
}

export function readSourceType(context: ReadContext, node: ts.Node, problems: FileProblems): TypeModel {
  const { syntax } = context;
  const file = node.getSourceFile();
  const key = sourceKeyOf(context, node);
  const { exportPath, isTypeOnly, binding, block } = visibilityOf(context, node);
  const isClass = syntax.isClass(node);
  const construction = isClass ? constructionOf(context, node) : undefined;
  const behind = mayRename(context, node) ? keyBehindAlias(context, node) : undefined;
  const means = behind && (aliasKeyOf(context, (node as ts.TypeAliasDeclaration).type, behind) ?? behind);
  const typeParameters = [...((node as ts.ClassLikeDeclaration).typeParameters ?? [])];
  const lastMember = isClass ? node.members[node.members.length - 1] : undefined;
  return {
    key,
    origin: 'source',
    list: isClass ? readList(context, node, key, construction!, problems) : undefined,
    address: isClass && exportPath && !isTypeOnly ? addressIn(context, file, exportPath) : undefined,
    defaults: isClass ? defaultsOf(context, node, key) : undefined,
    means: means === key ? undefined : means,
    lifetime: lifetimeTagOf(context, node),
    source: {
      span: spanOf(node),
      exportPath,
      binding: isClass ? binding : undefined,
      visibleIn: { file: file.fileName, start: block.pos, end: block.end },
      typeParameters: typeParameters.length,
      constraints: isClass ? constraintsOf(context, node) : [],
      isExpression: syntax.is(node, 'ClassExpression'),
      isUnimplementable:
        syntax.is(node, 'TypeAliasDeclaration') && syntax.is(node.type, 'UnionType', 'FunctionType'),
      decorated: syntax.has(node, 'Decorator'),
      unterminated:
        !!lastMember && file.text[lastMember.end - 1] !== ';' && !(lastMember as ts.MethodDeclaration).body,
    },
  };
}
