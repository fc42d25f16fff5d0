// Merging into a value.
import type { Container } from '../container/container.js';
import { define, keyFor } from '../container/definitions.js';
import { definitionIn } from '../container/registration.js';
import { isPlainObject } from '../core/arguments.js';
import { WireError } from '../core/error.js';
import { nameOf } from '../core/faults.js';
import type { Link } from '../core/format.js';
import { isTypeKey } from '../core/keys.js';
import { callFrom, takeCaller } from '../core/registry.js';
import type { Key } from '../core/tables.js';
import { definitionOf, finalKey, layerOf } from '../plan/config.js';
import { plannerOf } from '../run/requests.js';
import { scopeOf } from '../run/scope.js';
import type { Scope } from '../run/scope.js';

export interface MergeOptions {
  /** The new data wins over what is there. */
  override?: boolean;
  /** Merges nested plain objects too. Arrays are never merged. */
  recursive?: boolean;
}

type Data = Record<string | symbol, unknown>;

const OPTIONS = ['override', 'recursive'];

// Spreads and computed keys define properties, so a key named `__proto__` stays an ordinary one.
function merged(present: Data, data: Data, options: MergeOptions): Data {
  const changes = Reflect.ownKeys({ ...data }).flatMap((name): [string | symbol, unknown][] => {
    const value = data[name];
    if (!Object.hasOwn(present, name)) return [[name, value]];
    const old = present[name];
    if (options.recursive && isPlainObject(old) && isPlainObject(value))
      return [[name, merged(old, value, options)]];
    return options.override ? [[name, value]] : [];
  });
  return { ...present, ...Object.fromEntries(changes) };
}

/** The key whose value holds what the name means, and the steps into that value. */
function holderOf(scope: Scope, name: string, link: Link | undefined): [key: Key, steps: string[]] {
  const named = keyFor(scope, name, link);
  const planner = plannerOf(scope);
  const key = finalKey(planner, named);
  if (typeof key !== 'string' || isTypeKey(key) || layerOf(planner, key)) return [key, []];
  const steps = key.split('.');
  for (let length = steps.length - 1; length > 0; length--) {
    const holder = steps.slice(0, length).join('.');
    if (definitionOf(planner, holder)?.value) return [holder, steps.slice(length)];
  }
  return [key, []];
}

/** Merges data into the plain object held as `name`, which may be dotted. Changes no object in place. */
export function merge<C extends Container>(
  container: C,
  name: string,
  data: object,
  options: MergeOptions = {},
): C {
  const link = takeCaller();
  const scope = scopeOf(container);
  const [key, steps] = holderOf(scope, name, link);
  const refuse = (problem: string, fix: string): never => {
    const target = nameOf(steps[0] ? name : key);
    throw new WireError('INVALID_CONFIG', `Cannot merge into "${target}": ${problem}`, fix, [target]);
  };
  if (!isPlainObject(data)) return refuse('the data is not a plain object', 'Use set() for other values.');
  if (!isPlainObject(options) || Object.keys(options).some((option) => !OPTIONS.includes(option)))
    refuse('an option is unknown', `The options are { ${OPTIONS.join(', ')} }.`);

  const definition = definitionIn(scope, key);
  if (!definition?.value && container.has(callFrom(link, key)))
    refuse('it is a service', 'Wrap it with extend().');

  const mergedAt = (holder: unknown = {}, [step, ...rest]: string[]): Data => {
    if (!isPlainObject(holder))
      return refuse('what is there is not a plain object', 'Replace it with set().');
    if (step === undefined) return merged(holder, data, { override: false, recursive: false, ...options });
    return { ...holder, [step]: mergedAt(Object.hasOwn(holder, step) ? holder[step] : undefined, rest) };
  };
  define(scope, key, { ...definition, value: [mergedAt(definition?.value?.[0], steps)] });
  return container;
}
