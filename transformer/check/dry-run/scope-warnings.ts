// A scope's configuration that comes too late, or that a singleton will not see. Scopes are made in
// loops and set in branches, so here a call counts even if it only may run.
import { WireError } from '../../../runtime/core/error.js';
import { briefly, describe } from '../../../runtime/core/faults.js';
import type { Key } from '../../../runtime/core/tables.js';
import { ignoredOverrides } from '../../../runtime/inspect/ignored-overrides.js';
import { behindAliases } from '../../../runtime/plan/plan.js';
import type { Plan } from '../../../runtime/plan/plan.js';
import { planGet } from '../../../runtime/plan/requests.js';
import { tokenOf } from '../../model/model.js';
import type { DryRun } from './dry-run.js';
import { faultAt } from './locate-faults.js';
import type { LocatedFault } from './locate-faults.js';
import { requestWarnings } from './locate-warnings.js';
import { isRequest } from './steps.js';
import type { Step } from './steps.js';
import type { Timeline } from './timeline.js';

/** Each interface below the plan that leads to a scoped class, with that class. */
function scopedImplementations(root: Plan): [Key, Key][] {
  const plans = new Set(root.broken ? [] : [root]);
  for (const plan of plans) for (const need of plan.needs) plans.add(need);
  return [...plans].flatMap((plan): [Key, Key][] => {
    const { key, kind, lifetime } = behindAliases(plan);
    return plan.kind === 'alias' && kind !== 'value' && key && lifetime === 'scoped'
      ? [[plan.key!, key]]
      : [];
  });
}

function setAfterUse(dryRun: DryRun, { action }: Step, handedOut: Map<Key, Key>): LocatedFault[] {
  if (action.verb !== 'define' && action.verb !== 'alias') return [];
  const key = dryRun.keysOf(tokenOf(action.token)!)[0]!;
  const implementation = handedOut.get(key);
  if (!implementation) return [];
  const error = new WireError(
    'INVALID_CONFIG',
    `This scope has already handed out ${describe(implementation)} as its ${briefly(key)}, so what it built until now will keep that one`,
    `Set ${briefly(key)} before the scope's first use; or, if both are meant, set it on a createScope() of this scope.`,
  );
  return [{ ...faultAt(action.token.span, error), severity: 'warning' }];
}

export function scopeWarnings(dryRun: DryRun, timeline: Timeline): LocatedFault[] {
  const uncertain = timeline.maybeProvided.here;
  if (!uncertain) return [];
  const own = timeline.lineage.at(-1)!.container;
  const handedOut = new Map<Key, Key>();
  const warnings: LocatedFault[] = [];
  for (const step of [...timeline.sequence, ...(timeline.isComplete ? timeline.later : [])]) {
    dryRun.enter(step.site);
    if (isRequest(step)) {
      dryRun.assumeDefined(uncertain);
      warnings.push(...requestWarnings(dryRun, step.action, uncertain, [ignoredOverrides]));
      // A request in a branch may well return before the scope is set.
      if (step.action.verb !== 'ask' || !step.site.unconditional) continue;
      const plan = planGet(dryRun.planner, tokenOf(step.action.token)!, dryRun.caller);
      for (const [key, implementation] of scopedImplementations(plan)) handedOut.set(key, implementation);
      continue;
    }
    if (step.site.container === own) warnings.push(...setAfterUse(dryRun, step, handedOut));
    try {
      dryRun.perform(step);
    } catch (error) {
      // The search for faults reports it.
      if (!(error instanceof WireError)) throw error;
    }
  }
  return warnings;
}
