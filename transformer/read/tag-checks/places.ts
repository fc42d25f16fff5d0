// Where each tag may stand.
import type ts from 'typescript';
import type { TypeKey } from '../../../runtime/core/keys.js';
import { BUILT_IN_TAGS, LIFETIME_TAGS } from '../../model/tag-names.js';
import { hasBehaviour } from '../classes/assemblies.js';
import { constructionOf } from '../classes/classes.js';
import { isInit } from '../classes/member-tags.js';
import { providersIn } from '../classes/providers.js';
import { intersectedIn, perProgram, targetOf } from '../context/context.js';
import type { ReadContext } from '../context/context.js';
import { nameIn, tagNamed } from '../tags/tags.js';
import type { Tag } from '../tags/tags.js';
import { keyOfSymbol, sourceKeyOf } from '../types/identity.js';
import { functionIn } from '../types/provider-results.js';

const TYPE_TAGS = [...LIFETIME_TAGS, 'primary', 'providedIn'];
const PARAMETER_TAGS = ['inject', 'env', 'fresh', 'ignoreInject'];

const PLACES: Record<string, string> = {
  inject: 'a parameter of a constructor, a named instance property or a setter method',
  env: 'a parameter of a constructor',
  fresh: 'a parameter of a constructor, or a property tagged @inject',
  ignoreInject: 'a parameter of a constructor, or a setter method',
  factory: 'a static method',
};

/** The fix for a tag that is misplaced at `node`. */
export function adviceFor({ syntax }: ReadContext, node: ts.Node, { name }: Tag): string {
  if (syntax.is(node, 'Parameter') && PARAMETER_TAGS.includes(name)) {
    return 'Put it before a parameter that the container fills: of a constructor that is not private (its longest overload), or of a method tagged @factory or @inject.';
  }
  const place = PLACES[name] ?? (TYPE_TAGS.includes(name) ? 'a class or interface' : 'a class');
  return `Put it before ${place}. If it is only a word, put it in backticks.`;
}

const providersOf = perProgram((context, file: ts.SourceFile): ts.Node[] => providersIn(context, file));

/** The provider that the node is, or declares. */
export function providerAt(context: ReadContext, node: ts.Node): ts.Node | undefined {
  const found = functionIn(context, node) ?? node;
  return providersOf(context, node.getSourceFile()).includes(found) ? found : undefined;
}

/** Whether the container ever fills this parameter. */
function isWired(context: ReadContext, parameter: ts.ParameterDeclaration): boolean {
  const { syntax } = context;
  const method = parameter.parent;
  if (providerAt(context, method)) return true;
  if (!syntax.isClass(method.parent)) return false;
  if (isInit(context, method)) return true;
  if (!syntax.is(method, 'Constructor'))
    return !!(tagNamed(context, method, 'factory') ?? tagNamed(context, method, 'inject'));
  return (
    !syntax.has(method, 'PrivateKeyword') &&
    constructionOf(context, method.parent).slots.some(({ node }) => node === parameter)
  );
}

export function isAllowedOn(context: ReadContext, node: ts.Node, tag: Tag): boolean {
  const { syntax } = context;
  const { name } = tag;
  if (syntax.isClass(node) || providerAt(context, node))
    return TYPE_TAGS.includes(name) || !BUILT_IN_TAGS.includes(name);
  if (syntax.is(node, 'InterfaceDeclaration', 'TypeAliasDeclaration')) return TYPE_TAGS.includes(name);
  if (syntax.is(node, 'Parameter')) return PARAMETER_TAGS.includes(name) && isWired(context, node);
  // A member of what may be a dependency object. There, `@env` may also be a mere note, which is never faulted.
  if (syntax.is(node, 'PropertySignature'))
    return (name === 'fresh' || (name === 'inject' && !!nameIn(tag))) && !hasBehaviour(context, node.parent);
  if (!syntax.isClass(node.parent) || syntax.nameOf(node) === undefined) return false;
  if (syntax.has(node, 'StaticKeyword')) return name === 'factory' && syntax.is(node, 'MethodDeclaration');
  if (syntax.is(node, 'PropertyDeclaration'))
    return name === 'inject' || (name === 'fresh' && !!tagNamed(context, node, 'inject'));
  return (
    (name === 'inject' || name === 'ignoreInject') && syntax.is(node, 'MethodDeclaration', 'SetAccessor')
  );
}

/**
 * `const Service = Mixin(Base)` and `export default Service` look like a place for a class's tags.
 * This is the type of the class that such a statement stands for.
 */
function classBehind(context: ReadContext, node: ts.Node): ts.Type | undefined {
  const { syntax, compiler } = context;
  const value = syntax.is(node, 'ExportAssignment')
    ? node.expression
    : syntax.is(node, 'VariableStatement') && node.declarationList.declarations[0]?.initializer;
  if (!value) return undefined;
  const exported = syntax.is(node, 'ExportAssignment') && targetOf(context, compiler.symbolAt(value));
  if (exported && exported.flags & compiler.SymbolFlags.Class)
    return compiler.checker.getTypeOfSymbol(exported);
  const type = compiler.typeAt(value);
  return compiler.checker.getSignaturesOfType(type, compiler.SignatureKind.Construct)[0] && type;
}

/** The types that a comment at this node could be meant for. */
export function ownersOf(context: ReadContext, node: ts.Node): TypeKey[] {
  const { syntax, compiler } = context;
  const behind = classBehind(context, node);
  if (behind) {
    return intersectedIn(context, behind).flatMap((part) => {
      const symbol = compiler.symbolOf(part);
      return (symbol && keyOfSymbol(context, symbol)) ?? [];
    });
  }
  // What stands in a body is no part of the type around it.
  for (let holder = node; holder.parent && !syntax.is(holder, 'Block'); holder = holder.parent) {
    const provider = providerAt(context, holder);
    if (provider) return [sourceKeyOf(context, provider)];
    if (syntax.isClass(holder) || syntax.is(holder, 'InterfaceDeclaration', 'TypeAliasDeclaration'))
      return [sourceKeyOf(context, holder)];
  }
  return [];
}

/**
 * Doc comments have long said `@singleton` of an object, `@factory` of a function and `@env` of a
 * setting or a platform. Away from classes and parameters, these words are not meant for us.
 */
export function isOrdinaryDocTag(context: ReadContext, node: ts.Node, tag: Tag): boolean {
  const { syntax } = context;
  if (!['singleton', 'factory', 'env'].includes(tag.name) || syntax.is(node, 'Parameter')) return false;
  const isPlatform = tag.name === 'env' && /^\p{Ll}/u.test(nameIn(tag));
  const concernsClass =
    syntax.isClass(node) ||
    syntax.isClass(node.parent) ||
    syntax.is(node, 'InterfaceDeclaration') ||
    !!classBehind(context, node);
  return isPlatform || !concernsClass;
}
