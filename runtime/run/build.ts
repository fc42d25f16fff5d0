// Runs plans.
import { nameOf } from '../catalog.js';
import { WireError, seenFrom } from '../error.js';
import { CAPTIVE, CYCLE, TOO_DEEP, describe, explain, firstError } from '../plan/faults.js';
import { MAX_DEPTH } from '../plan/plan.js';
import type { Plan } from '../plan/plan.js';
import { disposed } from '../plan/view.js';
import { scopeAt } from '../scope.js';
import type { Build, Scope } from '../scope.js';
import { after, all, ignore, isPending, pending } from './pending.js';

/** Runs a plan for user code. With `wait`, the result may be `Pending`. */
export function request(plan: Plan, scope: Scope, wait: boolean): unknown {
  const { family } = scope;
  const { current } = family;
  if (current) {
    if (plan.needsScope && current.captor?.scope === scope && !plan.broken) {
      throw explain([plan], CAPTIVE);
    }
    if (!current.done || plan.entry) (current.uses ??= new Set()).add(plan);
  }
  if (family.nesting >= MAX_DEPTH) throw explain([plan], TOO_DEEP);
  family.nesting++;
  try {
    return wait || family.tracer ? produce(plan, scope, wait) : plan.get(scope);
  } finally {
    family.nesting--;
  }
}

/** What to throw when building `plan` threw `error`. */
function failure(plan: Plan, error: unknown): unknown {
  const { key } = plan;
  if (key === undefined) return error;
  if (error instanceof WireError) return seenFrom(nameOf(key), error);
  // A message may quote an argument, and arguments may be secrets.
  const quotable = plan.kind === 'class' && !plan.opaque && plan.needs.every(isService);
  const reason = quotable && error instanceof Error ? ` "${error.message}"` : '';
  return new WireError(
    'FAILED',
    `Cannot build ${describe(key)}: its ${plan.kind === 'class' ? 'constructor' : 'factory'} threw${reason}`,
    'See the cause.',
    [nameOf(key)],
    { cause: error },
  );
}

const isService = (plan: Plan): boolean =>
  plan.kind === 'class' || (plan.kind === 'alias' && plan.needs.every(isService));

/** The quickest way to run a settled plan without waiting. */
export function getterFor(plan: Plan): Plan['get'] {
  const { entry, lifetime, shortcut, broken } = plan;
  if (!broken && lifetime === 'singleton') {
    return (scope) => (entry!.build?.done ? entry!.build.value : produce(plan, scope, false));
  }
  if (!broken && lifetime === 'transient' && (shortcut || plan.kind === 'alias')) {
    const fail = (error: unknown): unknown => failure(plan, error);
    if (shortcut) return shortcut[0](shortcut[1]!, fail, ...plan.needs.map((need) => need.get));
    const target = plan.needs[0]!.get;
    return (scope) => {
      try {
        return plan.create([target(scope)], scope, false);
      } catch (error) {
        throw fail(error);
      }
    };
  }
  return (scope) => produce(plan, scope, false);
}

/** Returns the shared instance, joins the build in flight, or starts one. */
function produce(plan: Plan, scope: Scope, wait: boolean): unknown {
  const { family } = scope;
  const { lifetime, entry, needs } = plan;
  const outer = family.current;
  if (lifetime === 'singleton') scope = scopeAt(scope, plan.home);
  const existing =
    lifetime === 'singleton' ? entry!.build : lifetime === 'scoped' ? scope.builds?.get(entry!) : undefined;
  const traced = family.tracer?.(plan, !existing);
  if (existing) {
    traced?.();
    return existing.done ? existing.value : join(existing, outer, wait);
  }
  if (plan.broken || scope.drained) {
    const error = plan.broken ? firstError(plan) : disposed();
    traced?.(error);
    throw error;
  }

  const build = begin(plan, scope, outer);
  let result: unknown;
  family.current = build;
  try {
    const args: unknown[] = [];
    // A loop and not `map`, to spend less of the stack on each link of a long chain.
    for (let index = 0; index < needs.length; index++) {
      args.push(wait || traced ? produce(needs[index]!, scope, wait) : needs[index]!.get(scope));
    }
    result = wait ? createWhenReady(plan, scope, args) : plan.create(args, scope, false);
  } catch (error) {
    throw abandon(build, error, traced);
  } finally {
    family.current = outer;
  }
  if (!isPending(result)) return complete(build, result, traced);
  continueLater(build, result[1], traced);
  return join(build, outer, wait);
}

const createWhenReady = (plan: Plan, scope: Scope, args: unknown[]): unknown =>
  after(scope, all(args), (ready) => plan.create(ready as unknown[], scope, true));

function begin(plan: Plan, scope: Scope, outer: Build | undefined): Build {
  const { lifetime, entry } = plan;
  const parent = outer?.done ? undefined : outer;
  // A transient factory that asks for itself has no shared build to run into.
  if (plan.kind === 'factory' && lifetime === 'transient') {
    for (let above = parent; above; above = above.parent) {
      if (above.plan.definition === plan.definition && above.scope === scope) throw explain([plan], CYCLE);
    }
  }
  const build: Build = {
    plan,
    scope,
    parent,
    captor: lifetime === 'transient' ? outer?.captor : undefined,
    done: false,
    value: undefined,
  };
  if (lifetime === 'singleton') entry!.build = build.captor = build;
  else if (lifetime === 'scoped') (scope.builds ??= new Map()).set(entry!, build);
  return build;
}

function complete(build: Build, value: unknown, traced?: () => void): unknown {
  build.done = true;
  build.value = value;
  const holder = build.parent;
  // A singleton must not keep alive the scope that happened to ask for it first.
  build.parent = build.waiters = undefined;
  if (build.plan.lifetime !== 'transient') {
    build.plan.entry!.built = true;
    build.scope.finished.push(build);
  } else if (build.uses) {
    // Whoever holds a transient uses what the transient uses.
    for (const used of build.uses) if (holder) (holder.uses ??= new Set()).add(used);
  }
  traced?.();
  return value;
}

/** Forgets a failed build, so that the next request tries again. */
function abandon(build: Build, error: unknown, traced?: (error: unknown) => void): unknown {
  const { plan, scope } = build;
  build.done = true;
  build.parent = build.waiters = undefined;
  if (plan.entry?.build === build) plan.entry.build = undefined;
  else if (scope.builds?.get(plan.entry!) === build) scope.builds.delete(plan.entry!);
  const thrown = failure(plan, error);
  traced?.(thrown);
  return thrown;
}

function continueLater(build: Build, result: Promise<[unknown]>, traced?: (error?: unknown) => void): void {
  const starting = (build.scope.starting ??= new Set());
  build.promise = result.then(
    ([value]) => [complete(build, value, traced)],
    (error: unknown) => {
      throw abandon(build, error, traced);
    },
  );
  const over: Promise<unknown> = build.promise.catch(ignore).then(() => starting.delete(over));
  starting.add(over);
}

/** Waits for an unfinished build, unless it is itself waiting for the one that asks. */
function join(build: Build, asker: Build | undefined, wait: boolean): unknown {
  const waiting = new Set([asker]);
  // A build's own parent was waiting for it all along, so a cycle would have shown already.
  if (build.parent !== asker) {
    for (const waiter of waiting) {
      if (waiter && !waiter.done)
        for (const above of [waiter.parent, ...(waiter.waiters ?? [])]) waiting.add(above);
    }
  }
  if (waiting.has(build) || !build.promise) throw explain([build.plan], CYCLE);
  if (!wait) {
    throw explain([build.plan], ['ASYNC', () => 'it is still starting', 'Use await getAsync().']);
  }
  if (asker) (build.waiters ??= []).push(asker);
  return pending(build.promise);
}
