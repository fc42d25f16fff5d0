// Calls the user's factories and extenders.
import type { Container } from '../container.js';
import type { Create } from '../plan/plan.js';
import type { Scope } from '../scope.js';
import type { Extender, Factory } from '../types.js';
import { after, awaited } from './pending.js';
import { isAsyncFunction, standInFor } from './stand-in.js';

/** Under `getAsync` any function may return a promise; otherwise only an async one is expected to. */
const containerFor = (scope: Scope, wait: boolean, callee: Function): Container =>
  wait || isAsyncFunction(callee) ? standInFor(scope, scope.family.current!) : scope.container;

export const fromFactory =
  (factory: Factory): Create =>
  (_, scope, wait) =>
    awaited(factory(containerFor(scope, wait, factory)));

export const extended = (create: Create, extenders: Extender[]): Create =>
  extenders.reduce<Create>(
    (inner, extender) => (args, scope, wait) =>
      after(scope, inner(args, scope, wait), (value) => {
        scope.family.current!.inner ??= value;
        return awaited(extender(value, containerFor(scope, wait, extender)));
      }),
    create,
  );
