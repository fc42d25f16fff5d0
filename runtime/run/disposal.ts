// Closes what a container built.
import { allNeedsOf } from '../plan/plan.js';
import type { Plan } from '../plan/plan.js';
import { askerIn } from './context.js';
import { SCOPE, instanceOf } from './scope.js';
import type { Instance, Scope } from './scope.js';

type WellKnown = Partial<Record<'dispose' | 'asyncDispose', symbol>>;

// The registered symbols are what esbuild's `using` falls back on where the well-known ones are missing.
export const ASYNC_DISPOSE = (Symbol as WellKnown).asyncDispose ?? Symbol.for('Symbol.asyncDispose');
const DISPOSE = (Symbol as WellKnown).dispose ?? Symbol.for('Symbol.dispose');

type Closable = Record<symbol, unknown> | null | undefined;

/** A factory may hand back something that it did not make, which is then its owner's to close. */
function isBorrowed(instance: Instance, value: unknown): boolean {
  if (instance.plan.kind === 'class' && !instance.inner) return false;
  for (let scope: Scope | undefined = instance.scope; scope; scope = scope.parent) {
    if (
      (value as Closable)![SCOPE] === scope ||
      (scope !== instance.scope && scope.finished.some((other) => other.value === value)) ||
      [...(scope.entries?.values() ?? [])].some((entry) => entry.definition?.value?.[0] === value)
    ) {
      return true;
    }
  }
  return false;
}

/** The object to close and how, if at all. */
function closerOf(instance: Instance): [value: unknown, close: () => unknown] | undefined {
  const option = instance.plan.definition?.dispose;
  if (option) return [instance.value, () => option(instance.value)];
  for (const value of [instance.value, instance.inner] as Closable[]) {
    const method = value?.[ASYNC_DISPOSE] ?? value?.[DISPOSE];
    if (typeof method === 'function' && !isBorrowed(instance, value))
      return [value, () => method.call(value)];
  }
  return undefined;
}

/** Everything that an instance depends on, lazily too. */
function reachOf(instance: Instance): Set<unknown> {
  const plans = new Set<Plan>([instance.plan]);
  const entries = new Set<unknown>();
  for (const plan of plans) {
    const entry = plan === instance.plan ? instance.entry : plan.entry;
    const singleton = entry?.singleton as Instance | undefined;
    // Nothing that a parent built can lead back into this scope.
    if (singleton && singleton.scope !== instance.scope) continue;
    const built =
      plan === instance.plan ? instance : (singleton ?? (entry && instanceOf(plan, entry, instance.scope)));
    // What is built keeps the needs that it was built with.
    for (const need of [...allNeedsOf(built?.plan ?? plan), ...(built?.uses ?? [])]) plans.add(need);
    entries.add(entry);
  }
  return entries;
}

interface Open {
  instance: Instance;
  close: () => unknown;
  reach: Set<unknown>;
}

/** What has to be closed, newest first. */
function openServices(scope: Scope, errors: unknown[]): Open[] {
  const open = new Map<unknown, Open>();
  for (const instance of scope.finished) {
    try {
      const closer = closerOf(instance);
      if (!closer) continue;
      const [value, close] = closer;
      // One object under two names closes once; equal numbers or strings are different things.
      const identity = Object(value) === value ? value : instance;
      const earlier = open.get(identity);
      if (!earlier) open.set(identity, { instance, close, reach: reachOf(instance) });
      else if (instance.plan.definition?.dispose && !earlier.instance.plan.definition?.dispose)
        earlier.close = close;
    } catch (error) {
      errors.push(error);
    }
  }
  return [...open.values()].reverse();
}

/** A lazy dependency is newer than its user, and must outlast it unless each needs the other. */
const outlasts = (service: Open, user: Open): boolean =>
  user.reach.has(service.instance.entry) && !service.reach.has(user.instance.entry);

/** Resolves to the failures. */
async function closeAll(scope: Scope): Promise<unknown[]> {
  // Also lets an instance that called `dispose` finish first.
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
  scope.scoped = undefined;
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
  scope.planner = undefined;
  scope.disposal ??= closeAll(scope);
  // Disposal waits for its own factories and disposers, so they cannot wait for it.
  const current = askerIn(scope.root);
  if (scope.closing || (current?.scope === scope && !current.done)) return;
  const errors = (await scope.disposal).splice(0);
  if (errors.length) throw new AggregateError(errors, 'Some services failed to close.');
}
