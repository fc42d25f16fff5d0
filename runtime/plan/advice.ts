// The fixes that depend on what a container has.
import { isComposite } from '../core/arguments.js';
import { briefly, nameOf } from '../core/faults.js';
import { fullNameOf, splitKey } from '../core/keys.js';
import { ANY_NAMESPACE, isPlainName, keysOf, namespacesOf } from '../core/names.js';
import { isNearMiss } from '../core/spelling.js';
import type { Key, KnownType } from '../core/tables.js';
import { processTable } from '../core/wiring.js';
import type { Fault, Miss, Planner } from './plan.js';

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

/** `undefined` if no type or plain key is spelt like the name. */
export function didYouMean(planner: Planner, name: string): string | undefined {
  const typeNames = [planner.wiring.own, processTable(planner.wiring)]
    .flatMap(({ types }) => [...types.keys()] as string[])
    .map(fullNameOf);
  const near = [...new Set([...typeNames, ...plainKeysIn(planner)])].filter((other) =>
    isNearMiss(name, other),
  );
  return near[0] && `Did you mean ${near.slice(0, 3).join(' or ')}?`;
}

export const whyUnlinked = (type: KnownType | undefined): string | undefined =>
  type?.fix ??
  (type?.leftOut &&
    `Export its class, and name it in the code or list its file in the plugin's "autoload" option.`);

function fixFor({ planner, key, isExpected, type, list }: Miss): string {
  const name = asLiteral(planner, key);
  if (isExpected) return `Call set(${name}, …) on the scope first.`;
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

export function fixOf({ fix }: Fault): string {
  if (typeof fix === 'string') return fix;
  const { planner, key, isExpected, type } = fix;
  if (!isExpected && isPlainName(key)) {
    return (
      didYouMean(planner, key) ??
      `Check the name${namespacesOf(planner) === ANY_NAMESPACE ? '' : ' and the namespaces'}, or define it with set().`
    );
  }
  const advice = whyUnlinked(type) ?? fixFor(fix);
  // A misspelt definition is a plain key, which nothing else would point out.
  const near = plainKeysIn(planner).find((name) => name !== key && isNearMiss(briefly(key), name));
  return near ? `${advice} Is the definition of '${near}' meant for it?` : advice;
}
