// The short way to plan the commonest kind of class: unconfigured, and taking only named types.
// What decides that is the same for every container, so it is worked out once.
import { classOf, ownListOf } from '../catalog.js';
import type { Catalog, Key, KnownType } from '../catalog.js';
import { entryAt } from '../entries.js';
import { isLocal, isTypeKey } from '../format.js';
import type { Builder, Constructor, Lifetime, Parameter } from '../format.js';
import { fillParameters } from './arguments.js';
import { commonPlan, slottedIn } from './common.js';
import { createPlan } from './plan.js';
import type { Create, Plan, View } from './plan.js';
import { planKey } from './provider.js';

export interface PlainClass {
  parameters: Parameter[];
  /** That of each parameter. */
  types: (KnownType | undefined)[];
  lifetime: Lifetime | undefined;
  create: Create;
  shortcut: [Builder, Constructor];
}

const PLAIN_FIELDS = ['plainwire', 'id', 'params', 'is', 'interfaces', 'lifetime', 'primary'];

const isPlainParameter = ([, type, traits]: Parameter): boolean =>
  !traits && isTypeKey(type) && !type.endsWith('>') && !isLocal(type);

/** `false` if it is not plain; `undefined` while its module is still loading. */
function asPlainClass(catalog: Catalog, type: KnownType): PlainClass | false | undefined {
  const constructor = classOf(type);
  if (!constructor) return undefined;
  const [list, builder, neighbours] = ownListOf(constructor) ?? [];
  if (!list || !builder || neighbours || type.list || type.defaults) return false;
  const { params: parameters = [], lifetime } = list;
  return (
    // A subclass of Container stands for the container itself.
    !('createScope' in constructor.prototype) &&
    Object.keys(list).every((field) => PLAIN_FIELDS.includes(field)) &&
    parameters.every(isPlainParameter) && {
      parameters,
      types: parameters.map(([, key]) => catalog.types.get(key)),
      lifetime,
      create: (args) => new constructor(...args),
      shortcut: [builder, constructor],
    }
  );
}

/** The plan that the general rules would give; `undefined` wherever they have more to consider. */
export const planPlain = (view: View, key: Key): Plan | undefined =>
  slottedIn(view) && planType(view, view.catalog.types.get(key), 0);

/** How many levels are planned by recursion, which is quicker than a step for each class. */
const LEVELS_AT_ONCE = 32;

function planType(view: View, type: KnownType | undefined, levels: number): Plan | undefined {
  if (!type) return undefined;
  const known = commonPlan(view, type.slot) ?? view.slotted![type.slot];
  if (typeof known === 'object') return known;
  const plain = known !== 'configured' && (type.plain ??= asPlainClass(view.catalog, type));
  if (!plain) return undefined;
  const entry = entryAt(view.family, type.slot);
  if (entry.build) return undefined;

  const plan = createPlan(view, type.key, Array<Plan>(plain.types.length), plain.create);
  view.slotted![type.slot] = plan;
  plan.kind = 'class';
  plan.entry = entry;
  plan.parameters = plain.parameters;
  plan.shortcut = plain.shortcut;
  plan.lifetime = plain.lifetime;
  plan.needsScope = plain.lifetime === 'scoped';
  if (levels) planNeeds(view, plan, plain, levels - 1);
  else planNeedsLater(view, plan, plain);
  return plan;
}

/** Apart, since a closure in `planType` would cost every call of it an allocation. */
function planNeedsLater(view: View, plan: Plan, plain: PlainClass): void {
  view.steps.push(() => planNeeds(view, plan, plain, LEVELS_AT_ONCE));
}

function planNeeds(view: View, plan: Plan, { parameters, types }: PlainClass, levels: number): void {
  const { needs } = plan;
  let isProvided = true;
  for (let index = 0; index < needs.length; index++) {
    const need = planType(view, types[index], levels) ?? planKey(view, parameters[index]![1]);
    needs[index] = need;
    if (need.missing) isProvided = false;
  }
  if (!isProvided) fillParameters(view, plan, parameters, needs, []);
}
