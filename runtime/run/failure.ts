// What to throw when user code threw.
import { WireError, seenFrom } from '../core/error.js';
import { describe, nameOf } from '../core/faults.js';
import type { Plan } from '../plan/plan.js';

/** Whether only classes go into it, however far down. Anything else may carry a secret. */
function takesNoArguments(plan: Plan): boolean {
  const plans = new Set([plan]);
  for (const { kind, opaque, definition, needs } of plans) {
    if ((kind !== 'class' && kind !== 'alias') || opaque || definition?.extenders) return false;
    for (const need of needs) plans.add(need);
  }
  return true;
}

export function failure(plan: Plan, error: unknown): unknown {
  const { key, kind } = plan;
  if (error instanceof WireError) return key === undefined ? error : seenFrom(nameOf(key), error);
  const failed = (problem: string, path: string[]): WireError =>
    new WireError('FAILED', problem, 'See the cause.', path, { cause: error });
  if (key === undefined) return kind === 'computed' ? failed('A computed() argument threw', []) : error;

  const isFactory = kind === 'factory' && !plan.definition!.extenders;
  const culprit = isFactory ? 'its factory' : plan.plainClass ? 'its constructor' : 'building it';
  // A message may quote an argument, and arguments may be secrets.
  const reason = error instanceof Error && takesNoArguments(plan) ? ` "${error.message}"` : '';
  return failed(`Cannot build ${describe(key)}: ${culprit} threw${reason}`, [nameOf(key)]);
}
