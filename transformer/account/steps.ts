// The calls to a container, one action at a time, and what can be said of each on its own.
import type { Placement } from '../model/flow.js';
import { tokenOf } from '../model/model.js';
import type { Action, CallSite, Span, TokenExpression } from '../model/model.js';

/** A call that may act on one root container, or on its scopes. */
export interface Use {
  site: CallSite;
  /** The id of that root. */
  root: string;
  /** Which of them it acts on; `undefined` if that may be any. */
  container?: string;
  /** The container was followed to the call. Otherwise it only has the right type. */
  isTraced: boolean;
  /** The call acts on `container` and on no other. */
  isExclusive: boolean;
  /** The call's own place, then that of each call which alone leads to it. */
  places: Placement[];
}

export interface Step<A extends Action = Action> extends Use {
  action: A;
  /** The source shows all that it does, and it is done once to each container that `container` stands for. */
  isSure: boolean;
}

export type Request = Action & { verb: 'ask' | 'make'; token: TokenExpression };

export const tokensOf = ({ names, keys }: TokenExpression): string[] => [...names, ...keys];

/** Where a message about the step points: at its token, if it has one. */
export const spanOfStep = ({ site, action }: Step): Span =>
  'token' in action ? action.token.span : site.span;

export const isRequest = (step: Step): step is Step<Request> =>
  step.action.verb === 'ask' || step.action.verb === 'make';

/** `autoResolve` is left out: whether it refuses a request depends on what has been built by then. */
const NON_CONFIGURING: Action['verb'][] = ['ask', 'make', 'probe', 'has', 'mention', 'autoResolve'];

export const isExtender = (action: Action): action is Action & { verb: 'define' } =>
  action.verb === 'define' && !!action.extender;

export const configures = ({ action }: { action: Action }): boolean => !NON_CONFIGURING.includes(action.verb);

/** The source shows all that the action does. */
export function isExact(action: Action): boolean {
  if (action.verb === 'unknown') return false;
  if (action.verb === 'alias' && tokenOf(action.target) === undefined) return false;
  return !('token' in action) || tokenOf(action.token) !== undefined;
}

/** A step that configures, but is not sure, could change the answer to any request if it names no token. */
export const mayChangeAnything = ({ action }: Step): boolean =>
  !('token' in action) || action.verb === 'forget' || !!action.token.patterns[0];

/** The tokens that the step may give a provider or arguments. */
export function providedBy({ action }: Step): string[] {
  if (!('token' in action) || action.verb === 'forget' || isExtender(action)) return [];
  // The target inherits the `createArgs` of its alias.
  return [...tokensOf(action.token), ...(action.verb === 'alias' ? tokensOf(action.target) : [])];
}

/** The tokens whose requests may never be made, because `has` is asked first. */
export const testedTokens = (steps: Step[]): string[] =>
  steps.flatMap(({ action }) => (action.verb === 'has' ? tokensOf(action.token) : []));
