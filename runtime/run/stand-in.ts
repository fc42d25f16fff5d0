// After an `await` the call stack no longer shows which build is asking, and cycles and captives
// would go unseen. So a function that may wait gets a stand-in container that remembers the build.
import type { Container } from '../container.js';
import { scopeOf } from '../scope.js';
import type { Build, Scope } from '../scope.js';
import { within } from './pending.js';

export const isAsyncFunction = (callee: unknown): boolean =>
  (callee as { [Symbol.toStringTag]?: string } | undefined)?.[Symbol.toStringTag] === 'AsyncFunction';

/** The members that lead to another container of the family. */
const RELATIVES: unknown[] = ['parent', 'root', 'createScope'];

export function standInFor({ container, family }: Scope, build: Build): Container {
  return new Proxy(container, {
    get(_, property): unknown {
      const inBuild = (run: () => unknown): unknown => {
        if (build.done) return run();
        const result = within(family, family.current ?? build, run);
        const isRelative = RELATIVES.includes(property) && result && typeof result === 'object';
        return isRelative ? standInFor(scopeOf(result as Container), build) : result;
      };
      // A subclass's private fields need the real container as `this`.
      const member = inBuild(() => Reflect.get(container, property));
      return typeof member === 'function' && property !== 'constructor'
        ? (...args: unknown[]): unknown => inBuild(() => member.apply(container, args))
        : member;
    },
    set: (_, property, value): boolean => Reflect.set(container, property, value),
  });
}
