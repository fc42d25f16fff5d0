// Arguments that the container works out, and `token`.
import { SET_UP, WireError, assertFunction, invalid } from './error.js';
import { MARKER } from './plan/arguments.js';
import type { PlanMarker } from './plan/arguments.js';
import { planEnv } from './plan/env.js';
import { createPlan } from './plan/plan.js';
import type { Fresh, View } from './plan/plan.js';
import { planToken } from './plan/provider.js';
import type { Container } from './container.js';
import type { Arguments, Marker, Token, TypeToken } from './types.js';

const marker = (plan: PlanMarker): Marker => ({ [MARKER]: plan }) as unknown as Marker;

/** The token of any named type, such as `token<Repo<User>>()`. The compiler fills it in. */
export function token<T>(): TypeToken<T>;
export function token(key?: string): string {
  if (!key) throw new WireError('NOT_TRANSFORMED', 'token<T>() was not filled in', SET_UP);
  return key;
}

/** The service with this token. */
export const ref = (target: Token): Marker => marker((view) => planToken(view, target));

/** A new instance of the service, apart from the shared one. */
export function fresh(target: Token, args?: Arguments): Marker {
  // One set of plans for each view, so that a marker which leads back to itself is seen as a cycle.
  const purposes = new WeakMap<View, Fresh>();
  return marker((view) => {
    if (!purposes.has(view)) purposes.set(view, { args, plans: new Map() });
    return planToken(view, target, purposes.get(view));
  });
}

/** What the function returns, each time that the argument is needed. */
export function computed(compute: (container: Container) => unknown): Marker {
  assertFunction(compute, "computed()'s argument", '(container) => …');
  return marker((view) => {
    const plan = createPlan(view, undefined, [], (_, scope) => compute(scope.container));
    plan.kind = 'computed';
    return plan;
  });
}

/** An environment variable, converted to the parameter's `number`, `boolean` or `bigint`. */
export function env(name: string, fallback?: unknown): Marker {
  if (!name || typeof name !== 'string') throw invalid('env() has no name', "Pass one, as in env('PORT').");
  return marker((view, parameter) =>
    planEnv(view, name, parameter, fallback === undefined ? undefined : [fallback]),
  );
}
