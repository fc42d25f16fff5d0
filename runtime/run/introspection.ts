// The parameters that tell a service who is building it, and for what.
import { briefly, nameOf } from '../core/faults.js';
import type { Key } from '../core/tables.js';
import type { Consumer } from '../core/types.js';
import { isService } from '../plan/plan.js';
import type { PlanOf } from '../plan/plan.js';
import { functionOf } from './construction.js';
import { resolverOf } from './getters.js';
import type { Scope } from './scope.js';
import { isAsyncFunction, standInFor } from './stand-in.js';

export function containerFor({ subclass }: PlanOf<'container'>, scope: Scope): object {
  const { container, root } = scope;
  // Scopes are no instances of a subclass; the root is.
  if (subclass) return container instanceof subclass ? container : root.container;
  const asker = root.current!.parent;
  return asker && isAsyncFunction(functionOf(asker.plan)) ? standInFor(scope, asker) : container;
}

export function consumerOf({ root }: Scope): Consumer {
  // The first service on the way up takes the parameter, and the second is its consumer.
  const services: Key[] = [];
  for (let step = root.current; step && !services[1]; step = step.parent) {
    const { plan } = step;
    const service = isService(plan) ? plan.key : plan.onBehalfOf;
    if (service) services.push(service);
    // Any quicker getter would build it the next time without leaving this trail.
    plan.getter = resolverOf(plan);
  }
  const [, consumer = 'Container'] = services;
  return { name: briefly(consumer), fullName: nameOf(consumer) };
}
