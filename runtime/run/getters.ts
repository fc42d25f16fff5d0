// Once a plan has run, the quicker way to run it again without waiting. A getter must do what `resolve` does.
import type { Builder } from '../core/format.js';
import type { Plan } from '../plan/plan.js';
import { failure } from './failure.js';
import { abandon, begin, complete, join } from './instances.js';
import { resolve } from './resolve.js';
import { instanceOf } from './scope.js';
import type { Scope } from './scope.js';

export type Getter = (scope: Scope) => unknown;

/** Returns the value. */
export function noteResult(plan: Plan, value: unknown): unknown {
  if (plan.lifetime === 'singleton') plan.answer = value;
  else if (plan.getter !== undefined) return value;
  else if (plan.kind === 'alias') noteAlias(plan, plan.needs[0]!);
  else if (plan.plainClass)
    plan.getter = plan.lifetime === 'scoped' ? scopedGetter(plan) : transientGetter(plan);
  return value;
}

function noteAlias(plan: Plan, target: Plan): void {
  // A parent's entry must not lead to a child's.
  if (plan.entry && target.home <= plan.home) plan.entry.target = target.entry;
  plan.answer = target.answer;
  plan.getter = aliasGetter(plan, target);
}

const aliasGetter =
  (plan: Plan, target: Plan): Getter =>
  (scope) => {
    try {
      return target.getter ? (target.getter as Getter)(scope) : resolve(target, scope, false);
    } catch (error) {
      throw failure(plan, error);
    }
  };

function getterOf(plan: Plan): Getter {
  const { answer } = plan;
  if (answer !== undefined) return () => answer;
  return (plan.getter as Getter | undefined) ?? ((scope) => resolve(plan, scope, false));
}

/** Through the class's own builder, where the build foresaw that it would be built more than once. */
function build(plan: Plan, fail: Parameters<Builder>[1]): Getter {
  const needs = plan.needs.map(getterOf);
  if (plan.builder) return plan.builder(plan.plainClass!, fail, ...needs);
  return (scope) => {
    try {
      const values = [];
      for (const need of needs) values.push(need(scope));
      return plan.create(values, scope);
    } catch (error) {
      throw fail(error);
    }
  };
}

const transientGetter = (plan: Plan): Getter => build(plan, (error) => failure(plan, error));

function scopedGetter(plan: Plan): Getter {
  const construct = build(plan, (error) => error);
  return (scope) => {
    const { root } = scope;
    const outer = root.current;
    const existing = instanceOf(plan, plan.entry!, scope);
    if (existing !== undefined) return existing.done ? existing.value : join(existing, outer, false);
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
