// Calls a function with autowired parameters.
import { SET_UP, UNTRANSFORMED, WireError, assertFunction, invalid } from '../core/error.js';
import type { Constructor, Link, WiredFunction } from '../core/format.js';
import type { ClassList } from '../core/lists.js';
import { takeCaller } from '../core/registry.js';
import { adopt } from '../core/wiring.js';
import { planConstruction } from '../plan/construction.js';
import { PLAN_SOURCE, allNeedsOf, createPlan } from '../plan/plan.js';
import type { Draft, DraftOf, Plan, Planner, UserFunction } from '../plan/plan.js';
import { isWithdrawn } from '../plan/planner.js';
import { settle } from '../plan/settle.js';
import { isPending } from '../run/pending.js';
import { plannerFor } from '../run/requests.js';
import { request } from '../run/resolve.js';
import { hasScope, scopeOf } from '../run/scope.js';
import type { Scope } from '../run/scope.js';
import { isAsyncFunction } from '../run/stand-in.js';
import type { Container } from './container.js';
import type { Arguments } from './types.js';

/** Built like a class, it yields the arguments that it was given. */
function ArgumentList(...args: unknown[]): unknown[] {
  return args;
}

/** `createArgs` cannot name a wired function, so the usual fix would not help. */
function adviseOnArguments(plan: Draft): void {
  const plans = new Set([plan]);
  for (const outer of plans) {
    for (const need of allNeedsOf(outer).filter(({ key }) => key === undefined) as Draft[]) {
      plans.add(need);
      const { fault } = need;
      if (fault?.code !== 'MISSING_ARGUMENT' || fault.isGiven) continue;
      const [name] = outer.parameters![outer.needs.indexOf(need)]!;
      need.fault = { ...fault, fix: `Call wire(…, { ${name}: … }).` };
    }
  }
}

/**
 * The plan that yields the function's arguments.
 * @internal
 */
export function planArguments(planner: Planner, [id, params]: WiredFunction, args?: Arguments): Draft {
  const plan = createPlan(planner, { kind: 'class', key: id }) as DraftOf<'class'>;
  const list = { id, params } as ClassList;
  planConstruction(planner, plan, [ArgumentList as unknown as Constructor, list, args]);
  adviseOnArguments(plan);
  return plan;
}

function wired(fn: UserFunction, signature: WiredFunction, args?: Arguments, link?: Link): UserFunction {
  const plans = new WeakMap<Planner, Plan>();
  const planIn = (scope: Scope): Plan => {
    const planner = plannerFor(scope, link);
    const plan = plans.get(planner) ?? settle(planner, planArguments(planner, signature, args));
    if (isWithdrawn(planner)) return planIn(scope);
    plans.set(planner, plan);
    return plan;
  };

  // The container only supplies the arguments, so what the function returns or throws passes as it is.
  const call = (container: object): unknown => {
    if (!hasScope(container))
      throw invalid('A wired function got no container', "Pass it a Container from 'plainwire'.");
    const scope = scopeOf(container);
    const values = request(planIn(scope), scope, isAsyncFunction(fn));
    return isPending(values)
      ? values[1].then(([ready]) => fn(...(ready as unknown[])))
      : fn(...(values as unknown[]));
  };

  const apply = (values: unknown[]): unknown => fn(...values);
  // The container tells an async function by its tag.
  const callee = Object.defineProperty(apply, Symbol.toStringTag, {
    value: Reflect.get(fn, Symbol.toStringTag),
  }) as unknown as Constructor;

  /** As a definition's factory it is planned with the service, which thus shows what it needs. */
  const planSource = (planner: Planner): Plan => {
    if (link && !planner.wiring.tables.has(link[1])) adopt(planner.wiring, link);
    const values = Object.assign(planArguments(planner, signature, args), {
      kind: 'call',
      key: undefined,
    }) as Plan;
    return createPlan(planner, { kind: 'call', needs: [values], callee, call: true });
  };

  const factory = isAsyncFunction(fn) ? async (container: object): Promise<unknown> => call(container) : call;
  return Object.assign(factory, { [PLAN_SOURCE]: planSource });
}

/** Makes a function take a container in place of its parameters, which are autowired. */
export function wire<Parameters extends unknown[], Result>(
  fn: (...parameters: Parameters) => Result,
  args?: Arguments,
): (container: Container) => Result;
export function wire(fn: unknown, ...rest: unknown[]): UserFunction {
  const link = takeCaller();
  assertFunction(fn, "wire()'s argument", 'a function with typed parameters');
  // The build adds the function's parameters as a last argument.
  const json = rest.pop();
  if (typeof json !== 'string')
    throw new WireError('NOT_TRANSFORMED', `wire() was not filled in: it ${UNTRANSFORMED}`, SET_UP);
  return wired(fn as UserFunction, JSON.parse(json) as WiredFunction, rest[0] as Arguments | undefined, link);
}
