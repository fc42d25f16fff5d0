// Records, maps and lists that hold other services than their author probably thinks.
import { briefly, nameOf } from '../core/faults.js';
import { ARRAY_KEY, splitKey } from '../core/keys.js';
import type { TypeKey } from '../core/keys.js';
import type { Key } from '../core/tables.js';
import { keyTextOf } from '../plan/assemblies.js';
import { finalKey, headOf, layerOf } from '../plan/config.js';
import { membersOfList } from '../plan/list-members.js';
import { asProperty } from '../plan/advice.js';
import { isCollection } from '../plan/plan.js';
import { keyAmong, keyTagFor } from '../rules/keyed.js';
import { independentProvidersOf } from '../rules/providers.js';
import { isObject, isOfLibrary, slotRule, subjectOf } from './slots.js';
import type { Slot, SlotWarning } from './slots.js';

const namesOf = (keys: Key[]): string => keys.map(briefly).join(', ');

/** `Record<Method, Gateway>` with one `@primary` gateway under every key. */
function recordOfOneService(slot: Slot): SlotWarning | undefined {
  const { planner, consumer, parameter, need } = slot;
  const { of, keys } = parameter[2]?.assembly?.keyed ?? {};
  // The subclasses of a class, under a `##` key, are no rivals of it.
  if (!of || of.startsWith('##') || !isObject(slot) || need.broken) return undefined;
  const members = membersOfList(planner, of, consumer);
  const isAutowired = need.needs.some((member) => (member.later?.[0] ?? member).key === of);
  if (!members[1] || !isAutowired) return undefined;
  const values = keys!.map(([key]) => `${key}: ${briefly(of)}`).slice(0, 2);
  const confirm = isOfLibrary(slot)
    ? `give each key its value in createArgs: { ${asProperty(planner, consumer)}: { … } }`
    : `write the type out: { ${values.join('; ')}${keys![2] ? '; …' : ''} }`;
  return {
    problem: `${subjectOf(slot)} will hold ${briefly(finalKey(planner, of))} under every key, since none of ${namesOf(members)} has one of them`,
    fix: `Tag each class with its key, as in ${keyTagFor(keys![0]!)}; or, if one service is meant, ${confirm}.`,
    restsOn: [of],
  };
}

/** A key without a class beside a class without a key: one of the two was renamed, or is misspelt. */
function mapWithStrayKey(slot: Slot): SlotWarning | undefined {
  const { planner, consumer, parameter, need } = slot;
  const { assembly } = parameter[2] ?? {};
  const { of, keys, partial } = assembly?.keyed ?? assembly ?? {};
  if (!partial || !isCollection(need) || need.broken) return undefined;
  const keyOf = (member: Key): unknown => keyAmong(keys, keyTextOf(planner, member));
  const used = membersOfList(planner, of!, undefined).map(keyOf);
  const unused = keys!.find(([key]) => !used.includes(key));
  const strays = membersOfList(planner, of!, consumer).filter((member) => keyOf(member) === undefined);
  if (!unused || !strays[0]) return undefined;
  return {
    problem: `${subjectOf(slot)} will hold nothing under ${unused.at(-1)}, and leave out ${namesOf(strays)}`,
    fix: `Tag the class for that key ${keyTagFor(unused)}; or, if there is none, take the key out of the parameter's type.`,
    restsOn: [of!],
  };
}

/** An alias that settles which provider makes a class also takes the others out of lists. */
function providersLeftOut(slot: Slot): SlotWarning | undefined {
  const {
    planner,
    consumer,
    parameter: [, type, traits],
    need,
  } = slot;
  const { assembly } = traits ?? {};
  const listed: TypeKey | undefined =
    headOf(type) === ARRAY_KEY ? splitKey(type)[1] : assembly?.collect && assembly.of;
  if (!listed || !isCollection(need)) return undefined;
  for (const member of membersOfList(planner, listed, consumer)) {
    const providers = independentProvidersOf(planner, member);
    const chosen = finalKey(planner, member);
    if (!providers[1] || !layerOf(planner, member) || !providers.includes(chosen)) continue;
    const others = providers.filter((provider) => provider !== chosen);
    return {
      problem: `${subjectOf(slot)} will leave out ${namesOf(others)}, because ${briefly(member)} is an alias of ${briefly(chosen)}`,
      fix: `To list them all, tag ${briefly(chosen)} @primary in place of the alias; to list only that one, add exclude: [${others.map((other) => `'${nameOf(other)}'`).join(', ')}].`,
      identity: `providers ${nameOf(member)}`,
      restsOn: [member],
    };
  }
  return undefined;
}

export const collections = /* @__PURE__ */ slotRule(
  'collection',
  (slot) => recordOfOneService(slot) ?? mapWithStrayKey(slot) ?? providersLeftOut(slot),
);
