// Plans the building of one class: its constructor or @factory, then its members and tags.
import { announce, nameOf } from '../catalog.js';
import { invalid } from '../error.js';
import { splitKey, substitute } from '../format.js';
import type { Parameter } from '../format.js';
import { after, awaited } from '../run/pending.js';
import { request } from '../run/build.js';
import type { Arguments, ArgumentsCallback } from '../types.js';
import { autowire, fillParameters } from './arguments.js';
import { misconfigured } from './faults.js';
import { constantPlan, createPlan } from './plan.js';
import type { Create, Plan, View } from './plan.js';
import type { ClassSource } from './provider.js';
import { settle } from './settle.js';

type Methods = Record<string, (...args: unknown[]) => unknown>;

export function planConstruction(view: View, plan: Plan, source: ClassSource, makeArgs?: Arguments): void {
  const [constructor, [list, builder, neighbours], createArgs] = source;
  const key = plan.key!;
  for (const id in neighbours) announce(view.catalog, id).load = neighbours[id];
  const typeArguments = typeof key === 'string' && key.endsWith('>') ? splitKey(key).slice(1) : undefined;
  const specific = (parameters: Parameter[] = []): Parameter[] =>
    typeArguments
      ? parameters.map(([name, type, traits]) => [
          name,
          substitute(type, typeArguments),
          traits?.or ? { ...traits, or: substitute(traits.or, typeArguments) } : traits,
        ])
      : parameters;

  const factory = view.tags ? list.factory : undefined;
  const parameters = specific(factory ? factory[1] : list.params);
  const provided = parameters.map((parameter) => autowire(view, parameter, key));
  const rest = parameters.at(-1)?.[2]?.rest;
  const construct: Create = (values) => {
    const args = rest ? [...values.slice(0, -1), ...(values.at(-1) as unknown[])] : values;
    // Overloads tell a missing argument from an undefined one.
    while (!builder && args.length && args.at(-1) === undefined) args.pop();
    return factory
      ? awaited((constructor as unknown as Methods)[factory[0]]!(...args))
      : new constructor(...args);
  };

  const callback = makeArgs ?? createArgs;
  if (typeof callback === 'function') {
    planCallback(view, plan, parameters, provided, callback as ArgumentsCallback, construct);
  } else {
    fillParameters(view, plan, parameters, provided, [createArgs, makeArgs]);
    plan.create = construct;
    if (builder && !factory) plan.shortcut = [builder, constructor];
  }

  for (const [name, kind, declared] of list.members ?? []) {
    const automatic = kind === 'setter' || kind === 'ignored' || (kind === 'method' && !view.tags);
    if (automatic ? !view.autoSetters || (kind === 'ignored' && view.tags) : !view.tags) continue;
    const memberParameters = specific(declared);
    const values = memberParameters.map((parameter) => autowire(view, parameter, key));
    const optional = automatic || (kind === 'property' && declared[0]![2]?.absent);
    if (optional && values.some((value) => value?.missing ?? true)) {
      plan.later = [...(plan.later ?? []), ...values.flatMap((value) => (value?.needsScope ? value : []))];
      continue;
    }
    const member = createPlan(view, undefined, [], (args) => args);
    fillParameters(view, member, memberParameters, values, [], key);
    planMember(plan, name, kind === 'property', member);
  }

  for (const [name, text] of (view.tags && list.tags) || []) {
    const handler = view.tags && Object.hasOwn(view.tags, name) && view.tags[name];
    if (!handler) {
      plan.fault = misconfigured(`nothing handles its @${name}`, `Add tags: { ${name}: … }, or tags: false.`);
      return;
    }
    const { create } = plan;
    plan.create = (args, scope, wait) =>
      after(
        scope,
        create(args, scope, wait),
        (instance) => handler(instance, text, scope.container) ?? instance,
      );
    plan.shortcut = undefined;
  }
}

/** After construction, sets a property or calls a method. `member` yields the argument list. */
export function planMember(plan: Plan, name: string, isProperty: boolean, member: Plan): void {
  const { create } = plan;
  const index = plan.needs.push(member) - 1;
  plan.shortcut = undefined;
  plan.create = (args, scope, wait) =>
    after(scope, create(args.slice(0, index), scope, wait), (instance) => {
      const values = args[index] as unknown[];
      if (isProperty) (instance as Record<string, unknown>)[name] = values[0];
      else if (typeof (instance as Methods)[name] === 'function') (instance as Methods)[name]!(...values);
      else throw invalid(`There is no method "${name}" to call`, 'Correct its name.');
      return instance;
    });
}

/** The arguments are known only once the callback has run, so they are planned then. */
function planCallback(
  view: View,
  plan: Plan,
  parameters: Parameter[],
  provided: (Plan | undefined)[],
  callback: ArgumentsCallback,
  construct: Create,
): void {
  const gap = provided.findIndex((need) => need?.missing ?? true);
  plan.parameters = parameters;
  plan.needs = provided.slice(0, gap < 0 ? undefined : gap) as Plan[];
  plan.later = provided.slice(plan.needs.length).flatMap((need) => need ?? []);
  plan.opaque = true;
  plan.create = (leading, scope, wait) => {
    const spread = parameters[leading.length - 1]?.[2]?.rest;
    const given = spread ? [...leading.slice(0, -1), ...(leading.at(-1) as unknown[])] : [...leading];
    const result: unknown = callback(given, nameOf(plan.key!), scope.container);
    const args = createPlan(view, undefined, [], (values) => values);
    const built = provided.map((need, index) =>
      index < leading.length ? constantPlan(view, leading[index]) : need,
    );
    fillParameters(view, args, parameters, built, [(result ?? 0) as Arguments], plan.key, true);
    return after(scope, request(settle(view, args), scope, wait), (values) =>
      construct(values as unknown[], scope, wait),
    );
  };
}
