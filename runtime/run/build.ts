// Runs plans.
import { REQUEST_CYCLE, TOO_DEEP, captive, explain, firstError } from '../plan/faults.js';
import { MAX_DEPTH } from '../plan/plan.js';
import type { Plan } from '../plan/plan.js';
import { disposed } from '../plan/view.js';
import { addFinished, scopeAt } from '../scope.js';
import type { Build, Scope } from '../scope.js';
import { failure } from './failure.js';
import { after, all, ignore, isPending, pending } from './pending.js';
import { addScopedBuild, dropScopedBuilds, scopedBuild } from './scoped.js';
import { isAsyncFunction } from './stand-in.js';

/** Runs a plan for user code. With `wait`, the result may be `Pending`. */
export function request(plan: Plan, scope: Scope, wait: boolean): unknown {
  const { family } = scope;
  const nesting = enter(plan, scope);
  try {
    // A chain of factories nests requests, and `plan.get` would add a frame to each link.
    return wait || family.tracer || plan.kind === 'factory' ? produce(plan, scope, wait) : plan.get(scope);
  } finally {
    family.nesting = nesting;
  }
}

/** Counts a request in. Returns the nesting to restore when it ends. */
export function enter(plan: Plan, scope: Scope): number {
  const { family } = scope;
  const { nesting } = family;
  if (family.current || nesting) enterNested(plan, scope);
  else family.nesting = linksIn(plan);
  return nesting;
}

const linksIn = (plan: Plan): number => plan.height - 1 || 1;

/** Callbacks, extenders and stand-in containers take more of the stack than a factory or constructor. */
const isRoundabout = ({ kind, opaque, definition }: Plan): boolean =>
  kind === 'computed' || !!opaque || !!definition?.extenders || isAsyncFunction(definition?.factory);

/** For a request that is made while something is being built. */
function enterNested(plan: Plan, scope: Scope): void {
  const { family } = scope;
  const { current } = family;
  const nesting = family.nesting + linksIn(plan) + (current && isRoundabout(current.plan) ? 2 : 0);
  if (nesting > MAX_DEPTH && !plan.broken) throw explain([plan], TOO_DEEP);
  const captor = current?.captor;
  if (plan.needsScope && captor?.scope === scope) throw explain([plan], captive(captor.plan.key!));
  // Disposal orders only one container's services, and a parent must not keep a child's plans.
  if (current?.scope === scope && (!current.done || plan.entry)) (current.uses ??= new Set()).add(plan);
  family.nesting = nesting;
}

/** The quickest way to run a settled plan without waiting. */
export function getterFor(plan: Plan): Plan['get'] {
  const { lifetime, shortcut, broken } = plan;
  if (!broken && lifetime === 'singleton') {
    let service: unknown;
    return (scope) => (service === undefined ? (service = produce(plan, scope, false)) : service);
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
  if (!broken && lifetime === 'scoped' && shortcut) return scopedGetter(plan, shortcut);
  return (scope) => produce(plan, scope, false);
}

const unchanged = (error: unknown): unknown => error;

/** `produce` for a scoped class, which runs for every request, and so goes through the class's builder. */
function scopedGetter(plan: Plan, [builder, constructor]: NonNullable<Plan['shortcut']>): Plan['get'] {
  const construct = builder(constructor!, unchanged, ...plan.needs.map((need) => need.get));
  return (scope) => {
    const { family } = scope;
    const outer = family.current;
    const existing = scopedBuild(scope, plan.entry!);
    if (existing) return existing.done ? existing.value : join(existing, outer, false);
    const build = (family.current = begin(plan, scope));
    try {
      return complete(build, construct(scope));
    } catch (error) {
      throw abandon(build, error);
    } finally {
      family.current = outer;
    }
  };
}

/**
 * Returns the shared instance, joins the build in flight, or starts one. It is on the stack once for
 * each link of a chain, so all that it need not do itself is in other functions.
 */
export function produce(plan: Plan, scope: Scope, wait: boolean): unknown {
  const { family } = scope;
  const outer = family.current;
  if (plan.lifetime === 'singleton') scope = scopeAt(scope, plan.home);
  // First, because a listener may itself ask for the service.
  const traced = family.tracer?.(plan);
  let build = existingBuild(plan, scope);
  if (build) return build.done ? build.value : join(build, outer, wait);

  build = family.current = begin(plan, scope, traced);
  let result: unknown;
  try {
    const args: unknown[] = [];
    for (let index = 0; index < plan.needs.length; index++) {
      args[index] = wait || traced ? produce(plan.needs[index]!, scope, wait) : plan.needs[index]!.get(scope);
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

const existingBuild = ({ lifetime, entry }: Plan, scope: Scope): Build | undefined =>
  lifetime === 'singleton' ? entry!.build : lifetime === 'scoped' ? scopedBuild(scope, entry!) : undefined;

const createWhenReady = (plan: Plan, scope: Scope, args: unknown[]): unknown =>
  after(scope, all(args), (ready) => plan.create(ready as unknown[], scope, true));

/** Why a build may not start, if so. */
function objection(plan: Plan, scope: Scope, parent: Build | undefined, depth: number): Error | undefined {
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

function begin(plan: Plan, scope: Scope, traced?: (error: unknown) => void): Build {
  const { kind, lifetime, entry } = plan;
  const outer = scope.family.current;
  const parent = outer?.done ? undefined : outer;
  const depth = (parent?.depth ?? 0) + (kind === 'class' || kind === 'factory' ? 1 : 0);
  const error = objection(plan, scope, parent, depth);
  if (error) {
    traced?.(error);
    throw error;
  }
  const build: Build = {
    plan,
    scope,
    parent,
    depth,
    captor: lifetime === 'transient' ? outer?.captor : undefined,
    done: false,
    value: undefined,
    older: undefined,
    next: undefined,
    waiters: undefined,
    uses: undefined,
  };
  if (lifetime === 'singleton') entry!.build = build.captor = build;
  else if (lifetime === 'scoped') addScopedBuild(scope, build);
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
    addFinished(build);
  } else if (build.uses && holder?.scope === build.scope) {
    // Whoever holds a transient uses what the transient uses.
    for (const used of build.uses) (holder.uses ??= new Set()).add(used);
  }
  traced?.();
  return value;
}

/** Forgets a failed build, so that the next request tries again. */
function abandon(build: Build, error: unknown, traced?: (error: unknown) => void): unknown {
  const { plan, scope } = build;
  build.done = true;
  // `parent` stays: what it started may still be running, and needs its ancestry to see a cycle.
  build.waiters = undefined;
  if (plan.entry?.build === build) {
    plan.entry.build = undefined;
    // Views made while it was starting took over its plan, whatever had changed.
    scope.view = undefined;
  } else if (plan.lifetime === 'scoped') dropScopedBuilds(scope, (other) => other === build);
  // An extender failed: what it was given has started, and nobody else can close it.
  if (build.inner && plan.lifetime !== 'transient') {
    build.value = build.inner;
    build.parent = undefined;
    addFinished(build);
  }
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
  if (waiting.has(build) || !build.promise) throw explain([build.plan], REQUEST_CYCLE);
  if (!wait) {
    throw explain([build.plan], ['ASYNC', () => 'it is still starting', 'Use await getAsync().']);
  }
  if (asker) (build.waiters ??= []).push(asker);
  return pending(build.promise);
}
