// Decides what provides a key: a definition, an alias, an implementation or the class itself.
import { classOf, nameOf, ownListOf } from '../catalog.js';
import type { ClassList, Key, KnownType } from '../catalog.js';
import { SET_UP } from '../error.js';
import { CONTAINER_KEY, isRunaway, isTypeKey, splitKey } from '../format.js';
import type { Constructor, TokenList } from '../format.js';
import { callFactory, extended } from '../run/factories.js';
import { isPlainObject, scopeAt } from '../scope.js';
import type { Definition, Entry } from '../scope.js';
import type { Arguments, Token } from '../types.js';
import { planConstruction } from './construction.js';
import { TOO_DEEP, ambiguous, briefly, misconfigured, notFound, unknownName } from './faults.js';
import { constantPlan, createPlan, faultyPlan } from './plan.js';
import type { Fault, Fresh, Plan, View } from './plan.js';
import { settle } from './settle.js';
import { isComposite, planComposite } from './composite.js';
import { bestImplementations, definitionOf, hasOwnProvider, keysIn, layerOf } from './view.js';

/** The plan for a token that the user wrote. Unlike a parameter's type, it may build a foreign class. */
export function planToken(view: View, token: Token, fresh?: Fresh): Plan {
  const keys = keysIn(view, token);
  return keys[1] ? faultyPlan(view, ambiguous(keys), token as Key) : planKey(view, keys[0]!, true, fresh);
}

export function planKey(view: View, key: Key, named?: boolean, fresh?: Fresh): Plan {
  const { plans } = fresh ?? view;
  let plan = plans.get(key);
  if (!plan) {
    plan = choosePlan(view, key, named, fresh);
    // Keeping misses would let unknown names fill the memory.
    if (!plan.missing) plans.set(key, plan);
  }
  return plan;
}

export function missingPlan(view: View, key: Key | undefined, fault: Fault, expected = false): Plan {
  const plan = faultyPlan(view, fault, key);
  plan.missing = true;
  plan.needsScope = expected;
  return plan;
}

function entryIn(view: View, key: Key): Entry {
  let entry = view.entries.get(key);
  if (!entry) view.entries.set(key, (entry = {}));
  return entry;
}

function choosePlan(view: View, key: Key, named?: boolean, fresh?: Fresh): Plan {
  const generic = typeof key === 'string' && isTypeKey(key) && key.endsWith('>');
  const head = generic ? splitKey(key)[0] : key;

  // The nearest container that configures the key owns it; failing that, the root.
  let owner = view;
  while (owner.parent && !configures(owner, key) && !configures(owner, head)) owner = owner.parent;
  const fault = owner.faults.get(key);
  if (fault) return faultyPlan(view, fault, key);

  const configured = layerOf(owner, key) ? key : head;
  const layer = layerOf(owner, configured);
  let definition = layer?.entries.get(configured)?.definition;
  if (fresh?.within && fresh.within === definition) definition = undefined;
  else if (layer && !definition) {
    return planAlias(view, key, instantiated(view, key, layer.aliases.get(configured)!), layer, fresh);
  }
  if (configured !== key && hasOwnProvider(definition)) return planAlias(view, key, [head], owner, fresh);
  if (definition?.value && !fresh) return planValue(view, key, layer!, definition);
  if (definition?.factory ?? definition?.source) return planService(view, key, owner, definition, fresh);

  const type = view.catalog.types.get(head);
  const constructor = typeof key === 'function' ? key : classOf(type);
  const classList = constructor && listFor(constructor, type);
  const args = argumentsFor(owner, key, head);
  const lifetime = definition?.lifetime ?? (view.tags ? (classList?.[0] ?? type)?.lifetime : undefined);
  if (type?.defaults && !generic) return planAlias(view, key, [type.defaults], owner, fresh);
  if (constructor && !classList) {
    return lifetime === 'scoped'
      ? planExpected(view, key)
      : faultyPlan(view, ['NOT_TRANSFORMED', (subject) => `${subject} has no token list`, SET_UP], key);
  }
  // A subclass of Container, asked for by one of its own services.
  if (constructor && !fresh && !definition && view.root instanceof constructor) {
    return createPlan(view, undefined, [], (_, scope) => scopeAt(scope, 1).container);
  }
  if (classList) {
    const { closed, factory, depths } = classList[0];
    if (view.tags && depths && !depths.includes(view.depth)) {
      const fix = `Ask a container at depth ${depths.join(' or ')}, not ${view.depth}.`;
      return missingPlan(view, key, notFound(fix), !depths.includes(1));
    }
    const wanted =
      !type?.foreign ||
      args ||
      (lifetime !== 'scoped' && (named || definition || owner.entries.get(key)?.built));
    if (wanted && (!closed || (view.tags && factory))) {
      if (generic && isRunaway(key, view)) return faultyPlan(view, TOO_DEEP, head);
      return planService(view, key, owner, definition, fresh, [constructor, classList, args]);
    }
  }
  const implementations = bestImplementations(view, key);
  if (implementations[0]) return planAlias(view, key, implementations, owner, fresh, true);
  if (lifetime === 'scoped') return planExpected(view, key);
  if (definition?.value) {
    return faultyPlan(view, misconfigured('a value cannot be made anew', 'Use get() or ref().'), key);
  }
  if (key === CONTAINER_KEY) return planContainer(view);
  const assembled =
    typeof key === 'string' && (isComposite(key) ? planComposite(view, key) : planPath(view, key));
  return assembled || planUndefined(view, key, type, classList?.[0]);
}

const configures = (view: View, key: Key): boolean =>
  !!view.entries.get(key)?.definition || view.aliases.has(key) || view.createArgs.has(key);

const argumentsFor = (view: View | undefined, key: Key, head: Key): Arguments | undefined =>
  view && (view.createArgs.get(key) ?? view.createArgs.get(head) ?? argumentsFor(view.parent, key, head));

/** A decorator or a mock may have replaced the class, which then takes what the original takes. */
function listFor(constructor: Constructor, type: KnownType | undefined): ClassList | undefined {
  const own = ownListOf(constructor);
  if (type?.list && own?.[0].id !== type.key) return [type.list];
  if (!own?.[0].forwards) return own;
  const base = listFor(Object.getPrototypeOf(constructor) as Constructor, undefined);
  return base && [{ ...base[0], closed: undefined, ...own[0], params: base[0].params }, 0, base[2]];
}

/** Under `aliases: { Repo: 'SqlRepo' }`, `Repo<User>` leads to `SqlRepo<User>`. */
const instantiated = (view: View, key: Key, targets: Key[]): Key[] =>
  targets.map(
    (target) =>
      Object.keys(view.catalog.types.get(key)?.implementations ?? {}).find(
        (found) => splitKey(found)[0] === target,
      ) ?? target,
  );

const planExpected = (view: View, key: Key): Plan =>
  missingPlan(view, key, notFound(`Call set(${briefly(key)}, …) on the scope first.`), true);

function planAlias(
  view: View,
  key: Key,
  targets: Key[],
  owner: View,
  fresh?: Fresh,
  implied?: boolean,
): Plan {
  if (targets[1]) {
    const fix = `Add aliases: { ${briefly(key)}: '${nameOf(targets[0]!)}' }, or tag one @primary.`;
    return faultyPlan(view, ambiguous(targets, implied ? fix : undefined), key);
  }
  const entry = entryIn(owner, key);
  const plan = createPlan(view, key, [], ([value]) => {
    if (!fresh) entry.target = plan.needs[0]!.entry;
    return value;
  });
  plan.kind = 'alias';
  plan.entry = entry;
  view.steps.push(() => (plan.needs = [planKey(view, targets[0]!, true, fresh)]));
  return plan;
}

function planValue(view: View, key: Key, layer: View, definition: Definition): Plan {
  const { depth } = layer;
  const plan = layer.shared
    ? createPlan(view, key, [], (_, scope) => scopeAt(scope, depth).entries!.get(key)?.definition!.value![0])
    : constantPlan(view, definition.value![0], key);
  plan.kind = 'value';
  plan.needsScope =
    definition.lifetime === 'scoped' || (!!layer.parent && settled(layer.parent, key).needsScope);
  return plan;
}

const settled = (view: View, key: Key, named?: boolean): Plan => settle(view, planKey(view, key, named));

export type ClassSource = [constructor: Constructor, list: ClassList, args: Arguments | undefined];

/** Something that the container builds: from a factory, or else from a class. */
function planService(
  view: View,
  key: Key,
  owner: View,
  definition: Definition | undefined,
  fresh: Fresh | undefined,
  source?: ClassSource,
): Plan {
  const list = view.tags ? source?.[1][0] : undefined;
  const unstored = fresh || (view.unstored && !definition && !owner.entries.get(key)?.built);
  const entry = unstored ? undefined : entryIn(owner, key);
  let lifetime = unstored ? 'transient' : (definition?.lifetime ?? list?.lifetime);
  // What the root may not build cannot be the root's singleton.
  if (lifetime !== 'transient' && list?.depths?.includes(1) === false) lifetime = 'scoped';

  if (entry?.build) return entry.build.plan;
  const inherited =
    owner !== view && (lifetime ?? 'singleton') === 'singleton'
      ? settled(view.parent!, key, true)
      : undefined;
  if (inherited && (lifetime || !(inherited.broken || inherited.needsScope))) return inherited;

  const plan = createPlan(view, key);
  plan.kind = source || definition!.source ? 'class' : 'factory';
  plan.definition = definition;
  plan.entry = entry;
  plan.home = owner.depth;
  plan.lifetime = lifetime;
  plan.needsScope = lifetime === 'scoped' || !!inherited?.needsScope;
  plan.inherited = inherited;
  // Deferred, so that planning never recurses however long the chain is.
  view.steps.push(() => {
    const factory = definition?.factory;
    if (source) planConstruction(view, plan, source, fresh?.args);
    else if (fresh?.args) plan.fault = misconfigured('its definition takes no arguments', 'Leave them out.');
    else if (factory) plan.create = (_, scope, wait) => callFactory(scope, wait, factory);
    else plan.needs = [definition!.source!(view)];
    if (definition?.extenders) {
      plan.create = extended(plan.create, definition.extenders);
      plan.shortcut = undefined;
    }
  });
  return plan;
}

const planContainer = (view: View): Plan => createPlan(view, undefined, [], (_, scope) => scope.container);

/** A key that nothing provides. */
export function planUndefined(view: View, key: Key, type?: KnownType, list?: TokenList): Plan {
  if (typeof key !== 'function' && !isTypeKey(String(key))) {
    return missingPlan(view, key, unknownName(view, key));
  }
  const name = briefly(key);
  const fix =
    type?.fix ??
    (list?.closed === 'private'
      ? `Its constructor is not public: tag a static method @factory, or call set(${name}, …).`
      : `Implement or alias ${name}, or define it: singleton('${name}', …), or scoped('${name}') if each scope sets it.`);
  return missingPlan(view, key, notFound(fix));
}

/** `db.url` reads into a plain object held as `db`, by own properties only. */
function planPath(view: View, name: string): Plan | undefined {
  for (let end = name.lastIndexOf('.'); end > 0; end = name.lastIndexOf('.', end - 1)) {
    const holder = name.slice(0, end);
    if (!definitionOf(view, holder)?.value) continue;
    const read = (value: unknown): [unknown] | undefined => {
      for (const property of name.slice(end + 1).split('.')) {
        if (!isPlainObject(value) || !Object.hasOwn(value, property)) return undefined;
        value = value[property];
      }
      return [value];
    };
    if (read(definitionOf(view, holder)!.value![0])) {
      const plan = createPlan(view, name, [planKey(view, holder)], ([value]) => read(value)?.[0]);
      plan.kind = 'value';
      return plan;
    }
  }
  return undefined;
}
