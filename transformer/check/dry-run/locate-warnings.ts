// Finds the warnings of a dry run. Each is reported at its parameter, or else at the request that leads to it.
import { findWarnings } from '../../../runtime/inspect/find-warnings.js';
import type { WarningRule } from '../../../runtime/inspect/warning.js';
import type { Span } from '../../model/model.js';
import type { DryRun } from './dry-run.js';
import { faultAt } from './locate-faults.js';
import type { LocatedFault } from './locate-faults.js';
import type { Request } from '../../account/steps.js';

interface LocatedWarning extends LocatedFault {
  parameterSpan?: Span;
}

/**
 * Moves each warning about a parameter to it, once however many containers and subclasses meet it. This comes
 * last, since the runs are compared by request.
 */
export function movedToParameters(faults: LocatedWarning[]): LocatedFault[] {
  const places = new Set<string>();
  return faults.flatMap(({ parameterSpan: span, ...fault }) => {
    if (!span) return fault;
    const place = `${span.file}:${span.start}`;
    if (places.has(place)) return [];
    places.add(place);
    return { ...fault, span };
  });
}

/** `uncertain` holds the tokens that calls which the check cannot follow may configure. */
export function requestWarnings(
  dryRun: DryRun,
  action: Request,
  uncertain: string[],
  rules?: WarningRule[],
): LocatedWarning[] {
  // Arguments that cannot be seen may replace any dependency.
  if (action.verb === 'make' && action.args?.kind === 'other') return [];
  const findings = findWarnings(dryRun.planner, [dryRun.planOf(action)], rules);
  if (!findings[0]) return [];
  const uncertainKeys = new Set(uncertain.flatMap((other) => dryRun.keysOf(other)));
  return findings
    .filter(({ chain }) => !chain.some(({ key }) => dryRun.unseen.has(key)))
    .filter(({ restsOn }) => !restsOn.some((key) => uncertainKeys.has(key)))
    .map(({ error, identity, parameter }) => ({
      ...faultAt(action.token.span, error),
      severity: 'warning',
      cause: identity,
      parameterSpan: parameter && dryRun.queries.parameterSpan(...parameter),
    }));
}
