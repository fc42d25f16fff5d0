// What to throw when user code threw.
import { WireError, seenFrom } from '../core/error.js';
import { describe, nameOf } from '../core/faults.js';
import type { Plan } from '../plan/plan.js';
import { isSafeToQuote } from './inputs.js';
import type { Instance } from './scope.js';

export function failure(plan: Plan, error: unknown, instance?: Instance): unknown {
  const { key, kind } = plan;
  if (error instanceof WireError) return key === undefined ? error : seenFrom(nameOf(key), error);
  const failed = (problem: string, path: string[]): WireError =>
    new WireError('FAILED', problem, 'See the cause.', path, { cause: error });
  if (key === undefined) return kind === 'computed' ? failed('A computed() argument threw', []) : error;

  const isFactory = kind === 'factory' && !plan.definition!.extenders;
  const culprit = isFactory ? 'its factory' : plan.plainClass ? 'its constructor' : 'building it';
  const reason =
    error instanceof Error && isSafeToQuote(error.message, plan, instance) ? ` "${error.message}"` : '';
  return failed(`Cannot build ${describe(key)}: ${culprit} threw${reason}`, [nameOf(key)]);
}
