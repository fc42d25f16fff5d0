// Applies a container's timeline to a dry run, and collects the faults.
import { WireError } from '../../../runtime/core/error.js';
import type { DryRun } from './dry-run.js';
import { withChains } from './fault-chains.js';
import { faultAt, requestFaults, settingFaults, warningsIfGuarded } from './locate-faults.js';
import type { LocatedFault } from './locate-faults.js';
import { requestWarnings } from './locate-warnings.js';
import { isRequest } from './steps.js';
import type { Request, Step } from './steps.js';
import { strayItems } from './stray-items.js';
import type { Timeline } from './timeline.js';

/** A definition that names nothing, or several things, throws at once. */
function perform(dryRun: DryRun, step: Step): LocatedFault[] {
  try {
    dryRun.perform(step);
  } catch (error) {
    if (!(error instanceof WireError)) throw error;
    // Whether something is built or locked by then is unknown in a dry run.
    if ('token' in step.action && (error.code === 'AMBIGUOUS' || error.code === 'NOT_FOUND'))
      return warningsIfGuarded([faultAt(step.action.token.span, error)], step);
  }
  return [];
}

/** With `isOptimistic`, every token that might be provided counts as provided. */
export function runTimeline(dryRun: DryRun, timeline: Timeline, isOptimistic: boolean): LocatedFault[] {
  const { sequence, later, settings, maybeProvided, named } = timeline;
  const own = timeline.lineage.at(-1)!.container;
  let assumed: string[] | undefined;
  const assume = (tokens: string[]): void => {
    if (isOptimistic && assumed !== tokens)
      dryRun.assumeDefined([...tokens, ...named.filter((token) => dryRun.isForeignClass(token))]);
    assumed = tokens;
  };
  const ask = (step: Step<Request>, possibleTokens: string[] | undefined): LocatedFault[] => {
    if (!possibleTokens) return [];
    dryRun.enter(step.site);
    assume(possibleTokens);
    return [
      ...warningsIfGuarded(withChains(dryRun, step.action, requestFaults(dryRun, step.action)), step),
      ...strayItems(dryRun, step),
      ...requestWarnings(dryRun, step.action, possibleTokens),
    ];
  };

  const faults: LocatedFault[] = [];
  const withLazyFaults: Step<Request>[] = [];
  for (const step of sequence) {
    if (isRequest(step)) {
      const found = ask(step, maybeProvided.here);
      faults.push(...found.filter(({ isLazy }) => !isLazy));
      if (found.some(({ isLazy }) => isLazy)) withLazyFaults.push(step);
    } else {
      dryRun.enter(step.site);
      if (step.action.verb === 'register') assume(maybeProvided.here ?? []);
      const found = perform(dryRun, step);
      if (step.site.container === own && maybeProvided.here) faults.push(...found);
      assumed = undefined;
    }
  }
  if (!timeline.isComplete) return faults;

  // A `() => T` may be called after any amount of further configuration.
  for (const step of withLazyFaults)
    faults.push(...ask(step, maybeProvided.here).filter(({ isLazy }) => isLazy));
  for (const step of later) if (step.site.container === own) faults.push(...ask(step, maybeProvided.here));
  // Settings, and requests that cannot be traced, may be meant for any scope.
  if (!maybeProvided.inFamily) return faults;
  for (const step of later)
    if (step.site.container !== own) faults.push(...ask(step, maybeProvided.inFamily));
  assume(maybeProvided.inFamily);
  const inSettings = settings.flatMap((step) => {
    dryRun.enter(step.site);
    return [...warningsIfGuarded(settingFaults(dryRun, step), step), ...strayItems(dryRun, step)];
  });
  // First, so that a fault which a request meets too is blamed on the setting.
  return [...inSettings, ...faults];
}
