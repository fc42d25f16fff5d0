// The implementations of a type under the keys of an enum or union: as a map, a record or a selector.
import { withMembers } from '../core/arguments.js';
import { WireError } from '../core/error.js';
import { briefly } from '../core/faults.js';
import type { Assembly, LiteralKey } from '../core/format.js';
import type { Key } from '../core/tables.js';
import { exactKey } from '../core/wiring.js';
import { keyMembers, keyTextOf } from '../plan/assemblies.js';
import { placeOf } from '../plan/call-arguments.js';
import { finalKey, layerOf } from '../plan/config.js';
import { planAssembled, planDependency } from '../plan/dependencies.js';
import { listTagOf, makerOf, membersOfList } from '../plan/list-members.js';
import { planArgument } from '../plan/markers.js';
import { missingPlan } from '../plan/missing.js';
import { createPlan } from '../plan/plan.js';
import type { Fault, Fresh, Plan, PlanOf, Planner } from '../plan/plan.js';
import { parametersOf } from './wrappers.js';

type MapKey = LiteralKey[0];

/** The key that a class's `@key` or short name stands for, if it is among `keys`. */
export const keyAmong = (keys: LiteralKey[] | undefined, text: string): MapKey | undefined =>
  keys ? keys.find((spellings) => spellings.map(String).includes(text))?.[0] : text;

/** The tag that gives a class the key. */
export function keyTagFor(spellings: LiteralKey): string {
  const text = String(spellings.at(-1));
  return /\s|[,.;:]$/.test(text) ? `@key "${text}"` : `@key ${text}`;
}

const missingKey = (of: Key, spellings: LiteralKey): Fault => ({
  code: 'NOT_FOUND',
  problem: ['', ` needs a class for the key ${spellings.at(-1)}, and no ${briefly(of)} has it`],
  fix: `Tag that class ${keyTagFor(spellings)}, and each of the others with its own key.`,
});

/** Whether the record or function is keyed, and not the object of services or the factory that it could also be. */
function isKeyed(planner: Planner, assembly: Assembly, members: Key[]): boolean {
  const { of, keys } = assembly.keyed!;
  const hasKeys = members.some((member) =>
    keys ? keyAmong(keys, keyTextOf(planner, member)) !== undefined : listTagOf(planner, member, 'key'),
  );
  if (assembly.members) {
    // Choosing one of several would put it under every key. Subclasses, under a `##` key, are no rivals of their base.
    const isAmbiguous =
      members[1] && !of!.startsWith('##') && finalKey(planner, of!) === of && !layerOf(planner, of!);
    return hasKeys || !!isAmbiguous;
  }
  const takesArgument = (key: Key): boolean | undefined => {
    const parameters = parametersOf(planner, key);
    return parameters && !!placeOf(assembly.takes![0]!, withMembers(parameters));
  };
  return (
    !takesArgument(finalKey(planner, exactKey(planner.wiring, assembly.of!))) &&
    (hasKeys ||
      (!!members[1] && members.every((member) => takesArgument(makerOf(planner, member)) === false)))
  );
}

/** From a map of lazy functions. The unknown key may come from a user, so the error does not repeat it. */
function createSelector({ source }: PlanOf<'selector'>, [map]: unknown[]): unknown {
  const functions = map as Map<MapKey, () => unknown>;
  return (key: MapKey): unknown => {
    const select = functions.get(key);
    if (select) return select();
    const fix = `Pass one of ${[...functions.keys()].join(', ')}, or tag a class with it: @key …`;
    throw new WireError('NOT_FOUND', `No ${briefly(source)} has the key that was passed`, fix);
  };
}

/** `undefined` if it is no such collection. `args` may fill the keys of a record, as they do an object's members. */
export function planKeyed(
  planner: Planner,
  assembly: Assembly,
  consumer: Key,
  args: object,
  fresh: Fresh | undefined,
): Plan | undefined {
  const collection = assembly.keyed ?? assembly;
  const { of, collect, keys, partial, takes } = collection;
  if (!assembly.keyed && !keys) return undefined;
  const isTotal = keys && !partial;
  // A class that looks others up by key, as for the nodes of a tree, may well look itself up.
  const listed = membersOfList(planner, of!, isTotal || takes ? undefined : consumer);
  if (!listed[0] || (assembly.keyed && !isKeyed(planner, assembly, listed))) return undefined;

  const given = Object.entries(args).filter(([name]) =>
    assembly.members?.some(([member]) => member === name),
  );
  const keyOf = (member: Key): MapKey | undefined => keyAmong(keys, keyTextOf(planner, member));
  const members = listed.filter(
    (member) => keyOf(member) !== undefined && !given.some(([name]) => name === keyOf(member)),
  );
  const filled = [...members.map((member) => keyOf(member)!), ...given.map(([name]) => name)];
  const missing = (isTotal || !filled.length) && keys?.find(([key]) => !filled.includes(key));
  if (missing) return missingPlan(planner, of, missingKey(of!, missing));

  const needs = [
    // A member that is missing gets a plan all the same, for the sake of its fault.
    ...members.map(
      (member) =>
        planAssembled(planner, member, consumer, fresh, collection) ?? planDependency(planner, member),
    ),
    ...given.map(([, value]) => planArgument(planner, value)),
  ];
  const plan = createPlan(planner, { kind: 'list', needs, isTotal });
  keyMembers(plan, members, filled, collect === 'record' ? collect : 'map');
  return collect === 'selector'
    ? createPlan(planner, { kind: 'selector', create: createSelector, needs: [plan], source: of! })
    : plan;
}
