// The last resort for a required parameter that nothing provides: its value is assembled from services.
import { briefly } from '../core/faults.js';
import type { Assembly, LiteralKey, Parameter } from '../core/format.js';
import type { Key } from '../core/tables.js';
import { exactKey, typeOf } from '../core/wiring.js';
import { countedImplementations, headOf, layerOf } from './config.js';
import { autowire, planAssembled, planDependency } from './dependencies.js';
import { ambiguous } from './faults.js';
import { listTagOf, membersOfList, planList } from './list-members.js';
import { fillParameters } from './parameters.js';
import { createPlan, isUnprovided } from './plan.js';
import type { Draft, Plan, Planner } from './plan.js';

/** `undefined` if it cannot be. `args` are the arguments that were given for members, by name. */
export function assemble(
  planner: Planner,
  [, type, traits]: Parameter,
  consumer: Key,
  args: object,
): Plan | undefined {
  const assembly = traits?.assembly;
  // With a fix, the type has an implementation that could not be linked, and that one is meant.
  if (!assembly || typeOf(planner.wiring, type)?.fix) return undefined;

  // `Base[]` and `Record<K, T>` are scalars, but each has a token that may be defined.
  if (traits.named && layerOf(planner, traits.named)) return planDependency(planner, traits.named);

  const fresh = planner.tags && traits.fresh ? planner.fresh : undefined;
  const ruled = planner.rules?.assemble(planner, assembly, consumer, args, fresh);
  if (ruled ?? assembly.keys) return ruled;
  const { of, collect, keyed } = assembly;
  if (assembly.members) {
    // Without the rules, one of several implementations would go under every key.
    const needsRules = keyed && !planner.rules && countedImplementations(planner, keyed.of!)[1];
    return needsRules ? undefined : planObject(planner, assembly, consumer, args);
  }
  if (!collect) return planAssembled(planner, exactKey(planner.wiring, of!), consumer, fresh, assembly);

  const members = membersOfList(planner, of!, consumer);
  if (!members[0]) return undefined;
  // A member that is missing gets a plan all the same, for the sake of its fault.
  const plan = planList(
    planner,
    members,
    (member) => planAssembled(planner, member, consumer, fresh, assembly) ?? planDependency(planner, member),
  );
  if (collect !== 'list')
    keyMembers(
      plan,
      members,
      members.map((member) => keyTextOf(planner, member)),
      collect,
    );
  return plan;
}

export function planObject(
  planner: Planner,
  assembly: Assembly,
  consumer: Key,
  args: object,
): Plan | undefined {
  const parameters = assembly.members!;
  const provided = parameters.map((member) => autowire(planner, member, consumer));
  if (assembly.ifProvided && provided.every(isUnprovided)) return undefined;
  const plan = createPlan(planner, { kind: 'object' });
  fillParameters(planner, plan, { consumer, parameters, provided }, [args]);
  // The names were checked with those of the whole signature, and some may be another object's.
  plan.fault = undefined;
  return plan;
}

export const keyTextOf = (planner: Planner, member: Key): string =>
  listTagOf(planner, member, 'key') ?? briefly(headOf(member));

/** Turns the plan of a list into that of a record or a map. */
export function keyMembers(
  plan: Draft,
  members: Key[],
  keys: LiteralKey[0][],
  collect: 'map' | 'record' | 'selector' | undefined,
): void {
  const repeated = keys.find((key, index) => keys.indexOf(key) < index);
  if (repeated !== undefined) {
    const rivals = members.filter((_, index) => keys[index] === repeated);
    plan.fault = ambiguous(rivals, `Give each its own @key, in place of "${repeated}".`);
  }
  Object.assign(plan, { kind: collect, keys });
}
