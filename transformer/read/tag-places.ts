// Where each tag may stand.
import type ts from 'typescript';
import { constructionOf } from './classes.js';
import { targetOf } from './context.js';
import type { Context } from './context.js';
import { BUILT_IN_TAGS, LIFETIME_TAGS, nameIn, tagNamed } from './tags.js';
import type { Tag } from './tags.js';

const TYPE_TAGS = [...LIFETIME_TAGS, 'primary', 'providedIn'];
const PARAMETER_TAGS = ['inject', 'env', 'fresh'];

const PLACES: Record<string, string> = {
  inject: 'a parameter of a constructor, a named instance property or a setter method',
  env: 'a parameter of a constructor',
  fresh: 'a parameter of a constructor, or a property tagged @inject',
  ignoreInject: 'a setter method',
  factory: 'a static method',
};

/** The fix for a tag that is misplaced at `node`. */
export function adviceFor({ syntax }: Context, node: ts.Node, { name }: Tag): string {
  if (syntax.is(node, 'Parameter') && PARAMETER_TAGS.includes(name)) {
    return 'Put it before a parameter that the container fills: of a constructor that is not private (its longest overload), or of a method tagged @factory or @inject.';
  }
  const place = PLACES[name] ?? (TYPE_TAGS.includes(name) ? 'a class or interface' : 'a class');
  return `Put it before ${place}. If it is only a word, put it in backticks.`;
}

/** Whether the container ever fills this parameter. */
function isWired(context: Context, parameter: ts.ParameterDeclaration): boolean {
  const { syntax } = context;
  const method = parameter.parent;
  if (!syntax.isClass(method.parent)) return false;
  if (!syntax.is(method, 'Constructor'))
    return !!(tagNamed(context, method, 'factory') ?? tagNamed(context, method, 'inject'));
  return (
    !syntax.has(method, 'PrivateKeyword') &&
    constructionOf(context, method.parent).slots.some(({ node }) => node === parameter)
  );
}

export function isAllowedOn(context: Context, node: ts.Node, { name }: Tag): boolean {
  const { syntax } = context;
  if (syntax.isClass(node)) return TYPE_TAGS.includes(name) || !BUILT_IN_TAGS.includes(name);
  if (syntax.is(node, 'InterfaceDeclaration', 'TypeAliasDeclaration')) return TYPE_TAGS.includes(name);
  if (syntax.is(node, 'Parameter')) return PARAMETER_TAGS.includes(name) && isWired(context, node);
  if (!syntax.isClass(node.parent) || syntax.nameOf(node) === undefined) return false;
  if (syntax.has(node, 'StaticKeyword')) return name === 'factory' && syntax.is(node, 'MethodDeclaration');
  if (syntax.is(node, 'PropertyDeclaration'))
    return name === 'inject' || (name === 'fresh' && !!tagNamed(context, node, 'inject'));
  return (
    (name === 'inject' || name === 'ignoreInject') && syntax.is(node, 'MethodDeclaration', 'SetAccessor')
  );
}

/** `const Service = Mixin(Base)` and `export default Service` look like a place for a class's tags. */
function standsForClass(context: Context, node: ts.Node): boolean {
  const { syntax, compiler } = context;
  if (syntax.is(node, 'ExportAssignment')) {
    const exported = targetOf(context, compiler.symbolAt(node.expression));
    return !!exported && !!(exported.flags & compiler.SymbolFlags.Class);
  }
  const value = syntax.is(node, 'VariableStatement') && node.declarationList.declarations[0]?.initializer;
  return (
    !!value &&
    compiler.checker.getSignaturesOfType(compiler.typeAt(value), compiler.SignatureKind.Construct).length > 0
  );
}

/**
 * Doc comments have long said `@singleton` of an object, `@factory` of a function and `@env` of a
 * setting or a platform. Away from classes and parameters, these words are not meant for us.
 */
export function isEverydayUse(context: Context, node: ts.Node, tag: Tag): boolean {
  const { syntax } = context;
  if (!['singleton', 'factory', 'env'].includes(tag.name) || syntax.is(node, 'Parameter')) return false;
  const isPlatform = tag.name === 'env' && /^\p{Ll}/u.test(nameIn(tag));
  const concernsClass =
    syntax.isClass(node) ||
    syntax.isClass(node.parent) ||
    syntax.is(node, 'InterfaceDeclaration') ||
    standsForClass(context, node);
  return isPlatform || !concernsClass;
}
