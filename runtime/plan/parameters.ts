// Chooses, for each parameter, between a given argument, what its type provides and its default.
import {
  absentValue,
  acceptsUndefined,
  assignArguments,
  isOptional,
  isScalar,
  membersOf,
  misassigned,
  missingArgument,
} from '../core/arguments.js';
import type { Parameter } from '../core/format.js';
import type { Key } from '../core/tables.js';
import { assemble } from './assemblies.js';
import { NAMED_FOR } from './call-arguments.js';
import type { CallArguments } from './call-arguments.js';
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
  const isUnprovided = (index: number): boolean => {
    const need = provided[index];
    return !need || (need.missing && !need.needsScope);
  };
  // The members of the objects that may be assembled are named like parameters.
  const named = sources
    ? [
        ...parameters,
        ...parameters.flatMap((parameter, index) => (isUnprovided(index) ? membersOf(parameter) : [])),
      ]
    : parameters;
  for (const source of sources ?? []) {
    const isOpen = (index: number): boolean =>
      index < parameters.length && (fromFirst || isUnprovided(index));
    const args = (source as CallArguments | undefined)?.[NAMED_FOR]?.(named, plan) ?? source;
    const problem = assignArguments(given!, args, named, isOpen);
    if (problem) plan.fault = misassigned(problem, named, consumer);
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
    } else {
      const forMembers = [...(given ?? [])].flatMap(([at, value]) =>
        at < parameters.length ? [] : [[named[at]![0], value]],
      );
      const assembled =
        isUnprovided(index) && assemble(planner, parameter, consumer, Object.fromEntries(forMembers));
      if (assembled) return assembled;
      if (need && (need.needsScope || !isScalar(need.key))) return need;
    }
    return faultyPlan(planner, missingArgument(parameter, asProperty(planner, consumer), isGiven));
  });
}
