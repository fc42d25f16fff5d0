// Closes what a container built.
import { entryOf } from '../entries.js';
import { allNeedsOf } from '../plan/plan.js';
import type { Plan } from '../plan/plan.js';
import { SCOPE, finishedIn } from '../scope.js';
import type { Build, Scope } from '../scope.js';
import { dropScopedBuilds, scopedBuild } from './scoped.js';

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
      (scope !== build.scope && finishedIn(scope).some((other) => other.value === value)) ||
      [...(scope.entries?.values() ?? [])].some((entry) => entry.definition?.value?.[0] === value)
    ) {
      return true;
    }
  }
  return false;
}

/** The object to close and how, if at all. */
function closerOf(build: Build): [value: unknown, close: () => unknown] | undefined {
  const option = build.plan.definition?.dispose;
  if (option) return [build.value, () => option(build.value)];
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
    const entry = plan === build.plan ? build.entry : entryOf(plan, build.scope.family);
    // Nothing that a parent built can lead back into this scope.
    if (entry?.build && entry.build.scope !== build.scope) continue;
    const built = plan === build.plan ? build : entry && (entry.build ?? scopedBuild(build.scope, entry));
    // What is built keeps the needs that it was built with.
    for (const need of [...allNeedsOf(built?.plan ?? plan), ...(built?.uses ?? [])]) plans.add(need);
    entries.add(entry);
  }
  return entries;
}

interface Open {
  build: Build;
  close: () => unknown;
  reach: Set<unknown>;
}

/** What has to be closed, newest first. */
function openServices(scope: Scope, errors: unknown[]): Open[] {
  const open = new Map<unknown, Open>();
  for (const build of finishedIn(scope)) {
    try {
      const closer = closerOf(build);
      if (!closer) continue;
      const [value, close] = closer;
      // One object under two names closes once; equal numbers or strings are different things.
      const identity = Object(value) === value ? value : build;
      const earlier = open.get(identity);
      if (!earlier) open.set(identity, { build, close, reach: reachOf(build) });
      else if (build.plan.definition?.dispose && !earlier.build.plan.definition?.dispose)
        earlier.close = close;
    } catch (error) {
      errors.push(error);
    }
  }
  return [...open.values()].reverse();
}

/** A lazy dependency is newer than its user, and must outlast it unless each needs the other. */
const outlasts = (service: Open, user: Open): boolean =>
  user.reach.has(service.build.entry) && !service.reach.has(user.build.entry);

/** Resolves to the failures. */
async function closeAll(scope: Scope): Promise<unknown[]> {
  // Also lets a build that called `dispose` finish first.
  do await Promise.all(scope.starting ?? []);
  while (scope.starting?.size);
  scope.drained = true;

  const errors: unknown[] = [];
  const open = openServices(scope, errors);
  while (open[0]) {
    const next = open.findIndex((service) => !open.some((user) => outlasts(service, user)));
    const [service] = open.splice(Math.max(next, 0), 1);
    try {
      await runCloser(scope, service!);
    } catch (error) {
      errors.push(error);
    }
  }
  dropScopedBuilds(scope, () => true);
  return errors;
}

function runCloser(scope: Scope, { close }: Open): unknown {
  scope.closing = true;
  try {
    return close();
  } finally {
    scope.closing = false;
  }
}

/** Every call waits for the one disposal, and the first to wait gets its failures. */
export async function dispose(scope: Scope): Promise<void> {
  scope.view = undefined;
  scope.disposal ??= closeAll(scope);
  // Disposal waits for its own factories and disposers, so they cannot wait for it.
  const { current } = scope.family;
  if (scope.closing || (current?.scope === scope && !current.done)) return;
  const errors = (await scope.disposal).splice(0);
  if (errors.length) throw new AggregateError(errors, 'Some services failed to close.');
}
