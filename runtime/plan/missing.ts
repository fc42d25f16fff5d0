// Plans for keys that nothing provides.
import { nameOf } from '../core/faults.js';
import type { TokenList } from '../core/format.js';
import { isPlainName, lastPartOf } from '../core/names.js';
import { isNewTo } from '../core/tables.js';
import type { Key, KnownType } from '../core/tables.js';
import { notFound, notTransformed } from './faults.js';
import { faultyPlan } from './plan.js';
import type { Fault, Plan, Planner } from './plan.js';

/** For a key that is no type's. */
export function unknownName(planner: Planner, key: Key): Fault {
  if (typeof key === 'symbol') return notFound('Define it with set().');
  const name = nameOf(key);
  const { generated, registry } = planner.wiring;
  const isUnseen = generated ? isNewTo(generated, lastPartOf(name)) : !registry.revision;
  // No build saw the name, and it is spelt like a type's.
  if (isUnseen && /(^|[./\\])\p{Lu}/u.test(name)) return notTransformed(planner.wiring);
  return notFound({ planner, key: name });
}

/** With `isExpected`, some scope is expected to provide it. */
export const missingPlan = (
  planner: Planner,
  key: Key | undefined,
  fault: Fault,
  isExpected?: boolean,
): Plan => faultyPlan(planner, fault, key, isExpected, true);

/** Each scope is to set the key, or the object that holds it. */
export const planExpected = (planner: Planner, key: Key, holder = key): Plan =>
  missingPlan(planner, key, notFound({ planner, key: holder, isExpected: true }), true);

export const planUndefined = (planner: Planner, key: Key, type?: KnownType, list?: TokenList): Plan =>
  missingPlan(
    planner,
    key,
    typeof key === 'symbol' || isPlainName(key)
      ? unknownName(planner, key)
      : notFound({ planner, key, type, list }),
  );

/** Linked, but its module has not got as far as the class. Not missing: a default must not stand in. */
export function planNotLoaded(planner: Planner, key: Key): Plan {
  // So that the next request plans again.
  planner.wiring.revision++;
  const fix = 'Ask for it after its class is declared, and look for an import cycle.';
  return faultyPlan(
    planner,
    { code: 'NOT_FOUND', problem: ['the class of ', ' has not loaded yet'], fix },
    key,
  );
}
