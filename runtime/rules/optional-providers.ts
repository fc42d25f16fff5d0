// Provider functions that may return nothing. No required parameter may get their result.
import { absentValue, acceptsUndefined } from '../core/arguments.js';
import { WireError } from '../core/error.js';
import { briefly, describeParameter } from '../core/faults.js';
import type { Parameter } from '../core/format.js';
import type { Key } from '../core/tables.js';
import { finalKey, isProvidedByUser, typeOfKey } from '../plan/config.js';
import { createPlan, isCollection } from '../plan/plan.js';
import type { Definition, Draft, Fault, Plan, PlanOf, Planner, UserFunction } from '../plan/plan.js';
import { createMap } from '../run/collections.js';

function mayReturnNothing(provider: Key, parameter?: Parameter): Fault {
  const rest = ` needs a value, but ${briefly(provider)} may return nothing`;
  return {
    code: 'NOT_FOUND',
    problem: parameter ? [describeParameter(parameter) + rest] : ['', rest],
    fix: `Take the service as an optional parameter, or make ${briefly(provider)} always return one.`,
  };
}

/** A step over a settled plan. It is settled by hand, since its need's being empty is dealt with. */
function guard(planner: Planner, need: Plan, fields: Parameters<typeof createPlan>[1]): Plan {
  const { broken, height, needsScope, takesConsumer } = need;
  return createPlan(planner, { ...fields, needs: [need], broken, height, needsScope, takesConsumer });
}

const isEmpty = (value: unknown): boolean => value === undefined || value === null;

function createSparse(plan: PlanOf<'sparse'>, values: unknown[]): unknown {
  const present = values.filter((value) => !isEmpty(value));
  const keys = plan.keys?.filter((_, index) => !isEmpty(values[index]));
  if (keys) return createMap({ kind: plan.collection, keys }, present);
  return plan.isDistinct ? [...new Set(present)] : present;
}

const createOptional = ({ parameter }: PlanOf<'optional'>, [value]: unknown[]): unknown =>
  value ?? absentValue(parameter);

/** Nothing is extended or closed where there is no service. */
function sparingEmpty(definition: Definition): Definition {
  const spare = (run: UserFunction): UserFunction =>
    // The container tells an async function by its tag.
    Object.defineProperty(
      (value: unknown, ...rest: unknown[]) => (isEmpty(value) ? value : run(value, ...rest)),
      Symbol.toStringTag,
      {
        value: Reflect.get(run, Symbol.toStringTag),
      },
    );
  const { extenders, dispose } = definition;
  return { ...definition, extenders: extenders?.map(spare), dispose: dispose && spare(dispose) };
}

function isOptionalProvider(planner: Planner, key: Key): boolean {
  return !!typeOfKey(planner, key)?.list?.optional && !isProvidedByUser(planner, key);
}

/** A request may know that the service is there, so it fails only if it is not. */
function createRequired({ source }: PlanOf<'required'>, [value]: unknown[]): unknown {
  if (!isEmpty(value)) return value;
  throw new WireError(
    'NOT_FOUND',
    `${briefly(source)} returned nothing`,
    'Take the service as an optional parameter.',
  );
}

/** A step, as the build's check puts around an argument, or a service that `load` defined. */
const handsOn = ({ kind, callee }: Plan): boolean =>
  kind === 'step' || ((kind === 'class' || kind === 'call') && !callee);

function takeEmpty(planner: Planner, plan: Draft, provider: Plan, index: number): void {
  const parameter = plan.parameters?.[index];
  if (parameter && (parameter[2]?.absent ?? acceptsUndefined(parameter))) {
    plan.needs[index] = guard(planner, provider, { kind: 'optional', create: createOptional, parameter });
  } else if (isCollection(plan)) {
    plan.needs[index] = provider;
    Object.assign(plan, { kind: 'sparse', create: createSparse, collection: plan.collection ?? plan.kind });
  } else if (plan.kind === 'alias' || (!parameter && handsOn(plan))) {
    plan.mayBeEmpty = provider;
    if (plan.needs[index]!.call)
      plan.needs[index] = guard(planner, provider, {
        kind: 'required',
        create: createRequired,
        source: provider.key!,
      });
  } else plan.fault ??= mayReturnNothing(provider.key!, parameter);
}

/** Marks the plan of such a provider, and settles what becomes of its result in the plans that need it. */
export function followEmpty(planner: Planner, plan: Draft): void {
  if (plan.call && plan.key && isOptionalProvider(planner, plan.key)) {
    plan.mayBeEmpty = plan;
    plan.definition &&= sparingEmpty(plan.definition);
  }
  const target = plan.kind === 'lazy' && plan.later![0]!.key;
  const provider = target && finalKey(planner, target);
  if (provider && isOptionalProvider(planner, provider)) plan.fault ??= mayReturnNothing(provider);
  plan.needs.forEach(({ mayBeEmpty }, index) => mayBeEmpty && takeEmpty(planner, plan, mayBeEmpty, index));
}
