// Plans for the markers among given arguments.
import { MARKER, isPlainObject } from '../core/arguments.js';
import type { Parameter } from '../core/format.js';
import { registry } from '../core/registry.js';
import { constantPlan, createPlan } from './plan.js';
import type { Plan, PlanOf, Planner } from './plan.js';

/** What a marker holds. `parameter` is absent inside an array or object. */
export type PlanMarker = (planner: Planner, parameter?: Parameter) => Plan;

/** A long linked list is a fair argument, and following all of it would overflow the stack. */
const MAX_MARKER_DEPTH = 100;

/** The plan for an argument with markers in it; `undefined` if it has none and passes as it is. */
export function planMarkers(
  planner: Planner,
  value: unknown,
  parameter?: Parameter,
  seen = new Set<unknown>(),
  depth = 0,
): Plan | undefined {
  const isArray = Array.isArray(value);
  if (!(isArray || isPlainObject(value)) || seen.has(value) || depth > MAX_MARKER_DEPTH) return undefined;
  if (Object.hasOwn(value, MARKER))
    return (value as unknown as Record<symbol, PlanMarker>)[MARKER]!(planner, parameter);
  seen.add(value);
  // Descriptors, so that looking for markers runs no getter.
  const descriptors = Object.getOwnPropertyDescriptors(value) as PropertyDescriptorMap;
  const names: string[] = [];
  const needs = Object.entries(descriptors).flatMap(([name, descriptor]) => {
    const need = planMarkers(planner, descriptor.value, undefined, seen, depth + 1);
    if (need) names.push(name);
    return need ?? [];
  });
  // An object without markers stays in `seen`; one with them may be met again, and is planned again.
  if (!needs[0]) return undefined;
  seen.delete(value);
  return createPlan(planner, { kind: 'literal', create: createLiteral, needs, isArray, descriptors, names });
}

function createLiteral({ isArray, descriptors, names }: PlanOf<'literal'>, values: unknown[]): unknown {
  const resolved = { ...descriptors };
  names.forEach((name, index) => (resolved[name] = { ...descriptors[name], value: values[index] }));
  return Object.defineProperties(isArray ? [] : {}, resolved);
}

/** On the registry, since each CommonJS entry has a copy of this module. */
type Searching = typeof registry & { planMarkers?: typeof planMarkers };

/** Arguments are searched only once a marker has been made, so a program without any does not ship the search. */
export function createMarker(plan: PlanMarker): object {
  (registry as Searching).planMarkers = planMarkers;
  return { [MARKER]: plan };
}

export const planArgument = (planner: Planner, value: unknown, parameter?: Parameter): Plan =>
  (isPlainObject(value) && Object.hasOwn(value, MARKER)
    ? (value as Record<symbol, PlanMarker>)[MARKER]!(planner, parameter)
    : (registry as Searching).planMarkers?.(planner, value, parameter)) ?? constantPlan(planner, value);
