// The quickest ways to run settled plans without waiting. They go through a class's own builder
// wherever that is used often enough to repay making it.
import { entryAt } from '../entries.js';
import type { Entry } from '../entries.js';
import { yieldsSingleton } from '../plan/aliases.js';
import type { Getter, Plan } from '../plan/plan.js';
import { scopeAt } from '../scope.js';
import type { Build, Scope } from '../scope.js';
import { produce } from './build.js';
import { failure } from './failure.js';
import { abandon, begin, complete, join } from './lifecycle.js';
import { scopedBuild } from './scoped.js';

/** `undefined` leaves it to `produce`. Most singletons are built once, and a getter would only cost. */
export function getterFor(plan: Plan): Getter | undefined {
  if (plan.broken || plan.lifetime === 'singleton') return undefined;
  if (plan.kind === 'alias') return aliasGetter(plan);
  return plan.shortcut && (plan.lifetime === 'scoped' ? scopedGetter(plan) : transientGetter(plan));
}

function aliasGetter(plan: Plan): Getter {
  const target = plan.needs[0]!;
  return (scope) => {
    try {
      return plan.create([target.get ? target.get(scope) : produce(target, scope, false)], scope, false);
    } catch (error) {
      throw failure(plan, error);
    }
  };
}

const getterOf = (plan: Plan): Getter => plan.get ?? ((scope) => produce(plan, scope, false));

/** For a builder that runs again and again in one family. */
function rememberingGetter(plan: Plan): Getter {
  const get = getterOf(plan);
  if (!yieldsSingleton(plan)) return get;
  let service: unknown;
  return (scope) => (service === undefined ? (service = get(scope)) : service);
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

/** For a common singleton that a second container is to run. */
export function commonGetter(plan: Plan): Getter {
  const construct = throughBuilder(plan, plan.needs.map(getterOf), unchanged);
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
