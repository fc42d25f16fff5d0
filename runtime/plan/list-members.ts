// Which implementations a list or map holds, and in what order.
import { isPlainObject } from '../core/arguments.js';
import type { TokenList } from '../core/format.js';
import type { TypeKey } from '../core/keys.js';
import type { Key } from '../core/tables.js';
import { wrapsUnchosen } from '../core/wrappers.js';
import {
  argumentsFor,
  chosenImplementations,
  countedImplementations,
  headOf,
  isConfigured,
  isProvidedByUser,
  typeOfKey,
} from './config.js';
import { createPlan } from './plan.js';
import type { Draft, Plan, Planner } from './plan.js';

/** The provider function that takes the place of a class's constructor, or else the class. */
export const makerOf = (planner: Planner, key: Key): Key =>
  (typeOfKey(planner, key)?.provided && chosenImplementations(planner, key)[0]) || key;

function belongsInList(planner: Planner, member: Key, listed: TypeKey): boolean {
  const maker = makerOf(planner, member);
  const type = typeOfKey(planner, maker);
  const args = argumentsFor(planner, maker) ?? {};
  // An array or a callback fills the whole parameter, which is then not assembled.
  const assemblesUnchosen =
    isPlainObject(args) &&
    type?.wrapsWithin?.[headOf(listed) as TypeKey]?.some(
      ([whole, ...names]) =>
        !isConfigured(planner, whole) && !names.some((name) => Object.hasOwn(args, name)),
    );
  return !(assemblesUnchosen || wrapsUnchosen(type, listed, args)) || isProvidedByUser(planner, member);
}

/** A provider function's tag comes before that of the class which it makes. */
export const listTagOf = <Tag extends 'key' | 'order'>(
  planner: Planner,
  member: Key,
  tag: Tag,
): TokenList[Tag] | undefined =>
  planner.tags
    ? (typeOfKey(planner, makerOf(planner, member))?.list?.[tag] ?? typeOfKey(planner, member)?.list?.[tag])
    : undefined;

/** In their order. */
export function membersOfList(planner: Planner, listed: TypeKey, consumer: Key | undefined): Key[] {
  const orderOf = (member: Key): number => listTagOf(planner, member, 'order') ?? 0;
  return countedImplementations(planner, listed, consumer)
    .flatMap((member) => planner.rules?.membersFor(planner, member) ?? [member])
    .filter((member) => makerOf(planner, member) !== consumer && belongsInList(planner, member, listed))
    .sort((a, b) => orderOf(a) - orderOf(b));
}

/** A provider function may only choose among the other members, and its choice must not run twice. */
export function planList(planner: Planner, members: Key[], planMember: (member: Key) => Plan): Draft {
  return createPlan(planner, {
    kind: 'list',
    needs: members.map(planMember),
    isDistinct: members.some((member) => typeOfKey(planner, member)?.list?.provides),
  });
}
