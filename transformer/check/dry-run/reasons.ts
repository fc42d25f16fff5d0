// Why the planner answers a type with one class and not another.
import { isExcluded } from '../../../runtime/core/exclusion.js';
import { chosenImplementations, countedImplementations, headOf } from '../../../runtime/plan/config.js';
import type { Plan } from '../../../runtime/plan/plan.js';
import { tokensOf } from '../../account/steps.js';
import type { Step } from '../../account/steps.js';
import type { TypeIndex } from '../../link/lookup/type-index.js';
import type { DryRun } from './dry-run.js';

/** A few words, or the alias that made the choice. `steps` are those that the dry run has performed. */
export function reasonFor(index: TypeIndex, dryRun: DryRun, { key }: Plan, steps: Step[]): string | Step {
  const { planner } = dryRun;
  const alias = steps.findLast(({ site, action }) => {
    if (action.verb !== 'alias') return false;
    dryRun.enter(site);
    return tokensOf(action.token).some((token) =>
      dryRun.keysOf(token).some((other) => other === key || other === headOf(key!)),
    );
  });
  if (alias) return alias;
  const [only, other] = countedImplementations(planner, key!);
  if (!only) return 'the same type';
  // A link leaves out what every container excludes, so the planner may not know of it.
  const excludes = index
    .implementationsOf(key as string)
    .some((found) => isExcluded(planner.exclude, found.key));
  if (!other) return excludes ? 'the others are excluded' : 'its only implementation';
  const [, rival] = chosenImplementations({ ...planner, tags: false }, key!);
  return rival ? 'tagged @primary' : 'written for exactly this type';
}
