// Plans something that the container builds, and decides which container keeps it.
import type { ClassList } from '../catalog.js';
import { entryIn, findEntry } from '../entries.js';
import type { Constructor } from '../format.js';
import { extended, fromFactory } from '../run/factories.js';
import { isAsyncFunction } from '../run/stand-in.js';
import type { Definition } from '../scope.js';
import type { Arguments } from '../types.js';
import { planConstruction } from './construction.js';
import { misconfigured } from './faults.js';
import { createPlan } from './plan.js';
import type { Plan } from './plan.js';
import { settled } from './provider.js';
import type { Wanted } from './provider.js';

export type ClassSource = [constructor: Constructor, list: ClassList, args: Arguments | undefined];

/** From the class in `source`, or else from the definition. */
export function planService(wanted: Wanted, definition: Definition | undefined, source?: ClassSource): Plan {
  const { view, key, owner, fresh } = wanted;
  const tags = view.tags ? source?.[1][0] : undefined;
  const unstored = fresh || (view.unstored && !definition && !findEntry(owner, key)?.built);
  const entry = unstored ? undefined : entryIn(owner, key);
  if (entry?.build) return entry.build.plan;

  let lifetime = unstored ? 'transient' : (definition?.lifetime ?? tags?.lifetime);
  // What the root may not build cannot be the root's singleton.
  if (lifetime !== 'transient' && tags?.depths?.includes(1) === false) lifetime = 'scoped';

  // A parent's singleton is planned by the parent, so that it never sees this container's definitions.
  const mayBeParents = owner !== view && (lifetime ?? 'singleton') === 'singleton';
  const inherited = mayBeParents ? settled(view.parent!, key, true) : undefined;
  if (inherited && (lifetime || !(inherited.broken || inherited.needsScope))) return inherited;

  const plan = createPlan(view, key);
  plan.kind = source || definition!.source ? 'class' : 'factory';
  plan.definition = definition;
  plan.entry = entry;
  plan.home = owner.depth;
  plan.lifetime = lifetime;
  plan.needsScope = lifetime === 'scoped' || !!inherited?.needsScope;
  plan.inherited = inherited;
  if (tags?.factory && isAsyncFunction(Reflect.get(source![0], tags.factory[0]))) plan.waits = true;
  // Deferred, so that planning never recurses however long the chain is.
  view.steps.push(() => planCreation(wanted, plan, source));
  return plan;
}

function planCreation({ view, fresh }: Wanted, plan: Plan, source: ClassSource | undefined): void {
  const { factory, extenders } = plan.definition ?? {};
  if (source) planConstruction(view, plan, source, fresh?.args);
  else if (fresh?.args) plan.fault = misconfigured('its definition takes no arguments', 'Leave them out.');
  else if (factory) plan.create = fromFactory(factory);
  else plan.needs = [plan.definition!.source!(view)];
  if (extenders) {
    plan.create = extended(plan.create, extenders);
    plan.shortcut = undefined;
  }
}
