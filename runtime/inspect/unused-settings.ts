// Keys of `aliases` and `createArgs` that can have no effect.
import type { Link, LinkTable } from '../core/format.js';
import { fullNameOf, splitKey } from '../core/keys.js';
import { isPlainName, lastPartOf, namespacesOf } from '../core/names.js';
import { linksIn } from '../core/registry.js';
import { isNearMiss } from '../core/spelling.js';
import type { Key } from '../core/tables.js';
import type { Version1Link } from '../core/version1.js';
import { processTable, typeOf } from '../core/wiring.js';
import type { Wiring } from '../core/wiring.js';
import { didYouMean, whyUnlinked } from '../plan/advice.js';
import { misconfigured } from '../plan/faults.js';
import { unknownName } from '../plan/missing.js';
import { faultyPlan } from '../plan/plan.js';
import type { Plan, Planner } from '../plan/plan.js';

type Setting = 'aliases' | 'createArgs';

export const layersOf = (planner: Planner): Planner[] =>
  planner.parent ? [planner, ...layersOf(planner.parent)] : [planner];

const askedByLink = /* @__PURE__ */ new WeakMap<Link, string[]>();

function askedBy(link: Link): string[] {
  if (!askedByLink.has(link)) askedByLink.set(link, (JSON.parse(link[2]) as LinkTable).asked ?? []);
  return askedByLink.get(link)!;
}

/** The names that any file asks for and that match no type. */
export function askedIn({ tables, registry }: Wiring): string[] {
  const links = new Set([
    ...[...tables.values()].flatMap(({ link }) => (link ? [link] : [])),
    ...linksIn(registry),
  ]);
  return [
    ...[...registry.files.values()].flatMap((link) => (link as Version1Link)[2] ?? []),
    ...[...links].flatMap(askedBy),
  ];
}

/** A plain key is a fine alias, unless it is spelt like a type and nothing asks for it. */
function isUnusedAlias(planner: Planner, key: Key): boolean {
  if (!isPlainName(key) || !/^\p{Lu}/u.test(lastPartOf(key))) return false;
  const asked = askedIn(planner.wiring);
  const isTarget = layersOf(planner).some((layer) => [...layer.aliases.values()].flat().includes(key));
  if (isTarget || asked.includes(key)) return false;
  const types = [...processTable(planner.wiring).types.values()];
  return !asked.includes('*') || types.some((type) => isNearMiss(key, fullNameOf(type.key)));
}

function isUnusedClass(planner: Planner, key: Key): boolean {
  if (typeof key !== 'string') return typeof key === 'symbol';
  if (isPlainName(key)) return true;
  const type = typeOf(planner.wiring, splitKey(key)[0]);
  return !!type && !type.load && !whyUnlinked(type) && !planner.faults.has(key);
}

function matchesNothing(planner: Planner, setting: Setting, key: Key): Plan {
  // Without its own keys, or the key would be suggested for itself.
  const bare = {
    ...planner,
    settings: { namespaces: namespacesOf(planner) },
    parent: undefined,
    entries: new Map(),
    aliases: new Map(),
  };
  const fault = unknownName(bare, key);
  const wanted = setting === 'aliases' ? 'type' : 'class that the container builds';
  const problem = `this key of ${setting} matches no ${wanted}`;
  if (fault.code === 'NOT_TRANSFORMED') return faultyPlan(planner, fault, key);
  const fix = (isPlainName(key) && didYouMean(bare, key)) || 'Correct the name, or remove it.';
  return faultyPlan(planner, misconfigured(problem, fix), key);
}

/** One faulty plan for each such key. */
export function unusedSettings(planner: Planner, setting: Setting): Plan[] {
  const isUnused = setting === 'aliases' ? isUnusedAlias : isUnusedClass;
  return layersOf(planner)
    .flatMap((layer) => [...layer[setting].keys()])
    .filter((key) => isUnused(planner, key))
    .map((key) => matchesNothing(planner, setting, key));
}
