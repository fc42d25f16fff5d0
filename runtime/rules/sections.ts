// A parameter that is written `Config['mail']` gets that member of the `Config` which the user supplies.
import { absentValue, isOptional } from '../core/arguments.js';
import { WireError } from '../core/error.js';
import { briefly, describeParameter } from '../core/faults.js';
import type { Assembly, Parameter } from '../core/format.js';
import { splitKey } from '../core/keys.js';
import type { TypeKey } from '../core/keys.js';
import type { Key } from '../core/tables.js';
import { exactKey } from '../core/wiring.js';
import { planObject } from '../plan/assemblies.js';
import { finalKey, isConfigured, typeOfKey } from '../plan/config.js';
import { planAssembled } from '../plan/dependencies.js';
import { createPlan } from '../plan/plan.js';
import type { Plan, PlanOf, Planner } from '../plan/plan.js';
import { planKey } from '../plan/provider.js';

/** By configuration, by a provider function or by each scope. A class that nobody filled in would hold no settings. */
function isSupplied(planner: Planner, key: Key, consumer: Key): boolean {
  const last = finalKey(planner, key);
  const type = typeOfKey(planner, last);
  const isTagged = type?.provided ?? type?.list?.provides ?? (type?.list ?? type)?.lifetime === 'scoped';
  return last !== consumer && (isTagged || isConfigured(planner, key) || isConfigured(planner, last));
}

/** The object that holds the parameter's value, if one is supplied and the value's own type is not. */
export function holderOf(planner: Planner, [, type, traits]: Parameter, consumer: Key): Key | undefined {
  if (!traits?.section) return undefined;
  const [holder, , { takes, promise } = {}] = traits.section;
  const result = takes ? (splitKey(type)[1] ?? type) : type;
  const member = promise ? (splitKey(result)[1] ?? result) : result;
  const supplied = (key: TypeKey): boolean => isSupplied(planner, exactKey(planner.wiring, key), consumer);
  return supplied(holder) && !supplied(type) && !supplied(member)
    ? exactKey(planner.wiring, holder)
    : undefined;
}

function readSection(object: unknown, holder: Key, parameter: Parameter): unknown {
  const [, path] = parameter[2]!.section!;
  const value = path.reduce((outer, name) => (outer as Record<string, unknown> | undefined)?.[name], object);
  if (value !== undefined) return value;
  if (isOptional(parameter)) return absentValue(parameter);
  const problem = `${briefly(holder)} has no ${path.join('.')}, for ${describeParameter(parameter)}`;
  throw new WireError('MISSING_ARGUMENT', problem, 'Give it a value.');
}

/** `need` is the object or, for a section behind a function or a promise, a lazy function for it. */
function createSection({ source, parameters }: PlanOf<'section'>, [need]: unknown[]): unknown {
  const parameter = parameters![0]!;
  const [, , { takes, promise } = {}] = parameter[2]!.section!;
  const read = (object: unknown): unknown => readSection(object, source, parameter);
  if (promise) return () => (need as () => Promise<unknown>)().then(read);
  return takes ? () => read((need as () => unknown)()) : read(need);
}

/** `undefined` if there is no such object, or the parameter has a written default. */
export function planSection(planner: Planner, parameter: Parameter, consumer: Key): Plan | undefined {
  const holder = holderOf(planner, parameter, consumer);
  if (!holder || parameter[2]!.default) return undefined;
  const [, , behind = {}] = parameter[2]!.section!;
  const isLazy = behind.takes ?? behind.promise;
  const source = planAssembled(planner, holder, consumer, undefined, isLazy ? { ...behind, takes: [] } : {});
  const needs = [source ?? planKey(planner, holder)];
  const plan = createPlan(planner, {
    kind: 'section',
    create: createSection,
    needs,
    parameters: [parameter],
    source: holder,
  });
  return behind.promise && !behind.takes ? createPlan(planner, { kind: 'promise', needs: [plan] }) : plan;
}

/** An object that may be mere data is assembled if one of its members is such a section. */
export function planObjectOfSections(
  planner: Planner,
  assembly: Assembly,
  consumer: Key,
  args: object,
): Plan | undefined {
  const { ifProvided, members } = assembly;
  return ifProvided && members!.some((member) => !member[2]?.default && holderOf(planner, member, consumer))
    ? planObject(planner, { ...assembly, ifProvided: undefined }, consumer, args)
    : undefined;
}
