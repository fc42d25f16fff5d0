// The calls to containers, one action at a time, and what can be said of each on its own.
import { tokenOf } from '../../model/model.js';
import type { Action, CallSite, TokenExpression } from '../../model/model.js';

export interface Step<A extends Action = Action> {
  site: CallSite;
  action: A;
}

export type Request = Action & { verb: 'ask' | 'make'; token: TokenExpression };

export const stepsOf = (sites: CallSite[]): Step[] =>
  sites.flatMap((site) => site.actions.map((action) => ({ site, action })));

export const tokensOf = ({ names, keys }: TokenExpression): string[] => [...names, ...keys];

export const isRequest = (step: Step): step is Step<Request> =>
  step.action.verb === 'ask' || step.action.verb === 'make';

/** `autoResolve` is left out: whether it refuses a request depends on what has been built by then. */
const NON_CONFIGURING: Action['verb'][] = ['ask', 'make', 'probe', 'has', 'mention', 'autoResolve'];

export const configures = ({ action }: Step): boolean => !NON_CONFIGURING.includes(action.verb);

/** The source shows all that the step does. */
export function isExact({ action }: Step): boolean {
  if (action.verb === 'unknown') return false;
  if (action.verb === 'alias' && tokenOf(action.target) === undefined) return false;
  return !('token' in action) || tokenOf(action.token) !== undefined;
}

/** The tokens that the steps may give a provider; `undefined` if they could change anything. */
export function mayProvide(steps: Step[]): string[] | undefined {
  const tokens: string[] = [];
  for (const { action } of steps) {
    if (!('token' in action) || action.verb === 'forget' || action.token.patterns[0]) return undefined;
    tokens.push(...tokensOf(action.token));
    // The target inherits the `createArgs` of its alias.
    if (action.verb === 'alias') tokens.push(...tokensOf(action.target));
  }
  return tokens;
}

/** The tokens whose requests may never be made, because `has` is asked first. */
export const testedTokens = (steps: Step[]): string[] =>
  steps.flatMap(({ action }) => (action.verb === 'has' ? tokensOf(action.token) : []));

/** A `has` whose token is unknown could guard any request but one that always runs. */
export function checkableRequests(steps: Step[]): Step<Request>[] {
  const testsAnything = steps.some(({ action }) => action.verb === 'has' && action.token.patterns[0]);
  return steps
    .filter(isRequest)
    .filter((step) => isExact(step) && (!testsAnything || (step.site.eager && step.site.unconditional)));
}
