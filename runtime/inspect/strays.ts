// Keys of `aliases` and `createArgs` that can have no effect.
import type { Key } from '../catalog.js';
import { splitKey } from '../format.js';
import { isNearMiss, isPlainName, lastPartOf } from '../names.js';
import { misconfigured, unknownName } from '../plan/faults.js';
import { faultyPlan } from '../plan/plan.js';
import type { Plan, View } from '../plan/plan.js';

type Setting = 'aliases' | 'createArgs';

export const layersOf = (view: View): View[] => (view.parent ? [view, ...layersOf(view.parent)] : [view]);

/** A plain key is a fine alias, unless it is spelt like a type and nothing asks for it. */
function isStrayAlias(view: View, key: Key): boolean {
  if (!isPlainName(key) || !/^\p{Lu}/u.test(lastPartOf(key))) return false;
  const asked = [...view.catalog.indexed.values()].flatMap((link) => link[2] ?? []);
  const isTarget = layersOf(view).some((layer) => [...layer.aliases.values()].flat().includes(key));
  if (isTarget || asked.includes(key)) return false;
  return !asked.includes('*') || [...view.catalog.types.values()].some((type) => isNearMiss(key, type.name));
}

function isStrayClass(view: View, key: Key): boolean {
  if (typeof key !== 'string') return typeof key === 'symbol';
  if (isPlainName(key)) return true;
  const type = view.catalog.types.get(splitKey(key)[0]);
  return !!type && !type.load && !type.fix && !view.faults.has(key);
}

function matchesNothing(view: View, setting: Setting, key: Key): Plan {
  // Without its own keys, or the stray would be suggested for itself.
  const bare = { ...view, parent: undefined, entries: new Map(), aliases: new Map() };
  const [code, , advice] = unknownName(bare, key);
  const wanted = setting === 'aliases' ? 'type' : 'class that the container builds';
  const problem = `this key of ${setting} matches no ${wanted}`;
  if (code === 'NOT_TRANSFORMED') return faultyPlan(view, [code, () => problem, advice], key);
  const fix = isPlainName(key) && advice.startsWith('Did') ? advice : 'Correct the name, or remove it.';
  return faultyPlan(view, misconfigured(problem, fix), key);
}

/** One faulty plan for each stray key. */
export function strayKeys(view: View, setting: Setting): Plan[] {
  const isStray = setting === 'aliases' ? isStrayAlias : isStrayClass;
  return layersOf(view)
    .flatMap((layer) => [...layer[setting].keys()])
    .filter((key) => isStray(view, key))
    .map((key) => matchesNothing(view, setting, key));
}
