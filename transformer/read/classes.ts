// Reads a class or interface of the project's source.
import type ts from 'typescript';
import { FORMAT_VERSION, UNKNOWN_KEY, substitute } from '../../runtime/format.js';
import type { Parameter, TokenList, TypeKey } from '../../runtime/format.js';
import type { TypeModel } from '../model.js';
import { libraryListOf, lifetimeTagOf, readClassTags } from './class-tags.js';
import type { Context, Findings } from './context.js';
import { reachOf } from './exports.js';
import { keyOfSupertype, supertypesOf } from './heritage.js';
import type { Supertype } from './heritage.js';
import { isInSource, mainDeclarationOf, sourceKeyOf } from './identity.js';
import { longestOverload, readSlot, slotsOfDeclaration, slotsOfSignature } from './parameters.js';
import type { Slot } from './parameters.js';
import { spanOf } from './syntax.js';
import { keyOfType, natureOf, withArguments } from './type-keys.js';

export interface Construction {
  slots: Slot[];
  isPublic: boolean;
  overloaded: boolean;
  /** It passes on any arguments, to a base class that is chosen at run time. */
  forwards: boolean;
}

const constructorsOf = ({ syntax }: Context, node: ts.ClassLikeDeclaration): ts.ConstructorDeclaration[] =>
  [...node.members].filter((member) => syntax.is(member, 'Constructor'));

const isPublic = ({ syntax }: Context, node: ts.Node | undefined): boolean =>
  !node || !(syntax.has(node, 'PrivateKeyword') || syntax.has(node, 'ProtectedKeyword'));

export function constructionOfType(context: Context, classType: ts.Type): Construction {
  const { compiler } = context;
  const signatures = compiler.checker.getSignaturesOfType(classType, compiler.SignatureKind.Construct);
  return {
    slots: longestOverload(signatures.map((signature) => slotsOfSignature(context, signature))),
    isPublic: signatures.every((signature) => isPublic(context, compiler.declarationOf(signature))),
    overloaded: signatures.length > 1,
    forwards: false,
  };
}

export function symbolOfClass({ compiler }: Context, node: ts.ClassLikeDeclaration): ts.Symbol | undefined {
  return compiler.symbolOf(compiler.typeAt(node));
}

/** `(...args: any[])` says nothing of its own: it stands for the base class's parameters. */
const takesAnything = ({ compiler }: Context, slots: Slot[]): boolean =>
  slots.length === 1 &&
  slots[0]!.rest &&
  /^(any|(any|unknown|never)\[\])$/.test(compiler.checker.typeToString(slots[0]!.type));

export function constructionOf(context: Context, node: ts.ClassLikeDeclaration): Construction {
  const { compiler, syntax } = context;
  const own = constructorsOf(context, node);
  const [base] = syntax.heritageOf(node, 'ExtendsKeyword');
  let construction: Construction;
  if (own[0] || !base) {
    const signatures = own.length > 1 ? own.filter((found) => !found.body) : own;
    const overloads = signatures.map((found) => slotsOfDeclaration(context, found));
    construction = {
      slots: overloads.length === 1 ? overloads[0]! : longestOverload(overloads),
      isPublic: isPublic(context, own[0]),
      overloaded: own.length > 1,
      forwards: false,
    };
  } else {
    const symbol = symbolOfClass(context, node);
    const classType = symbol && compiler.checker.getTypeOfSymbol(symbol);
    construction = classType
      ? constructionOfType(context, classType)
      : { slots: [], isPublic: true, overloaded: false, forwards: false };
  }
  if (!base) return construction;

  const baseType = compiler.typeAt(base.expression);
  const { TypeParameter, Any } = compiler.TypeFlags;
  const isOpen = !!(baseType.flags & (TypeParameter | Any));
  if (
    own[0]
      ? !takesAnything(context, construction.slots)
      : !isOpen && !takesAnything(context, construction.slots)
  )
    return construction;
  const inherited = isOpen ? undefined : constructionOfType(context, baseType);
  if (inherited && !takesAnything(context, inherited.slots))
    return { ...inherited, isPublic: construction.isPublic };
  // Only a class of the project or a library has a list to forward to.
  const isOpaque =
    !isOpen &&
    !!compiler.symbolOf(baseType)?.name.match(/^[^_\uFFFD]/) &&
    !compiler.declarationsOf(compiler.symbolOf(baseType)!).some((found) => isInSource(context, found));
  return { ...construction, forwards: !isOpaque };
}

/** An inherited library constructor keeps its parameters' tags only in the library's list. */
function withLibraryTraits(
  context: Context,
  parameters: Parameter[],
  slots: Slot[],
  supertypes: Supertype[],
): Parameter[] {
  if (!slots[0]?.node?.getSourceFile().isDeclarationFile) return parameters;
  const [list] = supertypes.flatMap(
    ({ inherited, symbol, head }) =>
      (inherited && libraryListOf(context, mainDeclarationOf(context, symbol)!, head)) || [],
  );
  return parameters.map(([name, type, traits], index): Parameter => {
    const { inject, env, fresh } = list?.params?.[index]?.[2] ?? {};
    const tagged = { ...traits, ...(inject && { inject }), ...(env && { env }), ...(fresh && { fresh }) };
    return Object.keys(tagged)[0] ? [name, type, tagged] : [name, type];
  });
}

function readList(
  context: Context,
  node: ts.ClassLikeDeclaration,
  id: TypeKey,
  construction: Construction,
  findings: Findings,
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
    const parameters = construction.slots.map((slot) => readSlot(context, slot, node));
    list.params = withLibraryTraits(context, parameters, construction.slots, supertypes);
  }
  const abstractions = supertypes.filter(({ symbol }) => natureOf(context, symbol) === 'abstraction');
  if (abstractions[0]) list.is = abstractions.map(keyOfSupertype).sort();
  if (syntax.has(node, 'AbstractKeyword')) list.closed = 'abstract';
  else if (!construction.isPublic) list.closed = 'private';
  return { ...list, ...readClassTags(context, node, supertypes, findings) };
}

export function defaultsOf(
  context: Context,
  node: ts.ClassLikeDeclaration,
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

export function readSourceType(context: Context, node: ts.Node, findings: Findings): TypeModel {
  const { syntax, compiler } = context;
  const file = node.getSourceFile();
  const key = sourceKeyOf(context, node);
  const { exportPath, isTypeOnly, binding, block } = reachOf(context, node);
  const isClass = syntax.isClass(node);
  const construction = isClass ? constructionOf(context, node) : undefined;
  const lastMember = isClass ? node.members[node.members.length - 1] : undefined;
  return {
    key,
    origin: 'source',
    list: isClass ? readList(context, node, key, construction!, findings) : undefined,
    address:
      isClass && exportPath && !isTypeOnly
        ? {
            file: file.fileName,
            path: exportPath,
            commonJs:
              exportPath[0] === 'default' || /\.c[jt]s$/.test(file.fileName)
                ? compiler.isCommonJs(file)
                : false,
          }
        : undefined,
    defaults: isClass ? defaultsOf(context, node, key) : undefined,
    lifetime: lifetimeTagOf(context, node),
    source: {
      span: spanOf(node),
      exportPath,
      binding: isClass ? binding : undefined,
      visibleIn: { file: file.fileName, start: block.pos, end: block.end },
      typeParameters: (node as ts.ClassLikeDeclaration).typeParameters?.length ?? 0,
      isExpression: syntax.is(node, 'ClassExpression'),
      decorated: syntax.has(node, 'Decorator'),
      overloaded: !!construction?.overloaded,
      unterminated:
        !!lastMember && file.text[lastMember.end - 1] !== ';' && !(lastMember as ts.MethodDeclaration).body,
    },
  };
}
