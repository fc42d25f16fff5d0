// Finds the calls that concern a container, and which container each acts on.
import type ts from 'typescript';
import type { Action, Call, CallSite, FileModel, Span } from '../../model/model.js';
import { accessedName, declarationsOfType, fileNameOf } from '../context/context.js';
import type { FileProblems, ReadContext } from '../context/context.js';
import { spanOf, textOf } from '../context/syntax.js';
import { filesAwaitedAt } from '../modules/lazy-imports.js';
import { isInSource } from '../types/identity.js';
import { readActions, readLooseMethod } from './actions.js';
import { calleeOf, containerKindOfType, isPlainwire } from './callees.js';
import { constantBehind, declarationOfName } from './constants.js';
import { UNKNOWN, readOptions } from './container-settings.js';
import { isMiniContainer, miniDiagnostics } from './mini.js';
import { readToken } from './token-calls.js';
import { containerGivenTo, readWireCall } from './wire-calls.js';

const idOf = (node: ts.Node): string => `${fileNameOf(node)}:${node.end}`;

const RETURNS_SERVICE = /^(get|getAsync|create|make|has|getFactory)$/;

/** The id of the call that made the container which an expression holds. */
function containerIdOf(context: ReadContext, given: ts.Node | undefined, steps = 0): string | undefined {
  const { syntax, compiler } = context;
  const node = given && constantBehind(context, given);
  if (syntax.is(node, 'NewExpression'))
    return containerKindOfType(context, compiler.typeAt(node.expression)) === 'base' ? idOf(node) : undefined;
  const callee =
    syntax.is(node, 'CallExpression') && steps < 1000 ? calleeOf(context, node.expression) : undefined;
  if (!callee || RETURNS_SERVICE.test(callee.name)) return undefined;
  if (callee.name === 'createScope') return idOf(node!);
  return containerIdOf(context, receiverOf(context, node as ts.CallExpression, callee.isMethod), steps + 1);
}

const receiverOf = (context: ReadContext, call: ts.CallExpression, isMethod: boolean): ts.Node | undefined =>
  !isMethod
    ? call.arguments[0]
    : accessedName(context, call.expression)
      ? (call.expression as ts.PropertyAccessExpression).expression
      : undefined;

/** A variable of the type `typeof Container` may hold a subclass. */
function namesPlainContainer(context: ReadContext, name: ts.Node): boolean {
  const declaration = declarationOfName(context, name);
  return context.syntax.is(declaration, 'ClassDeclaration') && isPlainwire(context, declaration);
}

const isSubclassItself = (context: ReadContext, receiver: ts.Node | undefined): boolean =>
  context.syntax.is(receiver, 'SuperKeyword') ||
  (context.syntax.is(receiver, 'ThisKeyword') &&
    containerKindOfType(context, context.compiler.typeAt(receiver)) === 'subclass');

function siteAt(context: ReadContext, node: ts.Node, actions: Action[]): CallSite {
  const { syntax } = context;
  let unconditional = true;
  let guarded = accessedName(context, node.parent) === 'catch';
  let body = node;
  for (; body.parent && !syntax.isDeferred(body); body = body.parent) {
    const { parent } = body;
    if (syntax.is(parent, 'TryStatement') && parent.catchClause && parent.tryBlock === body) guarded = true;
    unconditional &&=
      syntax.isDeferred(parent) ||
      syntax.is(
        parent,
        'SourceFile',
        'Block',
        'ExpressionStatement',
        'VariableStatement',
        'VariableDeclarationList',
        'VariableDeclaration',
        'ReturnStatement',
        'ExportAssignment',
        'PropertyAccessExpression',
        'CallExpression',
        'AwaitExpression',
        'ParenthesizedExpression',
      );
  }
  return {
    span: spanOf(node),
    actions,
    body: idOf(body) + (body.parent ? '' : '.'),
    unconditional,
    eager: !body.parent,
    guarded,
    awaited: filesAwaitedAt(context, node),
    anchor: syntax.anchorBefore(syntax.statementOf(node)),
  };
}

/** `undefined` for a call to `super` that names nothing itself: it goes on with its own caller's link. */
function callOf(
  { syntax }: ReadContext,
  node: ts.CallExpression | ts.NewExpression,
  actions: Action[],
): Call | undefined {
  const receiver = (node.expression as ts.PropertyAccessExpression).expression;
  const isToSuper = syntax.is(node.expression, 'SuperKeyword') || syntax.is(receiver, 'SuperKeyword');
  if (isToSuper && !actions.some((action) => 'token' in action)) return undefined;
  const last = [...(node.arguments ?? [])].at(-1);
  if (!last && !syntax.is(node, 'NewExpression')) return undefined;
  const span =
    last && spanOf(syntax.is(last, 'SpreadElement') ? (last as ts.SpreadElement).expression : last);
  const beforeArguments = node.typeArguments?.end ?? node.expression.end;
  return {
    end: node.end,
    lastArgument: span && { start: span.start, end: span.end },
    hasParentheses: node.getSourceFile().text.slice(beforeArguments, node.end).endsWith(')'),
  };
}

function readWireSite(context: ReadContext, call: ts.CallExpression, problems: FileProblems): CallSite[] {
  const action = readWireCall(context, call, problems);
  if (!action) return [];
  const site = siteAt(context, call, [action]);
  site.call = { ...callOf(context, call, site.actions)!, added: JSON.stringify(action.wired.signature) };
  site.container = containerIdOf(context, containerGivenTo(context, call));
  if (action.verb === 'probe') site.isArgument = true;
  return [site];
}

/** A call around the `app?.get` of `app?.get.bind(app)` would end the chain, so there it goes around `app`. */
function carrierOf({ syntax }: ReadContext, method: ts.Node): Span | undefined {
  const isInChain =
    !syntax.is(method.parent, 'CallExpression', 'NewExpression') && textOf(method).includes('?.');
  const node = isInChain ? (method.parent.parent as ts.CallExpression).arguments[0] : method;
  return syntax.is(node, 'Identifier', 'PropertyAccessExpression', 'ElementAccessExpression')
    ? spanOf(node)
    : undefined;
}

/** `candidate` is a call, a `new`, or a method that is passed around. */
export function readSite(
  context: ReadContext,
  candidate: ts.Node,
  file: FileModel,
  problems: FileProblems,
): void {
  const { syntax, compiler } = context;
  if (!syntax.is(candidate, 'CallExpression', 'NewExpression')) {
    const loose = calleeOf(context, candidate);
    if (!loose?.isMethod) return;
    const site = siteAt(context, candidate, readLooseMethod(loose.name, candidate));
    file.sites.push({ ...site, carrier: carrierOf(context, candidate) });
    return;
  }
  problems.diagnostics.push(...miniDiagnostics(context, candidate));
  if (syntax.is(candidate, 'NewExpression') || syntax.is(candidate.expression, 'SuperKeyword')) {
    const kind = containerKindOfType(context, compiler.typeAt(candidate.expression));
    if (!kind) return;
    const args = [...(candidate.arguments ?? [])].filter(
      (argument) => !containerKindOfType(context, compiler.typeAt(argument)),
    );
    const site = siteAt(
      context,
      candidate,
      args.flatMap((argument) => readOptions(context, argument)),
    );
    if (syntax.is(candidate, 'NewExpression')) {
      site.creates = {
        isRoot: true,
        isMini: isMiniContainer(context, candidate.expression),
        isPlain: namesPlainContainer(context, candidate.expression),
      };
    } else site.isOnSubclass = true;
    site.container = containerIdOf(context, candidate);
    site.call = callOf(context, candidate, site.actions);
    file.sites.push(site);
    return;
  }
  const callee = calleeOf(context, candidate.expression);
  if (callee?.name === 'token') file.tokens.push(...readToken(context, candidate, problems));
  if (callee?.name === 'wire') file.sites.push(...readWireSite(context, candidate, problems));
  if (!callee || /^(token|wire|computed|env|trace)$/.test(callee.name)) return;
  const actions = readActions(context, callee.name, candidate).flatMap((action) =>
    isPassedOn(context, candidate, callee.name, action) ? afterOverride(action) : action,
  );
  const site = siteAt(context, candidate, actions);
  if (callee.name === 'validate' || callee.name === 'graph') site.inspects = true;
  if (callee.name !== 'use') site.call = callOf(context, candidate, actions);
  const isMarker = callee.name === 'ref' || callee.name === 'fresh';
  if (isMarker) site.isArgument = true;
  const receiver = isMarker ? undefined : receiverOf(context, candidate, callee.isMethod);
  site.container = containerIdOf(context, receiver);
  site.isOnSubclass = isSubclassItself(context, receiver);
  if (callee.name === 'createScope') {
    site.creates = { isRoot: false, parent: site.container };
    site.container = idOf(candidate);
  }
  file.sites.push(site);
}

/** An override that passes its argument on to `super` adds no name: its own callers are read. */
function isPassedOn({ syntax }: ReadContext, call: ts.CallExpression, name: string, action: Action): boolean {
  const receiver = (call.expression as ts.PropertyAccessExpression).expression;
  if (!syntax.is(receiver, 'SuperKeyword') || !('token' in action) || !action.token.patterns[0]) return false;
  let method: ts.Node = call;
  while (method.parent && !syntax.is(method, 'MethodDeclaration')) method = method.parent;
  return syntax.nameOf(method) === name;
}

/** An overridden look-up may answer for names that the container does not know. */
const afterOverride = ({ verb }: Action): Action[] => (verb === 'ask' || verb === 'make' ? [UNKNOWN] : []);

/** A container that is handed to code which cannot be read may be configured there. */
export function readEscape(context: ReadContext, name: ts.Expression, file: FileModel): void {
  const { syntax, compiler } = context;
  const type = compiler.typeAt(name);
  if (!containerKindOfType(context, type)) return;
  // The class itself holds no configuration.
  if (compiler.checker.getSignaturesOfType(type, compiler.SignatureKind.Construct).length) return;
  const { parent } = name;
  const expected = syntax.is(parent, 'ShorthandPropertyAssignment')
    ? undefined
    : compiler.checker.getContextualType(name);
  if (syntax.is(parent, 'CallExpression', 'NewExpression')) {
    const declarations = declarationsOfType(context, compiler.typeAt(parent.expression));
    const isStored = accessedName(context, parent.expression) === 'set';
    if (!isStored && declarations.some((node) => isPlainwire(context, node))) return;
    const isReadable = declarations.some(
      (node) => isInSource(context, node) && (syntax.isFunction(node) || syntax.isClass(node)),
    );
    if (isReadable && expected && containerKindOfType(context, expected)) return;
  } else if (
    syntax.is(parent, 'VariableDeclaration', 'ReturnStatement', 'ArrowFunction') &&
    (!expected || containerKindOfType(context, expected))
  )
    return;
  const site = siteAt(context, name, [UNKNOWN]);
  site.container = containerIdOf(context, name);
  file.sites.push(site);
}
