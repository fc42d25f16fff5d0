// From one of `load`'s entries with a `class` to its definition.
import { classOf, nameOf, ownListOf } from '../catalog.js';
import type { Key } from '../catalog.js';
import { SET_UP, WireError } from '../error.js';
import { splitKey } from '../format.js';
import type { Lifetime, TokenList } from '../format.js';
import { planMarkers } from '../plan/arguments.js';
import { planMember } from '../plan/construction.js';
import { ambiguous, unknownName } from '../plan/faults.js';
import { constantPlan, createPlan } from '../plan/plan.js';
import type { Plan, View } from '../plan/plan.js';
import { planKey } from '../plan/provider.js';
import { settle } from '../plan/settle.js';
import { bestImplementations, definitionOf, hasOwnProvider, keysIn, layerOf } from '../plan/view.js';
import { isPlainObject } from '../scope.js';
import type { Definition } from '../scope.js';
import type { Arguments, Token } from '../types.js';
import { alignArguments, withReferences } from './references.js';
import type { Refuse } from './references.js';

const FIELDS = ['class', 'args', 'calls', 'properties', 'lifetime'];
const LIFETIMES: unknown[] = [undefined, 'singleton', 'scoped', 'transient'];

/** `view` serves only to check the entry. */
export function readService(view: View, entry: Record<string, unknown>, refuse: Refuse): Definition {
  const fields = new Map(Object.entries(entry));
  for (const field of fields.keys()) {
    if (!FIELDS.includes(field)) refuse(`"${field}" is not a field`, `The fields are ${FIELDS.join(', ')}.`);
  }
  const [target, givenArgs, calls = [], properties = {}, lifetime] = FIELDS.map((field) => fields.get(field));
  if (!LIFETIMES.includes(lifetime)) refuse('"lifetime" is unknown', 'Use singleton, scoped or transient.');
  const [key, list] = readClass(view, target, refuse);
  const args = readArguments(view, key, givenArgs, refuse);
  const members = readMembers(properties, calls, refuse);
  return {
    lifetime: (lifetime as Lifetime | undefined) ?? (view.tags ? list.lifetime : undefined),
    source(current): Plan {
      const plan = createPlan(current, undefined, [planInstance(current, key, args)]);
      for (const { name, isProperty, values } of members) {
        planMember(plan, name, isProperty, planMarkers(current, values) ?? constantPlan(current, values));
      }
      return plan;
    },
  };
}

/** The class itself, whatever else is defined under its name: several entries may share one class. */
function planInstance(view: View, key: Key, args?: Arguments): Plan {
  const definition = definitionOf(view, key);
  const within = hasOwnProvider(definition) ? definition : undefined;
  return planKey(view, key, true, { args, within, plans: new Map() });
}

function listOf(view: View, key: Key): TokenList | undefined {
  if (typeof key === 'function') return ownListOf(key)?.[0];
  const type = view.catalog.types.get(typeof key === 'string' ? splitKey(key)[0] : key);
  const constructor = classOf(type);
  return constructor && (type!.list ?? ownListOf(constructor)?.[0]);
}

/** Follows aliases and implementations to a class that can be built. */
function readClass(view: View, target: unknown, refuse: Refuse): [Key, TokenList] {
  if (typeof target !== 'string' && typeof target !== 'function')
    refuse('"class" is not a name', 'Write "class": "Signup".');
  const seen = new Set<Key>();
  let keys = keysIn(view, target as Token);
  const name = typeof target === 'string' ? nameOf(target) : nameOf(keys[0]!);
  while (keys.length === 1 && !seen.has(keys[0]!)) {
    const key = keys[0]!;
    seen.add(key);
    const aliased = layerOf(view, key)?.aliases.get(key);
    const list = aliased ? undefined : listOf(view, key);
    if (list && (!list.closed || (view.tags && list.factory))) return [key, list];
    keys = aliased ?? bestImplementations(view, key);
  }
  if (keys[1]) refuse(ambiguous(keys)[1](name), 'Give the full name of one class.');
  if (typeof target === 'function' && !ownListOf(target as never))
    refuse('"class" is a function with no token list', `For a factory, use singleton(). ${SET_UP}`);
  const last = [...seen].at(-1)!;
  if (view.catalog.types.has(last)) {
    const fix = view.catalog.types.get(last)!.fix ?? 'Name a class with a public constructor or a @factory.';
    refuse(`${name} cannot be built`, fix);
  }
  const [code, , fix] = unknownName(view, last);
  if (code === 'NOT_TRANSFORMED') throw new WireError(code, `Cannot load the class ${name}`, fix, [name]);
  return refuse(`there is no class ${name}`, fix);
}

function readArguments(view: View, key: Key, given: unknown, refuse: Refuse): Arguments | undefined {
  if (given === undefined) return undefined;
  if (!Array.isArray(given) && !isPlainObject(given))
    refuse('"args" is neither an array nor an object', 'Write "args": [...] or "args": { name: ... }.');
  const planWith = (args?: Arguments): Plan => {
    let plan = settle(view, planInstance(view, key, args));
    // A generic class's bare name leads to its default type arguments.
    if (plan.kind === 'alias') plan = plan.needs[0]!;
    return plan;
  };
  const bare = planWith();
  const args = withReferences(alignArguments(given, bare.parameters ?? []), refuse) as Arguments;
  // Only a fault of the arguments themselves: what they refer to may be defined later.
  const [code, problem, fix] = (!bare.fault && planWith(args).fault) || [];
  if (code === 'INVALID_CONFIG') refuse(problem!('it'), fix!);
  return args;
}

const isCall = (call: unknown): call is [string, unknown[]?] =>
  Array.isArray(call) &&
  typeof call[0] === 'string' &&
  call.length <= 2 &&
  (call[1] === undefined || Array.isArray(call[1]));

interface Injection {
  name: string;
  isProperty: boolean;
  values: unknown;
}

function readMembers(properties: unknown, calls: unknown, refuse: Refuse): Injection[] {
  if (!isPlainObject(properties))
    refuse('"properties" is not an object', 'Write "properties": { name: ... }.');
  if (!Array.isArray(calls) || !calls.every(isCall))
    refuse('"calls" is not a list of calls', 'Write "calls": [["method", [arguments]]].');
  return [
    ...Object.entries(properties).map(([name, value]) => ({ name, isProperty: true, values: [value] })),
    ...calls.map(([name, values = []]) => ({ name, isProperty: false, values })),
  ].map((member) => {
    if (member.name in Object.prototype || member.name === 'prototype') {
      refuse(`"${member.name}" would reach into a prototype`, "Name one of the class's own members.");
    }
    return { ...member, values: withReferences(member.values, refuse) };
  });
}
