// The life of one instance: started, then finished or abandoned, and waited for meanwhile.
import { CYCLE } from '../core/faults.js';
import type { Fault } from '../core/faults.js';
import { TOO_DEEP, explain, firstError } from '../plan/faults.js';
import { MAX_DEPTH } from '../plan/plan.js';
import type { Entry, Plan } from '../plan/plan.js';
import { failure } from './failure.js';
import { ignore, pending } from './pending.js';
import { disposed } from './requests.js';
import type { Instance, Scope, Traced } from './scope.js';

/** A cycle that shows only as it runs: a factory or constructor asks the container itself. */
const REQUEST_CYCLE: Fault = [
  'CYCLE',
  CYCLE[1],
  'Let one of these ask for the next when it is used, not while it is built.',
];

/** `entry` is absent for a transient. */
export function begin(plan: Plan, scope: Scope, entry: Entry | undefined, traced?: Traced): Instance {
  const outer = scope.root.current;
  const parent = outer === undefined || outer.done ? undefined : outer;
  const instance: Instance = {
    plan,
    scope,
    entry,
    parent,
    depth:
      (parent === undefined ? 0 : parent.depth) + (plan.kind === 'class' || plan.kind === 'factory' ? 1 : 0),
    captor: entry === undefined ? outer?.captor : undefined,
    done: false,
    value: undefined,
    earlier: undefined,
    waiters: undefined,
    uses: undefined,
  };
  const objection = objectionTo(instance);
  if (objection !== undefined) {
    traced?.(objection);
    throw objection;
  }
  if (plan.lifetime === 'singleton') {
    entry!.singleton = instance.captor = instance;
    entry!.order ||= ++scope.root.lastOrder;
  } else if (entry !== undefined) {
    const scoped = (scope.scoped ??= new Map());
    instance.earlier = scoped.get(plan.key);
    scoped.set(plan.key, instance);
  }
  return instance;
}

function objectionTo({ plan, scope, parent, depth }: Instance): Error | undefined {
  if (plan.broken) return firstError(plan);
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
  if (entry !== undefined) {
    entry.built = true;
    scope.finished.push(instance);
  } else if (uses !== undefined && parent?.scope === scope) {
    // Whoever holds a transient uses what the transient uses.
    for (const used of uses) (parent.uses ??= new Set()).add(used);
  }
  // A singleton must not keep alive the scope that happened to ask for it first.
  instance.parent = instance.waiters = undefined;
  return value;
}

/** Forgets a failed instance, so that the next request tries again. Returns what to throw. */
export function abandon(instance: Instance, error: unknown, traced?: Traced): unknown {
  const { plan, scope, entry } = instance;
  instance.done = true;
  // `parent` stays: what it started may still be running, and needs its ancestry to see a cycle.
  instance.waiters = undefined;
  if (entry?.singleton === instance) {
    entry.singleton = undefined;
    // Planners made while it was starting took over its plan, whatever had changed.
    scope.planner = undefined;
  } else if (entry) dropScoped(instance);
  // An extender failed: what it was given has started, and nobody else can close it.
  if (instance.inner && entry) {
    instance.value = instance.inner;
    instance.parent = undefined;
    scope.finished.push(instance);
  }
  const thrown = failure(plan, error, instance);
  traced?.(thrown);
  return thrown;
}

function dropScoped(instance: Instance): void {
  const { scope, plan, earlier } = instance;
  let later = scope.scoped?.get(plan.key!);
  if (later !== instance) {
    while (later && later.earlier !== instance) later = later.earlier;
    if (later) later.earlier = earlier;
  } else if (earlier) scope.scoped!.set(plan.key!, earlier);
  else scope.scoped!.delete(plan.key!);
}

export function continueLater(instance: Instance, result: Promise<[unknown]>, traced?: Traced): void {
  const starting = (instance.scope.starting ??= new Set());
  instance.promise = result.then(
    ([value]): [unknown] => {
      complete(instance, value);
      traced?.();
      return [value];
    },
    (error: unknown) => {
      throw abandon(instance, error, traced);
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
  if (!wait) throw explain([instance.plan], ['ASYNC', () => 'it is still starting', 'Use await getAsync().']);
  if (asker) (instance.waiters ??= []).push(asker);
  return pending(instance.promise);
}
