// Builds one class: the arguments of a callback, then the constructor, `@factory` or provider function, then
// its members, and last the handlers of its tags.
import { spread } from '../core/arguments.js';
import { invalid } from '../core/error.js';
import { nameOf } from '../core/faults.js';
import { planCallbackResult } from '../plan/construction.js';
import type { Injection } from '../plan/kinds.js';
import type { Plan, PlanOf, UserFunction } from '../plan/plan.js';
import { after, awaited } from './pending.js';
import { plannerOf } from './requests.js';
import { request } from './resolve.js';
import type { Scope } from './scope.js';
import { callUser } from './user-code.js';

type Construction = PlanOf<'class' | 'call'>;

/** The provider function or `@factory`, if the plan calls one. */
export const functionOf = ({ callee, call }: Plan): UserFunction | undefined =>
  call === true ? (callee as unknown as UserFunction) : call && Reflect.get(callee!, call);

export function construct(plan: Construction, values: unknown[], scope: Scope, wait: boolean): unknown {
  const { opaque, members = [], handlers = [] } = plan;
  const memberValues = values.splice(values.length - members.length) as unknown[][];
  let args: unknown = values;
  if (opaque) {
    const callback = plan.args as UserFunction;
    const result = callback([...spread(plan.parameters!, values)], nameOf(opaque.consumer), scope.container);
    // The configuration may have changed since the class was planned, not least by the callback.
    args = request(planCallbackResult(plannerOf(scope), plan, values, result), scope, wait);
  }
  const created = after(scope, args, (ready) => instantiate(plan, ready as unknown[], scope, wait));
  return after(scope, created, (instance) => {
    // A provider function may return nothing, or a service that it was given and that is complete already.
    if (plan.call && (!instance || values.includes(instance))) return instance;
    let result: unknown;
    members.forEach((member, index) => {
      result = after(scope, result, () =>
        inject(instance as Injected, member, memberValues[index]!, scope, wait),
      );
    });
    return handlers.reduce(
      (previous, { handler, text }) =>
        after(scope, previous, (current) =>
          after(
            scope,
            awaited(handler(current, text, scope.container)),
            (replacement) => replacement ?? current,
          ),
        ),
      after(scope, result, () => instance),
    );
  });
}

function instantiate(plan: Construction, values: unknown[], scope: Scope, wait: boolean): unknown {
  const { callee, call, parameters = [] } = plan;
  if (!callee) return values[0];
  const args = spread(parameters, values);
  while (plan.countsArguments && args.length && args.at(-1) === undefined) args.pop();
  if (!call) return new callee(...args);
  const factory = functionOf(plan)!;
  const result = callUser(factory, scope, wait, () =>
    factory.apply(call === true ? undefined : callee, args),
  );
  return after(scope, result, (instance) => {
    if (instance === undefined && !plan.mayBeEmpty)
      throw invalid('A @factory or provider returned nothing', 'Return the instance.');
    return instance;
  });
}

type Injected = Record<string, unknown>;

/** `Pending` while an `@init` is running. */
function inject(
  instance: Injected,
  { name, isProperty, isInit }: Injection,
  args: unknown[],
  scope: Scope,
  wait: boolean,
): unknown {
  // As for a parameter, `undefined` leaves a default in force.
  if (isProperty) return args[0] !== undefined && (instance[name] = args[0]);
  const method = instance[name] as UserFunction;
  if (typeof method !== 'function')
    throw invalid(`There is no method "${name}" to call`, 'Correct its name.');
  const call = (): unknown => method.apply(instance, args);
  return isInit ? callUser(method, scope, wait, call) : call();
}
