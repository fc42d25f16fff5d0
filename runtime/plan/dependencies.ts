// The plan that a parameter's type or tag calls for, `T[]` and `() => T` included.
import { isComposite, isOptional } from '../core/arguments.js';
import type { Parameter } from '../core/format.js';
import { ARRAY_KEY, isTypeKey, splitKey } from '../core/keys.js';
import type { TypeKey } from '../core/keys.js';
import { ownListOf } from '../core/lists.js';
import type { Key } from '../core/tables.js';
import { exactKey, isImplementedOnlyElsewhere, listMembers } from '../core/wiring.js';
import { layerOf } from './config.js';
import { planEnv } from './env.js';
import { planUndefined } from './missing.js';
import { allValues, createPlan } from './plan.js';
import type { Fresh, Plan, Planner } from './plan.js';
import { planKey, planToken } from './provider.js';
import { settle } from './settle.js';

/** `undefined` for a scalar. */
export function autowire(planner: Planner, parameter: Parameter, consumer: Key): Plan | undefined {
  const { wiring } = planner;
  const [, type, traits] = parameter;
  const tags = planner.tags ? traits : undefined;
  const fresh = tags?.fresh && planner.fresh;
  if (tags?.env) return planEnv(planner, tags.env, parameter);
  if (tags?.inject) {
    const asker = typeof consumer === 'function' ? ownListOf(consumer)?.id : (consumer as TypeKey);
    return planToken(planner, tags.inject, asker, fresh);
  }
  if (!isTypeKey(type)) return undefined;
  const plan = planDependency(planner, exactKey(wiring, type), consumer, fresh);
  if (plan.missing) return traits?.or ? planDependency(planner, traits.or, consumer, fresh) : plan;
  if (!isOptional(parameter)) return plan;
  // A default is better than the class of a file that never named anything to this container.
  const wanted = isComposite(type) ? splitKey(type)[1]! : type;
  const isConfigured = [type, wanted, splitKey(wanted)[0]].some((key) => layerOf(planner, key));
  return !isConfigured && isImplementedOnlyElsewhere(wiring, wanted) ? planUndefined(planner, type) : plan;
}

/** A definition of the list or function itself comes first. */
function planDependency(planner: Planner, key: Key, consumer?: Key, fresh?: Fresh): Plan {
  if (!isComposite(key) || layerOf(planner, key)) return planKey(planner, key, false, fresh);
  return planComposite(planner, key, consumer, fresh) ?? planUndefined(planner, key);
}

/** `consumer`, the class being built, is left out of its own list. */
export function planComposite(
  planner: Planner,
  key: TypeKey,
  consumer?: Key,
  fresh?: Fresh,
): Plan | undefined {
  const { wiring } = planner;
  const [head, inner] = splitKey(key) as [TypeKey, TypeKey];
  if (head === ARRAY_KEY) {
    const members = listMembers(wiring, inner, consumer).map((member) =>
      planKey(planner, member, false, fresh),
    );
    return members[0] && createPlan(planner, undefined, members, allValues);
  }

  const innerKey = exactKey(wiring, inner);
  const planTarget = (current: Planner): Plan =>
    planDependency(current, innerKey, consumer, fresh && current.fresh);
  const target = planTarget(planner);
  if (target.missing && !target.needsScope) return undefined;
  const plan = createPlan(planner);
  plan.kind = 'lazy';
  plan.later = [target];
  plan.planLate = (currentPlanner) => {
    // The configuration may have changed since the function was handed out.
    const current = currentPlanner();
    return current === planner ? target : settle(current, planTarget(current));
  };
  return plan;
}
