// Finds the plan for a request: under the container's current planner, and for the file that asks.
import type { AnyArguments } from '../core/arguments.js';
import { WireError } from '../core/error.js';
import type { Link } from '../core/format.js';
import type { Token } from '../core/types.js';
import { adopt, refresh, typeOf } from '../core/wiring.js';
import type { Caller, Plan, Planner } from '../plan/plan.js';
import { createPlanner, isWithdrawn, sharedPlanner } from '../plan/planner.js';
import { planGet, planMake } from '../plan/requests.js';
import { askerIn } from './context.js';
import type { Scope } from './scope.js';

export const disposed = (): WireError =>
  new WireError('DISPOSED', 'The container is disposed', 'Dispose it after its last use.');

/** Throws if the container, or one above it, is disposed. */
export function assertOpen(scope: Scope | undefined): void {
  for (; scope; scope = scope.parent) {
    // What was already starting may finish, so that it can be closed properly.
    if (scope.disposal && (scope.drained || !askerIn(scope.root))) throw disposed();
  }
}

export function plannerOf(scope: Scope): Planner {
  const { wiring } = scope;
  if (wiring.seen !== wiring.registry.revision) refresh(wiring);
  for (let layer: Scope | undefined = scope; layer; layer = layer.parent) {
    const planner: Planner | undefined = layer.planner;
    if (planner?.revision !== wiring.revision || planner.parent !== layer.parent?.planner)
      return renewPlanner(scope);
  }
  return scope.planner!;
}

function renewPlanner(scope: Scope): Planner {
  assertOpen(scope);
  const parent = scope.parent && plannerOf(scope.parent);
  const planner = (parent && sharedPlanner(scope, parent)) ?? createPlanner(scope, parent);
  if (!scope.disposal) scope.planner = planner;
  return planner;
}

/** What the file has asked of the current planner. Its link is the container's own from now on. */
export function callerOf(scope: Scope, link: Link | undefined): Caller {
  const planner = plannerOf(scope);
  const last = planner.lastCaller;
  if (last && last.link === link) return last;
  return (planner.lastCaller = planner.callers.get(link)) ?? addCaller(scope, link);
}

function addCaller(scope: Scope, link: Link | undefined): Caller {
  const caller: Caller = { link, gets: new Map(), makes: new Map(), keys: new Map() };
  plannerFor(scope, link).callers.set(link, caller);
  return caller;
}

export function plannerFor(scope: Scope, link: Link | undefined): Planner {
  adopt(scope.wiring, link);
  return plannerOf(scope);
}

/** Planning may show that a scope needs a planner of its own, and is then done again. */
export function planned<T>(scope: Scope, link: Link | undefined, plan: (planner: Planner) => T): T {
  const planner = plannerFor(scope, link);
  const result = plan(planner);
  return isWithdrawn(planner) ? planned(scope, link, plan) : result;
}

export const findGet = (scope: Scope, token: Token, link: Link | undefined): Plan =>
  callerOf(scope, link).gets.get(token) ?? addGet(scope, token, link);

function addGet(scope: Scope, token: Token, link: Link | undefined): Plan {
  return planned(scope, link, (planner) => {
    const plan = planGet(planner, token, link);
    if (plan.broken) return plan;
    planner.callers.get(link)?.gets.set(token, plan);
    // Naming a foreign class makes it available to parameters, which earlier plans did not know.
    const isUnbuiltClass = plan.kind === 'class' && !plan.definition && !plan.entry!.built;
    if (isUnbuiltClass && typeOf(scope.wiring, plan.key!)?.foreign) scope.root.planner = undefined;
    return plan;
  });
}

export const findMake = (
  scope: Scope,
  token: Token,
  args: AnyArguments | undefined,
  link: Link | undefined,
): Plan =>
  (args === undefined && callerOf(scope, link).makes.get(token)) ||
  planned(scope, link, (planner) => {
    const plan = planMake(planner, token, args, link);
    if (args === undefined && planner.autoResolve && !plan.broken)
      planner.callers.get(link)?.makes.set(token, plan);
    return plan;
  });
