// Plans the building of one class: its constructor, @factory or provider function, then its members and tags.
import { specialised } from '../core/arguments.js';
import type { AnyArguments } from '../core/arguments.js';
import type { Constructor, Member, Parameter } from '../core/format.js';
import type { ClassList } from '../core/lists.js';
import type { Key } from '../core/tables.js';
import { addClass } from '../core/wiring.js';
import { autowire } from './dependencies.js';
import { misconfigured } from './faults.js';
import { isMock, withDefault } from './mocks.js';
import { fillParameters } from './parameters.js';
import { constantPlan, createPlan } from './plan.js';
import type { DraftOf, Plan, PlanOf, Planner, Signature } from './plan.js';
import { unstoredCopy } from './planner.js';
import { settle } from './settle.js';

export type ClassSource = [constructor: Constructor, list: ClassList, createArgs: AnyArguments | undefined];

function signatureOf(planner: Planner, consumer: Key, declared: Parameter[] | undefined): Signature {
  const parameters = specialised(consumer, declared);
  return {
    consumer,
    parameters,
    provided: parameters.map((parameter) => autowire(planner, parameter, consumer)),
  };
}

type Construction = DraftOf<'class' | 'call'>;

export function planConstruction(
  planner: Planner,
  plan: Construction,
  source: ClassSource,
  makeArgs?: AnyArguments,
): void {
  const [constructor, list, createArgs] = source;
  for (const id in list.neighbours) addClass(planner.wiring, id, list.neighbours[id]!);

  const factory = planner.tags ? list.factory : undefined;
  const parameters = isMock(constructor) ? list.params?.map(withDefault) : list.params;
  const signature = signatureOf(planner, plan.key!, factory ? factory[1] : parameters);
  const args = makeArgs ?? createArgs;
  plan.callee = constructor;
  plan.call = list.provides ?? factory?.[0];
  plan.countsArguments = !!(plan.call ?? list.overloaded ?? list.forwards);
  plan.builder = list.builder;
  plan.args = args;
  // A callback in `createArgs` gives way to the arguments of `make`.
  const isGiven = (given: unknown): boolean => given !== undefined && typeof given !== 'function';
  if (typeof args === 'function') planCallback(planner, plan, signature);
  else
    fillParameters(
      planner,
      plan,
      signature,
      args === undefined ? args : [createArgs, makeArgs].filter(isGiven),
    );

  for (const member of list.members ?? []) planInjection(planner, plan, member);
  for (const [name, text] of (planner.tags && list.tags) || []) planHandler(planner, plan, name, text);
  plan.isPlain = !(
    plan.countsArguments ||
    plan.opaque ||
    plan.members ||
    plan.handlers ||
    plan.definition?.extenders
  );
}

function planInjection(planner: Planner, plan: Construction, [name, kind, declared]: Member): void {
  // With tags off, a tagged method is a setter like any other, if it looks like one.
  const isTagged = planner.tags && kind !== 'setter';
  const isSetter = kind !== 'property' && declared.length === 1 && /^set\p{Lu}/u.test(name);
  if (isTagged ? kind === 'ignored' : !(planner.autoSetters && isSetter)) return;

  const signature = signatureOf(planner, plan.key!, declared);
  const isOptional = !isTagged || (kind === 'property' && declared[0]![2]?.absent === 'undefined');
  const [need] = signature.provided;
  if (isOptional && (need?.missing ?? true)) {
    // A scope may yet provide it, so the class must not be shared beyond one.
    if (need?.needsScope) (plan.later ??= []).push(need);
    return;
  }
  const member = createPlan(planner, { kind: 'arguments' });
  fillParameters(planner, member, signature);
  plan.needs.push(member);
  (plan.members ??= []).push({ name, isProperty: kind === 'property', isInit: kind === 'init' });
}

function planHandler({ tags }: Planner, plan: Construction, name: string, text: string): void {
  const handler = tags && Object.hasOwn(tags, name) && tags[name];
  if (typeof handler === 'function') (plan.handlers ??= []).push({ handler, text });
  else
    plan.fault ??= misconfigured(`nothing handles its @${name}`, `Add tags: { ${name}: … }, or tags: false.`);
}

/** The callback is given the services before the first gap. The rest is known only once it has run. */
function planCallback(planner: Planner, plan: Construction, signature: Signature): void {
  const { parameters, provided } = signature;
  const gap = provided.findIndex((need) => need?.missing ?? true);
  plan.parameters = parameters;
  plan.needs = provided.slice(0, gap < 0 ? undefined : gap) as Plan[];
  plan.later = provided.slice(plan.needs.length).flatMap((need) => need ?? []);
  plan.opaque = signature;
  plan.unstored = planner.unstored;
}

/** The arguments for what the callback returned. `leading` are the services that it was given. */
export function planCallbackResult(
  planner: Planner,
  { opaque, unstored }: PlanOf<'class' | 'call'>,
  leading: unknown[],
  result: unknown,
): Plan {
  if (unstored) planner = unstoredCopy(planner);
  const provided = opaque!.provided.map((need, index) =>
    index < leading.length ? constantPlan(planner, leading[index]) : need,
  );
  const args = createPlan(planner, { kind: 'list' });
  fillParameters(planner, args, { ...opaque!, provided }, [result], true);
  return settle(planner, args);
}
