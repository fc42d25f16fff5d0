// Maps and objects of services.
import type { Plan } from '../plan/plan.js';

/** Or a record. */
export function createMap({ kind, keys }: Pick<Plan, 'kind' | 'keys'>, values: unknown[]): object {
  const map = new Map(keys!.map((key, index) => [key, values[index]]));
  return kind === 'record' ? Object.setPrototypeOf(Object.fromEntries(map), null) : map;
}

/** An absent member is left out, so that spreading the object over defaults keeps them. */
export const createObject = ({ parameters }: Plan, values: unknown[]): object =>
  Object.fromEntries(
    parameters!.map(([name], index) => [name, values[index]]).filter(([, value]) => value !== undefined),
  );
