// The life of one build. This runs for every service, so it compares with `undefined` and `true`
// outright, which an engine does faster than it tests an object for truth.
import type { Entry } from '../entries.js';
import { REQUEST_CYCLE, TOO_DEEP, explain, firstError } from '../plan/faults.js';
import { MAX_DEPTH } from '../plan/plan.js';
import type { Plan } from '../plan/plan.js';
import { disposed } from '../plan/view.js';
import { addFinished } from '../scope.js';
import type { Build, Scope } from '../scope.js';
import { failure } from './failure.js';
import { ignore, pending } from './pending.js';
import { addScopedBuild, dropScopedBuilds } from './scoped.js';

/** Tells a tracer that the build has ended. */
export type Traced = (error?: unknown) => void;

/** `entry` is absent for a transient. */
export function begin(plan: Plan, scope: Scope, entry: Entry | undefined, traced?: Traced): Build {
  const outer = scope.family.current;
  const parent = outer === undefined || outer.done === true ? undefined : outer;
  const isLink = plan.kind === 'class' || plan.kind === 'factory';
  const build: Build = {
    plan,
    scope,
    entry,
    parent,
    depth: (parent === undefined ? 0 : parent.depth) + (isLink ? 1 : 0),
    captor: entry === undefined ? outer?.captor : undefined,
    done: false,
    value: undefined,
    older: undefined,
    next: undefined,
    waiters: undefined,
    uses: undefined,
  };
  const isUsual = entry !== undefined && plan.broken === false && scope.drained !== true;
  if (!isUsual || build.depth > MAX_DEPTH) assertMayStart(build, traced);
  if (plan.lifetime === 'singleton') {
    entry!.build = build.captor = build;
    entry!.order ||= ++scope.family.lastOrder;
  } else if (entry !== undefined) addScopedBuild(scope, build);
  return build;
}

function assertMayStart(build: Build, traced?: Traced): void {
  const error = objectionTo(build);
  if (!error) return;
  traced?.(error);
  throw error;
}

function objectionTo({ plan, scope, parent, depth }: Build): Error | undefined {
  if (plan.broken) return firstError(plan);
  if (scope.drained) return disposed();
  // A transient factory that asks for itself has no shared build to run into.
  if (plan.kind === 'factory' && plan.lifetime === 'transient') {
    for (let above = parent; above; above = above.parent) {
      if (above.plan.definition === plan.definition && above.scope === scope)
        return explain([plan], REQUEST_CYCLE);
    }
  }
  // Chains that wait leave the call stack, where `request` would have counted them.
  return depth > MAX_DEPTH ? explain([plan], TOO_DEEP) : undefined;
}

export function complete(build: Build, value: unknown): unknown {
  build.done = true;
  build.value = value;
  if (build.entry === undefined) passOnUses(build);
  else {
    build.entry.built = true;
    addFinished(build);
  }
  // A singleton must not keep alive the scope that happened to ask for it first.
  build.parent = build.waiters = undefined;
  return value;
}

/** Whoever holds a transient uses what the transient uses. */
function passOnUses({ uses, parent: holder, scope }: Build): void {
  if (uses && holder?.scope === scope) for (const used of uses) (holder.uses ??= new Set()).add(used);
}

/** Forgets a failed build, so that the next request tries again. */
export function abandon(build: Build, error: unknown, traced?: Traced): unknown {
  const { plan, scope, entry } = build;
  build.done = true;
  // `parent` stays: what it started may still be running, and needs its ancestry to see a cycle.
  build.waiters = undefined;
  if (entry?.build === build) {
    entry.build = undefined;
    // Views made while it was starting took over its plan, whatever had changed.
    scope.view = undefined;
  } else if (plan.lifetime === 'scoped') dropScopedBuilds(scope, (other) => other === build);
  // An extender failed: what it was given has started, and nobody else can close it.
  if (build.inner && entry) {
    build.value = build.inner;
    build.parent = undefined;
    addFinished(build);
  }
  const thrown = failure(plan, error);
  traced?.(thrown);
  return thrown;
}

export function continueLater(build: Build, result: Promise<[unknown]>, traced?: Traced): void {
  const starting = (build.scope.starting ??= new Set());
  build.promise = result.then(
    ([value]): [unknown] => {
      complete(build, value);
      traced?.();
      return [value];
    },
    (error: unknown) => {
      throw abandon(build, error, traced);
    },
  );
  const over: Promise<unknown> = build.promise.catch(ignore).then(() => starting.delete(over));
  starting.add(over);
}

/** Waits for an unfinished build, unless it is itself waiting for the one that asks. */
export function join(build: Build, asker: Build | undefined, wait: boolean): unknown {
  const waiting = new Set([asker]);
  // A build's own parent was waiting for it all along, so a cycle would have shown already.
  if (build.parent !== asker) {
    for (const waiter of waiting) {
      if (waiter && !waiter.done)
        for (const above of [waiter.parent, ...(waiter.waiters ?? [])]) waiting.add(above);
    }
  }
  if (waiting.has(build) || !build.promise) throw explain([build.plan], REQUEST_CYCLE);
  if (!wait) {
    throw explain([build.plan], ['ASYNC', () => 'it is still starting', 'Use await getAsync().']);
  }
  if (asker) (build.waiters ??= []).push(asker);
  return pending(build.promise);
}
