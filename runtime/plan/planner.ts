// Makes the planner for a container's configuration as it now stands.
import { nameOf } from '../core/faults.js';
import { RULES_KEY } from '../core/keys.js';
import { keysOf, namespacesOf } from '../core/names.js';
import { classOf } from '../core/tables.js';
import type { Key } from '../core/tables.js';
import type { Token } from '../core/types.js';
import { typeOf } from '../core/wiring.js';
import { createEntry, finalKey } from './config.js';
import { ambiguous, misconfigured } from './faults.js';
import { RULES_VERSION } from './plan.js';
import type { AliasTable, Config, Entry, Fault, Planner, RulesLoader, Setting } from './plan.js';

function addSetting<T>(table: Map<Key, T>, faults: Map<Key, Fault>, keys: Key[], value: T): void {
  for (const key of keys) {
    if (keys[1]) faults.set(key, ambiguous(keys, 'Use a longer name in aliases or createArgs.'));
    else if (table.has(key)) {
      faults.set(key, misconfigured(`two names in aliases or createArgs mean ${nameOf(key)}`, 'Keep one.'));
    }
    table.set(key, value);
  }
}

export function addAlias(table: AliasTable, config: Config, line: Setting<Token>): void {
  const [from, to, link] = line;
  const keys = keysOf(config, from, link);
  addSetting(table.targets, table.faults, keys, keysOf(config, to, link));
  if (!keys[1]) table.lines.set(keys[0]!, [...(table.lines.get(keys[0]!) ?? []), line]);
}

export function aliasTableOf(config: Config): AliasTable {
  const namespaces = namespacesOf(config);
  const { revision } = config.wiring;
  if (config.aliases?.revision === revision && config.aliases.namespaces === namespaces)
    return config.aliases;
  const table: AliasTable = { targets: new Map(), faults: new Map(), lines: new Map(), revision, namespaces };
  for (const alias of config.settings?.aliases ?? []) addAlias(table, config, alias);
  return (config.aliases = table);
}

export function createPlanner(config: Config, parent: Planner | undefined, isShared?: true): Planner {
  const { wiring, settings } = config;
  const { targets, faults } = aliasTableOf(config);
  const planner: Planner = {
    autoResolve: true,
    tags: {},
    rootContainer: config.container,
    ...parent,
    ...settings,
    wiring,
    settings,
    rules: (classOf(typeOf(wiring, RULES_KEY)) as RulesLoader | undefined)?.(RULES_VERSION),
    revision: wiring.revision,
    parent,
    depth: config.depth,
    stamp: Symbol(),
    exclude: [...(parent?.exclude ?? []), ...(settings?.exclude ?? [])],
    entries: (config.entries ??= new Map<Key, Entry>()),
    aliases: targets,
    createArgs: new Map(),
    faults: new Map(faults),
    plans: new Map(),
    fresh: { plans: new Map() },
    callers: new Map(),
    lastCaller: undefined,
    unsettled: [],
    steps: [],
    largeKeys: 0,
    isShared,
    shared: undefined,
  };
  for (const [name, args, link] of settings?.createArgs ?? []) {
    const keys = keysOf(planner, name, link).map((key) => finalKey(planner, key));
    addSetting(planner.createArgs, planner.faults, keys, args);
  }
  return planner;
}

/** For `make` with `autoResolve` off. What is stored can change without a new planner, so its plans are not kept. */
export const unstoredCopy = (planner: Planner): Planner => ({
  ...planner,
  unstored: true,
  stamp: Symbol(),
  plans: new Map(),
  fresh: { plans: new Map() },
});

/** The most keys whose bits one number can hold, and as good a limit for the planners. */
const MAX_SHARED = 53;

/** Scopes that only set values share their plans, so that a request costs no planning. */
export function sharedPlanner(config: Config, parent: Planner): Planner | undefined {
  if (config.settings) return undefined;
  const { bits, planners } = (parent.shared ??= { bits: new Map(), planners: new Map() });
  // A sum, so that the order in which a scope sets its keys does not matter.
  let sum = 0;
  for (const [key, { definition }] of config.entries ?? []) {
    if (!definition?.value || definition.lifetime) return undefined;
    if (!bits.has(key)) bits.set(key, 2 ** bits.size);
    // Keys, or their subsets, could be new in every scope. Starting afresh lets the usual ones back in.
    if (bits.size > MAX_SHARED || planners.size > MAX_SHARED) return (parent.shared = undefined);
    sum += bits.get(key)!;
  }
  let planner = planners.get(sum);
  if (!planner) {
    const entries = new Map<Key, Entry>();
    config.entries?.forEach((_, key) => entries.set(key, createEntry({ value: [0] })));
    planners.set(sum, (planner = createPlanner({ ...config, entries, aliases: undefined }, parent, true)));
  }
  return planner.revision < 0 ? undefined : planner;
}

/** From their next request on, the containers that have this planner make a new one. */
export const withdraw = (planner: Planner): unknown => (planner.revision = -1);

export const isWithdrawn = (planner: Planner | undefined): boolean =>
  !!planner && (planner.revision < 0 || isWithdrawn(planner.parent));
