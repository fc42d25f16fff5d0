// An array of arguments skips the parameters that are autowired, so an item meant for one goes to a later one.
import { assignArguments, isOptional } from '../core/arguments.js';
import { describe, describeParameter } from '../core/faults.js';
import type { Parameter } from '../core/format.js';
import { isTypeKey } from '../core/keys.js';
import { classOf } from '../core/tables.js';
import type { Key } from '../core/tables.js';
import { exactKey, implementationsOf, typeOf } from '../core/wiring.js';
import { headOf } from '../plan/config.js';
import { autowire } from '../plan/dependencies.js';
import type { Plan, Planner } from '../plan/plan.js';
import { settle } from '../plan/settle.js';
import type { Warning, WarningRule } from './warning.js';

/** The index of a parameter that an item went to, and of an autowired one just before it. */
export type Skip = [filled: number, skipped: number];

/** `filled` holds, in order, the indexes of the parameters that the array's items went to. */
export const skipsIn = (filled: number[]): Skip[] =>
  filled.flatMap((index, at) => {
    const first = (filled[at - 1] ?? -1) + 1;
    return Array.from({ length: index - first }, (_, offset): Skip => [index, first + offset]);
  });

/** A required service would have no other source, so an item that reaches one is meant for it. */
export const mayTakeStrayItem = (parameter: Parameter): boolean =>
  isOptional(parameter) || !isTypeKey(parameter[1]);

/** Whether `undefined` or `null`, at the parameter's own position, would only keep the later items in place. */
export const holdsPlace = (parameter: Parameter, index: number, items: unknown[]): boolean =>
  isOptional(parameter) && items.length > index + 1;

export function skippedParameter({ key, parameters }: Plan, [filled, skipped]: Skip): Warning {
  const [taker, meant] = [parameters![filled]!, parameters![skipped]!];
  return {
    problem: `An item of the arguments for ${describe(key!)} will go to ${describeParameter(taker)}: an array skips "${meant[0]}", which is autowired`,
    fix: `Name the parameter that it is for: { ${meant[0]}: … } or { ${taker[0]}: … }.`,
  };
}

/** Whether the value, or the service that a marker stands for, is of the type or of a class that implements it. */
export function isOfType({ wiring }: Planner, value: unknown, need: Plan | undefined, type: string): boolean {
  if (!isTypeKey(type)) return false;
  return [type, ...Object.keys(implementationsOf(wiring, type)).map((found) => exactKey(wiring, found))].some(
    (key: Key) => {
      const constructor = typeof key === 'function' ? key : classOf(typeOf(wiring, headOf(key)));
      return need?.key === key || (typeof constructor === 'function' && value instanceof constructor);
    },
  );
}

export const skippedParameters: WarningRule = (plan, planner) => {
  const { key, kind, opaque, parameters, needs } = plan;
  if (key === undefined || kind !== 'class' || opaque || !parameters) return [];
  while (planner.parent && plan.lifetime === 'singleton' && planner.depth > plan.home)
    planner = planner.parent;
  const { args } = plan;
  if (!Array.isArray(args)) return [];
  const given = new Map<number, unknown>();
  const isOpen = (index: number): boolean => {
    const need = autowire(planner, parameters[index]!, key);
    return !need || (settle(planner, need).missing && !need.needsScope);
  };
  assignArguments(given, args, parameters, isOpen);
  const skip = skipsIn([...given.keys()]).find(([filled, skipped]) => {
    const [taker, meant] = [parameters[filled]!, parameters[skipped]!];
    const value = taker[2]?.rest ? (given.get(filled) as unknown[])[0] : given.get(filled);
    if (value === undefined || value === null)
      return args[skipped] === value && holdsPlace(meant, skipped, args);
    const fits = ([, type]: Parameter): boolean => isOfType(planner, value, needs[filled], type);
    return mayTakeStrayItem(taker) && fits(meant);
  });
  return skip ? [skippedParameter(plan, skip)] : [];
};
