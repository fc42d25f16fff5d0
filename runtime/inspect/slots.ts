// Warning rules that look at one parameter at a time.
import { describe, nameOf } from '../core/faults.js';
import type { Parameter } from '../core/format.js';
import type { Key } from '../core/tables.js';
import { argumentsFor, headOf, typeOfKey } from '../plan/config.js';
import { asProperty } from '../plan/advice.js';
import type { Plan, Planner } from '../plan/plan.js';
import type { Warning, WarningRule } from './warning.js';

/** A parameter that `createArgs` does not name, and the plan that fills it. */
export interface Slot {
  planner: Planner;
  consumer: Key;
  parameter: Parameter;
  need: Plan;
  /** It is a member of a dependency object. */
  isMember: boolean;
}

export const subjectOf = ({ consumer, parameter }: Slot): string =>
  `Parameter "${parameter[0]}" of ${describe(consumer)}`;

export const argumentText = ({ planner, consumer, parameter }: Slot, value: string): string =>
  `createArgs: { ${asProperty(planner, consumer)}: { ${parameter[0]}: ${value} } }`;

/** Its users cannot add a tag to a library's class. */
export const isOfLibrary = ({ planner, consumer }: Slot): boolean => !!typeOfKey(planner, consumer)?.library;

/** An object's type may serve other classes too, so a member is settled in `createArgs`. */
export const takesNoTag = (slot: Slot): boolean => slot.isMember || isOfLibrary(slot);

/** Whether the parameter gets an object that is put together member by member. */
export const isObject = ({ parameter, need }: Slot): boolean =>
  !!need.parameters && need.parameters === parameter[2]?.assembly?.members;

/** The plan's parameters, and the members of the objects that it assembles. */
function slotsOf(
  planner: Planner,
  consumer: Key,
  { parameters = [], needs }: Plan,
  isMember = false,
): Slot[] {
  return parameters.flatMap((parameter, index) => {
    const slot = { planner, consumer, parameter, need: needs[index]!, isMember };
    return isObject(slot) ? [slot, ...slotsOf(planner, consumer, slot.need, true)] : slot;
  });
}

export type SlotWarning = Omit<Warning, 'parameter'>;

/** Its warnings stand at their parameters, and each parameter gets one however many plans have it. */
export const slotRule =
  (subject: string, examine: (slot: Slot) => SlotWarning | undefined): WarningRule =>
  (plan, planner) => {
    const { key: consumer, kind, opaque } = plan;
    if (consumer === undefined || kind !== 'class' || opaque) return [];
    return slotsOf(planner, consumer, plan).flatMap((slot): Warning[] => {
      const [name] = slot.parameter;
      if (Object.hasOwn(argumentsFor(planner, consumer) ?? {}, name)) return [];
      const warning = examine(slot);
      if (!warning) return [];
      const classKey = typeOfKey(planner, consumer)?.key;
      const identity = `${subject} ${classKey ?? nameOf(consumer)} ${name}`;
      const restsOn = [consumer, headOf(consumer), ...(warning.restsOn ?? [])];
      return [{ identity, ...warning, restsOn, parameter: classKey ? [classKey, name] : undefined }];
    });
  };
