// Items of an array of arguments that pass the parameter which they were meant for.
import { WireError } from '../../../runtime/core/error.js';
import { splitKey } from '../../../runtime/core/keys.js';
import {
  holdsPlace,
  isOfType,
  mayTakeStrayItem,
  skippedParameter,
  skipsIn,
} from '../../../runtime/inspect/skipped-parameters.js';
import type { Skip } from '../../../runtime/inspect/skipped-parameters.js';
import { behindAliases } from '../../../runtime/plan/plan.js';
import type { DryRun } from './dry-run.js';
import type { LocatedFault } from './locate-faults.js';
import type { Step } from './steps.js';

/** At most one, since the first stray item shifts the rest. */
export function strayItems(dryRun: DryRun, { action }: Step): LocatedFault[] {
  if (action.verb !== 'make' && action.verb !== 'createArgs') return [];
  const { args } = action;
  if (args?.kind !== 'array') return [];
  const plan = behindAliases(dryRun.planOf(action));
  const { parameters, needs } = plan;
  if (plan.fault || !parameters) return [];
  const argumentPlans = parameters.map(([, , traits], index) =>
    traits?.rest ? needs[index]!.needs[0] : needs[index],
  );
  const items = argumentPlans.map((argumentPlan) => argumentPlan && dryRun.values.get(argumentPlan));
  const filled = items.flatMap((item, index) => (item && args.items.includes(item) ? [index] : []));

  const isStray = ([index, skipped]: Skip): boolean => {
    const item = items[index]!;
    const [taker, meant] = [parameters[index]!, parameters[skipped]!];
    if (dryRun.queries.isNullish(item.span))
      return args.items[skipped] === item && holdsPlace(meant, skipped, args.items);
    const fits = (at: number): boolean =>
      'token' in item
        ? isOfType(dryRun.planner, undefined, argumentPlans[index]!.needs[0], parameters[at]![1])
        : dryRun.queries.isValueOfType(item.span, splitKey(parameters[at]![1])[0]);
    // An object of a type that is written in place may well have the other's members too.
    if (taker[1].startsWith('{')) return false;
    return mayTakeStrayItem(taker) && fits(skipped) && !fits(index);
  };
  const skip = skipsIn(filled).find(isStray);
  if (!skip) return [];
  const { problem, fix } = skippedParameter(plan, skip);
  const { code, message } = new WireError('INVALID_CONFIG', problem, fix);
  return [{ severity: 'warning', code, message, span: items[skip[0]]!.span }];
}
