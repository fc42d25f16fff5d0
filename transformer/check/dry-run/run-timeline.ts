// Applies a container's timeline to a dry run, and collects the faults.
import { WireError } from '../../../runtime/core/error.js';
import { isRequest, providedBy, tokensOf } from '../../account/steps.js';
import type { Request, Step } from '../../account/steps.js';
import { canShow } from './dry-run.js';
import type { DryRun } from './dry-run.js';
import { faultAt, requestFaults, settingFaults, warningsIfGuarded } from './locate-faults.js';
import type { LocatedFault } from './locate-faults.js';
import { requestWarnings } from './locate-warnings.js';
import { strayItems } from './stray-items.js';
import type { Doubts, Timeline } from './timeline.js';

export interface TimedFault extends LocatedFault {
  /** The request or setting that meets it. */
  step: Step;
  doubts: Doubts;
  /** The wiring runs, but probably not as was meant. */
  isSurprise?: boolean;
  /** A step that may not have run, and that configures something on the way to the fault. */
  restsOn?: Step;
}

/** What a run makes of the steps that are not sure. Without any, it takes it that none of them has run. */
export interface Assumptions {
  /** These have run. Whatever the others might provide counts as provided. */
  applied: Step[];
}

/** A definition that names nothing, or several things, throws at once. */
export function perform(dryRun: DryRun, step: Step): LocatedFault[] {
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

function stepOnTheWay(dryRun: DryRun, { chain = [] }: LocatedFault, steps: Step[]): Step | undefined {
  const keys = new Set(chain.map(({ key }) => key));
  return steps.find((step) =>
    providedBy(step).some((token) => dryRun.keysOf(token).some((key) => keys.has(key))),
  );
}

export function runTimeline(dryRun: DryRun, timeline: Timeline, assumptions?: Assumptions): TimedFault[] {
  const { sequence, later, settings, doubts } = timeline;
  const own = timeline.lineage.at(-1)!.site.id;
  // Naming a class of a package lets it be built.
  const named = timeline.steps.filter(isRequest).flatMap(({ action }) => tokensOf(action.token));
  const applied = assumptions?.applied ?? [];
  const shown = new Set(applied.flatMap(providedBy));
  let assumed: Doubts | undefined;
  const assume = (about: Doubts, from: Step): void => {
    if (assumptions && assumed !== about) {
      for (const step of applied) {
        dryRun.enter(step.site);
        perform(dryRun, step);
      }
      dryRun.enter(from.site);
      const foreign = named.filter((token) => dryRun.isForeignClass(token));
      const hidden = about.steps.filter((step) => !canShow(step)).flatMap(providedBy);
      dryRun.assumeDefined([...about.tokens.filter((token) => !shown.has(token)), ...hidden, ...foreign]);
    }
    assumed = about;
    dryRun.enter(from.site);
  };
  const timed = (step: Step, about: Doubts, found: LocatedFault[], isSurprise?: boolean): TimedFault[] =>
    found.map((fault) => {
      const restsOn = stepOnTheWay(dryRun, fault, assumptions ? applied : about.steps);
      return { ...fault, step, doubts: about, isSurprise, restsOn };
    });
  const ask = (step: Step<Request>): TimedFault[] => {
    // A request that could be made of any scope may be meant for one that has more.
    const about = step.container ? doubts.here : doubts.inFamily;
    assume(about, step);
    const surprises = [...strayItems(dryRun, step), ...requestWarnings(dryRun, step.action, about.tokens)];
    return [
      ...timed(step, about, warningsIfGuarded(requestFaults(dryRun, step.action), step)),
      ...timed(step, about, surprises, true),
    ];
  };

  const faults: TimedFault[] = [];
  const withLazyFaults: Step<Request>[] = [];
  for (const step of sequence) {
    if (isRequest(step)) {
      const found = ask(step);
      faults.push(...found.filter(({ isLazy }) => !isLazy));
      if (found.some(({ isLazy }) => isLazy)) withLazyFaults.push(step);
    } else {
      if (step.action.verb === 'register') assume(doubts.here, step);
      dryRun.enter(step.site);
      const found = perform(dryRun, step);
      if (step.container === own) faults.push(...timed(step, doubts.here, found));
      assumed = undefined;
    }
  }
  if (timeline.undoing) return faults;

  // A `() => T` may be called after any amount of further configuration.
  for (const step of withLazyFaults) faults.push(...ask(step).filter(({ isLazy }) => isLazy));
  for (const step of later) if (step.container) faults.push(...ask(step));
  for (const step of later) if (!step.container) faults.push(...ask(step));
  // Settings may be meant for any scope.
  const inSettings = settings.flatMap((step) => {
    assume(doubts.inFamily, step);
    return [
      ...timed(step, doubts.inFamily, warningsIfGuarded(settingFaults(dryRun, step), step)),
      ...timed(step, doubts.inFamily, strayItems(dryRun, step), true),
    ];
  });
  // First, so that a fault which a request meets too is blamed on the setting.
  return [...inSettings, ...faults];
}
