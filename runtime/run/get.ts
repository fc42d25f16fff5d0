// The work behind `get`.
import { RECENT_REQUESTS } from '../plan/plan.js';
import type { Request } from '../plan/plan.js';
import { findRequest } from '../plan/requests.js';
import { viewOf } from '../plan/view.js';
import type { Scope } from '../scope.js';
import type { Token } from '../types.js';
import { enter, produce } from './build.js';

/** In a view's `recent`. For a literal name the engine works this out once, when it compiles the call. */
export const placeOf = (token: Token): number =>
  typeof token === 'string'
    ? (token.length * 7 + token.charCodeAt(0) * 3 + token.charCodeAt(token.length - 1)) &
      (RECENT_REQUESTS - 1)
    : 0;

/** The singleton that a token last gave a root container, if it still holds. Small, so that it is inlined. */
export function recentAnswer({ view, family, depth }: Scope, token: Token, place: number): unknown {
  if (view === undefined || depth !== 1) return undefined;
  const recent = view.recent[place];
  // A build must record what it uses, and a tracer must hear of it.
  const isQuiet = family.current === undefined && family.tracer === undefined;
  const holds = recent !== undefined && recent.token === token && view.revision === view.links.revision;
  return holds && isQuiet ? recent.answer : undefined;
}

function lookUp(scope: Scope, token: Token, place: number): Request {
  const view = viewOf(scope);
  const recent = view.recent[place];
  if (recent !== undefined && recent.token === token) return recent;
  return (view.recent[place] = view.requests.get(token)) ?? findRequest(scope, token);
}

/** Does not call `request`: a long chain of factories has no room for another frame at each link. */
export function resolve(scope: Scope, token: Token, place: number): unknown {
  const found = lookUp(scope, token, place);
  const { plan } = found;
  const { family } = scope;
  const nesting = enter(plan, scope);
  try {
    const service = family.tracer || !plan.get ? produce(plan, scope, false) : plan.get(scope);
    if (found.isSingleton) found.answer = service;
    return service;
  } finally {
    family.nesting = nesting;
  }
}
