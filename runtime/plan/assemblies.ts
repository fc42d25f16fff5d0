// The last resort for a required parameter that nothing provides: its value is assembled from services.
import { ambiguous, briefly } from '../core/faults.js';
import type { Assembly, Parameter } from '../core/format.js';
import type { Key } from '../core/tables.js';
import { exactKey, typeOf } from '../core/wiring.js';
import { headOf, layerOf } from './config.js';
import { autowire, planDependency, planLazy, started } from './dependencies.js';
import { listTagOf, membersOfList } from './list-members.js';
import { fillParameters } from './parameters.js';
import { allValues, createPlan } from './plan.js';
import type { Plan, Planner } from './plan.js';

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
  if (assembly.members) return planObject(planner, assembly, consumer, args);

  // `Base[]` and `Record<string, T>` are scalars, but each has a token that may be defined.
  if (traits.named && layerOf(planner, traits.named)) return planDependency(planner, traits.named);

  const { of, collect, takes, promise } = assembly;
  const fresh = planner.tags && traits.fresh ? planner.fresh : undefined;
  const planService = (key: Key): Plan | undefined => {
    if (!takes && !promise) return planDependency(planner, key, consumer, fresh);
    const lazy = planLazy(planner, key, consumer, fresh, assembly);
    return takes ? lazy : started(planner, lazy);
  };
  if (!collect) return planService(exactKey(planner.wiring, of!));

  const members = membersOfList(planner, of!, consumer);
  if (!members[0]) return undefined;
  // A member that is missing gets a plan all the same, for the sake of its fault.
  const needs = members.map((member) => planService(member) ?? planDependency(planner, member));
  const plan = createPlan(planner, undefined, needs, allValues);
  if (collect !== 'list') keyMembers(planner, plan, members, collect);
  return plan;
}

function planObject(planner: Planner, assembly: Assembly, consumer: Key, args: object): Plan | undefined {
  const parameters = assembly.members!;
  const provided = parameters.map((member) => autowire(planner, member, consumer));
  if (assembly.ifProvided && provided.every((need) => !need || (need.missing && !need.needsScope)))
    return undefined;
  // An absent member is left out, so that spreading the object over defaults keeps them.
  const plan = createPlan(planner, undefined, [], (values) =>
    Object.fromEntries(
      parameters.map(([name], index) => [name, values[index]]).filter(([, value]) => value !== undefined),
    ),
  );
  fillParameters(planner, plan, { consumer, parameters, provided }, [args]);
  // The names were checked with those of the whole signature, and some may be another object's.
  plan.fault = undefined;
  return plan;
}

/** Turns the plan of a list into that of a map or record. */
function keyMembers(planner: Planner, plan: Plan, members: Key[], collect: 'map' | 'record'): void {
  const keys = members.map((member) => listTagOf(planner, member, 'key') ?? briefly(headOf(member)));
  const repeated = keys.find((key, index) => keys.indexOf(key) < index);
  if (repeated) {
    const rivals = members.filter((_, index) => keys[index] === repeated);
    plan.fault = ambiguous(rivals, `Give each its own @key, in place of "${repeated}".`);
  }
  plan.create = (values) => {
    const entries = keys.map((key, index) => [key, values[index]] as const);
    return collect === 'map' ? new Map(entries) : Object.setPrototypeOf(Object.fromEntries(entries), null);
  };
}
