// Values that are not ready yet. They travel in boxes, so that nobody's `then` is ever called.
import { isPromise, within } from './context.js';
import type { Scope } from './scope.js';

const WAITING = Symbol.for('plainwire.waiting');

export type Pending = [tag: typeof WAITING, promise: Promise<[unknown]>];

export const isPending = (value: unknown): value is Pending => Array.isArray(value) && value[0] === WAITING;

export const ignore = (): void => {};

export function pending(promise: Promise<[unknown]>): Pending {
  // Its waiter may have failed already, for another reason.
  promise.catch(ignore);
  return [WAITING, promise];
}

export const boxed = (value: unknown): Promise<[unknown]> | [unknown] =>
  isPending(value) ? value[1] : [value];

/** For what a factory returned. */
export const awaited = (value: unknown): unknown =>
  isPromise(value) ? pending(value.then((result) => [result])) : value;

/** Goes on with the value: now, or as part of the same instance once it is ready. */
export function after({ root }: Scope, value: unknown, next: (value: unknown) => unknown): unknown {
  if (!isPending(value)) return next(value);
  const instance = root.current;
  return pending(value[1].then(([ready]) => boxed(within(root, instance, () => next(ready)))));
}

export const all = (values: unknown[]): Pending =>
  pending(Promise.all(values.map(boxed)).then((boxes) => [boxes.map((box) => box[0])]));
