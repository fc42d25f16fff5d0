// Which implementations a record, a map or a selector with known keys may hold. The planner has the last word.
import { withMembers } from '../../runtime/core/arguments.js';
import { briefly } from '../../runtime/core/faults.js';
import type { Assembly, Parameter } from '../../runtime/core/format.js';
import { ARRAY_KEY, LAZY_KEY, splitKey } from '../../runtime/core/keys.js';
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

/** For `{ card: Gateway; invoice: Gateway }`: one of the `open` members, and the class with its name as `@key` that it will not get alone. */
export function keyedNamesakeIn(
  index: TypeIndex,
  members: Parameter[],
  open: Parameter[],
): [Parameter, Implementation] | undefined {
  for (const member of open) {
    const [name, type, traits] = member;
    if (
      traits?.inject ||
      type.startsWith(LAZY_KEY) ||
      !members.some((other) => other !== member && other[1] === type)
    )
      continue;
    const isList = splitKey(type)[0] === ARRAY_KEY;
    const all = index.implementationsOf(isList ? splitKey(type)[1]! : type);
    const namesake = all.find((found) => found.type.list!.key === name);
    if (namesake && all.some(({ rank }) => (isList ? all[1] : rank > namesake.rank)))
      return [member, namesake];
  }
  return undefined;
}
