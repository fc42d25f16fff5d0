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
import type { Plan } from '../../../runtime/plan/plan.js';
import type { Value } from '../../model/model.js';
import type { DryRun } from './dry-run.js';
import type { LocatedFault } from './locate-faults.js';
import type { Step } from '../../account/steps.js';

/** Among a call's arguments, and those of each `fresh(Class, args)` in them. */
export function strayItems(dryRun: DryRun, { action }: Step): LocatedFault[] {
  if ((action.verb !== 'make' && action.verb !== 'createArgs') || !action.args) return [];
  const reached = new Map<Plan, Value | undefined>([[behindAliases(dryRun.planOf(action)), action.args]]);
  for (const [plan] of reached) {
    for (const need of plan.needs.filter(({ key }) => key === undefined)) {
      const value = dryRun.values.get(need);
      if (value?.kind === 'fresh' && need.needs[0]) reached.set(behindAliases(need.needs[0]), value.args);
      else reached.set(need, undefined);
    }
  }
  return [...reached].flatMap(([plan, args]) => strayItemIn(dryRun, plan, args));
}

/** At most one, since the first stray item shifts the rest. */
function strayItemIn(dryRun: DryRun, plan: Plan, args: Value | undefined): LocatedFault[] {
  if (args?.kind !== 'array') return [];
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
    return mayTakeStrayItem(taker) && fits(skipped);
  };
  const skip = skipsIn(filled).find(isStray);
  if (!skip) return [];
  const { problem, fix } = skippedParameter(plan, skip);
  const { code, message } = new WireError('INVALID_CONFIG', problem, fix);
  return [{ severity: 'warning', code, message, span: items[skip[0]]!.span }];
}
