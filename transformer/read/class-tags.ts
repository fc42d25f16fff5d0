// What tags add to a class's token list, those of its supertypes included.
import type ts from 'typescript';
import { isTypeKey, substitute } from '../../runtime/format.js';
import type { Lifetime, Member, Parameter, TokenList } from '../../runtime/format.js';
import { fileNameOf, perProgram } from './context.js';
import type { Context, Findings } from './context.js';
import type { Supertype } from './heritage.js';
import { declaringStatement, isInSource, mainDeclarationOf } from './identity.js';
import { readSlot, slotsOfDeclaration } from './parameters.js';
import { spanOf, textOf } from './syntax.js';
import { LIFETIME_TAGS, tagsOn } from './tags.js';
import type { Tag } from './tags.js';

export type Tagged = Pick<TokenList, 'lifetime' | 'primary' | 'depths' | 'factory' | 'members' | 'tags'>;

/** A class expression's tags stand before the statement that declares it. */
export function tagsOnType(context: Context, node: ts.Node): Tag[] {
  const statement = declaringStatement(context, node);
  return statement && statement !== node ? [...tagsOn(statement), ...tagsOn(node)] : tagsOn(node);
}

export const depthsIn = (tag: Tag): number[] => tag.argument.split(/[\s,]+/).map(Number);

function readMember(context: Context, node: ts.ClassElement, owner: ts.Node): Member | undefined {
  const { syntax, compiler } = context;
  const name = syntax.nameOf(node);
  if (!name || syntax.has(node, 'StaticKeyword')) return undefined;
  const tags = tagsOn(node);
  const inject = tags.find((tag) => tag.name === 'inject');
  if (syntax.is(node, 'PropertyDeclaration')) {
    if (!inject) return undefined;
    const optional = syntax.isOptionalMember(node) || !!node.initializer;
    const slot = { name, type: compiler.typeAt(node), node, optional, rest: false, asWritten: true };
    return [name, 'property', [readSlot(context, slot, owner)]];
  }
  if (!syntax.is(node, 'MethodDeclaration', 'SetAccessor')) return undefined;
  const isSetter =
    /^set\p{Lu}/u.test(name) &&
    node.parameters.length === 1 &&
    !syntax.has(node, 'PrivateKeyword') &&
    !syntax.has(node, 'ProtectedKeyword');
  if (!inject && (!isSetter || syntax.is(node, 'SetAccessor'))) return undefined;
  const parameters = slotsOfDeclaration(context, node).map((slot) => readSlot(context, slot, owner));
  if (inject) {
    const [first] = parameters;
    if (first && inject.argument) first[2] = { ...first[2], inject: inject.argument.split(/\s/)[0]! };
    return [name, syntax.is(node, 'SetAccessor') ? 'property' : 'method', parameters];
  }
  if (!isTypeKey(parameters[0]?.[1] ?? '') || parameters[0]![2]?.rest) return undefined;
  return [name, tags.some((tag) => tag.name === 'ignoreInject') ? 'ignored' : 'setter', parameters];
}

export const factoriesOf = ({ syntax }: Context, node: ts.ClassLikeDeclaration): ts.MethodDeclaration[] =>
  [...node.members].filter(
    (member): member is ts.MethodDeclaration =>
      syntax.is(member, 'MethodDeclaration') &&
      syntax.has(member, 'StaticKeyword') &&
      tagsOn(member).some((tag) => tag.name === 'factory'),
  );

/** What one declaration says itself. */
export const ownTags = perProgram((context, node: ts.Node): Tagged => {
  const tagged: Tagged = {};
  for (const tag of tagsOnType(context, node)) {
    if (LIFETIME_TAGS.includes(tag.name)) tagged.lifetime = tag.name as Lifetime;
    else if (tag.name === 'primary') tagged.primary = true;
    else if (tag.name === 'providedIn') tagged.depths = depthsIn(tag);
    else if (context.customTags.includes(tag.name)) (tagged.tags ??= []).push([tag.name, tag.text]);
  }
  if (context.syntax.isClass(node)) {
    const members = [...node.members].flatMap((member) => {
      const found = readMember(context, member, node);
      return found ? [found] : [];
    });
    if (members[0]) tagged.members = members;
    const [factory] = factoriesOf(context, node);
    const name = factory && context.syntax.nameOf(factory);
    if (name)
      tagged.factory = [
        name,
        slotsOfDeclaration(context, factory).map((slot) => readSlot(context, slot, node)),
      ];
  }
  return tagged;
});

export const lifetimeTagOf = (context: Context, node: ts.Node): Lifetime | undefined =>
  ownTags(context, node).lifetime;

/** A library's class keeps its tags in its list, since declaration files may lose them. */
export function libraryListOf(context: Context, node: ts.Node, key: string): TokenList | undefined {
  const file = fileNameOf(node);
  return context.libraryOf(context.packageOf(file), file)?.lists.get(key)?.list;
}

function tagsOfSupertype(context: Context, { symbol, head }: Supertype): Tagged {
  const node = mainDeclarationOf(context, symbol)!;
  if (isInSource(context, node)) {
    const tagged = ownTags(context, node);
    // An inherited factory builds the subclass only if it says `new this`.
    const [factory] = context.syntax.isClass(node) ? factoriesOf(context, node) : [];
    return factory && !/\bnew\s+\(?this\b/.test(textOf(factory)) ? { ...tagged, factory: undefined } : tagged;
  }
  const list = libraryListOf(context, node, head);
  if (list) return { ...list, factory: undefined };
  // In other packages the same words may be another tool's tags.
  const owner = context.packageOf(fileNameOf(node));
  return !context.syntax.isClass(node) && (owner === context.home || context.libraryOf(owner))
    ? ownTags(context, node)
    : {};
}

const specialised = (parameters: Parameter[], typeArguments: string[]): Parameter[] =>
  parameters.map(([name, type, ...traits]) => [name, substitute(type, typeArguments), ...traits]);

/** The class's own tags, then those of the nearest supertypes. */
export function readClassTags(
  context: Context,
  node: ts.ClassLikeDeclaration,
  supertypes: Supertype[],
  findings: Findings,
): Tagged {
  const tagged = { ...ownTags(context, node) };
  let lifetimeFrom = tagged.lifetime ? 0 : Infinity;
  for (const supertype of supertypes) {
    const above = tagsOfSupertype(context, supertype);
    if (above.lifetime && supertype.distance < lifetimeFrom) {
      tagged.lifetime = above.lifetime;
      lifetimeFrom = supertype.distance;
    } else if (above.lifetime && supertype.distance === lifetimeFrom && above.lifetime !== tagged.lifetime) {
      findings.diagnostics.push({
        severity: 'error',
        code: 'INVALID_CONFIG',
        message: `This class inherits both @${tagged.lifetime} and @${above.lifetime}.\nTag it with the one that you mean.`,
        span: spanOf(node.name ?? node),
      });
    }
    if (above.depths) tagged.depths ??= above.depths;
    // A subclass of the primary class is not a second primary.
    if (above.primary && !context.syntax.isClass(mainDeclarationOf(context, supertype.symbol)))
      tagged.primary = true;
    if (!supertype.inherited) continue;

    if (above.factory)
      tagged.factory ??= [above.factory[0], specialised(above.factory[1], supertype.typeArguments)];
    const members = (above.members ?? []).flatMap(([name, kind, parameters]): Member[] => {
      const override = tagged.members?.find((member) => member[0] === name);
      // An untagged override of a tagged setter keeps the tag.
      if (override?.[1] === 'setter' && kind !== 'setter')
        tagged.members = tagged.members!.filter((member) => member !== override);
      else if (override) return [];
      return [[name, kind, specialised(parameters, supertype.typeArguments)]];
    });
    if (members[0]) tagged.members = [...members, ...(tagged.members ?? [])];
    const tags = (above.tags ?? []).filter(([name]) => !tagged.tags?.some((tag) => tag[0] === name));
    if (tags[0]) tagged.tags = [...tags, ...(tagged.tags ?? [])];
  }
  return tagged;
}
