// Finds tags that are misplaced, contradict each other, or could have no effect.
import type ts from 'typescript';
import { isTypeKey } from '../../runtime/format.js';
import type { Parameter } from '../../runtime/format.js';
import { tagsOnType } from './class-tags.js';
import { presentMembers } from './context.js';
import type { Context, Findings } from './context.js';
import { factoriesOf, parametersOfMember } from './member-tags.js';
import { readConversion, tagTraitsOf } from './parameter-tags.js';
import { readSlot, slotOf } from './parameters.js';
import { walk } from './syntax.js';
import { checkTagHandlers } from './tag-handlers.js';
import { adviceFor, isAllowedOn, isEverydayUse } from './tag-places.js';
import { BUILT_IN_TAGS, LIFETIME_TAGS, depthsIn, knownTags, knownTagsOn, nameIn, tagsAt } from './tags.js';
import type { Tag } from './tags.js';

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

const parametersAt = (context: Context, node: ts.Node): Parameter[] =>
  context.syntax.is(node, 'Parameter')
    ? [readSlot(context, slotOf(context, node, 0), node.parent.parent)]
    : parametersOfMember(context, node);

function problemWithInject(context: Context, node: ts.Node, tag: Tag): string | undefined {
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

function problemWithEnv(context: Context, node: ts.ParameterDeclaration, tag: Tag): string | undefined {
  if (!/^[^=${(]+$/.test(nameIn(tag))) return `needs the bare name of a variable.\n${example(tag)}`;
  const { compiler } = context;
  const members = presentMembers(context, compiler.typeAt(node));
  const { as, oneOf } = readConversion(context, members);
  return as || oneOf || members.some(({ flags }) => flags & compiler.TypeFlags.TypeParameter)
    ? undefined
    : 'cannot convert text to this type.\nTake a string, number, boolean, bigint, enum or union of literals.';
}

function problemWithFactory(context: Context, node: ts.Node): string | undefined {
  const { syntax } = context;
  const [first] = factoriesOf(context, node.parent as ts.ClassLikeDeclaration);
  return syntax.nameOf(first!) === syntax.nameOf(node)
    ? undefined
    : 'is already on another method.\nKeep one.';
}

/** For a tag in a place where it is allowed. The text follows the tag's name. */
function problemWith(context: Context, node: ts.Node, tag: Tag): string | undefined {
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

export function checkTags(context: Context, file: ts.SourceFile, findings: Findings): void {
  const { syntax } = context;
  checkTagHandlers(context, file, findings);
  const known = knownTags(context);
  if (!known.some((name) => file.text.includes(`@${name}`))) return;

  // By position. Several nodes may start at one comment: a tag is misplaced if none of them takes it.
  const sighted = new Map<number, { tag: Tag; node: ts.Node }>();
  const taken = new Map<number, string | undefined>();
  const trailing: { tag: Tag; node: ts.Node }[] = [];
  walk(file, (node) => {
    // What looks like a comment among JSX children is text.
    if (syntax.is(node, 'JsxText')) {
      for (const tag of tagsAt(file, node.pos)) taken.set(tag.span.start, undefined);
      return;
    }
    const isType = syntax.isClass(node) || syntax.is(node, 'InterfaceDeclaration');
    const tags = isType ? tagsOnType(context, node) : knownTagsOn(context, node);
    tags.forEach((tag, index) => {
      const { start } = tag.span;
      if (!sighted.has(start)) sighted.set(start, { tag, node });
      if (isAllowedOn(context, node, tag))
        taken.set(start, contradiction(tag, tags.slice(0, index)) ?? problemWith(context, node, tag));
    });
    // A comment before a comma or a closing bracket starts no node.
    if (syntax.is(node, 'Parameter') || syntax.isClass(node.parent)) {
      const end = node.end + (file.text[node.end] === ',' ? 1 : 0);
      for (const tag of tagsAt(file, end)) if (known.includes(tag.name)) trailing.push({ tag, node });
    }
  });
  for (const sighting of trailing) {
    if (!sighted.has(sighting.tag.span.start)) sighted.set(sighting.tag.span.start, sighting);
  }

  for (const [start, { tag, node }] of sighted) {
    const isLeftAlone = (): boolean => tag.malformed || isEverydayUse(context, node, tag);
    const misplaced = `has no meaning here.\n${adviceFor(context, node, tag)}`;
    const problem = taken.has(start) ? taken.get(start) : !isLeftAlone() && misplaced;
    if (problem) {
      const message = `@${tag.name} ${problem}`;
      findings.diagnostics.push({ severity: 'error', code: 'INVALID_CONFIG', message, span: tag.span });
    }
  }
}
