// Arguments that are for what a class wraps. A provider function that takes the class which it returns wraps too.
import { isPlainObject, specialised, withMembers } from '../core/arguments.js';
import type { Parameter } from '../core/format.js';
import type { Key } from '../core/tables.js';
import { NAMED_FOR } from '../plan/call-arguments.js';
import type { CallArguments } from '../plan/call-arguments.js';
import { argumentsFor, countedImplementations, finalKey } from '../plan/config.js';
import { autowire } from '../plan/dependencies.js';
import { makerOf } from '../plan/list-members.js';
import { planArgument } from '../plan/markers.js';
import { fillDeclared, namedIn } from '../plan/parameters.js';
import type { Draft, Planner } from '../plan/plan.js';
import { planKey } from '../plan/provider.js';
import { loadedClassOf, planConstructed, takesConstructed } from './providers.js';

interface Wrapped {
  /** That of the wrapper's parameter. */
  index: number;
  key: Key;
  /** Those of the wrapped class, and of any that it wraps in turn. */
  parameters: Parameter[];
}

/** `undefined` unless the key is that of a loaded class or function. */
export function parametersOf(planner: Planner, key: Key): Parameter[] | undefined {
  const list = loadedClassOf(planner, key)?.[1];
  return list && specialised(key, (planner.tags && list.factory?.[1]) || list.params);
}

/** The service that fills the parameter, if its type is one that the consumer provides too. */
function wrappedThrough(planner: Planner, parameter: Parameter, consumer: Key): Key | undefined {
  const [name, type] = parameter;
  if (!countedImplementations(planner, type).some((other) => makerOf(planner, other) === consumer))
    return undefined;
  const args = argumentsFor(planner, consumer) ?? {};
  const isGiven = Object.hasOwn(args, name);
  if (!isGiven && takesConstructed(planner, parameter, consumer)) return type;
  let need = isGiven
    ? planArgument(planner, (args as Record<string, unknown>)[name])
    : autowire(planner, parameter, consumer);
  // The build's check puts a step of its own around each argument.
  if (!need?.key) need = need?.needs[0];
  // Of the arguments, only a `ref` is made anew: `fresh` has arguments of its own.
  return (isGiven ? need?.entry : need?.kind !== 'fault' && need?.key)
    ? finalKey(planner, need!.key!)
    : undefined;
}

function wrappedBy(planner: Planner, consumer: Key, parameters: Parameter[]): Wrapped | undefined {
  const chain = new Map([[consumer, parameters]]);
  let wrapped: Wrapped | undefined;
  for (const [wrapper, taken] of chain) {
    const keys = taken.map((parameter) => wrappedThrough(planner, parameter, wrapper));
    const index = keys.findIndex(Boolean);
    const key = keys[index];
    if (!key) break;
    // Wrappers in a cycle would hand their arguments on without end.
    if (chain.has(key)) return undefined;
    chain.set(key, parametersOf(planner, key) ?? []);
    (wrapped ??= { index, key, parameters: [] }).parameters.push(...withMembers(chain.get(key)!));
  }
  return wrapped;
}

const namingOf = (source: unknown): CallArguments[typeof NAMED_FOR] =>
  (source as CallArguments | undefined)?.[NAMED_FOR];

type Named = Record<string, unknown>;

/** Divides one source of arguments between a wrapper with the parameters `own`, and what it wraps. */
function divide(
  planner: Planner,
  plan: Draft,
  own: Parameter[],
  wrapped: Wrapped,
  source: unknown,
): [unknown, Named] {
  // By type, an argument goes to the wrapper's own parameter first.
  const reachable = wrapped.parameters.map(([name, type, traits]): Parameter => [
    name,
    own.some(([, other]) => other === type) ? '' : type,
    traits,
  ]);
  const args = namingOf(source)?.([...own, ...reachable], plan) ?? source;
  if (!isPlainObject(args)) return [args, {}];
  const isIn = (parameters: Parameter[], name: string): boolean =>
    parameters.some(([other]) => other === name);
  const configured = argumentsFor(planner, wrapped.key) ?? {};
  // A name that both have goes to both only from a factory, and only if `createArgs` leaves it open.
  const isShared = (name: string): boolean =>
    args !== source && isPlainObject(configured) && !Object.hasOwn(configured, name);
  const entries = Object.entries(args);
  return [
    Object.fromEntries(entries.filter(([name]) => isIn(own, name) || !isIn(reachable, name))),
    Object.fromEntries(
      entries.filter(([name]) => isIn(reachable, name) && (!isIn(own, name) || isShared(name))),
    ),
  ];
}

/** A factory's arguments reach what the class wraps, and any reach the constructor behind a provider function. */
export const fillThroughWrapper: typeof fillDeclared = (planner, plan, signature, sources, fromFirst) => {
  const { consumer, parameters } = signature;
  const isConstructed = (parameter: Parameter): boolean => takesConstructed(planner, parameter, consumer);
  const reaches =
    plan.kind === 'class' && sources && (sources.some(namingOf) || parameters.some(isConstructed));
  const wrapped = reaches && wrappedBy(planner, consumer, parameters);
  if (!wrapped) return fillDeclared(planner, plan, signature, sources, fromFirst);

  const divided = sources.map((source) => divide(planner, plan, namedIn(signature), wrapped, source));
  const handedOn: Named = Object.assign({}, ...divided.map(([, named]) => named));
  const parameter = parameters[wrapped.index]!;
  // A caller that passes the wrapped service itself leaves none to be made.
  const isPassed =
    sources.at(-1) !== argumentsFor(planner, consumer) && parameter[0] in Object(divided.at(-1)![0]);
  if (isPassed) return fillDeclared(planner, plan, signature, sources, fromFirst);

  const given = fillDeclared(
    planner,
    plan,
    signature,
    divided.map(([own]) => own),
    fromFirst,
  );
  if (Object.keys(handedOn)[0]) {
    const args: CallArguments = { [NAMED_FOR]: () => handedOn };
    plan.needs[wrapped.index] =
      wrapped.key === parameter[1] && isConstructed(parameter)
        ? planConstructed(planner, wrapped.key, args)
        : planKey(planner, wrapped.key, true, { plans: new Map(), args });
  }
  return given;
};
