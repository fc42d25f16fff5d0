// The plan that a parameter's type or tag calls for, `T[]` and `() => T` included.
import { absentValue, isComposite, isOptional } from '../core/arguments.js';
import type { Assembly, Parameter } from '../core/format.js';
import { ARRAY_KEY, CONSUMER_KEY, PROMISE_KEY, isTypeKey, splitKey } from '../core/keys.js';
import type { TypeKey } from '../core/keys.js';
import { ownListOf } from '../core/lists.js';
import type { Key } from '../core/tables.js';
import { exactKey, isImplementedOnlyElsewhere, typeOf } from '../core/wiring.js';
import { asLiteral, asProperty } from './advice.js';
import { callArguments } from './call-arguments.js';
import {
  countedImplementations,
  definitionOf,
  finalKey,
  headOf,
  isConfigured,
  isProvidedByUser,
  layerOf,
} from './config.js';
import { planEnv } from './env.js';
import { ambiguous, notTransformed } from './faults.js';
import { makerOf, membersOfList, planList } from './list-members.js';
import { planUndefined } from './missing.js';
import { constantPlan, createPlan, faultyPlan, isUnprovided } from './plan.js';
import type { Draft, Fresh, Plan, PlanOf, Planner } from './plan.js';
import { planKey, planToken } from './provider.js';
import { settle } from './settle.js';

/** `undefined` for a scalar. */
export function autowire(planner: Planner, parameter: Parameter, consumer: Key): Plan | undefined {
  const plan =
    planner.rules?.planParameter(planner, parameter, consumer) ?? planDeclared(planner, parameter, consumer);
  return plan?.key && isPromiseFromFactory(planner, parameter[1], plan.key)
    ? planAssembled(planner, plan.key, consumer, undefined, { promise: true })
    : plan;
}

/** The container waits for what a factory returns, so whoever asks for a promise must be given a new one. */
const isPromiseFromFactory = (planner: Planner, type: Key, key = type): boolean =>
  headOf(type) === PROMISE_KEY && !!definitionOf(planner, finalKey(planner, key))?.factory;

export function planDeclared(planner: Planner, parameter: Parameter, consumer: Key): Plan | undefined {
  const { wiring } = planner;
  const [, type, traits] = parameter;
  const tags = planner.tags ? traits : undefined;
  const fresh = tags?.fresh && planner.fresh;
  if (tags?.env) return planEnv(planner, tags.env, parameter);
  if (tags?.inject) {
    const asker = typeof consumer === 'function' ? ownListOf(consumer)?.id : (consumer as TypeKey);
    return planToken(planner, tags.inject, asker, fresh);
  }
  // Code that no build saw may pass a class for which no link has loaded the rules.
  if (traits?.section && !traits.default && !planner.rules && isConfigured(planner, traits.section[0]))
    return faultyPlan(planner, notTransformed(wiring));
  if (type === CONSUMER_KEY) return createPlan(planner, { kind: 'consumer', takesConsumer: true });
  if (!isTypeKey(type)) return undefined;
  const key = exactKey(wiring, type);
  const plan = planDependency(planner, key, consumer, fresh);
  if (plan.missing) return traits?.or ? planDependency(planner, traits.or, consumer, fresh) : plan;
  const wrapped = wrappedByConsumer(planner, plan, key, consumer);
  if (wrapped[1]) {
    const args = `{ ${parameter[0]}: ref(${asLiteral(planner, wrapped[0]!)}) }`;
    const fix = `Add createArgs: { ${asProperty(planner, consumer)}: ${args} }.`;
    return faultyPlan(planner, ambiguous(wrapped, fix), key);
  }
  if (wrapped[0]) return planKey(planner, wrapped[0], false, fresh);
  if (!isOptional(parameter)) return plan;
  if (leadsOnlyTo(planner, key, consumer)) return planUndefined(planner, type);
  const wanted = isComposite(type) ? splitKey(type)[1]! : type;
  if (isConfigured(planner, key) || isConfigured(planner, wanted)) return plan;
  // A default is better than the class of a file that never named anything to this container.
  if (isImplementedOnlyElsewhere(wiring, wanted)) return planUndefined(planner, type);
  // Not missing, so that an array of arguments passes over it as over any parameter that has a provider.
  return traits!.ifConfigured ? constantPlan(planner, absentValue(parameter)) : plan;
}

/** If the consumer implements the key, which would lead back to it or be ambiguous: the other implementations. */
function wrappedByConsumer(planner: Planner, plan: Plan, key: Key, consumer: Key): Key[] {
  const configured = layerOf(planner, key) ? key : layerOf(planner, headOf(key)) && headOf(key);
  const isDeadEnd = plan.fault
    ? !configured && !plan.needsScope
    : plan.kind === 'alias' && headOf(finalKey(planner, configured ?? key)) === headOf(consumer);
  const all = isDeadEnd && !isProvidedByUser(planner, consumer) ? countedImplementations(planner, key) : [];
  const others = all.filter((other) => makerOf(planner, other) !== consumer);
  return others.length < all.length ? others : [];
}

/** Whether nothing but the class itself could provide the key, which would be a cycle. */
const leadsOnlyTo = (planner: Planner, key: Key, consumer: Key): boolean =>
  finalKey(planner, key) === consumer &&
  !isProvidedByUser(planner, consumer) &&
  !countedImplementations(planner, key, consumer)[0];

/** A definition of the list or function itself comes first, unless it has only extenders. */
export function planDependency(planner: Planner, key: Key, consumer?: Key, fresh?: Fresh): Plan {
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
  const [head, inner] = splitKey(key) as [TypeKey, TypeKey];
  const definition = definitionOf(planner, key);
  let plan: Draft | undefined;
  if (head === ARRAY_KEY) {
    const members = membersOfList(planner, inner, consumer);
    // Its extenders may fill a list that has no other member than the consumer.
    if (members[0] || definition?.extenders)
      plan = planList(planner, members, (member) => planKey(planner, member, false, fresh));
  } else plan = planLazy(planner, exactKey(planner.wiring, inner), consumer, fresh);
  if (plan) plan.definition = definition;
  return plan;
}

/** Asks for a new instance, with the arguments of a call to an injected factory. */
const withArguments = (takes: Parameter[], values?: unknown[]): Fresh | undefined =>
  takes[0] && { plans: new Map(), args: callArguments(takes, values) };

/** A function that yields the service, or with arguments a new one. `undefined` if nothing provides it. */
function planLazy(
  planner: Planner,
  key: Key,
  consumer: Key | undefined,
  fresh: Fresh | undefined,
  { takes = [], promise }: Assembly = {},
): Draft | undefined {
  // A class may take a factory of itself, and would then be planned without end.
  const id = takes[0] && JSON.stringify([String(key), takes]);
  const target =
    (id && planner.fresh.plans.get(id)) ||
    planDependency(planner, key, consumer, withArguments(takes) ?? (fresh && planner.fresh));
  if (id) planner.fresh.plans.set(id, target);
  if (isUnprovided(target)) return undefined;
  return createPlan(planner, {
    kind: 'lazy',
    later: [target],
    target: key,
    consumer,
    takes,
    isFresh: !!fresh,
    waits: promise ?? isPromiseFromFactory(planner, key),
    stamp: planner.stamp,
  });
}

/** For a call of a lazy function. The configuration may have changed since the function was handed out. */
export function planLazyCall(planner: Planner, lazy: PlanOf<'lazy'>, values: unknown[]): Plan {
  const { target, consumer, takes } = lazy;
  const fresh = withArguments(takes, values) ?? (lazy.isFresh ? planner.fresh : undefined);
  const wanted =
    lazy.stamp === planner.stamp && !takes[0]
      ? lazy.later![0]!
      : settle(planner, planDependency(planner, target, consumer, fresh));
  // The function may be called when its holder is no longer being built, so a step names the holder.
  return wanted.takesConsumer
    ? settle(planner, createPlan(planner, { kind: 'step', needs: [wanted], onBehalfOf: consumer }))
    : wanted;
}

/** The service as the assembly has it: itself, or behind a function or a promise. */
export function planAssembled(
  planner: Planner,
  key: Key,
  consumer: Key,
  fresh: Fresh | undefined,
  assembly: Assembly,
): Plan | undefined {
  if (!assembly.takes && !assembly.promise) return planDependency(planner, key, consumer, fresh);
  const lazy = planLazy(planner, key, consumer, fresh, assembly);
  return lazy && !assembly.takes ? createPlan(planner, { kind: 'promise', needs: [lazy] }) : lazy;
}
