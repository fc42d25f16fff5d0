// The way from a request to each of its faults.
import { findFaults } from '../../../runtime/inspect/findings.js';
import type { Plan } from '../../../runtime/plan/plan.js';
import type { DryRun } from './dry-run.js';
import type { LocatedFault } from './locate-faults.js';
import type { Request } from './steps.js';

export interface ChainedFault extends LocatedFault {
  /** From the request to the plan at fault. */
  chain?: Plan[];
}

export function withChains(dryRun: DryRun, action: Request, faults: LocatedFault[]): ChainedFault[] {
  if (!faults[0]) return faults;
  const findings = findFaults([dryRun.planOf(action)]);
  return faults.map((fault) => ({
    ...fault,
    chain: findings.find(({ error }) => error.message === fault.message)?.chain,
  }));
}
