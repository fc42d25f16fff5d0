// Where a value of the type `Container` turns up from code that cannot be followed.
import type ts from 'typescript';
import type { FileModel, Span } from '../../model/model.js';
import { METHODS, calleeOf } from '../calls/callees.js';
import { slotsOfSignature } from '../classes/parameters.js';
import { accessedName, presentMembers } from '../context/context.js';
import { nodeAt, spanOf, walk } from '../context/syntax.js';
import { callersOf } from './callers.js';
import { isContainerType, isRelative, powerOf } from './powers.js';
import type { Surroundings } from './surroundings.js';

/** The files that name the type or call a container, and those that get types from the first. */
function filesThatSeeContainers({ references }: Surroundings): FileModel[] {
  const files = [...references.files.values()];
  const paths = new Set(files.flatMap(({ path, text }) => (text.includes('Container') ? path : [])));
  for (const path of paths) for (const importer of references.importersOf(path)) paths.add(importer);
  return files.filter(({ path, sites }) => sites[0] || paths.has(path));
}

/** Searches each file once for as long as its model stands, since that asks for the type of much of its code. */
function nodesFinder(
  isCandidate: (around: Surroundings, node: ts.Node) => boolean,
  isWanted: (around: Surroundings, type: ts.Type) => boolean,
): (around: Surroundings) => ts.Node[] {
  const known = new WeakMap<FileModel, Span[]>();
  return (around) => {
    const { compiler, syntax } = around.context;
    const files = filesThatSeeContainers(around);
    const unread = files.filter((file) => !known.has(file));
    const candidates = compiler.sourceFiles(unread.map(({ path }) => path)).map((source) => {
      const nodes: ts.Node[] = [];
      walk(source, (node) => {
        if (syntax.isTypePosition(node)) return false;
        if (isCandidate(around, node)) nodes.push(node);
        return true;
      });
      return nodes;
    });
    compiler.prefetch(candidates.flat(), []);
    unread.forEach((file, at) =>
      known.set(file, candidates[at]!.filter((node) => isWanted(around, compiler.typeAt(node))).map(spanOf)),
    );
    return files.flatMap((file) =>
      known.get(file)!.flatMap((span) => {
        // A name may be all of its declaration.
        let node = nodeAt(compiler.sourceFiles([span.file])[0]!, span);
        while (node && !isCandidate(around, node)) node = node.parent;
        return node ?? [];
      }),
    );
  };
}

const containerParameters = nodesFinder(
  ({ context: { syntax } }, node) => syntax.is(node, 'Parameter') && syntax.isFunction(node.parent),
  ({ context }, type) => isContainerType(context, type),
);

/** Their types would let a container in, as `any` does. */
const wideParameters = nodesFinder(
  ({ context: { syntax } }, node) =>
    syntax.is(node, 'Parameter') && !!node.type && syntax.isFunction(node.parent),
  ({ context }, type) => !['none', 'container'].includes(powerOf(context, type)),
);

/** Whether the parameter's function stands where one that takes a `Container` there is expected. */
function standsForContainer(around: Surroundings, parameter: ts.Node): boolean {
  const { context } = around;
  const { compiler, syntax } = context;
  const { checker } = compiler;
  const owner = parameter.parent as ts.FunctionLikeDeclaration;
  const expectedAt = (node: ts.Node): ts.Type | [] => checker.getContextualType(node as ts.Expression) ?? [];
  const holders = syntax.is(owner.parent, 'ObjectLiteralExpression')
    ? [owner.parent].flatMap(expectedAt)
    : syntax.heritageOf(owner.parent).map((type) => compiler.typeAt(type));
  const members = holders.flatMap(
    (holder) => checker.getPropertyOfType(holder, syntax.nameOf(owner) ?? '') ?? [],
  );
  const index = owner.parameters.indexOf(parameter as ts.ParameterDeclaration);
  return [
    ...members.map((symbol) => checker.getTypeOfSymbol(symbol)),
    ...callersOf(around, owner).uses.flatMap(expectedAt),
  ]
    .flatMap((type) => presentMembers(context, type))
    .flatMap((type) => checker.getSignaturesOfType(type, compiler.SignatureKind.Call))
    .flatMap((signature) => slotsOfSignature(context, signature)[index] ?? [])
    .some(({ type }) => isContainerType(context, type));
}

/** Whether anything is done with the expression that could matter to a container. */
function mayMatter({ context }: Surroundings, node: ts.Node): boolean {
  const { parent } = node;
  if (context.syntax.is(parent, 'ExpressionStatement')) return false;
  if (context.syntax.is(parent, 'CallExpression', 'NewExpression')) return parent.expression !== node;
  const name = context.syntax.is(parent, 'PropertyAccessExpression') ? parent.name.text : undefined;
  return name === undefined || METHODS.has(name) || isRelative(name) || name === 'then';
}

const containerExpressions = nodesFinder(
  (around, node) => {
    const { syntax } = around.context;
    if (syntax.is(node, 'CallExpression', 'PropertyAccessExpression', 'ElementAccessExpression'))
      return mayMatter(around, node);
    const isLoopVariable =
      syntax.is(node, 'VariableDeclaration') && syntax.is(node.parent.parent, 'ForOfStatement');
    return isLoopVariable || syntax.is(node, 'BindingElement');
  },
  ({ context }, type) =>
    isContainerType(context, type) &&
    !context.compiler.checker.getSignaturesOfType(type, context.compiler.SignatureKind.Construct)[0],
);

/** Whether all that the expression can give arrives by ways that are followed. */
function isTraced({ context, targets }: Surroundings, node: ts.Node): boolean {
  const { syntax } = context;
  if (syntax.is(node, 'CallExpression')) {
    const callee = calleeOf(context, node.expression);
    if (callee) return !/^(get|getAsync|make|create|facade)$/.test(callee.name);
    return targets.of(node.expression)?.isReplaceable === false;
  }
  if (!syntax.is(node, 'PropertyAccessExpression')) return false;
  if (
    isRelative(accessedName(context, node)!) &&
    isContainerType(context, context.compiler.typeAt(node.expression))
  )
    return true;
  return targets
    .declarationsOf(node)
    .some(
      (found) =>
        targets.isInProject(found) &&
        (syntax.is(found, 'VariableDeclaration', 'Parameter') ||
          (syntax.is(found, 'PropertyDeclaration') && found.initializer)),
    );
}

/** The parameters that unseen calls may fill, and whether a container may be the one that calls. */
export function untracedParameters(around: Surroundings): { nodes: ts.Node[]; areGivenByContainer: boolean } {
  const found = containerParameters(around).map((node) => ({
    node,
    ...callersOf(around, node.parent as ts.FunctionLikeDeclaration),
  }));
  return {
    nodes: found.flatMap(({ node, hasOthers, calls }) => (hasOthers || !calls[0] ? node : [])),
    areGivenByContainer: found.some(({ isGivenToContainer }) => isGivenToContainer),
  };
}

/** Calls, members and the like; and the parameters of another type whose functions may pass for a container's. */
export const untracedValues = (around: Surroundings): ts.Node[] => [
  ...containerExpressions(around).filter((node) => !isTraced(around, node)),
  ...wideParameters(around).filter((node) => standsForContainer(around, node)),
];
