// A scope's configuration that comes too late, or that a singleton will not see. Scopes are made in
// loops and set in branches, so here a call counts even if it only may run.
import { WireError } from '../../../runtime/core/error.js';
import { briefly, describe } from '../../../runtime/core/faults.js';
import type { Key } from '../../../runtime/core/tables.js';
import { ignoredOverrides } from '../../../runtime/inspect/ignored-overrides.js';
import { behindAliases } from '../../../runtime/plan/plan.js';
import type { Plan } from '../../../runtime/plan/plan.js';
import { tokenOf } from '../../model/model.js';
import type { DryRun } from './dry-run.js';
import { faultAt } from './locate-faults.js';
import type { LocatedFault } from './locate-faults.js';
import { requestWarnings } from './locate-warnings.js';
import { isRequest } from '../../account/steps.js';
import type { Step } from '../../account/steps.js';
import { perform } from './run-timeline.js';
import type { TimedFault } from './run-timeline.js';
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

export function scopeWarnings(dryRun: DryRun, timeline: Timeline): TimedFault[] {
  const doubts = timeline.doubts.here;
  const own = timeline.lineage.at(-1)!.site.id;
  const handedOut = new Map<Key, Key>();
  const warningsAt = (step: Step): LocatedFault[] => {
    dryRun.enter(step.site);
    if (!isRequest(step)) {
      const warnings = step.container === own ? setAfterUse(dryRun, step, handedOut) : [];
      // The search for faults reports what this throws.
      perform(dryRun, step);
      return warnings;
    }
    dryRun.assumeDefined(doubts.tokens);
    // A request in a branch may well return before the scope is set.
    if (step.action.verb === 'ask' && step.site.unconditional) {
      const plan = dryRun.planOf(step.action);
      for (const [key, implementation] of scopedImplementations(plan)) handedOut.set(key, implementation);
    }
    return requestWarnings(dryRun, step.action, doubts.tokens, [ignoredOverrides]);
  };
  return [...timeline.sequence, ...(timeline.undoing ? [] : timeline.later)].flatMap((step) =>
    warningsAt(step).map((warning) => ({ ...warning, step, doubts, isSurprise: true })),
  );
}
