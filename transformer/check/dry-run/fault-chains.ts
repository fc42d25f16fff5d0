// The plans behind a step, and the way from a request to each of its faults.
import { findFaults } from '../../../runtime/inspect/findings.js';
import type { Plan } from '../../../runtime/plan/plan.js';
import { planGet, planMake } from '../../../runtime/plan/requests.js';
import { tokenOf } from '../../model/model.js';
import type { Action } from '../../model/model.js';
import type { DryRun } from './dry-run.js';
import type { LocatedFault } from './locate-faults.js';
import type { Request } from './steps.js';

export interface ChainedFault extends LocatedFault {
  /** From the request to the plan at fault. */
  chain?: Plan[];
}

export function planOf(dryRun: DryRun, action: Request | (Action & { verb: 'createArgs' })): Plan {
  const { planner, caller } = dryRun;
  const token = tokenOf(action.token)!;
  if (action.verb !== 'make') return planGet(planner, token, caller);
  return planMake(planner, token, action.args && dryRun.argumentsFor(action.args), caller);
}

export function withChains(dryRun: DryRun, action: Request, faults: LocatedFault[]): ChainedFault[] {
  if (!faults[0]) return faults;
  const findings = findFaults([planOf(dryRun, action)]);
  return faults.map((fault) => ({
    ...fault,
    chain: findings.find(({ error }) => error.message === fault.message)?.chain,
  }));
}
