// Chooses, for each parameter, between a given argument, what its type provides and its default.
import { absentValue, acceptsUndefined, assignArguments, isOptional, isScalar } from '../core/arguments.js';
import { briefly } from '../core/faults.js';
import type { Parameter } from '../core/format.js';
import { asProperty } from './advice.js';
import { assemble } from './assemblies.js';
import { NAMED_FOR } from './call-arguments.js';
import type { CallArguments } from './call-arguments.js';
import { misconfigured, notFound } from './faults.js';
import { planArgument } from './markers.js';
import { constantPlan, faultyPlan, isUnprovided } from './plan.js';
import type { Draft, Planner, Rules, Signature } from './plan.js';

/** Those of a dependency object, and of the objects inside it, whether or not they are wired. */
function membersIn([, , traits]: Parameter): Parameter[] {
  const { members = [], others = [] } = traits?.assembly ?? {};
  return [...members, ...others.map((name): Parameter => [name, '']), ...members.flatMap(membersIn)];
}

/** The members of the objects that may be assembled are named like parameters. */
export const namedIn = ({ parameters, provided }: Signature): Parameter[] => [
  ...parameters,
  ...parameters.flatMap((parameter, index) => (isUnprovided(provided[index]) ? membersIn(parameter) : [])),
];

export const fillParameters: Rules['fillParameters'] = (planner, ...rest) =>
  (planner.rules?.fillParameters ?? fillDeclared)(planner, ...rest);

/**
 * Sets the plan's needs to one per parameter. Later sources override earlier ones. An array fills
 * the parameters that nothing provides or, with `fromFirst`, all of them in order. Returns the
 * arguments by parameter.
 */
export function fillDeclared(
  planner: Planner,
  plan: Draft,
  signature: Signature,
  sources?: unknown[],
  fromFirst?: boolean,
): Map<number, unknown> | undefined {
  const { consumer, parameters, provided } = signature;
  const given = sources && new Map<number, unknown>();
  const named = sources ? namedIn(signature) : parameters;
  for (const source of sources ?? []) {
    const isOpen = (index: number): boolean =>
      index < parameters.length && (fromFirst || isUnprovided(provided[index]));
    const args = (source as CallArguments | undefined)?.[NAMED_FOR]?.(named, plan) ?? source;
    const problem = assignArguments(given!, args, named, isOpen);
    if (problem) {
      const names = named.map(([name]) => name).join(', ');
      plan.fault = misconfigured(
        problem,
        `${briefly(consumer)} takes (${names}); name them in an object to override any.`,
      );
    }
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
        isUnprovided(need) && assemble(planner, parameter, consumer, Object.fromEntries(forMembers));
      if (assembled) return assembled;
      if (need && (need.needsScope || !isScalar(need.key))) return need;
    }
    const fix = isGiven
      ? 'Its argument is undefined: give it a value.'
      : `Add createArgs: { ${asProperty(planner, consumer)}: { ${parameter[0]}: … } }`;
    return faultyPlan(planner, { ...notFound(fix), code: 'MISSING_ARGUMENT', isGiven });
  });
  return given;
}
