// Leaves out the faults that follow from a misspelt setting, so that one slip gives one error.
import { nameOf } from '../../../runtime/core/faults.js';
import { isPlainName } from '../../../runtime/core/names.js';
import { isNearMiss } from '../../../runtime/core/spelling.js';
import type { Plan } from '../../../runtime/plan/plan.js';
import type { Span } from '../../model/model.js';
import type { LocatedFault } from './locate-faults.js';
import type { Step } from '../../account/steps.js';

/** A key of `aliases` or `createArgs`, or a parameter's name, as it is written. */
interface Written {
  name: string;
  span: Span;
  isParameter: boolean;
}

function namesIn({ action }: Step): Written[] {
  const isSetting = action.verb === 'alias' || action.verb === 'createArgs';
  const keys = isSetting
    ? action.token.names.map((name) => ({ name, span: action.token.span, isParameter: false }))
    : [];
  const entries = 'args' in action && action.args?.kind === 'object' ? action.args.entries : [];
  return [...keys, ...entries.map(([name, span]) => ({ name, span, isParameter: true }))];
}

/** Whether the chain ends in the type, or passes the parameter, that the slip was meant to configure. */
function followsFrom(chain: Plan[], { name, isParameter }: Written): boolean {
  if (!isParameter) {
    const culprit = chain.findLast(({ key }) => key !== undefined)?.key;
    return !!culprit && !isPlainName(culprit) && isNearMiss(name, nameOf(culprit));
  }
  return chain.some(({ fault, parameters, needs }, at) => {
    const parameter = parameters?.[needs.indexOf(chain[at + 1]!)];
    return fault?.code === 'INVALID_CONFIG' && !!parameter && isNearMiss(name, parameter[0]);
  });
}

export function withoutConsequences<T extends LocatedFault>(faults: T[], steps: Step[]): T[] {
  if (!faults[1]) return faults;
  const written = steps.flatMap(namesIn);
  const slips = faults.flatMap(({ code, span, severity }) =>
    code === 'INVALID_CONFIG'
      ? written.filter((found) => found.span === span).map((found) => ({ ...found, severity }))
      : [],
  );
  const isConsequence = ({ code, chain = [], severity }: LocatedFault): boolean =>
    code !== 'INVALID_CONFIG' &&
    slips.some((slip) => (slip.severity === 'error' || severity === 'warning') && followsFrom(chain, slip));
  return faults.filter((fault) => !isConsequence(fault));
}
