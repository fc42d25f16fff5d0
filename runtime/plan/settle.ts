// Completes new plans: finds their needs, infers lifetimes and spreads faults.
import { lacksArgument } from './defaults.js';
import { TOO_DEEP, captive, misconfigured } from './faults.js';
import { isMock } from './mocks.js';
import { MAX_DEPTH, allNeedsOf, constantPlan, isService } from './plan.js';
import type { Draft, Plan, Planner } from './plan.js';
import { withdraw } from './planner.js';

const reachesScope = (plan: Plan): boolean => allNeedsOf(plan).some((need) => need.needsScope);

/** Whether it counts towards `MAX_DEPTH`. The step from an interface to its class does not. */
const isStep = (plan: Plan): boolean =>
  isService(plan) || (plan.kind === 'alias' && plan.needs[0]!.kind === 'alias');

/** Settles every new plan of the planner, and returns `wanted`. */
export function settle(planner: Planner, wanted: Plan): Plan {
  const { steps, unsettled } = planner;
  try {
    // Steps add further steps.
    for (const step of steps) step();
  } catch (error) {
    // A bad token in a marker, say. Half-made plans must not be found again.
    for (let layer: Planner | undefined = planner; layer; layer = layer.parent) withdraw(layer);
    unsettled.length = 0;
    throw error;
  } finally {
    steps.length = 0;
  }

  // Lazy functions can form loops, so this repeats until nothing changes.
  for (let changed = true; changed;) {
    changed = false;
    for (let index = unsettled.length; index--;) {
      const plan = unsettled[index]!;
      if (!plan.needsScope && plan.lifetime !== 'singleton' && reachesScope(plan)) {
        changed = plan.needsScope = true;
      }
    }
  }

  // Depth first, needs before dependants, with `unsettled` as the stack.
  while (unsettled.length) {
    const plan = unsettled.at(-1)!;
    if (plan.height) {
      unsettled.pop();
      if (plan.height < 0) finish(planner, plan);
    } else {
      plan.height = -1;
      for (const need of plan.needs) if (!need.height) unsettled.push(need);
    }
  }
  return wanted;
}

function finish(planner: Planner, plan: Draft): void {
  if (plan.inherited && !plan.needsScope) {
    Object.assign(plan, plan.inherited);
    return;
  }
  for (const index of plan.defaulted ?? []) {
    const need = plan.needs[index]!;
    if (plan.isPlain && isMock(plan.callee!) ? need.broken : lacksArgument(planner, need))
      plan.needs[index] = constantPlan(planner, undefined);
  }
  planner.rules?.finish(planner, plan);
  if (plan.lifetime === 'singleton' && reachesScope(plan)) plan.fault ??= captive(plan.key!);
  plan.lifetime ??= plan.needsScope ? 'scoped' : 'singleton';
  let height = 1;
  for (const need of plan.needs) {
    // A need that is still being settled is also a dependant: a cycle.
    if (need.broken || need.height < 0) plan.broken = true;
    height = Math.max(height, need.height);
    if (need.takesConsumer && (!need.key || plan.kind === 'alias')) plan.takesConsumer = true;
  }
  if (plan.takesConsumer && plan.lifetime !== 'transient')
    plan.fault ??= misconfigured('it takes a Consumer, but is shared', 'Tag it @transient.');
  plan.height = isStep(plan) ? height + 1 : height;
  if (plan.height > MAX_DEPTH + 1 && !plan.broken) plan.fault ??= TOO_DEEP;
  if (plan.fault) plan.broken = true;
}
