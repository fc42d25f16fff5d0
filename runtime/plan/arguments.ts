// What each parameter gets.
import type { Key } from '../catalog.js';
import { isTypeKey } from '../format.js';
import type { Parameter } from '../format.js';
import { exactKey } from '../names.js';
import { isPlainObject } from '../scope.js';
import type { Arguments } from '../types.js';
import { isComposite, planDependency } from './composite.js';
import { planEnv } from './env.js';
import { asProperty, briefly, describeParameter, misconfigured, notFound } from './faults.js';
import { constantPlan, createPlan, faultyPlan } from './plan.js';
import type { Plan, View } from './plan.js';
import { planToken } from './provider.js';

export const MARKER = Symbol.for('plainwire.marker');

/** What a marker holds. `parameter` is absent inside an array or object. */
export type PlanMarker = (view: View, parameter?: Parameter) => Plan;

/** The plan that a parameter's tag or type calls for; `undefined` for a scalar. */
export function autowire(view: View, parameter: Parameter, consumer: Key): Plan | undefined {
  const [, type, traits] = parameter;
  const tags = view.tags ? traits : undefined;
  const fresh = tags?.fresh && view.fresh;
  if (tags?.env) return planEnv(view, tags.env, parameter);
  if (tags?.inject) return planToken(view, tags.inject, fresh);
  if (!isTypeKey(type)) return undefined;
  const plan = planDependency(view, exactKey(view.catalog, type), consumer, fresh);
  return plan.missing && traits?.or ? planDependency(view, traits.or, consumer, fresh) : plan;
}

export const absentValue = ([, , traits]: Parameter): unknown =>
  traits?.rest ? [] : traits?.absent === 'null' ? null : undefined;

/** A long linked list is a fair argument, and following all of it would overflow the stack. */
const MAX_MARKER_DEPTH = 100;

/** The plan for an argument with markers in it; `undefined` if it has none and passes as it is. */
export function planMarkers(
  view: View,
  value: unknown,
  parameter?: Parameter,
  seen = new Set<unknown>(),
  depth = 0,
): Plan | undefined {
  const isArray = Array.isArray(value);
  if (!(isArray || isPlainObject(value)) || seen.has(value) || depth > MAX_MARKER_DEPTH) return undefined;
  if (Object.hasOwn(value, MARKER))
    return (value as unknown as Record<symbol, PlanMarker>)[MARKER]!(view, parameter);
  seen.add(value);
  // Descriptors, so that looking for markers runs no getter.
  const descriptors = Object.getOwnPropertyDescriptors(value) as PropertyDescriptorMap;
  const names: string[] = [];
  const needs = Object.entries(descriptors).flatMap(([name, descriptor]) => {
    const need = planMarkers(view, descriptor.value, undefined, seen, depth + 1);
    if (need) names.push(name);
    return need ?? [];
  });
  // An object without markers stays in `seen`; one with them may be met again, and is planned again.
  if (!needs[0]) return undefined;
  seen.delete(value);
  return createPlan(view, undefined, needs, (values) => {
    const resolved = { ...descriptors };
    names.forEach((name, index) => (resolved[name] = { ...descriptors[name], value: values[index] }));
    return Object.defineProperties(isArray ? [] : {}, resolved);
  });
}

/**
 * Sets the plan's needs to one per parameter. Later sources override earlier ones. An array fills
 * the parameters that nothing provides or, with `fromFirst`, all of them in order.
 */
export function fillParameters(
  view: View,
  plan: Plan,
  parameters: Parameter[],
  provided: (Plan | undefined)[],
  sources: (Arguments | undefined)[],
  consumer: Key = plan.key!,
  fromFirst?: boolean,
): void {
  const given = new Map<number, unknown>();
  const refuse = (problem: string): void => {
    const signature = parameters.map(([name]) => name).join(', ');
    plan.fault = misconfigured(
      problem,
      `${briefly(consumer)} takes (${signature}); name them in an object to override any.`,
    );
  };
  for (const source of sources) {
    if (Array.isArray(source)) {
      let next = 0;
      parameters.forEach(([, , traits], index) => {
        const need = provided[index];
        if (next < source.length && (fromFirst || !need || (need.missing && !need.needsScope))) {
          given.set(index, traits?.rest ? source.slice(next, (next = source.length)) : source[next++]);
        }
      });
      if (next < source.length) refuse(`${source.length - next} of its arguments are left over`);
    } else if (isPlainObject(source)) {
      for (const name of Object.keys(source)) {
        const index = parameters.findIndex((parameter) => parameter[0] === name);
        if (index < 0) refuse(`it has no parameter "${name}"`);
        else if (
          parameters[index]![2]?.rest &&
          !Array.isArray(source[name]) &&
          !Object.hasOwn(Object(source[name]), MARKER)
        ) {
          refuse(`${describeParameter(parameters[index]!)} needs an array`);
        }
        given.set(index, source[name]);
      }
    } else if (source !== undefined && (fromFirst || typeof source !== 'function')) {
      refuse('its arguments are neither an array nor a plain object');
    }
  }

  plan.parameters = parameters;
  plan.needs = parameters.map((parameter, index) => {
    const [name, type, traits] = parameter;
    const optional = traits?.absent ?? traits?.rest;
    const need = provided[index];
    if (given.has(index)) {
      const value = given.get(index);
      if (value !== undefined || traits?.absent === 'undefined' || type === 'any' || type === 'unknown') {
        return planMarkers(view, value, parameter) ?? constantPlan(view, value);
      }
    } else if (need && !need.missing) return need;
    else if (optional) {
      // A scope may yet provide it, so the class must not be shared beyond one.
      if (need?.needsScope) (plan.later ??= []).push(need);
      return constantPlan(view, absentValue(parameter));
    } else if (need && (need.needsScope || !isScalar(need.key))) return need;
    const fix = given.has(index)
      ? 'Its argument is undefined: give it a value.'
      : `Add createArgs: { ${asProperty(view, consumer)}: { ${name}: … } }`;
    return faultyPlan(view, notFound(fix, 'MISSING_ARGUMENT'));
  });
}

/** A type argument such as `string`, or a function that nothing could answer. */
const isScalar = (key: Key | undefined): boolean =>
  typeof key === 'string' && (/^##[^A-Z]/.test(key) || (isComposite(key) && /<##[^A-Z]/.test(key)));
