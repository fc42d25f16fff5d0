// Plans for keys that nothing provides, each with the fix that fits.
import { isComposite } from '../core/arguments.js';
import { GENERATE_AGAIN, SET_UP, UNTRANSFORMED } from '../core/error.js';
import { briefly, nameOf, notFound } from '../core/faults.js';
import type { Fault } from '../core/faults.js';
import type { TokenList } from '../core/format.js';
import { fullNameOf, isTypeKey, shortNameOf, splitKey } from '../core/keys.js';
import { ANY_NAMESPACE, isPlainName, keysOf, lastPartOf } from '../core/names.js';
import { isNearMiss } from '../core/spelling.js';
import { isNewTo } from '../core/tables.js';
import type { Key, KnownType } from '../core/tables.js';
import { processTable } from '../core/wiring.js';
import type { Wiring } from '../core/wiring.js';
import { faultyPlan } from './plan.js';
import type { Plan, Planner } from './plan.js';

/** A token for the key that works in this container, as source text for a fix. */
export function asLiteral(planner: Planner, key: Key): string {
  if (typeof key !== 'string') return briefly(key);
  // No name can spell a list, a function, a union, a literal or the like.
  if (/##(?!string|number|boolean)(Array<|[^A-Z])/.test(key)) return `token<${briefly(key)}>()`;
  const [meaning, rival] = keysOf(planner, briefly(key));
  return `'${meaning === key && !rival ? briefly(key) : nameOf(key)}'`;
}

/** The same, as a key of `aliases` or `createArgs`. */
export const asProperty = (planner: Planner, key: Key): string =>
  asLiteral(planner, key).replace(/^'(\w+)'$/, '$1');

/** The names that are defined or aliased, and match no type. */
const plainKeysIn = (planner: Planner | undefined): string[] =>
  planner
    ? [...planner.entries.keys(), ...planner.aliases.keys(), ...plainKeysIn(planner.parent)].filter(
        isPlainName,
      )
    : [];

/** The search for near misses is slow, and neither `has` nor an optional parameter reads the fix. */
const notFoundWith = (fix: () => string): Fault => Object.defineProperty(notFound(''), 2, { get: fix });

function suggestionFor(planner: Planner, name: string): string {
  const { length } = lastPartOf(name);
  const typeNames = [planner.wiring.own, processTable(planner.wiring)]
    .flatMap(({ types }) => [...types.values()])
    .map(({ key }) => fullNameOf(key));
  const near = [...new Set([...typeNames, ...plainKeysIn(planner)])].filter(
    (other) => Math.abs(shortNameOf(other).length - length) < 3 && isNearMiss(name, other),
  );
  return near[0]
    ? `Did you mean ${near.slice(0, 3).join(' or ')}?`
    : `Check the name${planner.namespaces === ANY_NAMESPACE ? '' : ' and the namespaces'}, or define it with set().`;
}

export const notTransformed = ({ generated }: Wiring): Fault => [
  'NOT_TRANSFORMED',
  (subject) => `${subject} ${generated ? 'is not in the generated file' : UNTRANSFORMED}`,
  generated ? GENERATE_AGAIN : SET_UP,
];

export function unknownName(planner: Planner, key: Key): Fault {
  if (typeof key === 'symbol') return notFound('Define it with set().');
  const name = nameOf(key);
  const { generated, registry } = planner.wiring;
  const isUnseen = generated ? isNewTo(generated, lastPartOf(name)) : !registry.revision;
  // No build saw the name, and it is spelt like a type's.
  if (isUnseen && /(^|[./\\])\p{Lu}/u.test(name)) return notTransformed(planner.wiring);
  return notFoundWith(() => suggestionFor(planner, name));
}

export function missingPlan(planner: Planner, key: Key | undefined, fault: Fault, isExpected = false): Plan {
  const plan = faultyPlan(planner, fault, key);
  plan.missing = true;
  plan.needsScope = isExpected;
  return plan;
}

/** A misspelt definition is a plain key, which nothing else would point out. */
const notDefined = (planner: Planner, key: Key, fix: () => string): Fault =>
  notFoundWith(() => {
    const near = plainKeysIn(planner).find((name) => name !== key && isNearMiss(briefly(key), name));
    return near ? `${fix()} Is the definition of '${near}' meant for it?` : fix();
  });

/** Each scope is to set the key, or the object that holds it. */
export function planExpected(planner: Planner, key: Key, holder = key): Plan {
  const fix = (): string => `Call set(${asLiteral(planner, holder)}, …) on the scope first.`;
  return missingPlan(planner, key, notDefined(planner, holder, fix), true);
}

export const whyUnlinked = (type: KnownType | undefined): string | undefined =>
  type?.fix ??
  (type?.leftOut &&
    `Export its class, and name it in the code or list its file in the plugin's "autoload" option.`);

export function planUndefined(planner: Planner, key: Key, type?: KnownType, list?: TokenList): Plan {
  const isType = typeof key === 'function' || isTypeKey(String(key));
  const fix = (): string => whyUnlinked(type) ?? fixFor(planner, key, type, list);
  return missingPlan(planner, key, isType ? notDefined(planner, key, fix) : unknownName(planner, key));
}

function fixFor(planner: Planner, key: Key, type?: KnownType, list?: TokenList): string {
  const name = asLiteral(planner, key);
  if (list?.closed === 'private') {
    return `Its constructor is not public: tag a static method @factory, or call set(${name}, …).`;
  }
  const define = `singleton(${name}, …), or scoped(${name}) if each scope sets it`;
  const wanted = isComposite(key) ? splitKey(key)[1]! : key;
  // No class can implement a union, and none should have to implement a `Map` or a `Promise`.
  if (String(wanted).startsWith('##')) return `Define it: ${define}.`;
  return type?.foreign
    ? `It was built without plainwire: add createArgs: { ${asProperty(planner, key)}: […] }, or ${define}.`
    : `Add "implements ${briefly(wanted)}" to a class, or define it: ${define}.`;
}

/** Linked, but its module has not got as far as the class. Not missing: a default must not stand in. */
export function planNotLoaded(planner: Planner, key: Key): Plan {
  // So that the next request plans again.
  planner.wiring.revision++;
  const fix = 'Ask for it after its class is declared, and look for an import cycle.';
  return faultyPlan(
    planner,
    ['NOT_FOUND', (subject) => `the class of ${subject} has not loaded yet`, fix],
    key,
  );
}
