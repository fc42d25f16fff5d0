// What tags add to a class's token list, those of its supertypes included.
import type ts from 'typescript';
import type { Lifetime, TokenList } from '../../../runtime/core/format.js';
import { append } from '../../model/append.js';
import { BUILT_IN_TAGS, LIFETIME_TAGS } from '../../model/tag-names.js';
import { fileNameOf, perProgram } from '../context/context.js';
import type { FileProblems, ReadContext } from '../context/context.js';
import { spanOf } from '../context/syntax.js';
import { isListTag, readListTag } from '../tags/list-tags.js';
import type { ListTags } from '../tags/list-tags.js';
import { depthsIn, isYielding, knownTagsOn, mayHaveTags } from '../tags/tags.js';
import type { Tag } from '../tags/tags.js';
import type { Supertype } from '../types/heritage.js';
import { declaringStatement, isInSource, mainDeclarationOf, sourceKeyOf } from '../types/identity.js';
import { inheritInjections, readInjections } from './member-tags.js';
import type { Layer } from './member-tags.js';

export type Tagged = Pick<TokenList, 'lifetime' | 'primary' | 'depths' | 'factory' | 'members' | 'tags'> &
  ListTags;

/** The classes and interfaces of a block, by name: those that share one are a single type. */
const mergedDeclarations = perProgram(({ syntax }, block: ts.Node): Map<string | undefined, ts.Node[]> => {
  const byName = new Map<string | undefined, ts.Node[]>();
  for (const statement of (block as ts.Block).statements ?? []) {
    if (!syntax.is(statement, 'ClassDeclaration', 'InterfaceDeclaration')) continue;
    const name = syntax.nameOf(statement);
    append(byName, name, statement);
  }
  return byName;
});

/** On any of a type's declarations or, for a class expression, before the statement that declares it. */
export function tagsOnType(context: ReadContext, node: ts.Node): Tag[] {
  if (!mayHaveTags(context, node.getSourceFile())) return [];
  const statement = declaringStatement(context, node);
  const merged =
    statement === node &&
    !context.syntax.isFunction(node) &&
    mergedDeclarations(context, node.parent).get(context.syntax.nameOf(node));
  const places = merged || (statement && statement !== node ? [statement, node] : [node]);
  return places.flatMap((place) => knownTagsOn(context, place));
}

/** What one type says itself. */
export const ownTags = perProgram((context, node: ts.Node): Tagged => {
  const tagged: Tagged = {};
  for (const tag of tagsOnType(context, node)) {
    if (LIFETIME_TAGS.includes(tag.name)) tagged.lifetime = tag.name as Lifetime;
    else if (tag.name === 'primary') tagged.primary = true;
    else if (tag.name === 'providedIn') tagged.depths = depthsIn(tag);
    else if (isListTag(context, tag)) Object.assign(tagged, readListTag(tag));
    else if (!BUILT_IN_TAGS.includes(tag.name) && !isYielding(context, tag.name))
      (tagged.tags ??= []).push([tag.name, tag.text]);
  }
  return context.syntax.isClass(node) ? { ...tagged, ...readInjections(context, node) } : tagged;
});

export const lifetimeTagOf = (context: ReadContext, node: ts.Node): Lifetime | undefined =>
  ownTags(context, node).lifetime;

/** A library's class keeps its tags in its list, since declaration files may lose them. */
export function libraryListOf(context: ReadContext, node: ts.Node, key: string): TokenList | undefined {
  const file = fileNameOf(node);
  return context.libraryOf(context.packageOf(file), file)?.lists.get(key)?.list;
}

function tagsOfSupertype(context: ReadContext, node: ts.Node, key: string): Tagged {
  if (isInSource(context, node)) return ownTags(context, node);
  const list = libraryListOf(context, node, key);
  if (list) return list;
  if (context.syntax.isClass(node)) return {};
  const owner = context.packageOf(fileNameOf(node));
  const library = context.libraryOf(owner);
  // In other packages the same words may be another tool's tags.
  return library?.interfaceTags.get(key) ?? (library || owner === context.home ? ownTags(context, node) : {});
}

/** The class itself, or one of its supertypes. */
interface Source extends Pick<Supertype, 'distance' | 'inherited'> {
  node: ts.Node;
  tagged: Tagged;
  typeArguments?: Supertype['typeArguments'];
}

const WRITTEN = {
  lifetime: ({ lifetime }: Tagged): string => `@${lifetime}`,
  depths: ({ depths }: Tagged): string => `@providedIn ${[...depths!].sort().join(' ')}`,
};

/** The nearest source that has the tag. Equally near ones must agree. */
function nearest(
  context: ReadContext,
  sources: Source[],
  field: keyof typeof WRITTEN,
  problems: FileProblems,
): Tagged {
  const [first, ...others] = sources.filter(({ tagged }) => tagged[field]);
  if (!first) return {};
  const written = WRITTEN[field];
  const rival = others.find(
    ({ distance, tagged }) => distance === first.distance && written(tagged) !== written(first.tagged),
  );
  if (rival) {
    const node = sources[0]!.node as ts.ClassLikeDeclaration;
    problems.tagProblems.push({
      message: `This class inherits both ${written(first.tagged)} and ${written(rival.tagged)}.\nTag it with the one that you mean.`,
      span: spanOf(node.name ?? node),
      owners: [sourceKeyOf(context, node)],
    });
  }
  return { [field]: first.tagged[field] };
}

/** The project's own tags, a base class's first. A subclass's tag replaces those of the same name. */
const customTagsOf = (chain: Source[]): NonNullable<Tagged['tags']> =>
  chain.reduce<NonNullable<Tagged['tags']>>(
    (inherited, { tagged: { tags = [] } }) => [
      ...inherited.filter(([name]) => !tags.some(([own]) => own === name)),
      ...tags,
    ],
    [],
  );

/** The class's own tags, then those of the nearest supertypes. */
export function readClassTags(
  context: ReadContext,
  node: ts.Node,
  supertypes: Supertype[],
  problems: FileProblems,
): Tagged {
  const { syntax } = context;
  const sources: Source[] = [
    { node, tagged: ownTags(context, node), distance: 0, inherited: true },
    ...supertypes.map((supertype): Source => {
      const declaration = mainDeclarationOf(context, supertype.symbol)!;
      return {
        ...supertype,
        node: declaration,
        tagged: tagsOfSupertype(context, declaration, supertype.head),
      };
    }),
  ];
  if (sources.every(({ tagged }) => !Object.keys(tagged)[0])) return {};
  // A subclass of the primary class is not a second primary; what is abstract hands the tag down.
  const primary = sources.some(
    (source) =>
      source.tagged.primary &&
      (source.node === node || !syntax.isClass(source.node) || syntax.has(source.node, 'AbstractKeyword')),
  );
  const chain = sources.filter(({ inherited }) => inherited).reverse();
  const layers = chain.map(({ node: declaration, tagged: { factory, members }, typeArguments }): Layer => ({
    node: syntax.isClass(declaration) && isInSource(context, declaration) ? declaration : undefined,
    factory,
    members,
    typeArguments,
  }));
  const tags = customTagsOf(chain);
  // These two tell a class from its relatives, so they are not inherited.
  const { key, order: ownOrder } = sources[0]!.tagged;
  // Each provider of a class takes its place, though.
  const isProviderOfClass = syntax.isFunction(node) && syntax.isClass(sources[1]?.node);
  const order = ownOrder ?? (isProviderOfClass ? sources[1]!.tagged.order : undefined);
  return {
    ...nearest(context, sources, 'lifetime', problems),
    ...nearest(context, sources, 'depths', problems),
    ...(primary && { primary }),
    ...(key && { key }),
    ...(order && { order }),
    ...inheritInjections(context, layers),
    ...(tags[0] && { tags }),
  };
}
