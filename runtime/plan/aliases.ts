// Plans for keys that lead to another: aliases, and interfaces with an implementation.
import type { Key } from '../catalog.js';
import { entryIn, entryOf } from '../entries.js';
import { splitKey } from '../format.js';
import { ambiguous, asLiteral, asProperty } from './faults.js';
import { createPlan, faultyPlan } from './plan.js';
import type { Create, Plan, View } from './plan.js';
import { planKey } from './provider.js';
import type { Wanted } from './provider.js';

/** Under `aliases: { Repo: 'SqlRepo' }`, `Repo<User>` leads to `SqlRepo<User>`. */
export function instantiated(view: View, key: Key, targets: Key[]): Key[] {
  const implementations = Object.keys(view.catalog.types.get(key)?.implementations ?? {});
  return targets.map((target) => implementations.find((found) => splitKey(found)[0] === target) ?? target);
}

/** Apart, so that it holds no view: the plan may become common. */
const notingTarget =
  (plan: Plan): Create =>
  ([value], { family }) => {
    const target = plan.needs[0]!;
    // A parent's entry must not lead to a child's.
    if (target.home <= plan.home) entryOf(plan, family)!.target = entryOf(target, family);
    return value;
  };

export function planAlias(wanted: Wanted, targets: Key[], owner = wanted.owner): Plan {
  const { view, key, fresh } = wanted;
  if (targets[1]) return faultyPlan(view, ambiguous(targets), key);
  const plan = createPlan(view, key);
  if (!fresh) plan.create = notingTarget(plan);
  plan.kind = 'alias';
  plan.entry = entryIn(owner, key);
  plan.home = owner.depth;
  view.steps.push(() => (plan.needs = [planKey(view, targets[0]!, true, fresh)]));
  return plan;
}

export function planImplementation(wanted: Wanted, implementations: Key[], isScoped: boolean): Plan {
  if (!implementations[1]) return planAlias(wanted, implementations);
  const { view, key } = wanted;
  const fix = `Add aliases: { ${asProperty(view, key)}: ${asLiteral(view, implementations[0]!)} }, or tag one @primary.`;
  const plan = faultyPlan(view, ambiguous(implementations, fix), key);
  // Each scope may choose for itself.
  plan.needsScope = isScoped;
  return plan;
}

/** The plan and those that it leads to, up to the first that is no alias or that closes a loop. */
export function aliasChain(plan: Plan): Plan[] {
  const chain = new Set([plan]);
  for (const link of chain) if (link.kind === 'alias') chain.add(link.needs[0]!);
  return [...chain];
}

/** The plan that a chain of aliases ends in; in a loop, one of the aliases. */
export const behindAliases = (plan: Plan): Plan => (plan.kind === 'alias' ? aliasChain(plan).at(-1)! : plan);

/** Whether it gives the same service for as long as it stands. */
export const yieldsSingleton = (plan: Plan): boolean =>
  !plan.broken && behindAliases(plan).lifetime === 'singleton';
