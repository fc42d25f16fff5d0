// Rehearses a container's script, and collects the faults that show.
import { WireError } from '../../runtime/core/error.js';
import { faultAt, requestFaults, settingFaults, softened } from './faults.js';
import type { Fault } from './faults.js';
import type { Rehearsal } from './rehearsal.js';
import type { Script } from './script.js';
import { isRequest } from './steps.js';
import type { Request, Step } from './steps.js';

/** A definition that names nothing, or several things, throws at once. */
function perform(rehearsal: Rehearsal, step: Step): Fault[] {
  try {
    rehearsal.perform(step);
  } catch (error) {
    if (!(error instanceof WireError)) throw error;
    // Whether something is built or locked by then is not rehearsed.
    if ('token' in step.action && (error.code === 'AMBIGUOUS' || error.code === 'NOT_FOUND'))
      return softened([faultAt(step.action.token.span, error)], step);
  }
  return [];
}

/** With `isKind`, all that may be provided is taken to be. */
export function play(rehearsal: Rehearsal, script: Script, isKind: boolean): Fault[] {
  const { line, later, settings, doubts, named } = script;
  const own = script.lineage.at(-1)!.container;
  let assumed: string[] | undefined;
  const assume = (tokens: string[]): void => {
    if (isKind && assumed !== tokens)
      rehearsal.assumeDefined([...tokens, ...named.filter((token) => rehearsal.isForeignClass(token))]);
    assumed = tokens;
  };
  const ask = (step: Step<Request>, doubted: string[] | undefined): Fault[] => {
    if (!doubted) return [];
    rehearsal.enter(step.site);
    assume(doubted);
    return softened(requestFaults(rehearsal, step.action), step);
  };

  const faults: Fault[] = [];
  const withLazyFaults: Step<Request>[] = [];
  for (const step of line) {
    if (isRequest(step)) {
      const found = ask(step, doubts.here);
      faults.push(...found.filter(({ isLazy }) => !isLazy));
      if (found.some(({ isLazy }) => isLazy)) withLazyFaults.push(step);
    } else {
      rehearsal.enter(step.site);
      if (step.action.verb === 'register') assume(doubts.here ?? []);
      const found = perform(rehearsal, step);
      if (step.site.container === own && doubts.here) faults.push(...found);
      assumed = undefined;
    }
  }
  if (!script.isComplete) return faults;

  // A `() => T` may be called after any amount of further configuration.
  for (const step of withLazyFaults) faults.push(...ask(step, doubts.here).filter(({ isLazy }) => isLazy));
  for (const step of later) if (step.site.container === own) faults.push(...ask(step, doubts.here));
  // Settings, and requests that cannot be traced, may be meant for any scope.
  if (!doubts.inFamily) return faults;
  for (const step of later) if (step.site.container !== own) faults.push(...ask(step, doubts.inFamily));
  assume(doubts.inFamily);
  const inSettings = settings.flatMap((step) => {
    rehearsal.enter(step.site);
    return softened(settingFaults(rehearsal, step), step);
  });
  // First, so that a fault which a request meets too is blamed on the setting.
  return [...inSettings, ...faults];
}
