// Merging into a value.
import type { Container } from '../container.js';
import { define, keyFor } from '../definitions.js';
import { WireError } from '../error.js';
import { definitionOf, finalKey, hasOwnProvider, viewOf } from '../plan/view.js';
import { isPlainObject, scopeOf } from '../scope.js';

export interface MergeOptions {
  /** The new data wins over what is there. */
  override?: boolean;
  /** Merges nested plain objects too. Arrays are never merged. */
  recursive?: boolean;
}

type Data = Record<string, unknown>;

// Maps and `fromEntries` only: a key named `__proto__` stays an ordinary own property.
function merged(present: Data, data: Data, options: MergeOptions): Data {
  const result = new Map(Object.entries(present));
  for (const [name, value] of Object.entries(data)) {
    const old = result.get(name);
    if (options.recursive && isPlainObject(old) && isPlainObject(value))
      result.set(name, merged(old, value, options));
    else if (options.override || !result.has(name)) result.set(name, value);
  }
  return Object.fromEntries(result);
}

/** Merges data into the plain object held as `name`, which may be dotted. Changes no object in place. */
export function merge<C extends Container>(
  container: C,
  name: string,
  data: object,
  options: MergeOptions = {},
): C {
  const scope = scopeOf(container);
  const view = viewOf(scope);
  const refuse = (problem: string, fix: string): never => {
    throw new WireError('INVALID_CONFIG', `Cannot merge into "${name}": ${problem}`, fix, [name]);
  };
  if (!isPlainObject(data)) return refuse('the data is not a plain object', 'Use set() for other values.');

  const mergedAt = (holder: unknown, [step, ...rest]: string[]): Data => {
    if (holder === undefined) holder = {};
    if (!isPlainObject(holder))
      return refuse('what is there is not a plain object', 'Replace it with set().');
    if (step === undefined) return merged(holder, data, options);
    const inner = mergedAt(Object.hasOwn(holder, step) ? holder[step] : undefined, rest);
    return merged(holder, Object.fromEntries([[step, inner]]), { override: true });
  };

  // The longest part of the name that is defined holds the rest.
  const steps = name.split('.');
  let length = steps.length;
  while (length && !hasOwnProvider(definitionOf(view, steps.slice(0, length).join('.')))) length--;
  const key = length ? steps.slice(0, length).join('.') : finalKey(view, keyFor(scope, name));
  const definition = definitionOf(view, key);
  if (hasOwnProvider(definition) && !definition!.value) refuse('it is a service', 'Wrap it with extend().');
  define(scope, key, { value: [mergedAt(definition?.value?.[0], length ? steps.slice(length) : [])] });
  return container;
}
