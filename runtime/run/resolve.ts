// Runs plans.
import { configAt } from '../plan/config.js';
import { explain } from '../plan/explain.js';
import { TOO_DEEP, captive } from '../plan/faults.js';
import { MAX_DEPTH } from '../plan/plan.js';
import type { Plan } from '../plan/plan.js';
import { askerIn } from './context.js';
import { create, createExtended } from './create.js';
import { noteResult } from './getters.js';
import type { Getter } from './getters.js';
import { abandon, begin, complete, continueLater, join } from './instances.js';
import { after, all, isPending } from './pending.js';
import { instanceOf } from './scope.js';
import type { Instance, Scope } from './scope.js';
import { isAsyncFunction } from './stand-in.js';

/** Runs a plan for user code. With `wait`, the result may be `Pending`. */
export function request(plan: Plan, scope: Scope, wait: boolean): unknown {
  const { root } = scope;
  const { current, nesting } = root;
  const asker = askerIn(root);
  root.nesting = asker || nesting ? enterNested(plan, scope, asker) : plan.height - 1 || 1;
  root.current = asker;
  try {
    return wait || root.tracer || !plan.getter ? resolve(plan, scope, wait) : (plan.getter as Getter)(scope);
  } finally {
    root.current = current;
    root.nesting = nesting;
  }
}

/** Callbacks, extenders and stand-in containers take more of the stack than a factory or constructor. */
const isIndirect = ({ kind, opaque, definition }: Plan): boolean =>
  kind === 'computed' || !!opaque || !!definition?.extenders || isAsyncFunction(definition?.factory);

/** For a request that is made while something is being built. Returns the new nesting. */
function enterNested(plan: Plan, scope: Scope, asker: Instance | undefined): number {
  const nesting = scope.root.nesting + (plan.height - 1 || 1) + (asker && isIndirect(asker.plan) ? 2 : 0);
  if (nesting > MAX_DEPTH && !plan.broken) throw explain([plan], TOO_DEEP);
  const captor = asker?.captor;
  if (plan.needsScope && captor?.scope === scope) throw explain([plan], captive(captor.plan.key!));
  // Disposal orders only one container's services, and a parent must not keep a child's plans.
  if (asker?.scope === scope && (!asker.done || plan.entry)) {
    // A lazy function may outlive any number of its service's definitions, so only the latest is kept.
    (asker.uses ??= new Map()).set(asker.done ? plan.key : plan, plan);
  }
  return nesting;
}

/**
 * Returns the shared instance, joins one that is starting, or starts one. It is on the stack once for
 * each step of a chain, so all that it need not do itself is in other functions.
 */
export function resolve(plan: Plan, scope: Scope, wait: boolean): unknown {
  const { root } = scope;
  const outer = root.current;
  if (plan.lifetime === 'singleton') scope = configAt(scope, plan.home);
  // First, because a listener may itself ask for the service.
  const traced = root.tracer?.(plan);
  const entry = plan.lifetime === 'transient' ? undefined : plan.entry;
  let instance = entry && instanceOf(plan, entry, scope);
  if (instance) return instance.done ? noteResult(plan, instance.value) : join(instance, outer, wait);

  instance = root.current = begin(plan, scope, entry, traced);
  let result: unknown;
  try {
    const values = Array<unknown>(plan.needs.length);
    for (let index = 0; index < values.length; index++) {
      const need = plan.needs[index]!;
      values[index] =
        wait || traced || !need.getter ? resolve(need, scope, wait) : (need.getter as Getter)(scope);
    }
    result =
      wait && values.some(isPending)
        ? createWhenReady(plan, scope, values)
        : creatorFor(plan)(plan, values, scope, wait);
  } catch (error) {
    throw abandon(instance, error);
  } finally {
    root.current = outer;
  }
  if (isPending(result)) {
    continueLater(instance, result[1]);
    return join(instance, outer, wait);
  }
  return noteResult(plan, complete(instance, result));
}

/** The caller calls it, which saves a stack frame at each step of a chain of factories. */
const creatorFor = (plan: Plan): typeof create => (plan.definition?.extenders ? createExtended : create);

const createWhenReady = (plan: Plan, scope: Scope, values: unknown[]): unknown =>
  after(scope, all(values), (ready) => creatorFor(plan)(plan, ready as unknown[], scope, true));
