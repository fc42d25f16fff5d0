// Runs plans.
import { entryOf } from '../entries.js';
import { TOO_DEEP, captive, explain } from '../plan/faults.js';
import { MAX_DEPTH } from '../plan/plan.js';
import type { Plan } from '../plan/plan.js';
import { scopeAt } from '../scope.js';
import type { Scope } from '../scope.js';
import { abandon, begin, complete, continueLater, join } from './lifecycle.js';
import { after, all, isPending } from './pending.js';
import { scopedBuild } from './scoped.js';
import { isAsyncFunction } from './stand-in.js';

/** Runs a plan for user code. With `wait`, the result may be `Pending`. */
export function request(plan: Plan, scope: Scope, wait: boolean): unknown {
  const { family } = scope;
  const nesting = enter(plan, scope);
  try {
    return wait || family.tracer || !plan.get ? produce(plan, scope, wait) : plan.get(scope);
  } finally {
    family.nesting = nesting;
  }
}

/** Counts a request in. Returns the nesting to restore when it ends. */
export function enter(plan: Plan, scope: Scope): number {
  const { family } = scope;
  const { nesting } = family;
  if (family.current || nesting) enterNested(plan, scope);
  else family.nesting = linksIn(plan);
  return nesting;
}

const linksIn = (plan: Plan): number => plan.height - 1 || 1;

/** Callbacks, extenders and stand-in containers take more of the stack than a factory or constructor. */
const isRoundabout = ({ kind, opaque, definition }: Plan): boolean =>
  kind === 'computed' || !!opaque || !!definition?.extenders || isAsyncFunction(definition?.factory);

/** For a request that is made while something is being built. */
function enterNested(plan: Plan, scope: Scope): void {
  const { family } = scope;
  const { current } = family;
  const nesting = family.nesting + linksIn(plan) + (current && isRoundabout(current.plan) ? 2 : 0);
  if (nesting > MAX_DEPTH && !plan.broken) throw explain([plan], TOO_DEEP);
  const captor = current?.captor;
  if (plan.needsScope && captor?.scope === scope) throw explain([plan], captive(captor.plan.key!));
  // Disposal orders only one container's services, and a parent must not keep a child's plans.
  if (current?.scope === scope && (!current.done || plan.entry)) (current.uses ??= new Set()).add(plan);
  family.nesting = nesting;
}

/**
 * Returns the shared instance, joins the build in flight, or starts one. It is on the stack once for
 * each link of a chain, so all that it need not do itself is in other functions.
 */
export function produce(plan: Plan, scope: Scope, wait: boolean): unknown {
  const { family } = scope;
  const outer = family.current;
  if (plan.lifetime === 'singleton') scope = scopeAt(scope, plan.home);
  // First, because a listener may itself ask for the service.
  const traced = family.tracer?.(plan);
  const entry = plan.lifetime === 'transient' ? undefined : entryOf(plan, family);
  let build = entry && (plan.lifetime === 'singleton' ? entry.build : scopedBuild(scope, entry));
  if (build) return build.done ? build.value : join(build, outer, wait);

  build = family.current = begin(plan, scope, entry, traced);
  let result: unknown;
  try {
    const args = Array<unknown>(plan.needs.length);
    for (let index = 0; index < plan.needs.length; index++) {
      const need = plan.needs[index]!;
      args[index] = wait || traced || !need.get ? produce(need, scope, wait) : need.get(scope);
    }
    result = wait ? createWhenReady(plan, scope, args) : plan.create(args, scope, false);
  } catch (error) {
    throw abandon(build, error, traced);
  } finally {
    family.current = outer;
  }
  if (isPending(result)) {
    continueLater(build, result[1], traced);
    return join(build, outer, wait);
  }
  complete(build, result);
  traced?.();
  return result;
}

const createWhenReady = (plan: Plan, scope: Scope, args: unknown[]): unknown =>
  after(scope, all(args), (ready) => plan.create(ready as unknown[], scope, true));
