// A definition under a name that nearly spells a type's, so that the type is provided as if there were none.
import { WireError } from '../core/error.js';
import { briefly, nameOf } from '../core/faults.js';
import { fullNameOf } from '../core/keys.js';
import type { TypeKey } from '../core/keys.js';
import { isPlainName, lastPartOf } from '../core/names.js';
import { isNearMiss } from '../core/spelling.js';
import { processTable } from '../core/wiring.js';
import { keysInUse, layerOf } from '../plan/config.js';
import type { Planner } from '../plan/plan.js';
import { askedIn, layersOf } from './unused-settings.js';

export const isSpeltLikeType = (name: string): boolean => /^\p{Lu}/u.test(lastPartOf(name));

export function misspeltDefinition(name: string, meant: TypeKey): WireError {
  // The very name misses a type that lies outside the namespaces.
  const correct = briefly(meant) === name ? nameOf(meant) : briefly(meant);
  return new WireError(
    'INVALID_CONFIG',
    `'${name}' matches no type and nothing asks for it, so ${correct} will be provided as if it were not there`,
    `Write '${correct}'; or, if it is a key of your own, start it with a small letter.`,
    [name],
  );
}

export function misspeltDefinitions(planner: Planner): WireError[] {
  const layers = layersOf(planner);
  const used = new Set<unknown>([
    ...askedIn(planner.wiring),
    ...layers.flatMap(({ aliases }) => [...aliases.values()].flat()),
  ]);
  const names = layers
    .flatMap(({ entries }) => keysInUse(entries))
    .filter(isPlainName)
    .filter((name) => isSpeltLikeType(name) && !used.has(name));
  if (!names[0]) return [];
  const types = [...processTable(planner.wiring).types.values()];
  const injected = new Set(types.flatMap(({ list }) => list?.params?.map(([, type]) => type) ?? []));
  // A name known only at run time may ask for the definition. A constructor still would not get it.
  const candidates = types.filter(
    ({ key }) => !layerOf(planner, key) && (!used.has('*') || injected.has(key)),
  );
  return [...new Set(names)].flatMap((name) => {
    const meant = candidates.find(({ key }) => isNearMiss(name, fullNameOf(key)));
    return meant ? [misspeltDefinition(name, meant.key)] : [];
  });
}
