// Decides what provides a key: a definition, an alias, an implementation or the class itself.
import { isComposite } from '../core/arguments.js';
import { ambiguous, misconfigured, notFound } from '../core/faults.js';
import type { Constructor } from '../core/format.js';
import { CONTAINER_KEY, isRunaway } from '../core/keys.js';
import type { ClassList } from '../core/lists.js';
import { keysOf } from '../core/names.js';
import type { Asker } from '../core/names.js';
import { classOf } from '../core/tables.js';
import type { Key, KnownType } from '../core/tables.js';
import type { Token } from '../core/types.js';
import { instantiated, listOf, typeOf } from '../core/wiring.js';
import {
  argumentsFor,
  chosenImplementations,
  entryIn,
  hasOwnProvider,
  headOf,
  layerOf,
  ownerOf,
  synonymIn,
  typeOfKey,
} from './config.js';
import { planConstruction } from './construction.js';
import type { ClassSource } from './construction.js';
import { planComposite } from './dependencies.js';
import { TOO_DEEP } from './faults.js';
import {
  asProperty,
  missingPlan,
  notTransformed,
  planExpected,
  planNotLoaded,
  planUndefined,
} from './missing.js';
import { createPlan, faultyPlan } from './plan.js';
import type { Definition, Fresh, Plan, Planner } from './plan.js';
import { settle } from './settle.js';
import { planContainerOf, planPath, planValue } from './values.js';

/** What is wanted, and which container's configuration decides it. */
interface Wanted {
  planner: Planner;
  key: Key;
  /** The key without its type arguments. */
  head: Key;
  /** The nearest container that configures the key; failing that, the root. */
  owner: Planner;
  fresh: Fresh | undefined;
  /** The user named it, as opposed to a parameter's type calling for it. */
  named: boolean | undefined;
}

/** The plan for a token that the user wrote. Unlike a parameter's type, it may build a foreign class. */
export function planToken(planner: Planner, token: Token, asker?: Asker, fresh?: Fresh): Plan {
  const keys = keysOf(planner, token, asker);
  return keys[1]
    ? faultyPlan(planner, ambiguous(keys), token as Key)
    : planKey(planner, keys[0]!, true, fresh);
}

export function planKey(planner: Planner, key: Key, named?: boolean, fresh?: Fresh): Plan {
  const { plans } = fresh ?? planner;
  let plan = plans.get(key);
  if (!plan) {
    const head = headOf(key);
    plan = planConfigured({ planner, key, head, owner: ownerOf(planner, key, head), fresh, named });
    // Keeping misses would let unknown names fill the memory.
    if (!plan.missing) plans.set(key, plan);
  }
  return plan;
}

const settled = (planner: Planner, key: Key, named?: boolean): Plan =>
  settle(planner, planKey(planner, key, named));

/** A definition or an alias beats autowiring. */
function planConfigured(wanted: Wanted): Plan {
  const { planner, key, head, owner, fresh } = wanted;
  const fault = owner.faults.get(key);
  if (fault) return faultyPlan(planner, fault, key);

  // What is configured for `Repo` holds for `Repo<User>`, unless that has something of its own.
  const configured = key === head || layerOf(owner, key) ? key : head;
  const layer = layerOf(owner, configured);
  if (!layer) {
    const synonym = synonymIn(planner, key);
    return synonym ? planKey(planner, synonym, wanted.named, fresh) : planAutowired(wanted);
  }
  const definition = layer.entries.get(configured)?.definition;
  if (!definition) {
    const targets = layer.aliases.get(configured)!.map((target) => instantiated(planner.wiring, key, target));
    return planAlias(wanted, targets, layer);
  }
  if (definition === fresh?.within) return planAutowired(wanted);
  if (!hasOwnProvider(definition)) return planAutowired(wanted, definition);
  if (configured !== key) return planAlias(wanted, [head]);
  if (!definition.value) return planService(wanted, definition);
  // A value's class can still be made anew.
  if (fresh) return planAutowired(wanted, definition);

  const plan = planValue(planner, key, layer);
  plan.needsScope =
    (definition.lifetime ?? taggedLifetime(planner, key)) === 'scoped' ||
    (!!layer.parent && settled(layer.parent, key).needsScope);
  return plan;
}

function taggedLifetime({ wiring, tags }: Planner, key: Key): ClassList['lifetime'] {
  const type = typeOf(wiring, key);
  const constructor = classOf(type);
  return tags ? ((constructor && listOf(wiring, constructor, type)) ?? type)?.lifetime : undefined;
}

function planAlias({ planner, key, fresh, owner }: Wanted, targets: Key[], layer = owner): Plan {
  if (targets[1]) return faultyPlan(planner, ambiguous(targets), key);
  const plan = createPlan(planner, key);
  plan.kind = 'alias';
  if (!fresh) plan.entry = entryIn(layer, key);
  plan.home = layer.depth;
  planner.steps.push(() => (plan.needs = [planKey(planner, targets[0]!, true, fresh)]));
  return plan;
}

/** By type. The definition, if any, has only a lifetime, a disposer or extenders to add. */
function planAutowired(wanted: Wanted, definition?: Definition): Plan {
  const { planner, key, head } = wanted;
  const { wiring } = planner;
  const isClass = typeof key === 'function';
  const type = typeOfKey(planner, key);
  if (type?.defaults && key === head && !isClass) return planAlias(wanted, [type.defaults]);

  const constructor = isClass ? key : classOf(type);
  if (type?.load && !constructor && !type.foreign) return planNotLoaded(planner, key);
  // An arrow function has no prototype for `instanceof` to look for.
  if (
    constructor?.prototype &&
    !wanted.fresh &&
    !definition &&
    planner.rootContainer instanceof constructor
  ) {
    return planContainerOf(planner, constructor);
  }
  const list = constructor && listOf(wiring, constructor, type);
  const tagged = planner.tags ? (list ?? type)?.lifetime : undefined;
  const isScoped = (definition?.lifetime ?? tagged) === 'scoped';
  if (constructor && !list && !isScoped) return faultyPlan(planner, notTransformed(wiring), key);
  // Only the container's own files can put a function in the place of a constructor.
  const isProvided = wiring.own.types.get(key)?.provided && chosenImplementations(planner, key)[0];
  const built = list && !isProvided && planClass(wanted, definition, constructor, list, type, isScoped);
  if (built) return built;

  const implementations = chosenImplementations(planner, key);
  if (implementations[0]) return planImplementation(wanted, implementations, isScoped);
  if (isScoped) return planExpected(planner, key);
  if (definition?.value) {
    return faultyPlan(planner, misconfigured('a value cannot be made anew', 'Use get() or ref().'), key);
  }
  // The container that is building.
  if (key === CONTAINER_KEY) return Object.assign(createPlan(planner), { kind: 'container' });
  const assembled = isComposite(key)
    ? planComposite(planner, key)
    : typeof key === 'string' && planPath(planner, key, planKey);
  return assembled || planUndefined(planner, key, type, list);
}

function planImplementation(wanted: Wanted, implementations: Key[], isScoped: boolean): Plan {
  if (!implementations[1]) return planAlias(wanted, implementations);
  const { planner, key } = wanted;
  const fix = `Add aliases: { ${asProperty(planner, key)}: … }, or tag one @primary.`;
  const plan = faultyPlan(planner, ambiguous(implementations, fix), key);
  // Each scope may choose for itself.
  plan.needsScope = isScoped;
  return plan;
}

/** `undefined` if the class is not to be built itself. */
function planClass(
  wanted: Wanted,
  definition: Definition | undefined,
  constructor: Constructor,
  list: ClassList,
  type: KnownType | undefined,
  isScoped: boolean,
): Plan | undefined {
  const { planner, key, head, owner, named } = wanted;
  const { closed, factory, depths } = list;
  if (planner.tags && depths && !depths.includes(planner.depth)) {
    const fix = `Ask a container at depth ${depths.join(' or ')}, not ${planner.depth}.`;
    return missingPlan(planner, key, notFound(fix), !depths.includes(1));
  }
  if (closed && !(planner.tags && factory)) return undefined;

  // A foreign class is built only if the user named it, and not merely as something that scopes set.
  const args = argumentsFor(owner, key, head);
  if (type?.foreign && !args && (isScoped || !(named || definition || owner.entries.get(key)?.built)))
    return undefined;
  if (key !== head && isRunaway(key as string, planner)) return faultyPlan(planner, TOO_DEEP, head);
  return planService(wanted, definition, [constructor, list, args]);
}

/** Plans what the container builds, from the class or else from the definition, and decides who keeps it. */
function planService(wanted: Wanted, definition: Definition | undefined, source?: ClassSource): Plan {
  const { planner, key, owner, fresh } = wanted;
  const tags = planner.tags ? source?.[1] : undefined;
  const unstored = fresh || (planner.unstored && !definition && !owner.entries.get(key)?.built);
  const entry = unstored ? undefined : entryIn(owner, key);
  if (entry?.singleton) return entry.singleton.plan;

  let lifetime = unstored ? 'transient' : (definition?.lifetime ?? tags?.lifetime);
  // What the root may not build cannot be the root's singleton.
  if (lifetime !== 'transient' && tags?.depths?.includes(1) === false) lifetime = 'scoped';

  // A parent's singleton is planned by the parent, so that it never sees this container's definitions.
  const mayBeParents = owner !== planner && (lifetime ?? 'singleton') === 'singleton';
  const inherited = mayBeParents ? settled(planner.parent!, key, true) : undefined;
  if (inherited && (lifetime || !(inherited.broken || inherited.needsScope))) return inherited;

  const plan = createPlan(planner, key);
  plan.kind = source || definition!.source ? 'class' : 'factory';
  plan.definition = definition;
  plan.entry = entry;
  plan.home = owner.depth;
  plan.lifetime = lifetime;
  plan.needsScope = lifetime === 'scoped' || !!inherited?.needsScope;
  plan.inherited = inherited;
  // Deferred, so that planning never recurses however long the chain is.
  planner.steps.push(() => {
    if (source) planConstruction(planner, plan, source, fresh?.args);
    else if (fresh?.args) plan.fault = misconfigured('its definition takes no arguments', 'Leave them out.');
    else if (definition!.source) plan.needs = [definition!.source(planner)];
  });
  return plan;
}
