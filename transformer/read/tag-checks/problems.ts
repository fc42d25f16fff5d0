// Finds tags that are misplaced, contradict each other, or could have no effect.
import type ts from 'typescript';
import type { Parameter } from '../../../runtime/core/format.js';
import { isTypeKey } from '../../../runtime/core/keys.js';
import { BUILT_IN_TAGS, LIFETIME_TAGS } from '../../model/tag-names.js';
import { tagsOnType } from '../classes/class-tags.js';
import { factoriesOf, parametersOfMember } from '../classes/member-tags.js';
import { readSlot, slotOf } from '../classes/parameters.js';
import { presentMembers } from '../context/context.js';
import type { FileProblems, ReadContext } from '../context/context.js';
import { walk } from '../context/syntax.js';
import { isListTag } from '../tags/list-tags.js';
import { readConversion, tagTraitsOf } from '../tags/parameter-tags.js';
import { depthsIn, isYielding, knownTags, knownTagsOn, mayHaveTags, nameIn, tagsAt } from '../tags/tags.js';
import type { Tag } from '../tags/tags.js';
import { checkTagHandlers } from './handlers.js';
import { problemWithListTag } from './list-tags.js';
import { checkInit } from './init.js';
import { adviceFor, isAllowedOn, isOrdinaryDocTag, ownersOf, providerAt } from './places.js';

/** Sets of tags of which a declaration may have one. */
const EXCLUSIVE = [LIFETIME_TAGS, ['providedIn'], ['inject', 'env', 'ignoreInject'], ['env', 'fresh']];

const EXAMPLES: Record<string, string> = { inject: ' db.url', env: ' PORT', providedIn: ' 2 3' };

const example = ({ name }: Tag): string => `Write, for example, @${name}${EXAMPLES[name] ?? ''}`;

const NO_SERVICE =
  'finds no class or interface here to look for.\nName what to inject, as in @inject db.url.';

function contradiction(tag: Tag, earlier: Tag[]): string | undefined {
  const rival = earlier.find(
    (other) =>
      (other.name !== tag.name || (tag.name in EXAMPLES && other.argument !== tag.argument)) &&
      EXCLUSIVE.some((set) => set.includes(tag.name) && set.includes(other.name)),
  );
  return rival && `contradicts @${rival.name}.\nKeep one.`;
}

const hasSource = ([, type, traits]: Parameter): boolean =>
  isTypeKey(type) || !!(traits?.inject ?? traits?.env);

const parametersAt = (context: ReadContext, node: ts.Node): Parameter[] =>
  context.syntax.is(node, 'Parameter', 'PropertySignature')
    ? [readSlot(context, slotOf(context, node as ts.ParameterDeclaration, 0), node.parent.parent)]
    : parametersOfMember(context, node);

function problemWithInject(context: ReadContext, node: ts.Node, tag: Tag): string | undefined {
  const name = nameIn(tag);
  if (/^[{(]/.test(name)) return `takes a bare name.\n${example(tag)}`;
  const parameters = parametersAt(context, node);
  if (name ? parameters.length !== 1 : !parameters.length) {
    return 'does not match the parameters of this method.\nGive it one parameter, or tag each parameter with its name.';
  }
  if (!name) {
    const isFilled = (parameter: Parameter): boolean => hasSource(parameter) || !!parameter[2]?.absent;
    return parameters.some(hasSource) && parameters.every(isFilled) ? undefined : NO_SERVICE;
  }
  if (!context.syntax.is(node, 'MethodDeclaration', 'SetAccessor')) return undefined;
  const { inject = name, env } = tagTraitsOf(context, node.parameters[0]);
  return env || inject !== name ? 'contradicts the tag on its parameter.\nKeep one.' : undefined;
}

function problemWithEnv(context: ReadContext, node: ts.ParameterDeclaration, tag: Tag): string | undefined {
  if (!/^[^=${(]+$/.test(nameIn(tag))) return `needs the bare name of a variable.\n${example(tag)}`;
  const { compiler } = context;
  const members = presentMembers(context, compiler.typeAt(node));
  const { as, oneOf } = readConversion(context, members);
  return as || oneOf || members.some(({ flags }) => flags & compiler.TypeFlags.TypeParameter)
    ? undefined
    : 'cannot convert text to this type.\nTake a string, number, boolean, bigint, enum or union of literals.';
}

function problemWithFactory(context: ReadContext, node: ts.Node): string | undefined {
  const { syntax } = context;
  const [first] = factoriesOf(context, node.parent as ts.ClassLikeDeclaration);
  return syntax.nameOf(first!) === syntax.nameOf(node)
    ? undefined
    : 'is already on another method.\nKeep one.';
}

/** For a tag in a place where it is allowed. The text follows the tag's name. */
function problemWith(context: ReadContext, node: ts.Node, tag: Tag): string | undefined {
  if (tag.malformed && BUILT_IN_TAGS.includes(tag.name))
    return `takes no brackets or signs.\n${example(tag)}`;
  switch (tag.name) {
    case 'providedIn':
      return depthsIn(tag).every((depth) => Number.isInteger(depth) && depth > 0)
        ? undefined
        : `needs depths, counted from 1 at the root.\n${example(tag)}`;
    case 'inject':
      return problemWithInject(context, node, tag);
    case 'env':
      return problemWithEnv(context, node as ts.ParameterDeclaration, tag);
    case 'fresh':
      return parametersAt(context, node).every(hasSource) ? undefined : NO_SERVICE;
    case 'factory':
      return problemWithFactory(context, node);
    default:
      return undefined;
  }
}

/** A tag, and a node that it stands next to. */
interface TagOccurrence {
  tag: Tag;
  node: ts.Node;
}

/** A comment before a comma or a closing bracket starts no node. */
function tagsAfter(context: ReadContext, file: ts.SourceFile, node: ts.Node): Tag[] {
  if (!context.syntax.is(node, 'Parameter') && !context.syntax.isClass(node.parent)) return [];
  const end = file.text[node.end] === ',' ? node.end + 1 : node.end;
  return tagsAt(file, end).filter(
    ({ name }) => knownTags(context).includes(name) && !isYielding(context, name),
  );
}

function misplacement(context: ReadContext, { tag, node }: TagOccurrence): string | undefined {
  if (tag.malformed || isListTag(context, tag) || isOrdinaryDocTag(context, node, tag)) return undefined;
  return `has no meaning here.\n${adviceFor(context, node, tag)}`;
}

/** Each of the file's tags, with what is wrong with it, if anything. */
function judgeTags(context: ReadContext, file: ts.SourceFile): [TagOccurrence, string | undefined][] {
  const { syntax } = context;
  // By position. Several nodes may start at one comment: a tag is misplaced if none of them takes it.
  const verdicts = new Map<number, [TagOccurrence, string | undefined]>();
  const leading: TagOccurrence[] = [];
  const trailing: TagOccurrence[] = [];
  walk(file, (node) => {
    const isType = syntax.isClass(node) || syntax.is(node, 'InterfaceDeclaration');
    const tags = (isType ? tagsOnType(context, node) : knownTagsOn(context, node)).filter(
      ({ name }) => !isYielding(context, name),
    );
    tags.forEach((tag, index) => {
      // What looks like a comment among JSX children is text.
      if (syntax.is(node, 'JsxText')) verdicts.set(tag.span.start, [{ tag, node }, undefined]);
      else if (isListTag(context, tag)) {
        if (syntax.isClass(node) || providerAt(context, node))
          verdicts.set(tag.span.start, [{ tag, node }, problemWithListTag(tag, tags.slice(0, index))]);
      } else if (isAllowedOn(context, node, tag)) {
        const problem = contradiction(tag, tags.slice(0, index)) ?? problemWith(context, node, tag);
        verdicts.set(tag.span.start, [{ tag, node }, problem]);
      } else leading.push({ tag, node });
    });
    for (const tag of tagsAfter(context, file, node)) trailing.push({ tag, node });
  });
  for (const occurrence of [...leading, ...trailing]) {
    const { tag } = occurrence;
    if (!verdicts.has(tag.span.start))
      verdicts.set(tag.span.start, [occurrence, misplacement(context, occurrence)]);
  }
  return [...verdicts.values()];
}

export function findTagProblems(context: ReadContext, file: ts.SourceFile, problems: FileProblems): void {
  checkTagHandlers(context, file, problems);
  if (!mayHaveTags(context, file)) return;
  checkInit(context, file, problems);
  for (const [{ tag, node }, problem] of judgeTags(context, file)) {
    if (!problem) continue;
    problems.tagProblems.push({
      message: `@${tag.name} ${problem}`,
      span: tag.span,
      owners: ownersOf(context, node),
      isWarning: isListTag(context, tag),
    });
  }
}
