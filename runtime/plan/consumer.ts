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

/** The first service on the way up takes the parameter, and the second is its consumer. */
function consumerIn(config: Config): Key {
  const services: Key[] = [];
  let step = (config as Config & { root: { current?: Building } }).root.current;
  for (; step && !services[1]; step = step.parent) {
    const { plan } = step;
    const key = plan.kind === 'class' || plan.kind === 'factory' ? plan.key : plan.onBehalfOf;
    if (key) services.push(key);
    // A getter would build it the next time without leaving this trail.
    plan.plainClass = undefined;
  }
  return services[1] ?? 'Container';
}

export function planConsumer(planner: Planner): Plan {
  const plan = createPlan(planner, undefined, [], (_, config) => {
    const key = consumerIn(config);
    return { name: briefly(key), fullName: nameOf(key) };
  });
  plan.takesConsumer = true;
  return plan;
}

/** A lazy function may be called when its holder is no longer being built, so this step names the holder. */
export function onBehalfOf(planner: Planner, holder: Key | undefined, target: Plan): Plan {
  const plan = createPlan(planner, undefined, [target]);
  plan.onBehalfOf = holder;
  return plan;
}
