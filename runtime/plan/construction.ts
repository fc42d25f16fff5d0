// Plans the building of one class: its constructor, @factory or provider function, then its members and tags.
import { specialised, spread } from '../core/arguments.js';
import type { AnyArguments } from '../core/arguments.js';
import { misconfigured, nameOf } from '../core/faults.js';
import type { Constructor, Member, Parameter } from '../core/format.js';
import type { ClassList } from '../core/lists.js';
import { addClass } from '../core/wiring.js';
import { autowire } from './dependencies.js';
import { isMock, withDefault } from './mocks.js';
import { fillParameters } from './parameters.js';
import { allValues, constantPlan, createPlan } from './plan.js';
import type { Create, Plan, Planner, Signature, UserFunction } from './plan.js';
import { settle } from './settle.js';

export type ClassSource = [constructor: Constructor, list: ClassList, createArgs: AnyArguments | undefined];

function signatureOf(planner: Planner, plan: Plan, declared: Parameter[] | undefined): Signature {
  const consumer = plan.key!;
  const parameters = specialised(consumer, declared);
  return {
    consumer,
    parameters,
    provided: parameters.map((parameter) => autowire(planner, parameter, consumer)),
  };
}

// Returned, and not assigned in place: V8 puts a function that is written straight into a property among
// the old objects, where it would keep the whole of a short-lived container alive.
const creatorOf =
  (
    constructor: Constructor,
    parameters: Parameter[],
    countsArguments: boolean,
    factory?: string | true,
  ): Create =>
  (values) => {
    const args = spread(parameters, values);
    while (countsArguments && args.length && args.at(-1) === undefined) args.pop();
    if (factory === true) return (constructor as unknown as UserFunction)(...args);
    return factory
      ? Reflect.apply(Reflect.get(constructor, factory), constructor, args)
      : new constructor(...args);
  };

export function planConstruction(
  planner: Planner,
  plan: Plan,
  source: ClassSource,
  makeArgs?: AnyArguments,
): void {
  const [constructor, list, createArgs] = source;
  for (const id in list.neighbours) addClass(planner.wiring, id, list.neighbours[id]!);

  const factory = planner.tags ? list.factory : undefined;
  const parameters = isMock(constructor) ? list.params?.map(withDefault) : list.params;
  const signature = signatureOf(planner, plan, factory ? factory[1] : parameters);
  const countsArguments = factory ?? list.provides ?? list.overloaded ?? list.forwards;
  if (factory) plan.staticFactory = Reflect.get(constructor, factory[0]) as UserFunction;
  if (list.provides) plan.staticFactory = constructor as unknown as UserFunction;
  plan.create = creatorOf(
    constructor,
    signature.parameters,
    !!countsArguments,
    list.provides ?? factory?.[0],
  );

  const args = makeArgs ?? createArgs;
  plan.args = args;
  if (typeof args === 'function') planCallback(plan, signature, args as UserFunction, planner);
  else {
    // A callback in `createArgs` gives way to the arguments of `make`.
    const isGiven = (given: unknown): boolean => given !== undefined && typeof given !== 'function';
    fillParameters(
      planner,
      plan,
      signature,
      args === undefined ? args : [createArgs, makeArgs].filter(isGiven),
    );
    if (!countsArguments && !plan.definition?.extenders) plan.plainClass = constructor;
    plan.builder = list.builder;
  }

  for (const member of list.members ?? []) planInjection(planner, plan, member);
  for (const [name, text] of (planner.tags && list.tags) || []) planHandler(planner, plan, name, text);
}

function planInjection(planner: Planner, plan: Plan, [name, kind, declared]: Member): void {
  // With tags off, a tagged method is a setter like any other, if it looks like one.
  const isTagged = planner.tags && kind !== 'setter';
  const isSetter = kind !== 'property' && declared.length === 1 && /^set\p{Lu}/u.test(name);
  if (isTagged ? kind === 'ignored' : !(planner.autoSetters && isSetter)) return;

  const signature = signatureOf(planner, plan, declared);
  const isOptional = !isTagged || (kind === 'property' && declared[0]![2]?.absent === 'undefined');
  const [need] = signature.provided;
  if (isOptional && (need?.missing ?? true)) {
    // A scope may yet provide it, so the class must not be shared beyond one.
    if (need?.needsScope) (plan.later ??= []).push(need);
    return;
  }
  const member = createPlan(planner, undefined, [], (values) => spread(signature.parameters, values));
  fillParameters(planner, member, signature);
  planMember(plan, name, kind === 'property', member, kind === 'init');
}

/** After construction, sets a property or calls a method. `member` yields the argument list. */
export function planMember(
  plan: Plan,
  name: string,
  isProperty: boolean,
  member: Plan,
  isInit?: boolean,
): void {
  plan.needs.push(member);
  (plan.members ??= []).push([name, isProperty, isInit]);
  plan.plainClass = undefined;
}

function planHandler({ tags }: Planner, plan: Plan, name: string, text: string): void {
  const handler = tags && Object.hasOwn(tags, name) && tags[name];
  if (typeof handler === 'function') (plan.handlers ??= []).push([handler, text]);
  else
    plan.fault ??= misconfigured(`nothing handles its @${name}`, `Add tags: { ${name}: … }, or tags: false.`);
  plan.plainClass = undefined;
}

/** The arguments are known only once the callback has run, so they are planned then. */
function planCallback(plan: Plan, signature: Signature, callback: UserFunction, planner: Planner): void {
  const { consumer, parameters, provided } = signature;
  const gap = provided.findIndex((need) => need?.missing ?? true);
  plan.parameters = parameters;
  plan.needs = provided.slice(0, gap < 0 ? undefined : gap) as Plan[];
  plan.later = provided.slice(plan.needs.length).flatMap((need) => need ?? []);
  plan.opaque = true;
  plan.planLate = (currentPlanner, leading, { container }) => {
    const result = callback([...spread(parameters, leading)], nameOf(consumer), container);
    // The configuration may have changed since the class was planned, not least by the callback.
    const current = planner.unstored ? planner : currentPlanner();
    const built = provided.map((need, index) =>
      index < leading.length ? constantPlan(current, leading[index]) : need,
    );
    const args = createPlan(current, undefined, [], allValues);
    fillParameters(current, args, { ...signature, provided: built }, [result], true);
    return settle(current, args);
  };
}
