// Which instance is asking. The call stack shows that until the first `await`; after it, on Node, an
// AsyncLocalStorage does. That slows every promise, so it is on only while a factory is running.
import type { AsyncLocalStorage } from 'node:async_hooks';
import type { Instance, Scope } from './scope.js';

/** Emptied when the factory ends, since a socket or timer that it opened keeps the box. */
type Box = [instance?: Instance];

type Platform = { process?: Pick<NodeJS.Process, 'getBuiltinModule'> };

/** `false` where the platform has none. */
let storage: AsyncLocalStorage<Box> | false | undefined;
let running = 0;

function openStorage(): AsyncLocalStorage<Box> | false {
  try {
    return new ((globalThis as Platform).process!.getBuiltinModule('node:async_hooks').AsyncLocalStorage)();
  } catch {
    // A browser lacks the function, and in Next.js's edge runtime it throws.
    return false;
  }
}

export function askerIn(root: Scope): Instance | undefined {
  if (root.current || !running) return root.current;
  const instance = (storage as AsyncLocalStorage<Box>).getStore()?.[0];
  return instance?.scope.root === root && !instance.done ? instance : undefined;
}

/** Runs code as part of an instance's construction. */
export function within<T>(root: Scope, instance: Instance | undefined, run: () => T): T {
  const outer = root.current;
  root.current = instance;
  try {
    return run();
  } finally {
    root.current = outer;
  }
}

/** By tag, since a promise may come from another realm. */
export const isPromise = (value: unknown): value is Promise<unknown> =>
  Object.prototype.toString.call(value) === '[object Promise]';

/** Calls a function that may wait, so that what it asks for later counts as asked by the instance. */
export function followed(instance: Instance, run: () => unknown): unknown {
  const opened = (storage ??= openStorage());
  if (!opened) return run();
  const box: Box = [instance];
  const end = (): void => {
    box.pop();
    // Some platforms that lend Node's modules cannot turn it off.
    if (!--running)
      void Promise.resolve()
        .then(() => running || opened.disable())
        .catch(() => {});
  };
  let result: unknown;
  running++;
  try {
    return (result = opened.run(box, run));
  } finally {
    if (isPromise(result)) result.then(end, end);
    else end();
  }
}
