// After an `await` the call stack no longer shows which instance is asking, and a browser has no other
// way to tell. So a function that may wait gets a stand-in container that remembers the instance.
import { within } from './context.js';
import { scopeOf } from './scope.js';
import type { Instance, Scope } from './scope.js';

export const isAsyncFunction = (callee: unknown): boolean =>
  (callee as { [Symbol.toStringTag]?: string } | undefined)?.[Symbol.toStringTag] === 'AsyncFunction';

/** The members that lead to another container with the same root. */
const RELATIVES: unknown[] = ['parent', 'root', 'createScope'];

export function standInFor({ container, root }: Scope, instance: Instance): object {
  return new Proxy(container, {
    get(_, property): unknown {
      const asInstance = (run: () => unknown): unknown => {
        if (instance.done) return run();
        const result = within(root, root.current ?? instance, run);
        const isRelative = RELATIVES.includes(property) && result && typeof result === 'object';
        return isRelative ? standInFor(scopeOf(result), instance) : result;
      };
      // A subclass's private fields need the real container as `this`.
      const member = asInstance(() => Reflect.get(container, property));
      return typeof member === 'function' && property !== 'constructor'
        ? (...args: unknown[]): unknown => asInstance(() => member.apply(container, args))
        : member;
    },
    set: (_, property, value): boolean => Reflect.set(container, property, value),
  });
}
