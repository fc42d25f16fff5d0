// Plans for keys that nothing provides.
import type { Key, KnownType } from '../catalog.js';
import { isTypeKey } from '../format.js';
import type { TokenList } from '../format.js';
import { isNearMiss } from '../names.js';
import { asLiteral, asProperty, briefly, notFoundWith, plainKeysIn, unknownName } from './faults.js';
import { faultyPlan } from './plan.js';
import type { Fault, Plan, View } from './plan.js';

export function missingPlan(view: View, key: Key | undefined, fault: Fault, expected = false): Plan {
  const plan = faultyPlan(view, fault, key);
  plan.missing = true;
  plan.needsScope = expected;
  return plan;
}

/** A misspelt definition is a plain key, which nothing else would point out. */
const notDefined = (view: View, key: Key, fix: string): Fault =>
  notFoundWith(() => {
    const near = plainKeysIn(view).find((name) => name !== key && isNearMiss(briefly(key), name));
    return near ? `${fix} Is the definition of '${near}' meant for it?` : fix;
  });

/** Each scope is to set the key, or the object that holds it. */
export const planExpected = (view: View, key: Key, holder = key): Plan =>
  missingPlan(
    view,
    key,
    notDefined(view, holder, `Call set(${asLiteral(view, holder)}, …) on the scope first.`),
    true,
  );

export function planUndefined(view: View, key: Key, type?: KnownType, list?: TokenList): Plan {
  if (typeof key !== 'function' && !isTypeKey(String(key))) {
    return missingPlan(view, key, unknownName(view, key));
  }
  return missingPlan(view, key, notDefined(view, key, type?.fix ?? fixFor(view, key, type, list)));
}

function fixFor(view: View, key: Key, type?: KnownType, list?: TokenList): string {
  const name = asLiteral(view, key);
  if (list?.closed === 'private') {
    return `Its constructor is not public: tag a static method @factory, or call set(${name}, …).`;
  }
  const define = `singleton(${name}, …), or scoped(${name}) if each scope sets it`;
  return type?.foreign && list && !list.closed
    ? `It was built without plainwire: add createArgs: { ${asProperty(view, key)}: […] }, or ${define}.`
    : `Implement or alias ${briefly(key)}, or define it: ${define}.`;
}

/** Linked, but its module has not got as far as the class. Not missing: a default must not stand in. */
export function planNotLoaded(view: View, key: Key): Plan {
  // So that the next request plans again.
  view.links.revision++;
  const fix = 'Ask for it after its class is declared, and look for an import cycle.';
  return faultyPlan(view, ['NOT_FOUND', (subject) => `the class of ${subject} has not loaded yet`, fix], key);
}
