// Definitions as plain data.
import { classOf } from '../catalog.js';
import type { Key } from '../catalog.js';
import type { Container } from '../container.js';
import { assertRedefinable, define, keyFor } from '../definitions.js';
import { WireError } from '../error.js';
import type { Lifetime } from '../format.js';
import { freshPlanner, ref } from '../markers.js';
import { planMarkers } from '../plan/arguments.js';
import { planMember } from '../plan/construction.js';
import { unknownName } from '../plan/faults.js';
import { constantPlan, createPlan } from '../plan/plan.js';
import type { Plan, View } from '../plan/plan.js';
import { finalKey, keysIn, viewOf } from '../plan/view.js';
import { isPlainObject, scopeOf } from '../scope.js';
import type { Definition } from '../scope.js';
import type { Arguments, Token } from '../types.js';

export interface ServiceDefinition {
  class: Token;
  args?: readonly unknown[] | Record<string, unknown>;
  calls?: readonly (readonly [method: string, args?: readonly unknown[]])[];
  properties?: Record<string, unknown>;
  lifetime?: Lifetime;
}

/** An entry with `class` is a service; any other is a value. */
export type Definitions = Record<string, ServiceDefinition | {} | null | undefined>;

const FIELDS = ['class', 'args', 'calls', 'properties', 'lifetime'];
const LIFETIMES: unknown[] = [undefined, 'singleton', 'scoped', 'transient'];

type Refuse = (problem: string, fix: string) => never;

/** Adds the definitions: all of them or, if one is bad, none. Later loads override earlier ones. */
export function load<C extends Container>(container: C, definitions: Definitions): C {
  const scope = scopeOf(container);
  if (!isPlainObject(definitions)) {
    throw new WireError(
      'INVALID_CONFIG',
      'Cannot load: the definitions are not a plain object',
      'Pass parsed JSON, or the default export of a JSON module.',
    );
  }
  const checked = new Map<Key, Definition>();
  for (const [name, entry] of Object.entries(definitions)) {
    const refuse: Refuse = (problem, fix) => {
      throw new WireError('INVALID_CONFIG', `Cannot load "${name}": ${problem}`, fix, [name]);
    };
    const key = keyFor(scope, name);
    if (checked.has(key)) refuse('an earlier entry means the same type', 'Keep one.');
    assertRedefinable(scope, key);
    const isService = isPlainObject(entry) && Object.hasOwn(entry, 'class');
    checked.set(key, isService ? readService(viewOf(scope), entry, refuse) : { value: [entry] });
  }
  for (const [key, definition] of checked) define(scope, key, definition);
  return container;
}

function readService(view: View, entry: Record<string, unknown>, refuse: Refuse): Definition {
  const fields = new Map(Object.entries(entry));
  for (const field of fields.keys()) {
    if (!FIELDS.includes(field)) refuse(`"${field}" is not a field`, `The fields are ${FIELDS.join(', ')}.`);
  }
  const [target, args, calls = [], properties = {}, lifetime] = FIELDS.map((field) => fields.get(field));
  checkClass(view, target, refuse);
  if (args !== undefined && !Array.isArray(args) && !isPlainObject(args)) {
    refuse('"args" is neither an array nor an object', 'Write "args": [...] or "args": { name: ... }.');
  }
  if (!Array.isArray(calls) || !calls.every(isCall)) {
    refuse('"calls" is not a list of calls', 'Write "calls": [["method", [arguments]]].');
  }
  if (!isPlainObject(properties))
    refuse('"properties" is not an object', 'Write "properties": { name: ... }.');
  if (!LIFETIMES.includes(lifetime)) refuse('"lifetime" is unknown', 'Use singleton, scoped or transient.');

  const members = [
    ...Object.entries(properties).map(([name, value]) => ({ name, isProperty: true, values: [value] })),
    ...calls.map(([name, values = []]) => ({ name, isProperty: false, values })),
  ].map((member) => {
    if (member.name in Object.prototype || member.name === 'prototype') {
      refuse(`"${member.name}" would reach into a prototype`, "Name one of the class's own members.");
    }
    return { ...member, values: withReferences(member.values, refuse) };
  });

  const definition: Definition = { lifetime: lifetime as Lifetime | undefined };
  const planInstance = freshPlanner(target, {
    args: withReferences(args, refuse) as Arguments,
    within: definition,
  });
  definition.source = (current): Plan => {
    const plan = createPlan(current, undefined, [planInstance(current)]);
    for (const { name, isProperty, values } of members) {
      planMember(plan, name, isProperty, planMarkers(current, values) ?? constantPlan(current, values));
    }
    return plan;
  };
  return definition;
}

function checkClass(view: View, target: unknown, refuse: Refuse): asserts target is Token {
  if (typeof target === 'function') return;
  if (typeof target !== 'string') refuse('"class" is not a name', 'Write "class": "Signup".');
  const [key, rival] = keysIn(view, target);
  if (rival) refuse(`several types are named ${target}`, 'Use the full name.');
  const found = finalKey(view, key!);
  const head = typeof found === 'string' ? found.split('<')[0]! : found;
  if (typeof found !== 'function' && !classOf(view.catalog.types.get(head))) {
    const [code, , fix] = unknownName(view, target);
    if (code === 'NOT_TRANSFORMED')
      throw new WireError(code, `Cannot load the class ${target}`, fix, [target]);
    refuse(`there is no class ${target}`, fix);
  }
}

const isCall = (call: unknown): call is [string, unknown[]?] =>
  Array.isArray(call) &&
  typeof call[0] === 'string' &&
  call.length <= 2 &&
  (call[1] === undefined || Array.isArray(call[1]));

/** A copy in which `'@service'` and `'~value'` are markers, and doubled signs are single. */
function withReferences(data: unknown, refuse: Refuse, ancestors: unknown[] = []): unknown {
  if (typeof data === 'string' && /^[@~]/.test(data)) {
    if (data.length === 1)
      refuse(`"${data}" names nothing`, `Add a name, or write "${data}${data}" for the sign itself.`);
    return data[1] === data[0] ? data.slice(1) : ref(data.slice(1));
  }
  if (!Array.isArray(data) && (!isPlainObject(data) || Object.getOwnPropertySymbols(data)[0])) return data;
  if (ancestors.includes(data)) refuse('its data contains itself', 'Use "@name" to refer to a service.');
  const copy = (item: unknown): unknown => withReferences(item, refuse, [...ancestors, data]);
  return Array.isArray(data)
    ? data.map(copy)
    : Object.fromEntries(Object.entries(data).map(([name, item]) => [name, copy(item)]));
}
