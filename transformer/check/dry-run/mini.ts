// A container of `plainwire/mini` is rehearsed as a full one, which must then refuse what that lacks.
import { describeParameter } from '../../../runtime/core/faults.js';
import type { Parameter } from '../../../runtime/core/format.js';
import { typeOf } from '../../../runtime/core/wiring.js';
import { lacking } from '../../../runtime/mini/faults.js';
import { lackingIn } from '../../../runtime/mini/features.js';
import { headOf } from '../../../runtime/mini/wiring.js';
import type { Draft, Fault, Plan } from '../../../runtime/plan/plan.js';
import type { DryRun } from './dry-run.js';

/** The fields of a token list that are not named after their tag. */
const TAGS: Record<string, string> = { depths: '@providedIn', tags: 'custom tags', Consumer: 'Consumer' };

/** Whether only the full container would fill the parameter with this. */
function isAssembled(dryRun: DryRun, [, type, traits]: Parameter, need: Plan, consumer: Plan): boolean {
  const implementations = typeOf(dryRun.scope.wiring, type)?.implementations ?? {};
  // A wrapper's parameter leads straight to a class, and not through its interface.
  if (need.key !== undefined)
    return need.kind === 'class' && need.key !== type && String(consumer.key) in implementations;
  const { assembly, section } = traits ?? {};
  return (
    !!(assembly ?? section) &&
    !dryRun.values.has(need) &&
    !!(need.needs[0] ?? (need.later && (need.waits || assembly?.takes?.[0])))
  );
}

export function faultUnderMini(dryRun: DryRun, plan: Plan): Fault | undefined {
  const { wiring } = dryRun.scope;
  const list = plan.kind === 'class' ? typeOf(wiring, headOf(plan.key!))?.list : undefined;
  const feature = list && lackingIn(list);
  const assembled =
    list &&
    plan.parameters?.find(
      (parameter, index) => plan.needs[index] && isAssembled(dryRun, parameter, plan.needs[index], plan),
    );
  if (!feature && !assembled) return plan.fault;
  const [code, problem, fix] = lacking(
    feature ? (TAGS[feature] ?? `@${feature}`) : `a way to fill ${describeParameter(assembled!)}`,
  );
  // On the plan, so that the class itself is blamed, and not each one that takes it.
  return ((plan as Draft).fault = { code, problem: [problem], fix });
}
