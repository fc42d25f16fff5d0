// Chooses, for each parameter, between a given argument, what its type provides and its default.
import {
  absentValue,
  acceptsUndefined,
  assignArguments,
  isOptional,
  isScalar,
  misassigned,
  missingArgument,
} from '../core/arguments.js';
import type { Parameter } from '../core/format.js';
import type { Key } from '../core/tables.js';
import { planArgument } from './markers.js';
import { asProperty } from './missing.js';
import { constantPlan, faultyPlan } from './plan.js';
import type { Plan, Planner } from './plan.js';

/** A constructor or method, with the plan that each parameter's type or tag calls for. */
export interface Signature {
  consumer: Key;
  parameters: Parameter[];
  provided: (Plan | undefined)[];
}

/**
 * Sets the plan's needs to one per parameter. Later sources override earlier ones. An array fills
 * the parameters that nothing provides or, with `fromFirst`, all of them in order.
 */
export function fillParameters(
  planner: Planner,
  plan: Plan,
  { consumer, parameters, provided }: Signature,
  sources?: unknown[],
  fromFirst?: boolean,
): void {
  const given = sources && new Map<number, unknown>();
  for (const source of sources ?? []) {
    const isOpen = (index: number): boolean => {
      const need = provided[index];
      return fromFirst || !need || (need.missing && !need.needsScope);
    };
    const problem = assignArguments(given!, source, parameters, isOpen);
    if (problem) plan.fault = misassigned(problem, parameters, consumer);
  }

  plan.parameters = parameters;
  plan.needs = parameters.map((parameter, index) => {
    const need = provided[index];
    const isGiven = !!given?.has(index);
    if (isGiven) {
      const value = given!.get(index);
      if (value !== undefined || acceptsUndefined(parameter)) return planArgument(planner, value, parameter);
    } else if (need && !need.missing) {
      if (parameter[2]?.default) (plan.defaulted ??= []).push(index);
      return need;
    } else if (isOptional(parameter)) {
      // A scope may yet provide it, so the class must not be shared beyond one.
      if (need?.needsScope) (plan.later ??= []).push(need);
      return constantPlan(planner, absentValue(parameter));
    } else if (need && (need.needsScope || !isScalar(need.key))) return need;
    return faultyPlan(planner, missingArgument(parameter, asProperty(planner, consumer), isGiven));
  });
}
