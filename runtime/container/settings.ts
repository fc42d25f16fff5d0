// The constructor's options and their setters.
import { isPlainObject } from '../core/arguments.js';
import type { Link } from '../core/format.js';
import { keysOf } from '../core/names.js';
import { BOOLEAN, OPTION_RULES, checkOptions, entriesOf } from '../core/options.js';
import type { OptionRule } from '../core/options.js';
import type { Key } from '../core/tables.js';
import { adopt } from '../core/wiring.js';
import type { Setting, Settings } from '../plan/plan.js';
import { assertOpen } from '../run/requests.js';
import type { Scope } from '../run/scope.js';
import { assertUnlocked, define, isBuilt, keyFor } from './definitions.js';

const RULES: Record<string, OptionRule> = {
  ...OPTION_RULES,
  exclude: OPTION_RULES.namespaces!,
  autoSetters: BOOLEAN,
  tags: [(value) => value === false || isPlainObject(value), 'an object of handlers, or false'],
};

/** Replacing a whole setting must not become a way round a lock. */
function assertLocksHold(scope: Scope, settings: Settings): void {
  const settingFor = (list: Iterable<Setting<unknown>> | undefined, key: Key): unknown =>
    [...(list ?? [])].find(([name, , link]) => keysOf(scope, name, link).includes(key))?.[1];
  for (const key of (scope.locks ?? []) as Set<Key>) {
    for (const name of ['aliases', 'createArgs'] as const) {
      if (settingFor(settings[name], key) !== settingFor(scope.settings?.[name], key)) {
        assertUnlocked(scope, key);
      }
    }
  }
}

/** A name that was a plain key may mean a type under the new namespaces. */
function rekeyDefinitions(scope: Scope, link: Link | undefined): void {
  const context = { wiring: scope.wiring, settings: scope.settings };
  for (const [key, entry] of scope.entries ?? []) {
    const [meaning, rival] = typeof key === 'string' && entry.definition ? keysOf(context, key, link) : [];
    if (meaning && !rival && meaning !== key && !isBuilt(scope.entries!.get(meaning))) {
      scope.entries!.set(meaning, entry).delete(key);
      if (scope.locks?.has(key)) scope.locks.add(meaning);
    }
  }
}

export function configure(scope: Scope, options: unknown, link: Link | undefined): void {
  assertOpen(scope);
  assertUnlocked(scope);
  checkOptions(options, RULES);
  adopt(scope.wiring, link);
  const settings: Settings = { ...scope.settings };
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined || name === 'values') continue;
    // Copies, so that the caller's later changes cannot go unnoticed by the plans.
    const lines =
      (name === 'aliases' || name === 'createArgs') &&
      new Set(entriesOf(value).map((line) => [...line, link]));
    Object.assign(settings, { [name]: lines || (Array.isArray(value) ? [...value] : value) });
  }
  assertLocksHold(scope, settings);
  // A scope without settings can share its plans.
  if (Object.keys(settings)[0]) scope.settings = settings;
  scope.planner = scope.aliases = undefined;
  if (options.namespaces) rekeyDefinitions(scope, link);
  for (const [name, value] of entriesOf(options.values ?? {})) {
    define(scope, keyFor(scope, name, link), { value: [value] });
  }
}

/** Unlike an option, a setter's argument cannot be left out. */
export const replaceSetting = (
  scope: Scope,
  name: keyof Settings,
  value: unknown,
  link: Link | undefined,
): void => configure(scope, { [name]: value ?? null }, link);
