// Once a plan has run, the quicker way to run it again without waiting. A getter must do what `resolve` does.
import type { Builder } from '../core/format.js';
import type { Plan } from '../plan/plan.js';
import { create } from './create.js';
import { failure } from './failure.js';
import { abandon, begin, complete, join } from './instances.js';
import { resolve } from './resolve.js';
import { instanceOf } from './scope.js';
import type { Scope } from './scope.js';

export type Getter = (scope: Scope) => unknown;

/** Returns the value. */
export function noteResult(plan: Plan, value: unknown): unknown {
  const { kind, lifetime, entry } = plan;
  if (lifetime === 'singleton' || plan.given) plan.answer = value;
  if (lifetime === 'singleton' || plan.getter) return value;
  if (kind === 'alias') {
    const target = plan.needs[0]!;
    // A parent's entry must not lead to a child's.
    if (entry && target.home <= plan.home) entry.target = target.entry;
    plan.answer = target.answer;
  }
  if (plan.isPlain || kind === 'alias' || kind === 'value' || kind === 'constant')
    plan.getter = quickGetter(plan);
  return value;
}

// Each getter is made by a function of its own. V8 puts a function that is written straight into a property
// among the old objects, where it would keep the whole of a short-lived container alive.

/** The getter that takes no shortcut. */
export const resolverOf =
  (plan: Plan): Getter =>
  (scope) =>
    resolve(plan, scope, false);

function getterOf(plan: Plan): Getter {
  const { answer } = plan;
  return answer === undefined ? ((plan.getter as Getter | undefined) ?? resolverOf(plan)) : () => answer;
}

/** Through the class's own builder, where the build foresaw that it would be built more than once. */
function build(plan: Plan, fail: Parameters<Builder>[1]): Getter {
  const needs = plan.needs.map(getterOf);
  if (plan.builder) return plan.builder(plan.callee!, fail, ...needs);
  return (scope) => {
    try {
      const values = [];
      for (const need of needs) values.push(need(scope));
      return create(plan, values, scope, false);
    } catch (error) {
      throw fail(error);
    }
  };
}

function quickGetter(plan: Plan): Getter {
  if (plan.lifetime !== 'scoped') return build(plan, (error) => failure(plan, error));
  const construct = build(plan, (error) => error);
  return (scope) => {
    const { root } = scope;
    const outer = root.current;
    const existing = instanceOf(plan, plan.entry!, scope);
    if (existing) return existing.done ? existing.value : join(existing, outer, false);
    const instance = (root.current = begin(plan, scope, plan.entry));
    try {
      return complete(instance, construct(scope));
    } catch (error) {
      throw abandon(instance, error);
    } finally {
      root.current = outer;
    }
  };
}
