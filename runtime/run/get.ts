// The quick steps around `get`. None is on the stack while something is built: a long chain of
// factories has no room for another frame at each link.
import { RECENT_REQUESTS } from '../plan/plan.js';
import type { Request, View } from '../plan/plan.js';
import { findRequest } from '../plan/requests.js';
import { viewOf } from '../plan/view.js';
import type { Scope } from '../scope.js';
import type { Token } from '../types.js';

/** For a literal name the engine works this out once, when it compiles the call. */
const placeOf = (name: string): number =>
  (name.length * 7 + name.charCodeAt(0) * 3 + name.charCodeAt(name.length - 1)) & (RECENT_REQUESTS - 1);

export function lookUp(scope: Scope, token: Token): Request {
  const view = viewOf(scope);
  const recent = typeof token === 'string' ? view.recent[placeOf(token)] : undefined;
  return recent !== undefined && recent.token === token ? recent : recall(scope, view, token);
}

function recall(scope: Scope, view: View, token: Token): Request {
  const known = view.requests.get(token);
  if (known && typeof token === 'string') view.recent[placeOf(token)] = known;
  return known ?? findRequest(scope, token);
}

/** Never during a build, which must record what it uses, nor under a tracer, which must hear of it. */
export const isAnswered = ({ answer }: Request, { family }: Scope): boolean =>
  answer !== undefined && family.current === undefined && family.tracer === undefined;

export function remember(found: Request, service: unknown): unknown {
  if (found.isSingleton) found.answer = service;
  return service;
}
