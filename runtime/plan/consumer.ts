// The parameter of type `Consumer`, which tells a transient what it is being built for.
import { briefly, misconfigured, nameOf } from '../core/faults.js';
import type { Key } from '../core/tables.js';
import { createPlan } from './plan.js';
import type { Config, Plan, Planner } from './plan.js';

/** What is being built, and for what. */
interface Building {
  plan: Plan;
  parent: Building | undefined;
}

export const SHARED_CONSUMER = /* @__PURE__ */ misconfigured(
  'it takes a Consumer, but is shared',
  'Tag it @transient.',
);

export function planConsumer(planner: Planner): Plan {
  const plan = createPlan(planner, undefined, [], (_, config) => {
    // The first service on the way up takes the parameter, and the second is its consumer.
    const services: Key[] = [];
    let step = (config as Config & { root: { current?: Building } }).root.current;
    for (; step && !services[1]; step = step.parent) {
      const { kind, key, onBehalfOf } = step.plan;
      const service = kind === 'class' || kind === 'factory' ? key : onBehalfOf;
      if (service) services.push(service);
      // A getter would build it the next time without leaving this trail.
      step.plan.plainClass = undefined;
    }
    const [, consumer = 'Container'] = services;
    return { name: briefly(consumer), fullName: nameOf(consumer) };
  });
  plan.takesConsumer = true;
  return plan;
}
