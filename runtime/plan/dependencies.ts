// The plan that a parameter's type or tag calls for, `T[]` and `() => T` included.
import { absentValue, isComposite, isOptional } from '../core/arguments.js';
import type { Parameter } from '../core/format.js';
import { ARRAY_KEY, isTypeKey, splitKey } from '../core/keys.js';
import type { TypeKey } from '../core/keys.js';
import { ownListOf } from '../core/lists.js';
import type { Key } from '../core/tables.js';
import { exactKey, isImplementedOnlyElsewhere, listMembers, typeOf } from '../core/wiring.js';
import { wrapsUnchosen } from '../core/wrappers.js';
import {
  argumentsFor,
  definitionOf,
  finalKey,
  hasOwnProvider,
  headOf,
  isConfigured,
  layerOf,
  typeOfKey,
} from './config.js';
import { planEnv } from './env.js';
import { planUndefined } from './missing.js';
import { allValues, constantPlan, createPlan } from './plan.js';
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
  const key = exactKey(wiring, type);
  const plan = planDependency(planner, key, consumer, fresh);
  if (plan.missing) return traits?.or ? planDependency(planner, traits.or, consumer, fresh) : plan;
  if (!isOptional(parameter)) return plan;
  if (leadsOnlyTo(planner, key, consumer)) return planUndefined(planner, type);
  const wanted = isComposite(type) ? splitKey(type)[1]! : type;
  if (isConfigured(planner, key) || isConfigured(planner, wanted)) return plan;
  // A default is better than the class of a file that never named anything to this container.
  if (isImplementedOnlyElsewhere(wiring, wanted)) return planUndefined(planner, type);
  // Not missing, so that an array of arguments passes over it as over any parameter that has a provider.
  return traits!.ifConfigured ? constantPlan(planner, absentValue(parameter)) : plan;
}

/** Whether nothing but the class itself could provide the key, which would be a cycle. */
const leadsOnlyTo = (planner: Planner, key: Key, consumer: Key): boolean =>
  finalKey(planner, key) === consumer &&
  !isProvidedByUser(planner, consumer) &&
  !listMembers(planner.wiring, key, consumer)[0];

const isProvidedByUser = (planner: Planner, key: Key): boolean =>
  !!layerOf(planner, key)?.aliases.has(key) || hasOwnProvider(definitionOf(planner, key));

const belongsInList = (planner: Planner, member: Key, listed: TypeKey): boolean =>
  !wrapsUnchosen(typeOfKey(planner, member), listed, argumentsFor(planner, member, headOf(member))) ||
  isProvidedByUser(planner, member);

/** A definition of the list or function itself comes first, unless it has only extenders. */
function planDependency(planner: Planner, key: Key, consumer?: Key, fresh?: Fresh): Plan {
  if (!isComposite(key) || isProvidedByUser(planner, key) || definitionOf(planner, key)?.lifetime)
    return planKey(planner, key, false, fresh);
  return (
    planComposite(planner, key, consumer, fresh) ?? planUndefined(planner, key, typeOf(planner.wiring, key))
  );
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
  const definition = definitionOf(planner, key);
  if (head === ARRAY_KEY) {
    const members = listMembers(wiring, inner, consumer)
      .filter((member) => belongsInList(planner, member, inner))
      .map((member) => planKey(planner, member, false, fresh));
    // Its extenders may fill a list that has no other member than the consumer.
    if (!members[0] && !definition?.extenders) return undefined;
    const list = createPlan(planner, undefined, members, allValues);
    list.definition = definition;
    return list;
  }

  const innerKey = exactKey(wiring, inner);
  const planTarget = (current: Planner): Plan =>
    planDependency(current, innerKey, consumer, fresh && current.fresh);
  const target = planTarget(planner);
  if (target.missing && !target.needsScope) return undefined;
  const plan = createPlan(planner);
  plan.kind = 'lazy';
  plan.definition = definition;
  plan.later = [target];
  plan.planLate = (currentPlanner) => {
    // The configuration may have changed since the function was handed out.
    const current = currentPlanner();
    return current === planner ? target : settle(current, planTarget(current));
  };
  return plan;
}
