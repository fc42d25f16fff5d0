// Closes what a container built.
import { allNeedsOf } from '../plan/plan.js';
import type { Plan } from '../plan/plan.js';
import { SCOPE } from '../scope.js';
import type { Build, Scope } from '../scope.js';

type WellKnown = Partial<Record<'dispose' | 'asyncDispose', symbol>>;

// The registered symbols are what esbuild's `using` falls back on where the well-known ones are missing.
export const ASYNC_DISPOSE = (Symbol as WellKnown).asyncDispose ?? Symbol.for('Symbol.asyncDispose');
const DISPOSE = (Symbol as WellKnown).dispose ?? Symbol.for('Symbol.dispose');

type Closable = Record<symbol, unknown> | null | undefined;

/** A factory may hand back something that it did not make, which is then its owner's to close. */
function isBorrowed(build: Build, value: unknown): boolean {
  if (build.plan.kind === 'class' && !build.inner) return false;
  for (let scope: Scope | undefined = build.scope; scope; scope = scope.parent) {
    if (
      (value as Closable)![SCOPE] === scope ||
      (scope !== build.scope && scope.finished.some((other) => other.value === value)) ||
      [...(scope.entries?.values() ?? [])].some((entry) => entry.definition?.value?.[0] === value)
    ) {
      return true;
    }
  }
  return false;
}

/** The object to close and how, if at all. */
function closerOf(build: Build): [value: unknown, close: () => unknown] | undefined {
  const dispose = build.plan.definition?.dispose;
  if (dispose) return [build.value, () => dispose(build.value)];
  for (const value of [build.value, build.inner] as Closable[]) {
    const method = value?.[ASYNC_DISPOSE] ?? value?.[DISPOSE];
    if (typeof method === 'function' && !isBorrowed(build, value)) return [value, () => method.call(value)];
  }
  return undefined;
}

/** Everything that a build depends on, lazily too. */
function reachOf(build: Build): Set<unknown> {
  const plans = new Set<Plan>([build.plan]);
  const entries = new Set<unknown>();
  for (const plan of plans) {
    const { entry } = plan;
    // Nothing that a parent built can lead back into this scope.
    if (entry?.build && entry.build.scope !== build.scope) continue;
    const uses = (entry?.build ?? build.scope.builds?.get(entry!))?.uses ?? [];
    for (const need of [...allNeedsOf(plan), ...uses]) plans.add(need);
    entries.add(entry);
  }
  return entries;
}

/** Resolves to the failures. */
export async function close(scope: Scope): Promise<unknown[]> {
  const errors: unknown[] = [];
  // Also lets a build that called `dispose` finish first.
  do await Promise.all(scope.starting ?? []);
  while (scope.starting?.size);
  scope.drained = true;

  const open = new Map<unknown, [Build, () => unknown, Set<unknown>]>();
  for (const build of scope.finished) {
    try {
      const closer = closerOf(build);
      if (!closer) continue;
      // One object under two names closes once; equal numbers or strings are different things.
      const identity = Object(closer[0]) === closer[0] ? closer[0] : build;
      const earlier = open.get(identity);
      if (!earlier) open.set(identity, [build, closer[1], reachOf(build)]);
      else if (build.plan.definition?.dispose && !earlier[0].plan.definition?.dispose) earlier[1] = closer[1];
    } catch (error) {
      errors.push(error);
    }
  }

  // Newest first, except that a lazy dependency is newer than its user and must outlast it.
  const remaining = [...open.values()].reverse();
  while (remaining[0]) {
    const next = remaining.findIndex(([build, , reach]) =>
      remaining.every(([user, , used]) => !used.has(build.plan.entry) || reach.has(user.plan.entry)),
    );
    try {
      await remaining.splice(Math.max(next, 0), 1)[0]![1]();
    } catch (error) {
      errors.push(error);
    }
  }
  scope.finished = [];
  scope.builds = undefined;
  return errors;
}
