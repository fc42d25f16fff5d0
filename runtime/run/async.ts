// The work behind `getAsync`, and behind an injected promise.
import { WireError } from '../core/error.js';
import { nameOf } from '../core/faults.js';
import type { Plan } from '../plan/plan.js';
import { askerIn, within } from './context.js';
import { boxed } from './pending.js';
import { request } from './resolve.js';
import type { Scope } from './scope.js';

/** Deeper than this, a request starts on an empty stack, so that long chains of factories fit. */
const MAX_STACKED = 32;

export function requestAsync(scope: Scope, findPlan: () => Plan): Promise<unknown> {
  const { root } = scope;
  const asker = askerIn(root);
  return new Promise((resolve, reject) => {
    const plan = findPlan();
    const start = (): ReturnType<typeof boxed> => boxed(request(plan, scope, true));
    const started =
      root.nesting < MAX_STACKED
        ? Promise.resolve(start())
        : Promise.resolve().then(() => within(root, asker, start));
    started.then(([service]) => fulfil(resolve, service, plan)).catch(reject);
  });
}

const isThenable = (value: unknown): value is object =>
  typeof (value as { then?: unknown } | undefined)?.then === 'function';

/** Resolves a promise with a service as it is. `resolve` would call its `then`, so that is hidden meanwhile. */
function fulfil(resolve: (value: unknown) => void, service: unknown, plan: Plan): void {
  if (!isThenable(service)) return resolve(service);
  const own = Object.getOwnPropertyDescriptor(service, 'then');
  Reflect.defineProperty(service, 'then', { value: undefined, configurable: true });
  const isHidden = !isThenable(service);
  if (isHidden) resolve(service);
  if (own) Reflect.defineProperty(service, 'then', own);
  else Reflect.deleteProperty(service, 'then');
  if (!isHidden) {
    const name = nameOf(plan.key ?? '');
    const problem = `Cannot get ${name}: no promise can hold it, because of its then()`;
    throw new WireError('ASYNC', problem, 'It has started: call get().', [name]);
  }
}
