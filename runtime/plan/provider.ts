// Decides what provides a key: a definition, an alias, an implementation or the class itself.
import { isComposite } from '../core/arguments.js';
import { CONTAINER_KEY, isRunaway } from '../core/keys.js';
import type { ClassList } from '../core/lists.js';
import { keysOf } from '../core/names.js';
import type { Asker } from '../core/names.js';
import { classOf } from '../core/tables.js';
import type { Key } from '../core/tables.js';
import type { Token } from '../core/types.js';
import { instantiated, listOf, typeOf } from '../core/wiring.js';
import { asProperty } from './advice.js';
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
import { TOO_DEEP, ambiguous, misconfigured, notFound, notTransformed } from './faults.js';
import { missingPlan, planExpected, planNotLoaded, planUndefined } from './missing.js';
import { createPlan, faultyPlan } from './plan.js';
import type { Definition, DraftOf, Fresh, Plan, Planner } from './plan.js';
import { settle } from './settle.js';
import { planPath } from './values.js';

/** What is wanted, and which container's configuration decides it. */
interface Wanted {
  planner: Planner;
  key: Key;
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
    plan = planConfigured({ planner, key, owner: ownerOf(planner, key), fresh, named });
    // Keeping misses would let unknown names fill the memory.
    if (!plan.missing) plans.set(key, plan);
  }
  return plan;
}

/** A definition or an alias beats autowiring. */
function planConfigured(wanted: Wanted): Plan {
  const { planner, key, owner, fresh, named } = wanted;
  const fault = owner.faults.get(key);
  if (fault) return faultyPlan(planner, fault, key);

  // What is configured for `Repo` holds for `Repo<User>`, unless that has something of its own.
  const configured = layerOf(owner, key) ? key : headOf(key);
  const layer = layerOf(owner, configured);
  if (!layer) {
    const synonym = synonymIn(planner, key);
    return synonym ? planKey(planner, synonym, named, fresh) : planAutowired(wanted);
  }
  const definition = layer.entries.get(configured)?.definition;
  if (!definition) {
    const targets = layer.aliases.get(configured)!.map((target) => instantiated(planner.wiring, key, target));
    return planAlias(wanted, targets, layer);
  }
  if (definition === fresh?.within) return planAutowired(wanted);
  if (!hasOwnProvider(definition)) return planAutowired(wanted, definition);
  if (configured !== key) return planAlias(wanted, [configured]);
  if (!definition.value) return planService(wanted, definition);
  // A value's class can still be made anew.
  if (fresh) return planAutowired(wanted, definition);

  return createPlan(planner, {
    kind: 'value',
    key,
    depth: layer.depth,
    given: layer.isShared ? undefined : definition.value,
    needsScope:
      (definition.lifetime ?? taggedLifetime(planner, key)) === 'scoped' ||
      (!!layer.parent && settle(layer.parent, planKey(layer.parent, key)).needsScope),
  });
}

function taggedLifetime({ wiring, tags }: Planner, key: Key): ClassList['lifetime'] {
  const type = typeOf(wiring, key);
  const constructor = classOf(type);
  return tags ? ((constructor && listOf(wiring, constructor, type)) ?? type)?.lifetime : undefined;
}

function planAlias({ planner, key, owner, fresh }: Wanted, targets: Key[], layer = owner): Plan {
  if (targets[1]) return faultyPlan(planner, ambiguous(targets), key);
  const plan = createPlan(planner, {
    kind: 'alias',
    key,
    entry: fresh ? undefined : entryIn(layer, key),
    home: layer.depth,
  });
  planner.steps.push(() => (plan.needs = [planKey(planner, targets[0]!, true, fresh)]));
  return plan;
}

/** By type. The definition, if any, has only a lifetime, a disposer or extenders to add. */
function planAutowired(wanted: Wanted, definition?: Definition): Plan {
  const { planner, key, owner, fresh, named } = wanted;
  const { wiring } = planner;
  const isClass = typeof key === 'function';
  const type = typeOfKey(planner, key);
  if (type?.defaults && key === headOf(key) && !isClass) return planAlias(wanted, [type.defaults]);

  const constructor = isClass ? key : classOf(type);
  if (type?.load && !constructor && !type.foreign) return planNotLoaded(planner, key);
  // An arrow function has no prototype for `instanceof` to look for.
  if (constructor?.prototype && !fresh && !definition && planner.rootContainer instanceof constructor) {
    return createPlan(planner, { kind: 'container', subclass: constructor });
  }
  const list = constructor && listOf(wiring, constructor, type);
  const tagged = planner.tags ? (list ?? type)?.lifetime : undefined;
  const isScoped = (definition?.lifetime ?? tagged) === 'scoped';
  if (constructor && !list && !isScoped) return faultyPlan(planner, notTransformed(wiring), key);
  // Only the container's own files can put a function in the place of a constructor.
  const isProvided = wiring.own.types.get(key)?.provided && chosenImplementations(planner, key)[0];
  if (list && !isProvided) {
    const { closed, factory, depths } = list;
    if (planner.tags && depths && !depths.includes(planner.depth)) {
      const fix = `Ask a container at depth ${depths.join(' or ')}, not ${planner.depth}.`;
      return missingPlan(planner, key, notFound(fix), !depths.includes(1));
    }
    // A foreign class is built only if the user named it, and not merely as something that scopes set.
    const args = argumentsFor(owner, key);
    const isUnasked =
      type?.foreign && !args && (isScoped || !(named || definition || owner.entries.get(key)?.built));
    if (!isUnasked && (!closed || (planner.tags && factory))) {
      return key !== headOf(key) && isRunaway(key as string, planner)
        ? faultyPlan(planner, TOO_DEEP, headOf(key))
        : planService(wanted, definition, [constructor, list, args]);
    }
  }

  const implementations = chosenImplementations(planner, key);
  if (implementations[1]) {
    const fix = `Add aliases: { ${asProperty(planner, key)}: … }, or tag one @primary.`;
    // Each scope may choose for itself.
    return faultyPlan(planner, ambiguous(implementations, fix), key, isScoped);
  }
  if (implementations[0]) return planAlias(wanted, implementations);
  if (isScoped) return planExpected(planner, key);
  if (definition?.value) {
    return faultyPlan(planner, misconfigured('a value cannot be made anew', 'Use get() or ref().'), key);
  }
  // The container that is building.
  if (key === CONTAINER_KEY) return createPlan(planner, { kind: 'container' });
  const assembled = isComposite(key)
    ? planComposite(planner, key)
    : typeof key === 'string' && planPath(planner, key);
  return assembled || planUndefined(planner, key, type, list);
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
  const inherited = mayBeParents ? settle(planner.parent!, planKey(planner.parent!, key, true)) : undefined;
  if (inherited && (lifetime || !(inherited.broken || inherited.needsScope))) return inherited;

  const plan = createPlan(planner, {
    kind: source || definition!.source ? 'class' : 'factory',
    key,
    definition,
    entry,
    home: owner.depth,
    lifetime,
    needsScope: lifetime === 'scoped' || !!inherited?.needsScope,
    inherited,
  });
  // Deferred, so that planning never recurses however long the chain is.
  planner.steps.push(() => {
    if (source) planConstruction(planner, plan as DraftOf<'class'>, source, fresh?.args);
    else if (fresh?.args) plan.fault = misconfigured('its definition takes no arguments', 'Leave them out.');
    else if (definition!.source) plan.needs = [definition!.source(planner)];
  });
  return plan;
}
