// Plans that root containers have in common. A singleton that only autowiring goes into is planned
// once for the process, and serves each container that configures nothing on its way.
import { slotTable } from '../catalog.js';
import type { Key, KnownType } from '../catalog.js';
import { commonGetter } from '../run/getters.js';
import type { Plan, View } from './plan.js';

/** `fits` recurses, so taller plans stay with their containers. */
const MAX_HEIGHT = 64;

/** The view's table of plans by slot, if it is one that can use common plans. */
export function slottedIn(view: View): View['slotted'] {
  if (view.parent || view.unstored || !view.tags) return undefined;
  if (view.slotted) return view.slotted;
  const slotted = (view.slotted = slotTable(view.catalog));
  const mark = (key: Key): void => {
    const slot = view.catalog.slots.get(key);
    if (slot) slotted[slot] = 'configured';
  };
  for (const key of view.entries.keys()) mark(key);
  for (const key of view.aliases.keys()) mark(key);
  for (const key of view.createArgs.keys()) mark(key);
  return slotted;
}

/** Whether the view configures nothing that goes into the plan. */
function fits(view: View, plan: Plan): boolean {
  const slotted = view.slotted!;
  const slot = plan.entry as number;
  const known = slotted[slot];
  if (known !== undefined) return typeof known === 'object' && known === plan;
  // What was built under an earlier configuration keeps the plan that it was built with.
  const build = view.family.autowired[slot]?.build;
  let isUnaffected = build === undefined || build.plan === plan;
  for (let index = 0; isUnaffected && index < plan.needs.length; index++)
    isUnaffected = fits(view, plan.needs[index]!);
  if (isUnaffected) plan.get ??= commonGetter(plan);
  slotted[slot] = isUnaffected ? plan : 'affected';
  return isUnaffected;
}

export function commonPlan(view: View, slot: number): Plan | undefined {
  const plan = view.catalog.commonPlans[slot];
  return plan && fits(view, plan) ? plan : undefined;
}

/** Not for a generic type, whose head may be configured, nor a foreign class, which is built if it is named. */
const leadsToImplementation = (view: View, plan: Plan, { key, foreign, load }: KnownType): boolean =>
  plan.kind === 'alias' && view.plans.get(key) === plan && !key.endsWith('>') && !(foreign && load);

/** Makes a plan that has just been settled common, if nothing in it is its container's own. */
export function offerAsCommon(view: View, plan: Plan): void {
  const { catalog } = view;
  const isCommon = (need: Plan): boolean =>
    typeof need.entry === 'number' && catalog.commonPlans[need.entry] === need;
  if (plan.broken || plan.height > MAX_HEIGHT || !plan.needs.every(isCommon)) return;
  const slotted = view.revision === catalog.revision && slottedIn(view);
  const type = catalog.types.get(plan.key!);
  if (!slotted || !type || slotted[type.slot] === 'configured' || catalog.commonPlans[type.slot]) return;
  const isPlainSingleton = slotted[type.slot] === plan && plan.lifetime === 'singleton';
  if (!isPlainSingleton && !leadsToImplementation(view, plan, type)) return;
  plan.entry = type.slot;
  slotted[type.slot] = catalog.commonPlans[type.slot] = plan;
}
