// The work behind `getAsync`.
import { nameOf } from '../catalog.js';
import { WireError } from '../error.js';
import type { Plan } from '../plan/plan.js';
import { findRequest } from '../plan/requests.js';
import type { Scope } from '../scope.js';
import type { Token } from '../types.js';
import { request } from './build.js';
import { boxed, within } from './pending.js';

/** Deeper than this, a request starts on an empty stack, so that long chains of factories fit. */
const MAX_STACKED = 32;

export function requestAsync(scope: Scope, token: Token): Promise<unknown> {
  const { family } = scope;
  const asker = family.current;
  return new Promise((resolve, reject) => {
    const { plan } = findRequest(scope, token);
    const start = (): ReturnType<typeof boxed> => boxed(request(plan, scope, true));
    const started =
      family.nesting < MAX_STACKED
        ? Promise.resolve(start())
        : Promise.resolve().then(() => within(family, asker, start));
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
