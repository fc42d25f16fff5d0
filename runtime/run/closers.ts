// Which of a container's instances are its own to close, and how.
import { SCOPE } from './scope.js';
import type { Instance, Scope } from './scope.js';

type Closable = Record<symbol, unknown> | null | undefined;

export type Closer = () => unknown;

/**
 * Read at each use, since a polyfill may load after this module. The registered symbols are what
 * esbuild's `using` falls back on where the well-known ones are missing.
 */
export const wellKnown = (name: 'dispose' | 'asyncDispose'): symbol =>
  Symbol[name] ?? Symbol.for(`Symbol.${name}`);

/** The object to close and how, if at all. */
function closerOf(
  { plan, value, inner }: Instance,
  isBorrowed?: (value: Closable) => boolean,
): [value: unknown, close: Closer] | undefined {
  const option = plan.definition?.dispose;
  if (option) return [value, () => option(value)];
  for (const object of [value, inner] as Closable[]) {
    const method = object?.[wellKnown('asyncDispose')] ?? object?.[wellKnown('dispose')];
    // A factory or an extender may hand back something that it did not make.
    if (typeof method === 'function' && ((plan.kind === 'class' && !inner) || !isBorrowed?.(object)))
      return [object, () => method.call(object)];
  }
  return undefined;
}

/** Lets a deleted instance be collected, unless disposal will need it. */
export function release(instance: Instance): void {
  try {
    if (instance.done && !closerOf(instance)) delete instance.scope.finished[instance.age];
  } catch {
    // Disposal will report it.
  }
}

/** The states of the containers from this one up, their values, and what the parents have built. */
function ownedElsewhere(scope: Scope): Set<unknown> {
  const owned = new Set<unknown>();
  for (let layer: Scope | undefined = scope; layer; layer = layer.parent) {
    owned.add(layer);
    layer.entries?.forEach(({ definition }) => owned.add(definition?.value?.[0]));
    layer.parent?.finished.forEach(({ value }) => owned.add(value));
  }
  return owned;
}

/** Oldest first. What a service throws when it is examined goes into `errors`. */
export function closersIn(scope: Scope, errors: unknown[]): Map<Instance, Closer> {
  const closers = new Map<Instance, Closer>();
  const firstHolders = new Map<unknown, Instance>();
  let borrowed: Set<unknown> | undefined;
  const isBorrowed = (value: Closable): boolean =>
    (borrowed ??= ownedElsewhere(scope)).has(value) || borrowed.has(value![SCOPE] ?? value);
  scope.finished.forEach((instance) => {
    try {
      const [value, close] = closerOf(instance, isBorrowed) ?? [];
      if (!close) return;
      // One object under two names closes once; equal numbers or strings are different things.
      const first = firstHolders.get(value) ?? instance;
      if (Object(value) === value) firstHolders.set(value, first);
      if (first === instance || (instance.plan.definition?.dispose && !first.plan.definition?.dispose))
        closers.set(first, close);
    } catch (error) {
      errors.push(error);
    }
  });
  return closers;
}
