// The plans behind `get`, `make` and `has`.
import type { Key } from '../catalog.js';
import { entryOf } from '../entries.js';
import { scopeAt } from '../scope.js';
import type { Scope } from '../scope.js';
import type { Arguments, Token } from '../types.js';
import { aliasChain, behindAliases, yieldsSingleton } from './aliases.js';
import { asLiteral, notFound } from './faults.js';
import { missingPlan } from './missing.js';
import type { Plan, Request, View } from './plan.js';
import { planKey, planToken } from './provider.js';
import { settle } from './settle.js';
import { isWithdrawn, keysIn, layerOf, viewOf } from './view.js';

/** With `autoResolve` off, only what is defined or built may be asked for directly. */
function gated(view: View, plan: Plan): Plan {
  settle(view, plan);
  if (view.autoResolve || (plan.kind !== 'class' && plan.kind !== 'alias')) return plan;
  const isKnown = (link: Plan): unknown =>
    link.definition || entryOf(link, view.family)?.built || layerOf(view, link.key!);
  if (aliasChain(plan).some(isKnown)) return plan;
  const fix = `autoResolve is off: call autoRegister(${asLiteral(view, plan.key!)}) first.`;
  return settle(view, missingPlan(view, plan.key, notFound(fix)));
}

export const planDirect = (view: View, token: Token): Plan => gated(view, planToken(view, token));

export function findRequest(scope: Scope, token: Token): Request {
  const view = viewOf(scope);
  return view.requests.get(token) ?? planRequest(scope, view, token);
}

function planRequest(scope: Scope, view: View, token: Token): Request {
  const plan = planDirect(view, token);
  // Planning may show that the scope needs a view of its own.
  if (isWithdrawn(view)) return findRequest(scope, token);
  const request: Request = { token, plan, isSingleton: yieldsSingleton(plan), answer: undefined };
  if (plan.broken) return request;
  view.requests.set(token, request);
  // Naming a foreign class makes it available to parameters, which earlier plans did not know.
  if (
    view.catalog.types.get(plan.key!)?.foreign &&
    plan.kind === 'class' &&
    !plan.definition &&
    !entryOf(plan, view.family)!.built
  ) {
    scopeAt(scope, 1).view = undefined;
  }
  return request;
}

export function planMake(scope: Scope, token: Token, args?: Arguments): Plan {
  let view = viewOf(scope);
  // What is stored can change without a new view, when `get` builds it, so these plans are not kept.
  if (!view.autoResolve) {
    view = { ...view, unstored: true, plans: new Map(), fresh: { plans: new Map() }, makes: undefined };
  }
  const makes = args === undefined ? (view.makes ??= new Map<unknown, Plan>()) : undefined;
  let plan = makes?.get(token);
  if (!plan) {
    plan = settle(view, planToken(view, token, makes ? view.fresh : { args, plans: new Map() }));
    if (isWithdrawn(view)) return planMake(scope, token, args);
    if (!plan.broken) makes?.set(token, plan);
  }
  return plan;
}

/** Only what provides the key, on a scratch copy of the view: its needs are not looked at. */
export function planProvider(scope: Scope, key: Key): Plan {
  const scratch: View = { ...viewOf(scope), plans: new Map(), steps: [], unsettled: [] };
  return planKey(scratch, key, true, { plans: new Map() });
}

export function wouldFind(scope: Scope, token: Token): boolean {
  const view = viewOf(scope);
  const [key, rival] = keysIn(view, token);
  if (rival) return false;
  // A foreign class is planned apart: merely asking must not make it available to parameters.
  const apart = view.catalog.types.get(key!)?.foreign && !layerOf(view, key!);
  const plan = gated(view, planKey(view, key!, true, apart ? view.fresh : undefined));
  if (isWithdrawn(view)) return wouldFind(scope, token);
  const { kind, fault } = behindAliases(plan);
  return kind ? kind !== 'alias' : !fault;
}
