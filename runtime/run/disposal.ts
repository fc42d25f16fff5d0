// Closes what a container built.
import { closersIn } from './closers.js';
import { closingOrder } from './closing-order.js';
import { askerIn } from './context.js';
import type { Scope } from './scope.js';

/** Resolves to the failures. */
async function closeAll(scope: Scope): Promise<unknown[]> {
  // Also lets an instance that called `dispose` finish first.
  do await Promise.all(scope.starting ?? []);
  while (scope.starting?.size);
  scope.drained = true;

  const errors: unknown[] = [];
  const closers = closersIn(scope, errors);
  for (const instance of closingOrder(scope, closers)) {
    try {
      scope.closing = true;
      const closed = closers.get(instance)!();
      scope.closing = false;
      await closed;
    } catch (error) {
      scope.closing = false;
      errors.push(error);
    }
  }
  scope.scoped = undefined;
  return errors;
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
