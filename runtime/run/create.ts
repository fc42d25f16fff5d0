// Makes a plan's value from those of its needs. This is where the user's own functions are called.
import { invalid } from '../core/error.js';
import type { Plan, UserFunction } from '../plan/plan.js';
import { requestAsync } from './async.js';
import { askerIn, followed, within } from './context.js';
import { after, awaited } from './pending.js';
import { plannerOf } from './requests.js';
import { request } from './resolve.js';
import type { Scope } from './scope.js';
import { isAsyncFunction, standInFor } from './stand-in.js';

/** The result may be `Pending`. */
type Creator = (values: unknown[], scope: Scope, plan: Plan, wait: boolean) => unknown;

/** The caller calls it, which saves a stack frame at each step of a chain of factories. */
export const creatorFor = (plan: Plan): Creator =>
  plan.definition?.extenders ? createExtended : innerCreatorFor(plan);

function innerCreatorFor(plan: Plan): Creator {
  const { kind } = plan;
  if (kind === 'factory') return callFactory;
  if (kind === 'lazy') return createLazy;
  if (kind === 'container') return provideContainer;
  return (plan.planLate ?? plan.staticFactory ?? plan.members ?? plan.handlers) ? createInSteps : plan.create;
}

/** Under `getAsync` any function may return a promise; otherwise only an async one is expected to. */
const mayWait = (callee: UserFunction, wait: boolean): boolean => wait || isAsyncFunction(callee);

/** Calls a factory or extender, with the container as its last argument. */
function callWaiting(callee: UserFunction, scope: Scope, ...args: unknown[]): unknown {
  const instance = scope.root.current!;
  return followed(instance, () => callee(...args, standInFor(scope, instance)));
}

const callFactory: Creator = (_, scope, { definition }, wait) => {
  const factory = definition!.factory!;
  return awaited(mayWait(factory, wait) ? callWaiting(factory, scope) : factory(scope.container));
};

const createExtended: Creator = (values, scope, plan, wait) => {
  const extend = (result: unknown, extender: UserFunction): unknown =>
    after(scope, result, (value) => {
      scope.root.current!.inner ??= value;
      return awaited(
        mayWait(extender, wait) ? callWaiting(extender, scope, value) : extender(value, scope.container),
      );
    });
  return plan.definition!.extenders!.reduce(extend, innerCreatorFor(plan)(values, scope, plan, wait));
};

const provideContainer: Creator = (_, scope) => {
  const asker = scope.root.current!.parent;
  return asker && isAsyncFunction(asker.plan.staticFactory) ? standInFor(scope, asker) : scope.container;
};

const createLazy: Creator = (_, scope, plan) => {
  const { root } = scope;
  let holder = root.current;
  while (holder?.plan.lifetime === 'transient' && holder.parent) holder = holder.parent;
  return (...args: unknown[]) => {
    const findTarget = (): Plan => plan.planLate!(() => plannerOf(scope), args, scope);
    return within(root, askerIn(root) ?? holder, () =>
      plan.waits ? requestAsync(scope, findTarget) : request(findTarget(), scope, false),
    );
  };
};

/** Late arguments, then the constructor or `@factory`, then members, and last the handlers of tags. */
const createInSteps: Creator = (values, scope, plan, wait) => {
  const { planLate, members = [], handlers = [] } = plan;
  const memberValues = values.splice(values.length - members.length) as unknown[][];
  const args = planLate
    ? request(
        planLate(() => plannerOf(scope), values, scope),
        scope,
        wait,
      )
    : values;
  const callMember = (result: unknown, member: [string, boolean, boolean?], index: number): unknown =>
    after(scope, result, (instance) => {
      const call = (): unknown => inject(instance as Record<string, unknown>, member, memberValues[index]!);
      const [name, , isInit] = member;
      const mayBeAsync = isInit && mayWait((instance as Record<string, UserFunction>)[name]!, wait);
      const returned = mayBeAsync ? followed(scope.root.current!, call) : call();
      return after(scope, isInit && awaited(returned), () => instance);
    });
  const handle = (result: unknown, [handler, text]: [UserFunction, string]): unknown =>
    after(scope, result, (instance) =>
      after(
        scope,
        awaited(handler(instance, text, scope.container)),
        (replacement) => replacement ?? instance,
      ),
    );
  const created = after(scope, args, (ready) => construct(plan, ready as unknown[], scope, wait));
  // A provider function may return nothing, or a service that it was given and that is complete already.
  return after(scope, created, (instance) =>
    plan.staticFactory && (!instance || values.includes(instance))
      ? instance
      : handlers.reduce(handle, members.reduce(callMember, instance)),
  );
};

function construct(
  { create, staticFactory, mayBeEmpty }: Plan,
  args: unknown[],
  scope: Scope,
  wait: boolean,
): unknown {
  if (!staticFactory) return create(args, scope);
  const call = (): unknown => create(args, scope);
  const result = mayWait(staticFactory, wait) ? followed(scope.root.current!, call) : call();
  return after(scope, awaited(result), (instance) => {
    if (instance === undefined && !mayBeEmpty)
      throw invalid('A @factory or provider returned nothing', 'Return the instance.');
    return instance;
  });
}

function inject(
  instance: Record<string, unknown>,
  [name, isProperty]: [string, boolean, boolean?],
  args: unknown[],
): unknown {
  // As for a parameter, `undefined` leaves a default in force.
  if (isProperty) return args[0] !== undefined && (instance[name] = args[0]);
  if (typeof instance[name] === 'function') return instance[name](...args);
  throw invalid(`There is no method "${name}" to call`, 'Correct its name.');
}
