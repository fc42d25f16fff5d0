// Reads what exists already: given values, their properties, and environment variables.
import { WireError } from '../core/error.js';
import type { ErrorCode } from '../core/types.js';
import { configAt } from '../plan/config.js';
import type { PlanOf } from '../plan/plan.js';
import { readPath } from '../plan/values.js';
import type { Scope } from './scope.js';

/** Each of the scopes that share a planner has a value of its own. */
export const givenValue = ({ given, depth, key }: PlanOf<'value' | 'constant'>, scope: Scope): unknown =>
  (given ?? configAt(scope, depth!).entries!.get(key!)?.definition!.value)?.[0];

export function propertyOf({ key, holder, path }: PlanOf<'property'>, value: unknown): unknown {
  const found = readPath(value, path);
  if (found) return found[0];
  throw new WireError(
    'NOT_FOUND',
    `Cannot get ${key as string}: there is no such property`,
    `Add it to ${holder}.`,
  );
}

export function refuseEnv(code: ErrorCode, problem: string, fix: string): never {
  throw new WireError(code, `The ${problem}`, fix);
}
