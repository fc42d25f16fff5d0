// The quickest ways to run settled plans without waiting. They go through a class's own builder
// wherever that is used often enough to repay making it.
import { entryAt } from '../entries.js';
import type { Entry } from '../entries.js';
import { yieldsSingleton } from '../plan/aliases.js';
import type { Plan } from '../plan/plan.js';
import { scopeAt } from '../scope.js';
import type { Build, Scope } from '../scope.js';
import { produce } from './build.js';
import { failure } from './failure.js';
import { abandon, begin, complete, join } from './lifecycle.js';
import { scopedBuild } from './scoped.js';

type Getter = Plan['get'];

export function getterFor(plan: Plan): Getter {
  if (plan.broken) return generalGetter(plan);
  if (plan.lifetime === 'singleton') return getSingleton;
  if (plan.kind === 'alias') return aliasGetter(plan);
  if (!plan.shortcut) return generalGetter(plan);
  return plan.lifetime === 'scoped' ? scopedGetter(plan) : transientGetter(plan);
}

const generalGetter =
  (plan: Plan): Getter =>
  (scope) =>
    produce(plan, scope, false);

/** One function for all singletons: most are built once, and a closure for each would only cost. */
function getSingleton(this: Plan, scope: Scope): unknown {
  return produce(this, scope, false);
}

const aliasGetter =
  (plan: Plan): Getter =>
  (scope) => {
    try {
      return plan.create([plan.needs[0]!.get(scope)], scope, false);
    } catch (error) {
      throw failure(plan, error);
    }
  };

/** For a builder that runs again and again in one family. It calls its getters without `this`. */
function rememberingGetter(plan: Plan): Getter {
  if (!yieldsSingleton(plan)) return plan.get;
  let service: unknown;
  return (scope) => (service === undefined ? (service = plan.get(scope)) : service);
}

function throughBuilder({ shortcut }: Plan, needs: Getter[], fail: (error: unknown) => unknown): Getter {
  return shortcut![0](shortcut![1]!, fail, ...needs);
}

const transientGetter = (plan: Plan): Getter =>
  throughBuilder(plan, plan.needs.map(rememberingGetter), (error) => failure(plan, error));

const unchanged = (error: unknown): unknown => error;

function scopedGetter(plan: Plan): Getter {
  const construct = throughBuilder(plan, plan.needs.map(rememberingGetter), unchanged);
  const entry = plan.entry as Entry;
  return (scope) => buildOnce(plan, scope, entry, scopedBuild(scope, entry), construct);
}

/** For a common plan that a second container is to run. Its needs must have had their turn. */
export function quickenCommon(plan: Plan): void {
  if (plan.get === getSingleton) plan.get = commonGetter(plan);
}

function commonGetter(plan: Plan): Getter {
  const needs = plan.needs.map((need) => need.get);
  const construct = throughBuilder(plan, needs, unchanged);
  const slot = plan.entry as number;
  return (scope) => {
    const entry = entryAt(scope.family, slot);
    return buildOnce(plan, scopeAt(scope, 1), entry, entry.build, construct);
  };
}

/** What `produce` does, for a class that never waits. */
function buildOnce(
  plan: Plan,
  scope: Scope,
  entry: Entry,
  existing: Build | undefined,
  construct: Getter,
): unknown {
  const { family } = scope;
  const outer = family.current;
  if (existing !== undefined) return existing.done === true ? existing.value : join(existing, outer, false);
  const build = (family.current = begin(plan, scope, entry));
  try {
    return complete(build, construct(scope));
  } catch (error) {
    throw abandon(build, error);
  } finally {
    family.current = outer;
  }
}
