// Plans for `T[]` and `() => T`.
import { nameOf } from '../catalog.js';
import type { Key } from '../catalog.js';
import { ARRAY_KEY, LAZY_KEY, splitKey } from '../format.js';
import type { TypeKey } from '../format.js';
import { exactKey } from '../names.js';
import { request } from '../run/build.js';
import { within } from '../run/pending.js';
import { planUndefined } from './missing.js';
import { createPlan } from './plan.js';
import type { Fresh, Plan, View } from './plan.js';
import { planKey } from './provider.js';
import { settle } from './settle.js';
import { layerOf, viewOf } from './view.js';

export const isComposite = (key: string): boolean =>
  key.startsWith(`${ARRAY_KEY}<`) || key.startsWith(LAZY_KEY);

/** `consumer`, the class being built, is left out of its own list. */
export function planComposite(view: View, key: TypeKey, consumer?: Key, fresh?: Fresh): Plan | undefined {
  const [head, inner] = splitKey(key);
  if (head === ARRAY_KEY) {
    const members = Object.keys(view.catalog.types.get(inner!)?.implementations ?? {})
      .sort((a, b) => (nameOf(a) + ' ' + a < nameOf(b) + ' ' + b ? -1 : 1))
      .map((member) => exactKey(view.catalog, member))
      .filter((member) => member !== consumer)
      .map((member) => planKey(view, member, false, fresh));
    return members[0] && createPlan(view, undefined, members, (values) => values);
  }

  const innerKey = exactKey(view.catalog, inner!);
  const planTarget = (current: View): Plan =>
    planDependency(current, innerKey, consumer, fresh && current.fresh);
  const target = planTarget(view);
  if (target.missing && !target.needsScope) return undefined;
  const plan = createPlan(view, undefined, [], (_, scope) => {
    const { family } = scope;
    let holder = family.current;
    while (holder?.plan.lifetime === 'transient' && holder.parent) holder = holder.parent;
    return () => {
      // The configuration may have changed since the function was handed out.
      const current = viewOf(scope);
      const latest = current === view ? target : settle(current, planTarget(current));
      return within(family, family.current ?? holder, () => request(latest, scope, false));
    };
  });
  plan.later = [target];
  return plan;
}

/** The plan for a parameter's type. A definition of the list or function itself comes first. */
export function planDependency(view: View, key: Key, consumer?: Key, fresh?: Fresh): Plan {
  if (typeof key !== 'string' || !isComposite(key) || layerOf(view, key)) {
    return planKey(view, key, false, fresh);
  }
  return planComposite(view, key, consumer, fresh) ?? planUndefined(view, key);
}
