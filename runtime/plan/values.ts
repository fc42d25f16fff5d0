// Plans for what exists already: values, their properties, and containers.
import { classOf, ownListOf } from '../catalog.js';
import type { Key } from '../catalog.js';
import { WireError } from '../error.js';
import type { Constructor } from '../format.js';
import { standInFor } from '../run/stand-in.js';
import { isPlainObject, scopeAt } from '../scope.js';
import type { Definition } from '../scope.js';
import { planExpected } from './missing.js';
import { constantPlan, createPlan } from './plan.js';
import type { Plan, View } from './plan.js';
import { planKey, settled } from './provider.js';
import { layerOf, stopSharing } from './view.js';

export function planValue(view: View, key: Key, layer: View, definition: Definition): Plan {
  const { depth } = layer;
  const plan = layer.shared
    ? createPlan(view, key, [], (_, scope) => scopeAt(scope, depth).entries!.get(key)?.definition!.value![0])
    : constantPlan(view, definition.value![0], key);
  const type = view.catalog.types.get(key);
  const constructor = classOf(type);
  const tagged = view.tags ? ((constructor && ownListOf(constructor)?.[0]) ?? type)?.lifetime : undefined;
  plan.kind = 'value';
  plan.needsScope =
    (definition.lifetime ?? tagged) === 'scoped' || (!!layer.parent && settled(layer.parent, key).needsScope);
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
export function planPath(view: View, name: string): Plan | undefined {
  for (let end = name.lastIndexOf('.'); end > 0; end = name.lastIndexOf('.', end - 1)) {
    const holder = name.slice(0, end);
    const layer = layerOf(view, holder);
    const definition = layer?.entries.get(holder)?.definition;
    if (!definition) continue;
    const properties = name.slice(end + 1).split('.');
    // Whether the property exists differs from scope to scope.
    if (layer!.shared) stopSharing(layer!);
    else if (!readPath(definition.value?.[0], properties)) {
      if (definition.lifetime === 'scoped' && !definition.factory) return planExpected(view, name, holder);
      continue;
    }
    const plan = createPlan(view, name, [planKey(view, holder)], ([value]) => {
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

/** The container that is building. */
export const planContainer = (view: View): Plan =>
  createPlan(view, undefined, [], (_, scope) => {
    const asker = scope.family.current!.parent;
    return asker?.plan.waits ? standInFor(scope, asker) : scope.container;
  });

/** `Container` or a subclass, asked for as a class. Scopes are no instances of a subclass; the root is. */
export const planContainerOf = (view: View, constructor: Constructor): Plan =>
  createPlan(view, undefined, [], (_, scope) =>
    scope.container instanceof constructor ? scope.container : scopeAt(scope, 1).container,
  );
