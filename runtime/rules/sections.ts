// A parameter that is written `Config['mail']` gets that member of the `Config` which the user supplies.
import { absentValue, isOptional } from '../core/arguments.js';
import { WireError } from '../core/error.js';
import { briefly, describeParameter } from '../core/faults.js';
import type { Assembly, Parameter } from '../core/format.js';
import type { Key } from '../core/tables.js';
import { exactKey } from '../core/wiring.js';
import { planObject } from '../plan/assemblies.js';
import { finalKey, isConfigured, typeOfKey } from '../plan/config.js';
import { createPlan } from '../plan/plan.js';
import type { Plan, Planner } from '../plan/plan.js';
import { planKey } from '../plan/provider.js';

/** By configuration, by a provider function or by each scope. A class that nobody filled in would hold no settings. */
function isSupplied(planner: Planner, key: Key, consumer: Key): boolean {
  const last = finalKey(planner, key);
  const type = typeOfKey(planner, last);
  const isTagged = type?.provided ?? type?.list?.provides ?? (type?.list ?? type)?.lifetime === 'scoped';
  return last !== consumer && (isTagged || isConfigured(planner, key) || isConfigured(planner, last));
}

/** The object that holds the parameter's value, if one is supplied and the parameter's own type is not. */
export function holderOf(planner: Planner, [, type, traits]: Parameter, consumer: Key): Key | undefined {
  const holder = traits?.section && exactKey(planner.wiring, traits.section[0]);
  return holder &&
    isSupplied(planner, holder, consumer) &&
    !isSupplied(planner, exactKey(planner.wiring, type), consumer)
    ? holder
    : undefined;
}

/** `undefined` if there is no such object, or the parameter has a written default. */
export function planSection(planner: Planner, parameter: Parameter, consumer: Key): Plan | undefined {
  const holder = holderOf(planner, parameter, consumer);
  if (!holder || parameter[2]!.default) return undefined;
  const path = parameter[2]!.section!.slice(1);
  const plan = createPlan(planner, undefined, [planKey(planner, holder)], ([object]) => {
    const value = path.reduce(
      (outer, name) => (outer as Record<string, unknown> | undefined)?.[name],
      object,
    );
    if (value !== undefined || isOptional(parameter))
      return value === undefined ? absentValue(parameter) : value;
    const problem = `${briefly(holder)} has no ${path.join('.')}, for ${describeParameter(parameter)}`;
    throw new WireError('MISSING_ARGUMENT', problem, 'Give it a value.');
  });
  plan.parameters = [parameter];
  return plan;
}

/** An object that may be mere data is assembled if one of its members is such a section. */
export function planObjectOfSections(
  planner: Planner,
  assembly: Assembly,
  consumer: Key,
  args: object,
): Plan | undefined {
  const { ifProvided, members } = assembly;
  return ifProvided && members!.some((member) => !member[2]?.default && holderOf(planner, member, consumer))
    ? planObject(planner, { ...assembly, ifProvided: undefined }, consumer, args)
    : undefined;
}
