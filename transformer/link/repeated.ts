// The classes that a container is likely to build again and again. Only they are worth a builder's size.
import { withMembers } from '../../runtime/core/arguments.js';
import { fullNameOf, headsIn, shortNameOf, splitKey } from '../../runtime/core/keys.js';
import type { TypeKey } from '../../runtime/core/keys.js';
import { lastPartOf } from '../../runtime/core/names.js';
import { append } from '../model/append.js';
import type { Action } from '../model/model.js';
import { keysFor } from '../model/parameters.js';
import type { DeclaredLifetimes, LinkedType } from './file-link.js';
import type { TypeIndex } from './lookup/type-index.js';

export function declaredLifetimes(actions: Action[]): DeclaredLifetimes {
  const declared: DeclaredLifetimes = new Map();
  for (const action of actions) {
    const lifetime = action.verb === 'make' ? 'transient' : 'lifetime' in action && action.lifetime;
    if (!lifetime || lifetime === 'singleton' || !('token' in action)) continue;
    for (const token of [...action.token.keys, ...action.token.names.map(lastPartOf)]) {
      if (declared.get(token) !== 'scoped') declared.set(token, lifetime);
    }
  }
  return declared;
}

/** A wrong guess costs only bytes or time: the runtime can build any class without a builder. */
export function repeatedAmong(
  index: TypeIndex,
  linkedTypes: LinkedType[],
  declared: DeclaredLifetimes,
): Set<TypeKey> {
  const transient: TypeKey[] = [];
  const scoped = new Set<TypeKey>();
  const users = new Map<TypeKey, TypeKey[]>();
  for (const { key, facts } of linkedTypes) {
    const { list, lifetime: tagged = list?.lifetime } = index.types.get(key) ?? {};
    const lifetime = declared.get(key) ?? declared.get(shortNameOf(fullNameOf(key))) ?? tagged;
    const implementations = Object.keys(facts.implementations ?? {}).map((found) => splitKey(found)[0]);
    if (lifetime === 'transient') transient.push(key, ...implementations);
    if (lifetime === 'scoped') for (const found of [key, ...implementations]) scoped.add(found);
    const parameters = withMembers(list?.params ?? [])
      .flatMap(keysFor)
      .flatMap(headsIn);
    for (const need of [...parameters, ...implementations]) append(users, need, splitKey(key)[0]);
  }
  // What needs something scoped is scoped too.
  for (const key of scoped) for (const user of users.get(key) ?? []) scoped.add(user);
  return new Set([...transient, ...scoped].filter((key) => !index.types.get(key)?.list?.provides));
}
