// From one of `load`'s entries with a `class` to its definition.
import type { Arguments } from '../container/types.js';
import { isPlainObject } from '../core/arguments.js';
import { SET_UP, WireError } from '../core/error.js';
import { nameOf } from '../core/faults.js';
import type { Lifetime, TokenList } from '../core/format.js';
import { splitKey } from '../core/keys.js';
import { ownListOf } from '../core/lists.js';
import { keysOf } from '../core/names.js';
import { classOf } from '../core/tables.js';
import type { Key } from '../core/tables.js';
import type { Token } from '../core/types.js';
import { listOf, typeOf, typeOfClass } from '../core/wiring.js';
import { fixOf, whyUnlinked } from '../plan/advice.js';
import { chosenImplementations, definitionOf, hasOwnProvider, layerOf } from '../plan/config.js';
import { problemOf } from '../plan/explain.js';
import { ambiguous } from '../plan/faults.js';
import { planArgument } from '../plan/markers.js';
import { unknownName } from '../plan/missing.js';
import { createPlan } from '../plan/plan.js';
import type { Definition, Plan, Planner } from '../plan/plan.js';
import { planKey } from '../plan/provider.js';
import { settle } from '../plan/settle.js';
import { alignArguments, withReferences } from './references.js';
import type { Loading, Refuse } from './references.js';

const FIELDS = ['class', 'args', 'calls', 'properties', 'lifetime'];
const LIFETIMES: unknown[] = [undefined, 'singleton', 'scoped', 'transient'];

/** `planner` serves only to check the entry. */
export function readService(planner: Planner, entry: Record<string, unknown>, loading: Loading): Definition {
  const refuse: Refuse = loading.refuse;
  const fields = new Map(Object.entries(entry));
  for (const field of fields.keys()) {
    if (!FIELDS.includes(field)) refuse(`"${field}" is not a field`, `The fields are ${FIELDS.join(', ')}.`);
  }
  const [target, givenArgs, calls = [], properties = {}, lifetime] = FIELDS.map((field) => fields.get(field));
  if (!LIFETIMES.includes(lifetime)) refuse('"lifetime" is unknown', 'Use singleton, scoped or transient.');
  const [key, list] = readClass(planner, target, loading);
  const args = readArguments(planner, key, givenArgs, loading);
  const members = readMembers(properties, calls, loading);
  return {
    lifetime: (lifetime as Lifetime | undefined) ?? (planner.tags ? list.lifetime : undefined),
    source: (current): Plan =>
      createPlan(current, {
        kind: 'call',
        needs: [
          planInstance(current, key, args),
          ...members.map(({ values }) => planArgument(current, values)),
        ],
        members,
      }),
  };
}

/** The class itself, whatever else is defined under its name: several entries may share one class. */
function planInstance(planner: Planner, key: Key, args?: Arguments): Plan {
  const definition = definitionOf(planner, key);
  const within = hasOwnProvider(definition) ? definition : undefined;
  return planKey(planner, key, true, { args, within, plans: new Map() });
}

function listFor({ wiring }: Planner, key: Key): TokenList | undefined {
  const isClass = typeof key === 'function';
  const type = isClass
    ? typeOfClass(wiring, key)
    : typeOf(wiring, typeof key === 'string' ? splitKey(key)[0] : key);
  const constructor = isClass ? key : classOf(type);
  return constructor && listOf(wiring, constructor, type);
}

/** Follows aliases and implementations to a class that can be built. */
function readClass(planner: Planner, target: unknown, loading: Loading): [Key, TokenList] {
  const refuse: Refuse = loading.refuse;
  if (typeof target !== 'string' && typeof target !== 'function')
    refuse('"class" is not a name', 'Write "class": "Signup".');
  const seen = new Set<Key>();
  let keys = keysOf(planner, target as Token, loading.link);
  const name = typeof target === 'string' ? nameOf(target) : nameOf(keys[0]!);
  while (keys.length === 1 && !seen.has(keys[0]!)) {
    const key = keys[0]!;
    seen.add(key);
    const aliased = layerOf(planner, key)?.aliases.get(key);
    const list = aliased ? undefined : listFor(planner, key);
    if (list && (!list.closed || (planner.tags && list.factory))) return [key, list];
    keys = aliased ?? chosenImplementations(planner, key);
  }
  if (keys[1]) refuse(problemOf(ambiguous(keys), name), 'Give the full name of one class.');
  if (typeof target === 'function' && !ownListOf(target as never))
    refuse('"class" is a function with no token list', `For a factory, use singleton(). ${SET_UP}`);
  const last = [...seen].at(-1)!;
  const type = typeOf(planner.wiring, last);
  if (type) {
    const fix = whyUnlinked(type) ?? 'Name a class with a public constructor or a @factory.';
    refuse(`${name} cannot be built`, fix);
  }
  const fault = unknownName(planner, last);
  const { code } = fault;
  const fix = fixOf(fault);
  if (code === 'NOT_TRANSFORMED')
    throw new WireError(code, `Cannot load the class ${name}: ${problemOf(fault)}`, fix, [name]);
  return refuse(`there is no class ${name}`, fix);
}

function readArguments(planner: Planner, key: Key, given: unknown, loading: Loading): Arguments | undefined {
  const refuse: Refuse = loading.refuse;
  if (given === undefined) return undefined;
  if (!Array.isArray(given) && !isPlainObject(given))
    refuse('"args" is neither an array nor an object', 'Write "args": [...] or "args": { name: ... }.');
  const planWith = (args?: Arguments): Plan => {
    let plan = settle(planner, planInstance(planner, key, args));
    // A generic class's bare name leads to its default type arguments.
    if (plan.kind === 'alias') plan = plan.needs[0]!;
    return plan;
  };
  const bare = planWith();
  const args = withReferences(alignArguments(given, bare.parameters ?? []), loading) as Arguments;
  // Only a fault of the arguments themselves: what they refer to may be defined later.
  const fault = bare.fault ? undefined : planWith(args).fault;
  if (fault?.code === 'INVALID_CONFIG') refuse(problemOf(fault), fixOf(fault));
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

function readMembers(properties: unknown, calls: unknown, loading: Loading): Injection[] {
  const refuse: Refuse = loading.refuse;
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
    return { ...member, values: withReferences(member.values, loading) };
  });
}
