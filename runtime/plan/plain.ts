// The short way to plan the commonest kind of class: unconfigured, and taking only named types.
// What decides that is the same for every container, so it is worked out once.
import { classOf, ownListOf } from '../catalog.js';
import type { Key, KnownType } from '../catalog.js';
import { isLocal, isTypeKey } from '../format.js';
import type { Builder, Constructor, Lifetime, Parameter } from '../format.js';
import { fillParameters } from './arguments.js';
import { createPlan } from './plan.js';
import type { Create, Plan, View } from './plan.js';
import { planKey } from './provider.js';
import { entryIn } from './view.js';

export interface PlainClass {
  parameters: Parameter[];
  lifetime: Lifetime | undefined;
  create: Create;
  shortcut: [Builder, Constructor];
}

const PLAIN_FIELDS = ['plainwire', 'id', 'params', 'is', 'interfaces', 'lifetime', 'primary'];

const isPlainParameter = ([, type, traits]: Parameter): boolean =>
  !traits && isTypeKey(type) && !type.endsWith('>') && !isLocal(type);

/** `false` if it is not plain; `undefined` while its module is still loading. */
function asPlainClass(type: KnownType): PlainClass | false | undefined {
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
      lifetime,
      create: (args) => new constructor(...args),
      shortcut: [builder, constructor],
    }
  );
}

/** The plan that the general rules would give; `undefined` wherever they have more to consider. */
export function planPlainClass(view: View, key: Key): Plan | undefined {
  const type = view.parent || view.unstored || !view.tags ? undefined : view.catalog.types.get(key);
  const plain = type && (type.plain ??= asPlainClass(type));
  if (!plain || view.aliases.has(key) || view.createArgs.has(key)) return undefined;
  const entry = entryIn(view, key);
  if (entry.definition || entry.build) return undefined;

  const plan = createPlan(view, key, undefined, plain.create);
  plan.kind = 'class';
  plan.entry = entry;
  plan.parameters = plain.parameters;
  plan.shortcut = plain.shortcut;
  plan.lifetime = plain.lifetime;
  plan.needsScope = plain.lifetime === 'scoped';
  view.steps.push(() => {
    const needs = (plan.needs = plain.parameters.map((parameter) => planKey(view, parameter[1])));
    if (needs.some((need) => need.missing)) fillParameters(view, plan, plain.parameters, needs, []);
  });
  return plan;
}
