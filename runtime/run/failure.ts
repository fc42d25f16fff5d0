// What to throw when user code threw.
import { WireError, seenFrom } from '../core/error.js';
import { describe, nameOf } from '../core/faults.js';
import type { Plan } from '../plan/plan.js';
import { withoutInputs } from './inputs.js';
import type { Instance } from './scope.js';

export function failure(plan: Plan, error: unknown, instance?: Instance): unknown {
  const { key, kind } = plan;
  if (key === undefined) return error;
  if (error instanceof WireError) return seenFrom(nameOf(key), error);

  const isFactory = kind === 'factory' && !plan.definition!.extenders;
  const culprit = isFactory ? 'its factory' : plan.isPlain ? 'its constructor' : 'building it';
  const quoted = error instanceof Error && withoutInputs(error.message, plan, instance);
  const problem = `Cannot build ${describe(key)}: ${culprit} threw${quoted ? ` "${quoted}"` : ''}`;
  return new WireError('FAILED', problem, 'See the cause.', [nameOf(key)], { cause: error });
}
