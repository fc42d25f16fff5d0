// Which implementations a record, a map or a selector with known keys may hold. The planner has the last word.
import { withMembers } from '../../runtime/core/arguments.js';
import { briefly } from '../../runtime/core/faults.js';
import type { Assembly } from '../../runtime/core/format.js';
import { placeOf } from '../../runtime/plan/call-arguments.js';
import { keyAmong } from '../../runtime/rules/keyed.js';
import type { TypeModel } from '../model/model.js';
import type { Implementation, TypeIndex } from './lookup/type-index.js';

/** The class, and the functions that may make it. */
const withProviders = (index: TypeIndex, { type, key }: Implementation): TypeModel[] => [
  type,
  ...index.providersOf(key).map((provider) => provider.type),
];

/** Whether a `@key` of the member is among the keys or, with `byName`, its short name even though it has one. */
export function hasKey(
  index: TypeIndex,
  { keys }: Assembly,
  member: Implementation,
  byName = false,
): boolean {
  const types = withProviders(index, member);
  const tags = types.flatMap(({ list }) => list!.key ?? []);
  if (!keys) return byName || !!tags[0];
  const names = byName || !tags[0] || types[2] ? types.map(({ key }) => briefly(key)) : [];
  return [...tags, ...names].some((text) => keyAmong(keys, text) !== undefined);
}

/** Whether the member has a parameter for the one argument of a function that would make it. */
export function takesArgument(index: TypeIndex, { takes }: Assembly, member: Implementation): boolean {
  const [type, ...providers] = withProviders(index, member);
  return (providers[0] ? providers : [type!]).every(({ list }) =>
    placeOf(takes![0]!, withMembers(list!.factory?.[1] ?? list!.params ?? [])),
  );
}
