// The life of one instance: started, then finished or abandoned, and waited for meanwhile.
import { explain, firstError } from '../plan/explain.js';
import { CYCLE, TOO_DEEP } from '../plan/faults.js';
import { MAX_DEPTH, isService } from '../plan/plan.js';
import type { Entry, Fault, Plan } from '../plan/plan.js';
import { failure } from './failure.js';
import { ignore, pending } from './pending.js';
import { disposed } from './requests.js';
import type { Instance, Scope, Traced } from './scope.js';

/** A cycle that shows only as it runs: a factory or constructor asks the container itself. */
const REQUEST_CYCLE: Fault = {
  ...CYCLE,
  fix: 'Let one of these ask for the next when it is used, not while it is built.',
};

/** `entry` is absent for a transient. */
export function begin(plan: Plan, scope: Scope, entry: Entry | undefined, traced?: Traced): Instance {
  const outer = scope.root.current;
  const parent = outer?.done ? undefined : outer;
  const instance: Instance = {
    plan,
    scope,
    entry,
    parent,
    depth: (parent?.depth ?? 0) + (isService(plan) ? 1 : 0),
    captor: entry ? undefined : outer?.captor,
    done: false,
    value: undefined,
    earlier: undefined,
    waiters: undefined,
    age: 0,
    traced,
  };
  const objection = objectionTo(instance);
  if (objection) {
    traced?.(objection);
    throw objection;
  }
  if (plan.lifetime === 'singleton') {
    entry!.singleton = instance.captor = instance;
    entry!.order ||= ++scope.root.lastOrder;
  } else if (entry) {
    const scoped = (scope.scoped ??= new Map());
    instance.earlier = scoped.get(plan.key);
    scoped.set(plan.key, instance);
  }
  return instance;
}

function objectionTo({ plan, scope, parent, depth }: Instance): Error | undefined {
  if (plan.broken) {
    // A class that a function has yet to declare may mend it.
    scope.wiring.followsLocals = true;
    return firstError(plan);
  }
  if (scope.drained) return disposed();
  // A transient factory that asks for itself has no shared instance to run into.
  if (plan.kind === 'factory' && plan.lifetime === 'transient') {
    for (let above = parent; above; above = above.parent) {
      if (above.plan.definition === plan.definition && above.scope === scope)
        return explain([plan], REQUEST_CYCLE);
    }
  }
  // Chains that wait leave the call stack, where `request` would have counted them.
  return depth > MAX_DEPTH ? explain([plan], TOO_DEEP) : undefined;
}

export function complete(instance: Instance, value: unknown): unknown {
  const { entry, uses, parent, scope } = instance;
  instance.done = true;
  instance.value = value;
  if (entry) {
    entry.built = true;
    instance.age = scope.finished.push(instance) - 1;
  } else if (uses && parent?.scope === scope) {
    // Whoever holds a transient uses what the transient uses.
    for (const [, used] of uses) (parent.uses ??= new Map()).set(used, used);
  }
  // A singleton must not keep alive the scope that happened to ask for it first.
  instance.parent = instance.waiters = undefined;
  instance.traced?.();
  return value;
}

/** Forgets a failed instance, so that the next request tries again. Returns what to throw. */
export function abandon(instance: Instance, error: unknown): unknown {
  const { plan, scope, entry } = instance;
  instance.done = true;
  // `parent` stays: what it started may still be running, and needs its ancestry to see a cycle.
  instance.waiters = undefined;
  if (entry?.singleton === instance) {
    entry.singleton = undefined;
    // Planners made while it was starting took over its plan, whatever had changed.
    scope.planner = undefined;
  } else if (entry) scope.scoped?.set(plan.key!, without(instance, scope.scoped.get(plan.key!)));
  // An extender failed: what it was given has started, and nobody else can close it.
  if (instance.inner && entry) {
    instance.value = instance.inner;
    instance.parent = undefined;
    instance.age = scope.finished.push(instance) - 1;
  }
  const thrown = failure(plan, error, instance);
  instance.traced?.(thrown);
  return thrown;
}

/** The chain of a key's scoped instances that starts at `latest`, less one of them. */
function without(dropped: Instance, latest: Instance | undefined): Instance | undefined {
  if (latest === dropped) return dropped.earlier;
  if (latest) latest.earlier = without(dropped, latest.earlier);
  return latest;
}

export function continueLater(instance: Instance, result: Promise<[unknown]>): void {
  const starting = (instance.scope.starting ??= new Set());
  instance.promise = result.then(
    ([value]): [unknown] => [complete(instance, value)],
    (error: unknown) => {
      throw abandon(instance, error);
    },
  );
  const over: Promise<unknown> = instance.promise.catch(ignore).then(() => starting.delete(over));
  starting.add(over);
}

/** Waits for an unfinished instance, unless it is itself waiting for the one that asks. */
export function join(instance: Instance, asker: Instance | undefined, wait: boolean): unknown {
  const waiting = new Set([asker]);
  // An instance's own parent was waiting for it all along, so a cycle would have shown already.
  if (instance.parent !== asker) {
    for (const waiter of waiting) {
      if (waiter && !waiter.done)
        for (const above of [waiter.parent, ...(waiter.waiters ?? [])]) waiting.add(above);
    }
  }
  if (waiting.has(instance) || !instance.promise) throw explain([instance.plan], REQUEST_CYCLE);
  if (!wait)
    throw explain([instance.plan], {
      code: 'ASYNC',
      problem: ['it is still starting'],
      fix: 'Use await getAsync().',
    });
  if (asker) (instance.waiters ??= []).push(asker);
  return pending(instance.promise);
}
