// Which provider function of a class is meant, where it has several or one takes the class itself.
import { isOptional } from '../core/arguments.js';
import type { AnyArguments } from '../core/arguments.js';
import type { Constructor, Parameter } from '../core/format.js';
import type { ClassList } from '../core/lists.js';
import { classOf } from '../core/tables.js';
import type { Key } from '../core/tables.js';
import { listOf, typeOf } from '../core/wiring.js';
import {
  argumentsFor,
  countedImplementations,
  finalKey,
  isProvidedByUser,
  layerOf,
  typeOfKey,
} from '../plan/config.js';
import { planConstruction } from '../plan/construction.js';
import { planUndefined } from '../plan/missing.js';
import { createPlan } from '../plan/plan.js';
import type { DraftOf, Plan, Planner } from '../plan/plan.js';
import { planKey } from '../plan/provider.js';

/** The functions that take the place of a class's constructor. */
const providersOf = (planner: Planner, key: Key): Key[] =>
  planner.wiring.own.types.get(key)?.provided ? countedImplementations(planner, key) : [];

/** Those of them that do not themselves take an instance of the class. */
export const independentProvidersOf = (planner: Planner, key: Key): Key[] =>
  providersOf(planner, key).filter((provider) => !typeOfKey(planner, provider)?.adjusts);

/** Each of a class's several providers makes a member of its own, unless the class is configured. */
export function membersFor(planner: Planner, key: Key): Key[] {
  // A link of version 2 has loaded only the provider that the class leads to.
  if (!typeOf(planner.wiring, key)?.listsProviders) return [key];
  const independent = independentProvidersOf(planner, key);
  const providers = independent[0] ? independent : providersOf(planner, key);
  if (!providers[1] || layerOf(planner, key)) return [key];
  // The class's own `@key` goes to the provider that the class leads to.
  const chosen = typeOfKey(planner, key)?.list?.key && finalKey(planner, key);
  return providers.map((provider) => (provider === chosen ? key : provider));
}

/** Whether only the constructor can make the instance of its class that this provider function takes. */
export function takesConstructed(planner: Planner, parameter: Parameter, consumer: Key): boolean {
  const [, key, traits] = parameter;
  const providers = providersOf(planner, key);
  return (
    providers.includes(consumer) &&
    !isOptional(parameter) &&
    !(planner.tags && traits?.inject) &&
    !independentProvidersOf(planner, key)[0] &&
    (!layerOf(planner, key) || providers.includes(finalKey(planner, key)))
  );
}

/** `undefined` unless the key is that of a loaded class or function. */
export function loadedClassOf(planner: Planner, key: Key): [Constructor, ClassList] | undefined {
  const type = typeOfKey(planner, key);
  const constructor = typeof key === 'function' ? key : classOf(type);
  const list = constructor && listOf(planner.wiring, constructor, type);
  return list && [constructor, list];
}

/** A new instance from the class's own constructor, or from its `@factory`. */
export function planConstructed(planner: Planner, key: Key, args?: AnyArguments): Plan {
  const [constructor, list] = loadedClassOf(planner, key) ?? [];
  if (!constructor || !list || (list.closed && !(planner.tags && list.factory)))
    return planUndefined(planner, key, typeOfKey(planner, key), list);
  const plan = createPlan(planner, { kind: 'class', key }) as DraftOf<'class'>;
  const createArgs = argumentsFor(planner, key);
  planner.steps.push(() => planConstruction(planner, plan, [constructor, list, createArgs], args));
  return plan;
}

/** For a `ReturnType<typeof f>`, and for the parameter by which a provider takes its own class. */
export function planFromProvider(planner: Planner, parameter: Parameter, consumer: Key): Plan | undefined {
  const [, key, { provider, fresh } = {}] = parameter;
  const isNamed =
    provider &&
    !isProvidedByUser(planner, key) &&
    countedImplementations(planner, key, consumer).includes(provider);
  if (isNamed) return planKey(planner, provider, false, planner.tags && fresh ? planner.fresh : undefined);
  return takesConstructed(planner, parameter, consumer) ? planConstructed(planner, key) : undefined;
}
