// Finds tags that are misplaced or contradict each other.
import type ts from 'typescript';
import { depthsIn, factoriesOf, tagsOnType } from './class-tags.js';
import type { Context, Findings } from './context.js';
import { walk } from './syntax.js';
import { BUILT_IN_TAGS, LIFETIME_TAGS, tagsAt, tagsOn } from './tags.js';
import type { Tag } from './tags.js';

const TYPE_TAGS = [...LIFETIME_TAGS, 'primary', 'providedIn'];

const PLACES: Record<string, string> = {
  inject: 'a parameter of a constructor, a named instance property or a setter method',
  env: 'a parameter of a constructor, or of a method tagged @factory or @inject',
  fresh: 'a parameter of a constructor, or beside @inject on a property',
  ignoreInject: 'a setter method',
  factory: 'a static method',
};

/** Sets of tags of which a declaration may have one. */
const EXCLUSIVE = [LIFETIME_TAGS, ['providedIn'], ['inject', 'env', 'ignoreInject'], ['env', 'fresh']];

function allowedOn(context: Context, node: ts.Node, tags: Tag[]): string[] {
  const { syntax } = context;
  if (syntax.isClass(node)) return [...TYPE_TAGS, ...context.customTags];
  if (syntax.is(node, 'InterfaceDeclaration', 'TypeAliasDeclaration')) return TYPE_TAGS;
  if (syntax.is(node, 'Parameter')) {
    const method = node.parent;
    const isWired =
      syntax.is(method, 'Constructor') ||
      (syntax.isClass(method.parent) &&
        tagsOn(method).some(({ name }) => name === 'factory' || name === 'inject'));
    return isWired ? ['inject', 'env', 'fresh'] : [];
  }
  if (!syntax.isClass(node.parent) || !syntax.nameOf(node)) return [];
  if (syntax.has(node, 'StaticKeyword')) return syntax.is(node, 'MethodDeclaration') ? ['factory'] : [];
  if (syntax.is(node, 'PropertyDeclaration'))
    return tags.some(({ name }) => name === 'inject') ? ['inject', 'fresh'] : [];
  return syntax.is(node, 'MethodDeclaration', 'SetAccessor') ? ['inject', 'ignoreInject'] : [];
}

function problemWith(context: Context, node: ts.Node, tag: Tag, earlier: Tag[]): string | undefined {
  const { syntax } = context;
  const rival = earlier.find(
    (other) =>
      (other.name !== tag.name || other.argument !== tag.argument) &&
      EXCLUSIVE.some((set) => set.includes(tag.name) && set.includes(other.name)),
  );
  if (rival) return `@${tag.name} contradicts @${rival.name}.\nKeep one.`;
  if (tag.name === 'providedIn' && !depthsIn(tag).every((depth) => Number.isInteger(depth) && depth > 0)) {
    return '@providedIn needs depths, counted from 1 at the root.\nWrite, for example, @providedIn 2 3.';
  }
  if (tag.name === 'env' && !tag.argument)
    return "@env needs a variable's name.\nWrite, for example, @env PORT.";
  if (
    tag.name === 'inject' &&
    syntax.is(node, 'MethodDeclaration') &&
    (tag.argument ? node.parameters.length !== 1 : !node.parameters.length)
  ) {
    return '@inject does not match the parameters of this method.\nGive it one parameter, or tag each parameter with its name.';
  }
  if (
    tag.name === 'factory' &&
    factoriesOf(context, node.parent as ts.ClassLikeDeclaration).some(
      (other) => other.end <= node.pos && syntax.nameOf(other) !== syntax.nameOf(node),
    )
  ) {
    return 'A class can have only one @factory.\nKeep one.';
  }
  return undefined;
}

export function checkTags(context: Context, file: ts.SourceFile, findings: Findings): void {
  const { syntax, customTags } = context;
  const ours = [...BUILT_IN_TAGS, ...customTags];
  if (!ours.some((name) => file.text.includes(`@${name}`))) return;
  const report = (tag: Tag, message: string): void =>
    void findings.diagnostics.push({ severity: 'error', code: 'INVALID_CONFIG', message, span: tag.span });

  // Several nodes may start at one comment; it is misplaced if none of them takes it.
  const unclaimed = new Map<number, Tag>();
  const claimed = new Set<number>();
  walk(file, (node) => {
    const isType = syntax.isClass(node) || syntax.is(node, 'InterfaceDeclaration');
    const tags = (
      isType ? tagsOnType(context, node) : 'modifiers' in node ? tagsOn(node) : tagsAt(file, node.pos)
    ).filter(({ name }) => ours.includes(name));
    const allowed = tags[0] ? allowedOn(context, node, tags) : [];
    tags.forEach((tag, index) => {
      if (!allowed.includes(tag.name)) return void unclaimed.set(tag.span.start, tag);
      claimed.add(tag.span.start);
      const problem = problemWith(context, node, tag, tags.slice(0, index));
      if (problem) report(tag, problem);
    });
  });
  for (const [start, tag] of unclaimed) {
    const place = PLACES[tag.name] ?? (TYPE_TAGS.includes(tag.name) ? 'a class or interface' : 'a class');
    if (!claimed.has(start)) report(tag, `@${tag.name} has no meaning here.\nPut it on ${place}.`);
  }
}
