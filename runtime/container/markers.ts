// Arguments that the container works out.
import { WireError, assertFunction, invalid } from '../core/error.js';
import type { Link } from '../core/format.js';
import { takeCaller } from '../core/registry.js';
import type { Marker, Token } from '../core/types.js';
import { adopt } from '../core/wiring.js';
import { planEnv, readEnv } from '../plan/env.js';
import { createMarker, planMarkers } from '../plan/markers.js';
import type { PlanMarker } from '../plan/markers.js';
import { createPlan } from '../plan/plan.js';
import type { Fresh, Plan, PlanOf, Planner } from '../plan/plan.js';
import { planToken } from '../plan/provider.js';
import { request } from '../run/resolve.js';
import type { Scope } from '../run/scope.js';
import type { Container } from './container.js';
import type { Arguments } from './types.js';

const marker = (plan: PlanMarker): Marker => createMarker(plan) as Marker;

/** A marker may come from another file than the configuration that holds it. */
function planTarget(planner: Planner, target: Token, link: Link | undefined, purpose?: Fresh): Plan {
  if (link && !planner.wiring.tables.has(link[1])) adopt(planner.wiring, link);
  return planToken(planner, target, link, purpose);
}

/** The service with this token. */
export function ref(target: Token): Marker {
  const caller = takeCaller();
  return marker((planner) => planTarget(planner, target, caller));
}

/** A new instance of the service, apart from the shared one. */
export function fresh(target: Token, args?: Arguments): Marker {
  const caller = takeCaller();
  // One set of plans for each planner, so that a marker which leads back to itself is seen as a cycle.
  const purposes = new WeakMap<Planner, Fresh>();
  return marker((planner) => {
    if (!purposes.has(planner)) purposes.set(planner, { args, plans: new Map() });
    return planTarget(planner, target, caller, purposes.get(planner));
  });
}

/** What the function returns, each time that the argument is needed. */
export function computed(compute: (container: Container) => unknown): Marker {
  assertFunction(compute, "computed()'s argument", '(container) => …');
  return marker((planner) => createPlan(planner, { kind: 'computed', create: createComputed, compute }));
}

function createComputed({ compute }: PlanOf<'computed'>, _: unknown[], { container }: Scope): unknown {
  try {
    return compute(container);
  } catch (cause) {
    if (cause instanceof WireError) throw cause;
    throw new WireError('FAILED', 'A computed() argument threw', 'See the cause.', [], { cause });
  }
}

/** A fallback with markers is built only if it is needed. */
const createFallback = (
  { name, later }: PlanOf<'fallback'>,
  [value]: unknown[],
  scope: Scope,
  wait: boolean,
): unknown => (readEnv(name) === undefined ? request(later![0]!, scope, wait) : value);

/** An environment variable, converted to the parameter's `number`, `boolean` or `bigint`. */
export function env(name: string, fallback?: unknown): Marker {
  if (!name || typeof name !== 'string') throw invalid('env() has no name', "Pass one, as in env('PORT').");
  return marker((planner, parameter) => {
    const otherwise = planMarkers(planner, fallback, parameter);
    if (!otherwise) return planEnv(planner, name, parameter, fallback === undefined ? undefined : [fallback]);
    const needs = [planEnv(planner, name, parameter, [undefined])];
    return createPlan(planner, { kind: 'fallback', create: createFallback, name, needs, later: [otherwise] });
  });
}
