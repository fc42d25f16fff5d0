// Calls the user's factories and extenders.
import type { Container } from '../container.js';
import type { Create } from '../plan/plan.js';
import type { Scope } from '../scope.js';
import type { Extender } from '../types.js';
import { after, awaited, within } from './pending.js';

/**
 * After an `await` the call stack no longer shows which build is asking, and cycles and captives
 * would go unseen. So a function that may wait gets a stand-in container that remembers the build.
 */
function containerFor(scope: Scope, wait: boolean, callee: Function): Container {
  const { container, family } = scope;
  const build = family.current!;
  if (!wait && (callee as { [Symbol.toStringTag]?: string })[Symbol.toStringTag] !== 'AsyncFunction') {
    return container;
  }
  return new Proxy(container, {
    get(target, property): unknown {
      const inBuild = <T>(run: () => T): T =>
        within(family, family.current ?? (build.done ? undefined : build), run);
      const member = inBuild((): unknown => Reflect.get(target, property));
      return typeof member === 'function' && property !== 'constructor'
        ? (...args: unknown[]): unknown => inBuild(() => member.apply(target, args))
        : member;
    },
  });
}

export const callFactory = (
  scope: Scope,
  wait: boolean,
  factory: (container: Container) => unknown,
): unknown => awaited(factory(containerFor(scope, wait, factory)));

export const extended = (create: Create, extenders: Extender[]): Create =>
  extenders.reduce<Create>(
    (inner, extender) => (args, scope, wait) =>
      after(scope, inner(args, scope, wait), (value) => {
        scope.family.current!.inner ??= value;
        return awaited(extender(value, containerFor(scope, wait, extender)));
      }),
    create,
  );
