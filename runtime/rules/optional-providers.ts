// Provider functions that may return nothing. No required parameter may get their result.
import { absentValue, acceptsUndefined } from '../core/arguments.js';
import { WireError } from '../core/error.js';
import { briefly, describeParameter } from '../core/faults.js';
import type { Fault } from '../core/faults.js';
import type { Parameter } from '../core/format.js';
import type { Key } from '../core/tables.js';
import { finalKey, isProvidedByUser, typeOfKey } from '../plan/config.js';
import { createPlan, firstValue } from '../plan/plan.js';
import type { Create, Definition, Plan, Planner, UserFunction } from '../plan/plan.js';

const mayReturnNothing = (provider: Key, parameter?: Parameter): Fault => [
  'NOT_FOUND',
  (subject) =>
    `${parameter ? describeParameter(parameter) : subject} needs a value, but ${briefly(provider)} may return nothing`,
  `Take the service as an optional parameter, or make ${briefly(provider)} always return one.`,
];

/** A step over a settled plan. It is settled by hand, since its need's being empty is dealt with. */
function guard(planner: Planner, need: Plan, create: Create): Plan {
  const { broken, height, needsScope, takesConsumer } = need;
  return Object.assign(createPlan(planner, undefined, [need], create), {
    broken,
    height,
    needsScope,
    takesConsumer,
  });
}

const isEmpty = (value: unknown): boolean => value === undefined || value === null;

const withoutEmpty =
  (create: Create): Create =>
  (values, config) => {
    const collection = create(values, config) as unknown[] | Map<unknown, unknown> | Record<string, unknown>;
    if (Array.isArray(collection)) return collection.filter((value) => !isEmpty(value));
    if (collection instanceof Map) return new Map([...collection].filter(([, value]) => !isEmpty(value)));
    for (const key in collection) if (isEmpty(collection[key])) delete collection[key];
    return collection;
  };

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
const refuseEmpty =
  (provider: Plan): Create =>
  ([value]) => {
    if (!isEmpty(value)) return value;
    throw new WireError(
      'NOT_FOUND',
      `${briefly(provider.key!)} returned nothing`,
      'Take the service as an optional parameter.',
    );
  };

function takeEmpty(planner: Planner, plan: Plan, provider: Plan, index: number): void {
  const parameter = plan.parameters?.[index];
  if (parameter && (parameter[2]?.absent ?? acceptsUndefined(parameter))) {
    plan.needs[index] = guard(planner, provider, ([value]) => value ?? absentValue(parameter));
  } else if (plan.isCollection) {
    plan.needs[index] = provider;
    plan.create = withoutEmpty(plan.create);
  } else if (plan.kind === 'alias' || (!parameter && plan.create === firstValue)) {
    // The second is the step that the build's check puts around an argument.
    plan.mayBeEmpty = provider;
    if (plan.needs[index]!.staticFactory) plan.needs[index] = guard(planner, provider, refuseEmpty(provider));
  } else plan.fault ??= mayReturnNothing(provider.key!, parameter);
}

/** Marks the plan of such a provider, and settles what becomes of its result in the plans that need it. */
export function followEmpty(planner: Planner, plan: Plan): void {
  if (plan.staticFactory && plan.key && isOptionalProvider(planner, plan.key)) {
    plan.mayBeEmpty = plan;
    plan.definition &&= sparingEmpty(plan.definition);
  }
  const target = plan.kind === 'lazy' && plan.later![0]!.key;
  const provider = target && finalKey(planner, target);
  if (provider && isOptionalProvider(planner, provider)) plan.fault ??= mayReturnNothing(provider);
  plan.needs.forEach(({ mayBeEmpty }, index) => mayBeEmpty && takeEmpty(planner, plan, mayBeEmpty, index));
}
