// Plans the building of one class: its constructor or @factory, then its members and tags.
import { announceClass, nameOf } from '../catalog.js';
import type { Key } from '../catalog.js';
import { invalid } from '../error.js';
import { splitKey, substituteInParameter } from '../format.js';
import type { Member, Parameter } from '../format.js';
import { after, awaited } from '../run/pending.js';
import { request } from '../run/build.js';
import type { Arguments, ArgumentsCallback } from '../types.js';
import { autowire, fillParameters } from './arguments.js';
import { misconfigured } from './faults.js';
import { constantPlan, createPlan } from './plan.js';
import type { Create, Plan, View } from './plan.js';
import type { ClassSource } from './service.js';
import { settle } from './settle.js';
import { viewOf } from './view.js';

type Methods = Record<string, (...args: unknown[]) => unknown>;

export function planConstruction(view: View, plan: Plan, source: ClassSource, makeArgs?: Arguments): void {
  const [constructor, [list, builder, neighbours], createArgs] = source;
  const key = plan.key!;
  for (const id in neighbours) announceClass(view.catalog, id, neighbours[id]!);

  const factory = view.tags ? list.factory : undefined;
  const parameters = specialised(key, factory ? factory[1] : list.params);
  const provided = parameters.map((parameter) => autowire(view, parameter, key));
  const construct: Create = (values, scope) => {
    const args = spread(parameters, values);
    // Overloads tell a missing argument from an undefined one.
    while (!builder && args.length && args.at(-1) === undefined) args.pop();
    if (!factory) return new constructor(...args);
    return after(scope, awaited((constructor as unknown as Methods)[factory[0]]!(...args)), (instance) => {
      if (instance === undefined) throw invalid('A @factory returned nothing', 'Return the instance.');
      return instance;
    });
  };

  const callback = makeArgs ?? createArgs;
  if (typeof callback === 'function') {
    planCallback(view, plan, parameters, provided, callback as ArgumentsCallback, construct);
  } else {
    fillParameters(view, plan, parameters, provided, [createArgs, makeArgs]);
    plan.create = construct;
    if (builder && !factory) plan.shortcut = [builder, constructor];
  }

  for (const member of list.members ?? []) planInjection(view, plan, member);
  for (const [name, text] of (view.tags && list.tags) || []) planHandler(view, plan, name, text);
}

/** Puts the key's type arguments in place of the class's type parameters. */
function specialised(key: Key, parameters: Parameter[] = []): Parameter[] {
  if (typeof key !== 'string' || !key.endsWith('>')) return parameters;
  const typeArguments = splitKey(key).slice(1);
  return parameters.map((parameter) => substituteInParameter(parameter, typeArguments));
}

function planInjection(view: View, plan: Plan, [name, kind, declared]: Member): void {
  // With tags off, a tagged method is a setter like any other, if it looks like one.
  const isTagged = view.tags && kind !== 'setter';
  const isSetter = kind !== 'property' && declared.length === 1 && /^set\p{Lu}/u.test(name);
  if (isTagged ? kind === 'ignored' : !(view.autoSetters && isSetter)) return;

  const parameters = specialised(plan.key!, declared);
  const provided = parameters.map((parameter) => autowire(view, parameter, plan.key!));
  const isOptional = !isTagged || (kind === 'property' && declared[0]![2]?.absent === 'undefined');
  const [need] = provided;
  if (isOptional && (need?.missing ?? true)) {
    // A scope may yet provide it, so the class must not be shared beyond one.
    if (need?.needsScope) (plan.later ??= []).push(need);
    return;
  }
  const member = createPlan(view, undefined, [], (values) => spread(parameters, values));
  fillParameters(view, member, parameters, provided, [], plan.key);
  planMember(plan, name, kind === 'property', member);
}

/** Passes the instance through the container's handler for one of the user's own tags. */
function planHandler(view: View, plan: Plan, name: string, text: string): void {
  const handler = view.tags && Object.hasOwn(view.tags, name) && view.tags[name];
  if (typeof handler !== 'function') {
    plan.fault ??= misconfigured(`nothing handles its @${name}`, `Add tags: { ${name}: … }, or tags: false.`);
    return;
  }
  const { create } = plan;
  plan.shortcut = undefined;
  plan.create = (args, scope, wait) =>
    after(scope, create(args, scope, wait), (instance) => {
      const result = awaited(handler(instance, text, scope.container));
      return after(scope, result, (replacement) => replacement ?? instance);
    });
}

/** From one value for each parameter to an argument list. */
const spread = (parameters: Parameter[], values: unknown[]): unknown[] =>
  parameters[values.length - 1]?.[2]?.rest
    ? [...values.slice(0, -1), ...(values.at(-1) as unknown[])]
    : values;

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
    const given = [...spread(parameters, leading)];
    const result: unknown = callback(given, nameOf(plan.key!), scope.container);
    // The configuration may have changed since the class was planned, not least by the callback.
    const current = view.unstored ? view : viewOf(scope);
    const args = createPlan(current, undefined, [], (values) => values);
    const built = provided.map((need, index) =>
      index < leading.length ? constantPlan(current, leading[index]) : need,
    );
    fillParameters(current, args, parameters, built, [(result ?? 0) as Arguments], plan.key, true);
    return after(scope, request(settle(current, args), scope, wait), (values) =>
      construct(values as unknown[], scope, wait),
    );
  };
}
