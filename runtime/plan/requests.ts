// The plans behind `get`, `make` and `has`.
import { scopeAt } from '../scope.js';
import type { Scope } from '../scope.js';
import type { Arguments, Token } from '../types.js';
import { briefly, notFound } from './faults.js';
import type { Plan, View } from './plan.js';
import { missingPlan, planKey, planToken } from './provider.js';
import { settle } from './settle.js';
import { keysIn, layerOf, viewOf } from './view.js';

/** With `autoResolve` off, only what is defined or built may be asked for directly. */
function gated(view: View, plan: Plan): Plan {
  const { key, entry, kind } = plan;
  const autowired = (kind === 'class' || kind === 'alias') && !plan.definition && !layerOf(view, key!);
  if (view.autoResolve || !autowired || entry?.built || entry?.target?.built) return plan;
  return missingPlan(view, key, notFound(`autoResolve is off: call autoRegister('${briefly(key!)}') first.`));
}

export const planDirect = (view: View, token: Token): Plan =>
  settle(view, gated(view, planToken(view, token)));

export function planRequest(scope: Scope, token: Token): Plan {
  const view = viewOf(scope);
  return view.requests.get(token) ?? planFirstRequest(scope, view, token);
}

function planFirstRequest(scope: Scope, view: View, token: Token): Plan {
  const plan = planDirect(view, token);
  if (!plan.broken) view.requests.set(token, plan);
  // Naming a foreign class makes it available to parameters, which earlier plans did not know.
  if (
    view.catalog.types.get(plan.key!)?.foreign &&
    plan.kind === 'class' &&
    !plan.definition &&
    !plan.entry!.built
  ) {
    scopeAt(scope, 1).view = undefined;
  }
  return plan;
}

export function planMake(scope: Scope, token: Token, args?: Arguments): Plan {
  let view = viewOf(scope);
  // What is stored can change without a new view, when `get` builds it, so these plans are not kept.
  if (!view.autoResolve) {
    view = { ...view, unstored: true, plans: new Map(), fresh: { plans: new Map() }, makes: undefined };
  }
  if (args !== undefined) return settle(view, planToken(view, token, { args, plans: new Map() }));
  let plan = (view.makes ??= new Map()).get(token);
  if (!plan) {
    plan = settle(view, planToken(view, token, view.fresh));
    if (!plan.broken) view.makes.set(token, plan);
  }
  return plan;
}

export function wouldFind(scope: Scope, token: Token): boolean {
  const view = viewOf(scope);
  const [key, rival] = keysIn(view, token);
  if (rival) return false;
  // A foreign class is planned apart: merely asking must not make it available to parameters.
  const apart = view.catalog.types.get(key!)?.foreign && !layerOf(view, key!);
  let plan = settle(view, gated(view, planKey(view, key!, true, apart ? view.fresh : undefined)));
  const seen = new Set<Plan>();
  while (plan.kind === 'alias' && !seen.has(plan)) {
    seen.add(plan);
    plan = plan.needs[0]!;
  }
  return plan.kind ? plan.kind !== 'alias' : !plan.fault;
}
