// Plans for what exists already: values, their properties, and containers.
import { isPlainObject } from '../core/arguments.js';
import { WireError } from '../core/error.js';
import type { Constructor } from '../core/format.js';
import type { Key } from '../core/tables.js';
import { configAt, layerOf } from './config.js';
import { planExpected } from './missing.js';
import { constantPlan, createPlan } from './plan.js';
import type { Config, Plan, Planner } from './plan.js';
import { withdraw } from './planner.js';

/** `layer` defines the key as a value. */
export function planValue(planner: Planner, key: Key, layer: Planner): Plan {
  const { depth } = layer;
  const read = (config: Config): unknown => configAt(config, depth).entries!.get(key)?.definition!.value![0];
  // Each of the scopes that share a planner has a value of its own.
  const plan = layer.shared
    ? createPlan(planner, key, [], (_, config) => read(config))
    : constantPlan(planner, layer.entries.get(key)!.definition!.value![0], key);
  plan.kind = 'value';
  plan.getter ??= read;
  return plan;
}

/** Follows own properties of plain objects. The result is boxed, since it may be `undefined`. */
function readPath(value: unknown, properties: string[]): [unknown] | undefined {
  for (const property of properties) {
    if (!isPlainObject(value) || !Object.hasOwn(value, property)) return undefined;
    value = value[property];
  }
  return [value];
}

/** `db.url` reads into a plain object held as `db`. */
export function planPath(
  planner: Planner,
  name: string,
  planHolder: (planner: Planner, key: Key) => Plan,
): Plan | undefined {
  for (let end = name.lastIndexOf('.'); end > 0; end = name.lastIndexOf('.', end - 1)) {
    const holder = name.slice(0, end);
    const layer = layerOf(planner, holder);
    const definition = layer?.entries.get(holder)?.definition;
    if (!definition) continue;
    const properties = name.slice(end + 1).split('.');
    // Whether the property exists differs from scope to scope.
    if (layer!.shared) withdraw(layer!);
    else if (!readPath(definition.value?.[0], properties)) {
      if (definition.lifetime === 'scoped' && !definition.factory) return planExpected(planner, name, holder);
      continue;
    }
    const plan = createPlan(planner, name, [planHolder(planner, holder)], ([value]) => {
      const found = readPath(value, properties);
      if (found) return found[0];
      throw new WireError(
        'NOT_FOUND',
        `Cannot get ${name}: there is no such property`,
        `Add it to ${holder}.`,
      );
    });
    plan.kind = 'value';
    return plan;
  }
  return undefined;
}

/** `Container` or a subclass, asked for as a class. Scopes are no instances of a subclass; the root is. */
export const planContainerOf = (planner: Planner, constructor: Constructor): Plan =>
  createPlan(planner, undefined, [], (_, { container }) =>
    container instanceof constructor ? container : planner.rootContainer,
  );
