// A container of `plainwire/mini` is rehearsed as a full one, which must then refuse what that lacks.
import type { Fault } from '../../../runtime/core/faults.js';
import { typeOf } from '../../../runtime/core/wiring.js';
import type { Wiring } from '../../../runtime/core/wiring.js';
import { lacking } from '../../../runtime/mini/faults.js';
import { lackingIn } from '../../../runtime/mini/features.js';
import { headOf } from '../../../runtime/mini/wiring.js';
import type { Plan } from '../../../runtime/plan/plan.js';

/** The fields of a token list that are not named after their tag. */
const TAGS: Record<string, string> = { depths: '@providedIn', tags: 'custom tags' };

export function faultUnderMini(wiring: Wiring, plan: Plan): Fault | undefined {
  const list = plan.kind === 'class' ? typeOf(wiring, headOf(plan.key!))?.list : undefined;
  const feature = list && lackingIn(list);
  if (!feature) return plan.fault;
  const [code, problem, fix] = lacking(TAGS[feature] ?? `@${feature}`);
  // On the plan, so that the class itself is blamed, and not each one that takes it.
  return (plan.fault = [code, () => problem, fix]);
}
