// Plans for what exists already: values and their properties.
import { isPlainObject } from '../core/arguments.js';
import { layerOf } from './config.js';
import { planExpected } from './missing.js';
import { createPlan } from './plan.js';
import type { Plan, Planner } from './plan.js';
import { withdraw } from './planner.js';
import { planKey } from './provider.js';

/** Follows own properties of plain objects. The result is boxed, since it may be `undefined`. */
export function readPath(value: unknown, properties: string[]): [unknown] | undefined {
  for (const property of properties) {
    if (!isPlainObject(value) || !Object.hasOwn(value, property)) return undefined;
    value = value[property];
  }
  return [value];
}

/** `db.url` reads into a plain object held as `db`. */
export function planPath(planner: Planner, name: string): Plan | undefined {
  for (let end = name.lastIndexOf('.'); end > 0; end = name.lastIndexOf('.', end - 1)) {
    const holder = name.slice(0, end);
    const layer = layerOf(planner, holder);
    const definition = layer?.entries.get(holder)?.definition;
    if (!definition) continue;
    const properties = name.slice(end + 1).split('.');
    // Whether the property exists differs from scope to scope.
    if (layer!.isShared) withdraw(layer!);
    else if (!readPath(definition.value?.[0], properties)) {
      if (definition.lifetime === 'scoped' && !definition.factory) return planExpected(planner, name, holder);
      continue;
    }
    return createPlan(planner, {
      kind: 'property',
      key: name,
      needs: [planKey(planner, holder)],
      holder,
      path: properties,
    });
  }
  return undefined;
}
