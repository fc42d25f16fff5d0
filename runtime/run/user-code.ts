// Calls the user's functions that may return a promise.
import type { UserFunction } from '../plan/plan.js';
import { followed } from './context.js';
import { awaited } from './pending.js';
import type { Scope } from './scope.js';
import { isAsyncFunction, standInFor } from './stand-in.js';

/** Under `getAsync` any function may return a promise; otherwise only an async one is expected to. */
export const mayWait = (callee: UserFunction, wait: boolean): boolean => wait || isAsyncFunction(callee);

/** `call` calls the callee, and is given the container to pass on. The result may be `Pending`. */
export const callUser = (callee: UserFunction, scope: Scope, wait: boolean, call: UserFunction): unknown =>
  awaited(mayWait(callee, wait) ? callWaiting(call, scope) : call(scope.container));

export function callWaiting(call: UserFunction, scope: Scope): unknown {
  const instance = scope.root.current!;
  return followed(instance, () => call(standInFor(scope, instance)));
}
