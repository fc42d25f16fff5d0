// Decides what provides a key: a definition, an alias, an implementation or the class itself.
import { classOf, ownListOf } from '../catalog.js';
import type { ClassList, Key, KnownType } from '../catalog.js';
import { findEntry } from '../entries.js';
import { SET_UP } from '../error.js';
import { CONTAINER_KEY, isRunaway, isTypeKey, splitKey } from '../format.js';
import type { Constructor } from '../format.js';
import type { Definition } from '../scope.js';
import type { Token } from '../types.js';
import { instantiated, planAlias, planImplementation } from './aliases.js';
import { isComposite, planComposite } from './composite.js';
import { TOO_DEEP, ambiguous, misconfigured, notFound } from './faults.js';
import { missingPlan, planExpected, planNotLoaded, planUndefined } from './missing.js';
import { planPlain } from './plain.js';
import { faultyPlan } from './plan.js';
import type { Fresh, Plan, View } from './plan.js';
import { planService } from './service.js';
import { settle } from './settle.js';
import { planContainer, planContainerOf, planPath, planValue } from './values.js';
import { argumentsFor, bestImplementations, hasOwnProvider, keysIn, layerOf, ownerOf } from './view.js';

/** What is wanted, and which container's configuration decides it. */
export interface Wanted {
  view: View;
  key: Key;
  /** The key without its type arguments. */
  head: Key;
  /** The nearest container that configures the key; failing that, the root. */
  owner: View;
  fresh: Fresh | undefined;
  /** The user named it, as opposed to a parameter's type calling for it. */
  named: boolean | undefined;
}

/** The plan for a token that the user wrote. Unlike a parameter's type, it may build a foreign class. */
export function planToken(view: View, token: Token, fresh?: Fresh): Plan {
  const keys = keysIn(view, token);
  return keys[1] ? faultyPlan(view, ambiguous(keys), token as Key) : planKey(view, keys[0]!, true, fresh);
}

export function planKey(view: View, key: Key, named?: boolean, fresh?: Fresh): Plan {
  const { plans } = fresh ?? view;
  let plan = plans.get(key);
  if (!plan) {
    plan = (!fresh && planPlain(view, key)) || planConfigured(wantedFor(view, key, named, fresh));
    // Keeping misses would let unknown names fill the memory.
    if (!plan.missing) plans.set(key, plan);
  }
  return plan;
}

function wantedFor(view: View, key: Key, named: boolean | undefined, fresh: Fresh | undefined): Wanted {
  const head = typeof key === 'string' && isTypeKey(key) ? splitKey(key)[0] : key;
  return { view, key, head, owner: ownerOf(view, key, head), fresh, named };
}

export const settled = (view: View, key: Key, named?: boolean): Plan =>
  settle(view, planKey(view, key, named));

/** A definition or an alias beats autowiring. */
function planConfigured(wanted: Wanted): Plan {
  const { view, key, head, owner, fresh } = wanted;
  const fault = owner.faults.get(key);
  if (fault) return faultyPlan(view, fault, key);

  // What is configured for `Repo` holds for `Repo<User>`, unless that has something of its own.
  const configured = layerOf(owner, key) ? key : head;
  const layer = layerOf(owner, configured);
  if (!layer) return planAutowired(wanted);
  const definition = layer.entries.get(configured)?.definition;
  if (!definition) return planAlias(wanted, instantiated(view, key, layer.aliases.get(configured)!), layer);
  if (definition === fresh?.within) return planAutowired(wanted);
  if (!hasOwnProvider(definition)) return planAutowired(wanted, definition);
  if (configured !== key) return planAlias(wanted, [head]);
  if (!definition.value) return planService(wanted, definition);
  // A value's class can still be made anew.
  return fresh ? planAutowired(wanted, definition) : planValue(view, key, layer, definition);
}

/** By type. The definition, if any, has only a lifetime, a disposer or extenders to add. */
function planAutowired(wanted: Wanted, definition?: Definition): Plan {
  const { view, key, head } = wanted;
  const known = view.catalog.types.get(head);
  if (known?.defaults && key === head) return planAlias(wanted, [known.defaults]);

  const type = typeof key === 'function' ? replacedType(view, key) : known;
  const constructor = typeof key === 'function' ? key : classOf(type);
  if (type?.load && !constructor && !type.foreign) return planNotLoaded(view, key);
  if (constructor && !wanted.fresh && !definition && view.root instanceof constructor) {
    return planContainerOf(view, constructor);
  }
  const classList = constructor && listFor(constructor, type);
  const tagged = view.tags ? (classList?.[0] ?? type)?.lifetime : undefined;
  const isScoped = (definition?.lifetime ?? tagged) === 'scoped';
  if (constructor && !classList && !isScoped) {
    return faultyPlan(view, ['NOT_TRANSFORMED', (subject) => `${subject} has no token list`, SET_UP], key);
  }
  const built = classList && planClass(wanted, definition, constructor, classList, isScoped);
  if (built) return built;

  const implementations = bestImplementations(view, key);
  if (implementations[0]) return planImplementation(wanted, implementations, isScoped);
  if (isScoped) return planExpected(view, key);
  if (definition?.value) {
    return faultyPlan(view, misconfigured('a value cannot be made anew', 'Use get() or ref().'), key);
  }
  if (key === CONTAINER_KEY) return planContainer(view);
  const assembled =
    typeof key === 'string' && (isComposite(key) ? planComposite(view, key) : planPath(view, key));
  return assembled || planUndefined(view, key, type, classList?.[0]);
}

/** `undefined` if the class is not to be built itself. */
function planClass(
  wanted: Wanted,
  definition: Definition | undefined,
  constructor: Constructor,
  classList: ClassList,
  isScoped: boolean,
): Plan | undefined {
  const { view, key, head, owner, named } = wanted;
  const { closed, factory, depths } = classList[0];
  if (view.tags && depths && !depths.includes(view.depth)) {
    const fix = `Ask a container at depth ${depths.join(' or ')}, not ${view.depth}.`;
    return missingPlan(view, key, notFound(fix), !depths.includes(1));
  }
  if (closed && !(view.tags && factory)) return undefined;

  // A foreign class is built only if the user named it, and not merely as something that scopes set.
  const args = argumentsFor(owner, key, head);
  const isNamed = args || (!isScoped && (named || definition || findEntry(owner, key)?.built));
  if (view.catalog.types.get(head)?.foreign && !isNamed) return undefined;
  if (key !== head && isRunaway(key as string, view)) return faultyPlan(view, TOO_DEEP, head);
  return planService(wanted, definition, [constructor, classList, args]);
}

/** A local class is its own key. If a decorator replaced it, only the link has its list. */
const replacedType = (view: View, constructor: Constructor): KnownType | undefined =>
  [...view.catalog.types.values()].find((type) => type.list && classOf(type) === constructor);

/** A decorator or a mock may have replaced the class, which then takes what the original takes. */
function listFor(constructor: Constructor, type: KnownType | undefined): ClassList | undefined {
  const own = ownListOf(constructor);
  if (type?.list && own?.[0].id !== type.key) return [type.list];
  if (!own?.[0].forwards) return own;
  const base = listFor(Object.getPrototypeOf(constructor) as Constructor, undefined);
  return base && [{ ...base[0], closed: undefined, ...own[0], params: base[0].params }, 0, base[2]];
}
