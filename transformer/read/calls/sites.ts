// Reads the calls that concern a container. Which container that is, `read/flow/` finds out.
import type ts from 'typescript';
import type { Action, Call, CallSite, FileModel, Span } from '../../model/model.js';
import { accessedName } from '../context/context.js';
import type { FileProblems, ReadContext } from '../context/context.js';
import { spanOf, textOf, walk } from '../context/syntax.js';
import { filesAwaitedAt } from '../modules/lazy-imports.js';
import { readActions, readLooseMethod } from './actions.js';
import { calleeOf, containerKindOfType } from './callees.js';
import { declarationOfName } from './constants.js';
import { readOptions } from './container-settings.js';
import { isMiniContainer, miniDiagnostics } from './mini.js';
import { bodyAround, placementOf, siteIdOf } from './placement.js';
import { readToken } from './token-calls.js';
import { anyName } from './token-expressions.js';
import { readWireCall } from './wire-calls.js';

/** A use of a container that only following it revealed, since the types there are not plainwire's. */
export interface FoundUse {
  node: ts.Node;
  /** A call of a method, a method that is passed around, or a container that goes to a package which asks it. */
  kind: 'call' | 'method' | 'asked';
  name: string;
}

/** For a callback that is written in a call of a function with a `catch`. */
function isGivenToCatcher(context: ReadContext, callback: ts.Node): boolean {
  const { syntax } = context;
  const { parent: call } = callback;
  if (!syntax.is(call, 'CallExpression') || !syntax.is(call.expression, 'Identifier')) return false;
  const taker = declarationOfName(context, call.expression);
  let catches = false;
  if (taker && !taker.getSourceFile().isDeclarationFile)
    walk(taker, (node) => void (catches ||= syntax.is(node, 'CatchClause')));
  return catches;
}

function isGuarded(context: ReadContext, node: ts.Node): boolean {
  const body = bodyAround(context, node);
  for (let inner = node; inner !== body; inner = inner.parent) {
    const { parent } = inner;
    if (context.syntax.is(parent, 'TryStatement') && parent.catchClause && parent.tryBlock === inner)
      return true;
  }
  return accessedName(context, node.parent) === 'catch' || isGivenToCatcher(context, body);
}

function siteAt(context: ReadContext, node: ts.Node, actions: Action[]): CallSite {
  const { syntax } = context;
  const placement = placementOf(context, node);
  return {
    ...placement,
    id: siteIdOf(node),
    actions,
    eager: placement.body === placement.span.file,
    guarded: isGuarded(context, node),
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
  // The request is made once the container's expression has run.
  const site = siteAt(context, action.verb === 'make' ? call.parent : call, [action]);
  site.call = { ...callOf(context, call, site.actions)!, added: JSON.stringify(action.wired.signature) };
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
        isSubclass: kind === 'subclass',
      };
    }
    site.call = callOf(context, candidate, site.actions);
    file.sites.push(site);
    return;
  }
  const callee = calleeOf(context, candidate.expression);
  if (callee?.name === 'token') file.tokens.push(...readToken(context, candidate, problems));
  if (callee?.name === 'wire') file.sites.push(...readWireSite(context, candidate, problems));
  if (!callee || /^(token|wire|computed|env|trace)$/.test(callee.name)) return;
  file.sites.push(callSiteAt(context, callee.name, candidate));
}

function callSiteAt(context: ReadContext, name: string, call: ts.CallExpression): CallSite {
  const actions = readActions(context, name, call).filter(
    (action) => !isPassedOn(context, call, name, action),
  );
  const site = siteAt(context, call, actions);
  if (name === 'validate' || name === 'graph') site.inspects = true;
  if (name !== 'use') site.call = callOf(context, call, actions);
  if (name === 'ref' || name === 'fresh') site.isArgument = true;
  if (name === 'createScope') site.creates = { isRoot: false };
  return site;
}

/** An override that passes its argument on to `super` adds no name: its own callers are read. */
function isPassedOn({ syntax }: ReadContext, call: ts.CallExpression, name: string, action: Action): boolean {
  const receiver = (call.expression as ts.PropertyAccessExpression).expression;
  if (!syntax.is(receiver, 'SuperKeyword') || !('token' in action) || !action.token.patterns[0]) return false;
  let method: ts.Node = call;
  while (method.parent && !syntax.is(method, 'MethodDeclaration')) method = method.parent;
  return syntax.nameOf(method) === name;
}

export function readFoundUse(context: ReadContext, { node, kind, name }: FoundUse): CallSite {
  // Under another type, the call may be made on some other object as well.
  if (kind === 'call') return { ...callSiteAt(context, name, node as ts.CallExpression), guarded: true };
  if (kind === 'method') return siteAt(context, node, readLooseMethod(name, node));
  const site = siteAt(context, node, [{ verb: 'probe', token: { ...anyName(node), mayBeClass: true } }]);
  const canCarry =
    context.syntax.is(node, 'Identifier', 'PropertyAccessExpression') &&
    context.syntax.is(node.parent, 'CallExpression', 'NewExpression');
  return { ...site, id: siteIdOf(node, kind), carrier: canCarry ? site.span : undefined };
}
