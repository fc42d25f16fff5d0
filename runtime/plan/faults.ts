// The wording of what can be wrong with a plan.
import { nameOf, ownListOf, shortNameOf } from '../catalog.js';
import type { Key } from '../catalog.js';
import { SET_UP, WireError } from '../error.js';
import { fileOf, isTypeKey } from '../format.js';
import type { Parameter } from '../format.js';
import { isNearMiss, isPlainName, keysOf, lastPartOf } from '../names.js';
import { MAX_DEPTH, allNeedsOf, originalOf } from './plan.js';
import type { Fault, Plan, View } from './plan.js';

export const fileOfKey = (key: Key): string | undefined =>
  fileOf(typeof key === 'function' ? (ownListOf(key)?.[0].id ?? '') : String(key));

export function describe(key: Key): string {
  const file = fileOfKey(key);
  return nameOf(key) + (file ? ` (${file})` : '');
}

/** A name as it is usually written: without folders. */
export const briefly = (key: Key): string =>
  isTypeKey(String(key)) || typeof key === 'function'
    ? nameOf(key).replace(/[^<>,]+/g, shortNameOf)
    : nameOf(key);

export const describeParameter = ([name, type]: Parameter): string => `parameter "${name}: ${briefly(type)}"`;

export const notFound = (fix: string, code: Fault[0] = 'NOT_FOUND'): Fault => [
  code,
  (subject) => `nothing provides ${subject}`,
  fix,
];

/** A token for the key that works in this container, as source text for a fix. */
export function asLiteral(view: View, key: Key): string {
  if (typeof key !== 'string') return briefly(key);
  const [meaning, rival] = keysOf(view.catalog, view.namespaces, briefly(key));
  return `'${meaning === key && !rival ? briefly(key) : nameOf(key)}'`;
}

/** The same, as a key of `aliases` or `createArgs`. */
export const asProperty = (view: View, key: Key): string => asLiteral(view, key).replace(/^'(\w+)'$/, '$1');

/** The names that are defined or aliased, and match no type. */
export const plainKeysIn = (view: View | undefined): string[] =>
  view
    ? [...view.entries.keys(), ...view.aliases.keys(), ...plainKeysIn(view.parent)].filter(isPlainName)
    : [];

/** The search for near misses is slow, and neither `has` nor an optional parameter reads the fix. */
export const notFoundWith = (fix: () => string): Fault =>
  Object.defineProperty(notFound(''), 2, { get: fix });

function suggestionFor(view: View, name: string): string {
  const { length } = lastPartOf(name);
  const near = new Set<string>();
  const consider = (shortName: string): boolean =>
    Math.abs(shortName.length - length) < 3 && isNearMiss(name, shortName);
  for (const [shortName, types] of view.catalog.byShortName) {
    if (consider(shortName)) for (const type of types) near.add(type.name);
  }
  for (const key of plainKeysIn(view)) if (consider(shortNameOf(key))) near.add(key);
  return near.size
    ? `Did you mean ${[...near].slice(0, 3).join(' or ')}?`
    : 'Check the name and the namespaces, or define it with set().';
}

export function unknownName(view: View, key: Key): Fault {
  if (typeof key === 'symbol') return notFound('Define it with set(), singleton() or alias().');
  const name = nameOf(key);
  // Nothing is linked, and the name is spelt like a type's.
  if (!view.catalog.indexed.size && /(^|[./\\])\p{Lu}/u.test(name))
    return notFound(SET_UP, 'NOT_TRANSFORMED');
  return notFoundWith(() => suggestionFor(view, name));
}

/** Two packages may have the same type at the same path: then the package is shown too. */
function tellApart(keys: Key[]): string[] {
  const descriptions = keys.map(describe);
  return new Set(descriptions).size === keys.length
    ? descriptions
    : keys.map((key) => (typeof key === 'string' ? `${nameOf(key)} (${key.split('#')[1]})` : describe(key)));
}

export const ambiguous = (keys: Key[], fix = 'Use a longer name, the class or token<T>().'): Fault => [
  'AMBIGUOUS',
  (subject) => `${subject} could be ${tellApart(keys).join(' or ')}`,
  fix,
];

export const misconfigured = (problem: string, fix: string): Fault => ['INVALID_CONFIG', () => problem, fix];

export const CYCLE: Fault = [
  'CYCLE',
  (subject) => `${subject} closes a cycle`,
  'Take one of these as () => T, or remove an alias.',
];

/** A cycle that shows only as it runs: a factory or constructor asks the container itself. */
export const REQUEST_CYCLE: Fault = [
  'CYCLE',
  CYCLE[1],
  'Let one of these ask for the next when it is used, not while it is built.',
];

export const TOO_DEEP: Fault = [
  'CYCLE',
  () => `the chain is over ${MAX_DEPTH} deep, or its type arguments grow without end`,
  'Shorten it, or take a parameter as () => T.',
];

export const captive = (singleton: Key): Fault => [
  'CAPTIVE',
  (subject) => `${subject} is scoped, and the singleton ${briefly(singleton)} would keep it`,
  `Make ${briefly(singleton)} scoped, or pass it the service at each call.`,
];

/** From a plan on to the scoped service that it needs, taking care over loops of lazy functions. */
function wayToScoped(start: Plan): Plan[] {
  const way = new Set([start]);
  for (const plan of way) {
    const next = allNeedsOf(plan).find((need) => need.needsScope && !way.has(need));
    if (next) way.add(next);
  }
  return [...way].slice(1);
}

/** The error for the fault at the end of a chain of plans. */
export function explain(chain: Plan[], fault: Fault = chain.at(-1)!.fault ?? CYCLE): WireError {
  const [code, problem, fix] = fault;
  const last = chain.at(-1)!;
  if (code === 'CAPTIVE') chain = [...chain, ...wayToScoped(last)];
  const keys = chain.flatMap((plan) => plan.key ?? []);

  // The heading names the last class on the way whose parameter, or own fault, is to blame.
  let blamed: [owner: Key, parameter?: Parameter] | undefined;
  let owner: Key = 'it';
  for (const [step, plan] of chain.entries()) {
    owner = plan.key ?? owner;
    const parameter = plan.parameters?.[plan.needs.indexOf(chain[step + 1]!)];
    if (parameter || (plan === last && plan.kind === 'class' && plan.fault)) blamed = [owner, parameter];
  }
  const heading = blamed
    ? `Cannot build ${describe(blamed[0])}`
    : `Cannot get ${describe(keys.at(-1) ?? 'its arguments')}`;
  const subject = blamed?.[1] ? describeParameter(blamed[1]) : 'it';
  return new WireError(code, `${heading}: ${problem(subject)}`, fix, keys.map(nameOf));
}

/** The error for a broken plan's first fault. */
export function firstError(plan: Plan): WireError {
  const chain = new Map<unknown, Plan>();
  while (!plan.fault && !chain.has(originalOf(plan))) {
    chain.set(originalOf(plan), plan);
    plan = plan.needs.find((need) => need.broken)!;
  }
  return explain([...chain.values(), plan]);
}
