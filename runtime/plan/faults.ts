// The wording of what can be wrong with a plan.
import { nameOf, ownListOf, shortNameOf } from '../catalog.js';
import type { Key } from '../catalog.js';
import { SET_UP, WireError } from '../error.js';
import { fileOf } from '../format.js';
import type { Parameter } from '../format.js';
import { isNearMiss } from '../names.js';
import { MAX_DEPTH, allNeedsOf } from './plan.js';
import type { Fault, Plan, View } from './plan.js';

export const fileOfKey = (key: Key): string | undefined =>
  fileOf(typeof key === 'function' ? (ownListOf(key)?.[0].id ?? '') : String(key));

export function describe(key: Key): string {
  const file = fileOfKey(key);
  return nameOf(key) + (file ? ` (${file})` : '');
}

/** A name as it is usually written: without folders. */
export const briefly = (key: Key): string =>
  String(key)[0] === '#' || typeof key === 'function'
    ? nameOf(key).replace(/[^<>,]+/g, shortNameOf)
    : nameOf(key);

export const describeParameter = ([name, type]: Parameter): string => `parameter "${name}: ${briefly(type)}"`;

export const notFound = (fix: string, code: Fault[0] = 'NOT_FOUND'): Fault => [
  code,
  (subject) => `nothing provides ${subject}`,
  fix,
];

export function unknownName(view: View, key: Key): Fault {
  if (!view.catalog.indexed.size) return notFound(SET_UP, 'NOT_TRANSFORMED');
  const known = [...view.catalog.types.keys()];
  for (let layer: View | undefined = view; layer; layer = layer.parent) {
    known.push(...layer.entries.keys(), ...layer.aliases.keys());
  }
  const near = new Set(known.map(nameOf).filter((name) => isNearMiss(nameOf(key), name)));
  return notFound(
    near.size
      ? `Did you mean ${[...near].slice(0, 3).join(' or ')}?`
      : 'Check the name and the namespaces, or define it with set().',
  );
}

export const ambiguous = (keys: Key[], fix = 'Use a longer name, the class or token<T>().'): Fault => [
  'AMBIGUOUS',
  (subject) => `${subject} could be ${keys.map(describe).join(' or ')}`,
  fix,
];

export const misconfigured = (problem: string, fix: string): Fault => ['INVALID_CONFIG', () => problem, fix];

export const CYCLE: Fault = [
  'CYCLE',
  (subject) => `${subject} closes a cycle`,
  'Take one of these as () => T, or remove an alias.',
];

export const TOO_DEEP: Fault = [
  'CYCLE',
  () => `the chain is over ${MAX_DEPTH} deep, or its type arguments grow without end`,
  'Shorten it, or take a parameter as () => T.',
];

export const CAPTIVE: Fault = [
  'CAPTIVE',
  () => 'a singleton would keep a scoped service',
  'Make it scoped, or pass it the service at each call.',
];

/** The error for the fault at the end of a chain of plans. */
export function explain(chain: Plan[], fault: Fault = chain.at(-1)!.fault ?? CYCLE): WireError {
  const [code, problem, fix] = fault;
  const last = chain.at(-1)!;
  const keys = chain.flatMap((plan) => plan.key ?? []);
  let heading = `Cannot get ${describe(keys.at(-1) ?? 'its arguments')}`;
  let subject = 'it';
  let owner: Key = 'it';
  chain.forEach((plan, step) => {
    owner = plan.key ?? owner;
    const parameter = plan.parameters?.[plan.needs.indexOf(chain[step + 1]!)];
    if (parameter || (plan === last && plan.kind === 'class' && plan.fault)) {
      heading = `Cannot build ${describe(owner)}`;
      subject = parameter ? describeParameter(parameter) : 'it';
    }
  });
  // Lead on to the scoped service itself, taking care over loops of lazy functions.
  if (fault === CAPTIVE) {
    const seen = new Set<Plan>();
    for (let plan: Plan | undefined = last; plan;) {
      plan = allNeedsOf(plan).find((need) => need.needsScope && !seen.has(need));
      if (plan) seen.add(plan);
      if (plan?.key) keys.push(plan.key);
    }
  }
  return new WireError(code, `${heading}: ${problem(subject)}`, fix, keys.map(nameOf));
}

/** The error for a broken plan's first fault. */
export function firstError(plan: Plan): WireError {
  const chain = new Set<Plan>();
  while (!plan.fault && !chain.has(plan)) {
    chain.add(plan);
    plan = plan.needs.find((need) => need.broken)!;
  }
  return explain([...chain, plan]);
}
