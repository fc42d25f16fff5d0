// The whole idea of plainwire, in three steps. `find` says what provides a key. `prepare` checks all
// that this needs, however far down, and returns a getter. Only the getter builds anything.
import {
  absentValue,
  acceptsUndefined,
  assignArguments,
  isComposite,
  isOptional,
  isPlainObject,
  isScalar,
  membersOf,
  specialised,
  spread,
} from '../core/arguments.js';
import type { AnyArguments } from '../core/arguments.js';
import { WireError } from '../core/error.js';
import { nameOf } from '../core/faults.js';
import type { Constructor, Parameter } from '../core/format.js';
import { ARRAY_KEY, CONTAINER_KEY, byFullName, isRunaway, isTypeKey, splitKey } from '../core/keys.js';
import type { TypeKey } from '../core/keys.js';
import type { ClassList } from '../core/lists.js';
import { lastPartOf } from '../core/names.js';
import { registry } from '../core/registry.js';
import { classOf, isNewTo } from '../core/tables.js';
import type { Key } from '../core/tables.js';
import { wrapsUnchosen } from '../core/wrappers.js';
import {
  CYCLE,
  IS_VALUE,
  NOT_TRANSFORMED,
  TOO_DEEP,
  UNPROVIDED,
  ambiguous,
  chain,
  chainsToUnprovided,
  fail,
  lacking,
  misconfigured,
  within,
} from './faults.js';
import type { Fault } from './faults.js';
import { hasMarker, lackingIn } from './features.js';
import {
  argumentsFor,
  cacheOf,
  finalKey,
  isConfigured,
  isMentioned,
  isProvidedByUser,
  synonymIn,
} from './settings.js';
import type { AnyExtender, Definition, Getter, State } from './state.js';
import {
  addClass,
  bestImplementations,
  exactKey,
  headOf,
  implementationsOf,
  listOf,
  typeOf,
} from './wiring.js';

/** It has one of the first three. */
export interface Provider {
  fault?: Fault;
  /** The key that an alias or interface leads to. */
  target?: Key;
  prepare?: () => Getter;
  /** A class or factory. */
  isService?: boolean;
}

/** Why a key is wanted. It is empty for `get`. */
interface Request {
  /** The class whose parameter calls for it. */
  consumer?: Key;
  hasDefault?: boolean;
  /** These two come from `make`. */
  isFresh?: boolean;
  args?: AnyArguments;
}

const constant = (value: unknown): Provider => ({ prepare: () => () => value });

const oneOf = (keys: Key[]): Provider => (keys[1] ? { fault: ambiguous(keys) } : { target: keys[0] });

/** `undefined` if nothing provides the key. A definition or an alias beats autowiring. */
export function find(state: State, key: Key, request: Request = {}): Provider | undefined {
  const { aliases, faults, getters } = cacheOf(state);
  const getter = !request.isFresh && getters.get(key);
  if (getter) return { isService: true, prepare: () => getter };
  if (faults.has(key)) return { fault: faults.get(key) };

  // What is configured for `Repo` holds for `Repo<User>`, unless that has something of its own.
  const configured = isConfigured(state, key) ? key : headOf(key);
  const definition = state.definitions.get(configured);
  const targets = !definition && aliases.get(configured);
  if (targets) {
    // Under `aliases: { Repo: 'SqlRepo' }`, `Repo<User>` leads to `SqlRepo<User>`.
    const implementations = Object.keys(implementationsOf(state, key));
    return oneOf(
      targets.map((target) => implementations.find((found) => headOf(found) === target) ?? target),
    );
  }
  const { value, factory } = definition ?? {};
  if ((value || factory) && configured !== key) return { target: configured };
  if (factory) {
    return service(state, key, request, definition!, () => {
      if (request.args !== undefined) fail(misconfigured('it takes no arguments', 'Use none.'));
      return () => synchronous(factory(state.container));
    });
  }
  if (value && !request.isFresh) return constant(value[0]);
  const synonym = !definition && synonymIn(state, key);
  return synonym ? find(state, synonym, request) : autowire(state, key, request, definition);
}

/** By type: the class itself, else its implementation, else a list, a function or a value's property. */
function autowire(state: State, key: Key, request: Request, definition?: Definition): Provider | undefined {
  const head = headOf(key);
  const type = typeOf(state, head);
  if (type?.defaults && key === type.key) return { target: type.defaults };

  const constructor = typeof key === 'function' ? key : classOf(type);
  const isContainer =
    constructor?.prototype && !request.isFresh && !definition && state.container instanceof constructor;
  if (isContainer || key === CONTAINER_KEY) return constant(state.container);
  if (type?.load && !constructor && !type.foreign) {
    return { fault: ['NOT_FOUND', 'its class has not loaded', 'Look for an import cycle.'] };
  }
  const list = constructor && listOf(state, constructor, type);
  const feature = typeOf(state, key)?.provided ? 'provides' : lackingIn(list ?? { lifetime: type?.lifetime });
  if (feature) return { fault: lacking(feature) };
  if (constructor && !list) return { fault: NOT_TRANSFORMED };

  const args = argumentsFor(state, key);
  // A foreign class is built only if the user named it.
  const isWanted = !type?.foreign || !request.consumer || args || definition || state.instances.has(key);
  if (list && !list.closed && isWanted) {
    if (key !== head && isRunaway(key as TypeKey, cacheOf(state))) return { fault: TOO_DEEP };
    return service(state, key, request, { lifetime: list.lifetime, ...definition }, () =>
      prepareClass(state, key, constructor!, list, args, request.args),
    );
  }

  const implementations = bestImplementations(state, key, request.hasDefault);
  if (implementations[0]) return oneOf(implementations);
  if (definition?.value) return { fault: IS_VALUE };
  if (isComposite(key)) {
    const extenders = definition?.extenders;
    const inner = splitKey(key)[1]!;
    const provider =
      head === ARRAY_KEY ? findList(state, inner, request, extenders) : findLazy(state, inner, request);
    return provider && extenders
      ? service(state, key, { isFresh: true }, { extenders }, provider.prepare!)
      : provider;
  }
  if (typeof key !== 'string') return undefined;
  return (
    propertyAt(state, key) && { prepare: () => () => (propertyAt(state, key) ?? failToFind(state, key))[0] }
  );
}

/** `T[]`: every implementation but the class that takes the list, and wrappers of an unchosen member. */
function findList(
  state: State,
  type: TypeKey,
  request: Request,
  extenders?: AnyExtender[],
): Provider | undefined {
  const belongs = (member: Key): boolean =>
    !wrapsUnchosen(typeOf(state, headOf(member)), type, argumentsFor(state, member)) ||
    isProvidedByUser(state, member);
  const members = Object.keys(implementationsOf(state, type, request.hasDefault))
    .sort(byFullName)
    .map((member) => exactKey(state, member))
    .filter((member) => member !== request.consumer && belongs(member));
  if (!members[0] && !extenders) return undefined;
  return {
    prepare: () => {
      const getters = within(() =>
        members.map((member) => prepare(state, member, find(state, member, request))),
      );
      return (isUnstored) => getters.map((getter) => getter(isUnstored));
    },
  };
}

/** `() => T`: nothing is checked until it is called, so it may lead back to the class that takes it. */
function findLazy(state: State, type: TypeKey, request: Request): Provider | undefined {
  const key = exactKey(state, type);
  return find(state, key, request) && constant(() => prepare(state, key, find(state, key, request))());
}

/** `db.url` reads into a plain object held as `db`. The result is boxed, since it may be `undefined`. */
function propertyAt(state: State, name: string): [unknown] | undefined {
  const [, holder, property] = /(.+)\.(.*)/.exec(name) ?? [];
  const value = holder && (state.definitions.get(holder)?.value ?? propertyAt(state, holder))?.[0];
  return isPlainObject(value) && Object.hasOwn(value, property!) ? [value[property!]] : undefined;
}

function failToFind(state: State, key: Key): never {
  // The build stops linking a type whose arguments keep growing.
  if (isRunaway(nameOf(key), { largeKeys: Infinity })) fail(TOO_DEEP, key);
  const isUnseen = state.generated ? isNewTo(state.generated, lastPartOf(nameOf(key))) : !registry.revision;
  // No build saw the name, and it is spelt like a type's.
  if (isUnseen && /(^|[./\\])\p{Lu}/u.test(nameOf(key))) fail(NOT_TRANSFORMED, key);
  fail(['NOT_FOUND', UNPROVIDED, typeOf(state, key)?.fix ?? 'Use set(), alias() or autoRegister().'], key);
}

/** Throws the first fault of the provider or of anything that it needs. Builds nothing. */
export function prepare(state: State, key: Key, provider: Provider | undefined, request?: Request): Getter {
  if (!provider) failToFind(state, key);
  if (provider.fault) fail(provider.fault, key);
  if (provider.prepare) return provider.prepare();

  const target = provider.target!;
  const getter = within(
    () => prepare(state, target, find(state, target, request), request),
    key,
    request ? undefined : state.container,
  );
  return (isUnstored) => {
    const value = within(() => getter(isUnstored), key);
    if (!request) state.handedOut.set(key, state.instances.get(target) ?? state.handedOut.get(target));
    return value;
  };
}

/** Gives a class or factory its extenders and its lifetime. */
function service(
  state: State,
  key: Key,
  { isFresh }: Request,
  { lifetime, extenders = [] }: Definition,
  prepareCreation: () => Getter,
): Provider {
  const { container, instances } = state;
  const held = (instance: unknown[]): unknown => (instance.length ? instance[0] : fail(CYCLE, key));

  const prepareService = (): Getter => {
    // What is built needs nothing more, whatever has changed since.
    const built = !isFresh && instances.get(key);
    if (built) return () => held(built);
    const { getters } = cacheOf(state);
    const create = within(prepareCreation, key, isFresh ? undefined : container);
    const extend = (value: unknown, extender: AnyExtender): unknown =>
      synchronous(extender(value, container));

    const getter: Getter = (isUnstored) => {
      if (!isFresh && instances.has(key)) return held(instances.get(key)!);
      const instance: unknown[] = [];
      const isKept = !isFresh && lifetime !== 'transient' && (!isUnstored || state.definitions.has(key));
      if (isKept) {
        instances.set(key, instance);
        state.keys.add(key);
      }
      try {
        return (instance[0] = within(() => extenders.reduce(extend, create(isUnstored)), key));
      } catch (cause) {
        // So that the next request tries again.
        if (isKept) instances.delete(key);
        if (cause instanceof WireError) throw cause;
        fail(['FAILED', 'building it threw', 'See the cause.'], key, { cause });
      }
    };
    if (!isFresh) getters.set(key, getter);
    return getter;
  };
  return { isService: true, prepare: prepareService };
}

/** By tag, since a promise may come from another realm. */
const synchronous = (value: unknown): unknown =>
  Object(value)[Symbol.toStringTag] === 'Promise' ? fail(lacking('async')) : value;

/** What a parameter's type provides. `undefined` for a scalar too. */
function findForParameter(state: State, consumer: Key, parameter: Parameter): Provider | undefined {
  const type = parameter[1];
  const traits = parameter[2];
  if (!isTypeKey(type)) return undefined;
  const key = exactKey(state, type);
  const hasDefault =
    isOptional(parameter) &&
    ![key, isComposite(type) ? splitKey(type)[1]! : type].some((wanted) => isMentioned(state, wanted));
  const provider = find(state, key, { consumer, hasDefault });
  if (!provider) return traits?.or ? find(state, traits.or, { consumer }) : undefined;
  const implementations = Object.keys(implementationsOf(state, key)).map((found) => exactKey(state, found));
  // The full container would give a wrapper the other implementation.
  const isWrapper =
    !isOptional(parameter) && implementations.length === 2 && implementations.includes(consumer);
  if (isWrapper && !isProvidedByUser(state, consumer)) {
    const isDeadEnd = provider.fault ? !isConfigured(state, key) : finalKey(state, key) === consumer;
    if (isDeadEnd) return { fault: lacking('wrappers') };
  }
  // An optional parameter that only its own class could fill would be a cycle.
  const leadsBack =
    isOptional(parameter) &&
    finalKey(state, key) === consumer &&
    !isProvidedByUser(state, consumer) &&
    implementations.every((found) => found === consumer);
  if (leadsBack) return undefined;
  return hasDefault && traits!.ifConfigured ? constant(absentValue(parameter)) : provider;
}

function wouldBeAssembled(state: State, consumer: Key, parameter: Parameter): boolean {
  const assembly = parameter[2]?.assembly;
  if (!assembly?.ifProvided) return !!assembly;
  return membersOf(parameter).some((member) => findForParameter(state, consumer, member));
}

/** A written default stands in for a class that lacks an argument, unless something on the way is configured. */
function prepareDependency(state: State, parameter: Parameter, provider: Provider | undefined): Getter {
  try {
    return prepare(state, exactKey(state, parameter[1]), provider);
  } catch (error) {
    const below = chainsToUnprovided.get(error as object)?.slice(chain.length);
    if (parameter[2]?.default && below?.every(([key]) => key && !isMentioned(state, key)))
      return () => undefined;
    throw error;
  }
}

/** Each parameter gets a given argument, else what its type provides, else its default. */
function prepareClass(
  state: State,
  consumer: Key,
  constructor: Constructor,
  list: ClassList,
  createArgs: AnyArguments | undefined,
  makeArgs: AnyArguments | undefined,
): Getter {
  for (const key in list.neighbours) addClass(state, key, list.neighbours[key]!);
  const parameters = specialised(consumer, list.params);
  const providers = parameters.map((parameter) => findForParameter(state, consumer, parameter));

  const prepareParameter = (given: Map<number, unknown>, index: number): Getter => {
    const parameter = parameters[index]!;
    const type = parameter[1];
    const provider = providers[index];
    // The full container would read a `Config['mail']` from the `Config` that is defined or provided.
    const holder = !parameter[2]?.default && parameter[2]?.section?.[0];
    const isSection =
      holder &&
      !isMentioned(state, type) &&
      (isMentioned(state, holder) || finalKey(state, holder) !== holder);
    // For the message, should this parameter fail.
    chain.at(-1)![2] = parameter[0];
    if (given.has(index)) {
      const value = given.get(index);
      if (value !== undefined || acceptsUndefined(parameter)) return () => value;
    } else if (isSection) fail(lacking('assembled parameters'));
    else if (!provider && isOptional(parameter)) return () => absentValue(parameter);
    else if (!provider && wouldBeAssembled(state, consumer, parameter)) fail(lacking('assembled parameters'));
    else if (provider || (isTypeKey(type) && !isScalar(type)))
      return prepareDependency(state, parameter, provider);
    fail(['MISSING_ARGUMENT', UNPROVIDED, 'Add it to createArgs.']);
  };

  /** An array fills the parameters that nothing provides or, after a callback, all of them in order. */
  const prepareParameters = (sources: unknown[], leading?: unknown[]): Getter[] => {
    const given = new Map<number, unknown>();
    for (const source of sources) {
      if (hasMarker(source)) fail(lacking('markers'));
      const problem = assignArguments(given, source, parameters, (index) => !!leading || !providers[index]);
      if (problem && parameters.flatMap(membersOf).some(([name]) => name in Object(source)))
        fail(lacking('assembled parameters'));
      if (problem) fail(misconfigured(problem, `It takes (${parameters.map(([name]) => name)}).`));
    }
    return parameters.map((_, index) =>
      leading && index in leading && !given.has(index)
        ? () => leading[index]
        : prepareParameter(given, index),
    );
  };

  // A callback is given the leading parameters that can be autowired, and decides the rest when it runs.
  const callback = makeArgs ?? createArgs;
  const hasCallback = typeof callback === 'function';
  const gap = providers.findIndex((provider) => !provider);
  const getters = hasCallback
    ? providers.slice(0, gap < 0 ? undefined : gap).map((_, index) => prepareParameter(new Map(), index))
    : prepareParameters(
        [createArgs, makeArgs].filter((args) => args !== undefined && typeof args !== 'function'),
      );

  return (isUnstored) => {
    let values = getters.map((getter) => getter(isUnstored));
    if (hasCallback) {
      const args: unknown = callback([...spread(parameters, values)], nameOf(consumer), state.container);
      const rest = prepareParameters([args], values);
      // No parameter is to blame for what fails from here on.
      chain.at(-1)![2] = undefined;
      values = rest.map((getter) => getter(isUnstored));
    }
    const args = spread(parameters, values);
    // An overloaded constructor may tell a missing argument from an undefined one.
    while ((list.overloaded || list.forwards) && args.length && args.at(-1) === undefined) args.pop();
    return new constructor(...args);
  };
}
