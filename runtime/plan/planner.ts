// Makes the planner for a container's configuration as it now stands.
import { ambiguous, misconfigured, nameOf } from '../core/faults.js';
import type { Fault } from '../core/faults.js';
import { RULES_KEY } from '../core/keys.js';
import { keysOf } from '../core/names.js';
import type { NameContext } from '../core/names.js';
import { classOf } from '../core/tables.js';
import type { Key } from '../core/tables.js';
import type { Token } from '../core/types.js';
import { typeOf } from '../core/wiring.js';
import { createEntry, definitionOf, finalKey, isDefinedIn, keysInUse, namespacesOf } from './config.js';
import type { AliasTable, Config, Entry, Planner, Rules, Setting } from './plan.js';

function addSetting<T>(table: Map<Key, T>, faults: Map<Key, Fault>, keys: Key[], value: T): void {
  for (const key of keys) {
    if (keys[1]) faults.set(key, ambiguous(keys, 'Use a longer name in aliases or createArgs.'));
    else if (table.has(key)) {
      faults.set(key, misconfigured(`two names in aliases or createArgs mean ${nameOf(key)}`, 'Keep one.'));
    }
    table.set(key, value);
  }
}

export function addAlias(table: AliasTable, context: NameContext, [from, to, link]: Setting<Token>): void {
  addSetting(table.targets, table.faults, keysOf(context, from, link), keysOf(context, to, link));
}

export function aliasTableOf(config: Config, context: NameContext): AliasTable {
  const { namespaces } = context;
  const { revision } = context.wiring;
  if (config.aliases?.revision === revision && config.aliases.namespaces === namespaces)
    return config.aliases;
  const table: AliasTable = { targets: new Map(), faults: new Map(), revision, namespaces };
  for (const alias of config.settings?.aliases ?? []) addAlias(table, context, alias);
  return (config.aliases = table);
}

function isDefined(this: Planner, name: string): boolean {
  return isDefinedIn(this, name);
}

export function createPlanner(config: Config, parent: Planner | undefined): Planner {
  const { wiring, settings = {} } = config;
  const planner: Planner = {
    wiring,
    rules: classOf(typeOf(wiring, RULES_KEY)) as Rules | undefined,
    revision: wiring.revision,
    parent,
    rootContainer: parent?.rootContainer ?? config.container,
    depth: config.depth,
    namespaces: namespacesOf(config),
    isDefined,
    exclude: [...(parent?.exclude ?? []), ...(settings.exclude ?? [])],
    autoResolve: settings.autoResolve ?? parent?.autoResolve ?? true,
    autoSetters: settings.autoSetters ?? parent?.autoSetters ?? false,
    tags: settings.tags ?? parent?.tags ?? {},
    entries: (config.entries ??= new Map<Key, Entry>()),
    generics: (config.generics ??= new Set()),
    aliases: new Map(),
    createArgs: new Map(),
    faults: new Map(),
    plans: new Map(),
    fresh: { plans: new Map() },
    callers: new Map(),
    lastCaller: undefined,
    unsettled: [],
    steps: [],
    largeKeys: 0,
    child: undefined,
    shared: undefined,
    unknownKeys: 0,
  };
  if (settings.aliases) {
    const { targets, faults } = aliasTableOf(config, planner);
    planner.aliases = targets;
    planner.faults = new Map(faults);
  }
  for (const [name, args, link] of settings.createArgs ?? []) {
    const keys = keysOf(planner, name, link).map((key) => finalKey(planner, key));
    addSetting(planner.createArgs, planner.faults, keys, args);
  }
  return planner;
}

const MAX_UNKNOWN_KEYS = 64;

/** Scopes that only set values share their plans, so that a request costs no planning. */
export function sharedPlanner(config: Config, parent: Planner): Planner | undefined {
  if (config.settings) return undefined;
  let planner = (parent.child ??= createSharedPlanner(config, parent, []));
  for (const [key, { definition }] of config.entries ?? []) {
    if (!definition?.value || definition.lifetime) return undefined;
    let next = planner.shared!.get(key);
    if (!next) {
      // Made-up keys could be new in every scope, and the parent would keep a planner for each.
      const isKnown = parent.wiring.own.types.has(key) || definitionOf(parent, key);
      if (!isKnown && ++parent.unknownKeys > MAX_UNKNOWN_KEYS) return undefined;
      const keys = [...keysInUse(planner.entries), key];
      planner.shared!.set(key, (next = createSharedPlanner(config, parent, keys)));
    }
    planner = next;
  }
  return planner.revision < 0 ? undefined : planner;
}

function createSharedPlanner(config: Config, parent: Planner, keys: Key[]): Planner {
  const entries = new Map(keys.map((key) => [key, createEntry({ value: [0] })]));
  const planner = createPlanner({ ...config, entries, generics: undefined }, parent);
  planner.shared = new Map();
  return planner;
}

/** From their next request on, the containers that have this planner make a new one. */
export function withdraw(planner: Planner): void {
  planner.revision = -1;
}

export const isWithdrawn = (planner: Planner | undefined): boolean =>
  !!planner && (planner.revision < 0 || isWithdrawn(planner.parent));
