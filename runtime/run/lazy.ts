// Injected functions and promises, which ask for their service after their user is built.
import { planLazyCall } from '../plan/dependencies.js';
import type { Plan, PlanOf } from '../plan/plan.js';
import { requestAsync } from './async.js';
import { askerIn, within } from './context.js';
import { ignore } from './pending.js';
import { plannerOf } from './requests.js';
import { request } from './resolve.js';
import type { Scope } from './scope.js';

export function createLazy(plan: PlanOf<'lazy'>, scope: Scope): (...args: unknown[]) => unknown {
  const { root } = scope;
  let holder = root.current;
  while (holder?.plan.lifetime === 'transient' && holder.parent) holder = holder.parent;
  return (...args) => {
    const findTarget = (): Plan => planLazyCall(plannerOf(scope), plan, args);
    return within(root, askerIn(root) ?? holder, () =>
      plan.waits ? requestAsync(scope, findTarget) : request(findTarget(), scope, false),
    );
  };
}

/** The promise may be awaited late or never, which must not end the process. */
export function startPromise(start: unknown): Promise<unknown> {
  const promise = (start as () => Promise<unknown>)();
  promise.catch(ignore);
  return promise;
}
