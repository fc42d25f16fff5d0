// The order of disposal: users before what they use, and otherwise the newest first. Age alone would not do,
// since a lazy need is newer than its user. Services that need each other go by age.
import { allNeedsOf } from '../plan/plan.js';
import type { Plan } from '../plan/plan.js';
import type { Instance, Scope } from './scope.js';

/** An instance of the scope, or a plan that lies between two. */
type Step = Instance | Plan;

/** `open` has the instances to close, oldest first. */
export function closingOrder(scope: Scope, open: Map<Step, unknown>): Instance[] {
  const built = new Map<unknown, Instance>();
  scope.finished.forEach((instance) => built.set(instance.entry, instance));
  const needsOf = (step: Step): Step[] => {
    const { plan = step as Plan, uses } = step as Partial<Instance>;
    // Nothing that a parent built can lead back into this scope.
    return [...allNeedsOf(plan), ...(uses?.values() ?? [])].flatMap<Step>(
      (need) => built.get(need.entry) ?? (need.entry?.singleton ? [] : need),
    );
  };

  // The last to close comes first.
  const placed = new Set<Instance>();
  // These two keep each search to what no earlier one has dealt with.
  const searched = new Set<Step>();
  const passed = new Set<Step>();
  const placeAll = (steps: Step[]): void => {
    for (const instance of (steps.filter((step) => open.has(step)) as Instance[]).sort(
      (a, b) => a.age - b.age,
    )) {
      const users = new Map<Step, Set<Step>>([[instance, new Set()]]);
      for (const [step] of searched.has(instance) ? [] : users) {
        for (const need of needsOf(step)) {
          if (!passed.has(need)) users.set(need, (users.get(need) ?? new Set<Step>()).add(step));
        }
      }
      const cycle = new Set<Step>([instance]);
      for (const step of cycle) {
        searched.add(step);
        for (const user of users.get(step)!) cycle.add(user);
      }
      const below = [...users.keys()].filter((step) => !cycle.has(step));
      placeAll(below);
      for (const step of below) passed.add(step);
      placed.add(instance);
    }
  };
  placeAll([...open.keys()]);
  return [...placed].reverse();
}
