// Makes a plan's value from those of its needs: one case for each kind of plan.
import { spread } from '../core/arguments.js';
import { valueOfEnv } from '../plan/env.js';
import type { Plan } from '../plan/plan.js';
import { createMap, createObject } from './collections.js';
import { construct } from './construction.js';
import { consumerOf, containerFor } from './introspection.js';
import { createLazy, startPromise } from './lazy.js';
import { after, awaited } from './pending.js';
import type { Scope } from './scope.js';
import { callUser, callWaiting, mayWait } from './user-code.js';
import { givenValue, propertyOf, refuseEnv } from './values.js';

/** The result may be `Pending`. */
export function create(plan: Plan, values: unknown[], scope: Scope, wait: boolean): unknown {
  switch (plan.kind) {
    case 'class':
    case 'call':
      return plan.isPlain
        ? new plan.callee!(...spread(plan.parameters!, values))
        : construct(plan, values, scope, wait);
    case 'factory': {
      // Not through `callUser`, which would add a stack frame at each step of a chain of factories.
      const factory = plan.definition!.factory!;
      return awaited(mayWait(factory, wait) ? callWaiting(factory, scope) : factory(scope.container));
    }
    case 'value':
    case 'constant':
      return givenValue(plan, scope);
    case 'alias':
    case 'step':
      return values[0];
    case 'property':
      return propertyOf(plan, values[0]);
    case 'env':
      return valueOfEnv(plan, refuseEnv);
    case 'list':
      return plan.isDistinct ? [...new Set(values)] : values;
    case 'map':
    case 'record':
      return createMap(plan, values);
    case 'object':
      return createObject(plan, values);
    case 'arguments':
      return spread(plan.parameters!, values);
    case 'lazy':
      return createLazy(plan, scope);
    case 'promise':
      return startPromise(values[0]);
    case 'container':
      return containerFor(plan, scope);
    case 'consumer':
      return consumerOf(scope);
    default:
      // A plan with a fault never gets as far as this.
      return plan.create!(plan, values, scope, wait);
  }
}

/** The same, for a plan whose definition has extenders. */
export const createExtended: typeof create = (plan, values, scope, wait) =>
  plan.definition!.extenders!.reduce(
    (result, extender) =>
      after(scope, result, (value) => {
        scope.root.current!.inner ??= value;
        return callUser(extender, scope, wait, (container) => extender(value, container));
      }),
    create(plan, values, scope, wait),
  );
