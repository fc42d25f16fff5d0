// The data of planning. A container's configuration goes in, and a plan for each service comes out:
// `get` runs plans, and `validate` and `graph` read them.
import type { AnyArguments } from '../core/arguments.js';
import type { Fault } from '../core/faults.js';
import type { Assembly, Builder, Constructor, Lifetime, Link, Parameter } from '../core/format.js';
import type { NameContext } from '../core/names.js';
import type { Key } from '../core/tables.js';
import type { Token } from '../core/types.js';
import type { Wiring } from '../core/wiring.js';

/** The user's function. Planning never calls it, and does not know the container's type. */
export type UserFunction = (...args: any[]) => unknown;

/** The property of a wired function that holds its definition's `source`. */
export const PLAN_SOURCE = Symbol.for('plainwire.source');

export interface Definition {
  /** Boxed, so that `undefined` is a value like any other. */
  value?: [unknown];
  factory?: UserFunction;
  /** Plans a service that `load` defined, or whose factory is a wired function. */
  source?: (planner: Planner) => Plan;
  lifetime?: Lifetime;
  dispose?: UserFunction;
  extenders?: UserFunction[];
}

/** What one container knows of one key. Redefining replaces it, which orphans its instances. */
export interface Entry {
  /** Absent for what was only autowired. */
  definition: Definition | undefined;
  /** From the moment that it starts. It keeps the plan that it was built with. */
  singleton: { plan: Plan } | undefined;
  /** Whether any container has built it. */
  built: boolean;
  /** For an alias, the entry that it last led to. */
  target: Entry | undefined;
  /** When it was first defined or built; 0 until then. */
  order: number;
}

/** One line of `aliases` or `createArgs`, and the link of the file that wrote it. */
export type Setting<T> = [token: Token, value: T, link: Link | undefined];

export interface Settings {
  namespaces?: readonly string[];
  aliases?: Setting<Token>[];
  createArgs?: Setting<AnyArguments>[];
  exclude?: readonly string[];
  autoResolve?: boolean;
  autoSetters?: boolean;
  tags?: Record<string, UserFunction> | false;
}

/** A container's aliases, by key. It outlives a planner, since there may be very many. */
export interface AliasTable {
  /** Several keys mean an ambiguous target. */
  targets: Map<Key, Key[]>;
  faults: Map<Key, Fault>;
  /** What its names were searched under. */
  revision: number;
  namespaces: readonly string[];
}

/** The part of a container's state that planning reads. */
export interface Config {
  container: object;
  parent: Config | undefined;
  /** The root is 1. */
  depth: number;
  wiring: Wiring;
  settings: Settings | undefined;
  entries: Map<Key, Entry> | undefined;
  aliases?: AliasTable;
  /** The keys among `entries` that have type arguments. */
  generics?: Set<string>;
}

/**
 * Makes and keeps the plans for one state of a container's configuration. Any change makes a new one.
 * It holds no scope, so scopes that set the same keys can share one.
 */
export interface Planner extends NameContext, Required<Omit<Settings, 'aliases' | 'createArgs'>> {
  /** Present once a link has loaded them. */
  rules: Rules | undefined;
  /** That of the wiring; -1 once it must not be used again. */
  revision: number;
  parent: Planner | undefined;
  rootContainer: object;
  depth: number;
  entries: Map<Key, Entry>;
  generics: Set<string>;
  aliases: Map<Key, Key[]>;
  createArgs: Map<Key, AnyArguments>;
  /** Keys whose configuration cannot be used. */
  faults: Map<Key, Fault>;
  plans: Map<Key, Plan>;
  /** For new instances without arguments. */
  fresh: Fresh;
  /** What each file has asked for, and the last of them to ask. */
  callers: Map<Link | undefined, Caller>;
  lastCaller: Caller | undefined;
  /** Plans not yet settled, and the steps that find their needs. */
  unsettled: Plan[];
  steps: (() => void)[];
  largeKeys: number;
  /** The planner of its scopes that set nothing. */
  child: Planner | undefined;
  /** Present on a planner that scopes share: by key, that of the scopes which set one key more. */
  shared: Map<Key, Planner> | undefined;
  /** How many planners its scopes got for keys that it does not know. */
  unknownKeys: number;
  /** For `make` with `autoResolve` off: what has no definition is not stored. */
  unstored?: boolean;
}

/** A constructor or method, with the plan that each parameter's type or tag calls for. */
export interface Signature {
  consumer: Key;
  parameters: Parameter[];
  provided: (Plan | undefined)[];
}

/** Where the planner asks `rules/`, which only the programs that need them load. `undefined` is no opinion. */
export interface Rules {
  /** Comes before what the parameter's type provides. */
  planParameter(planner: Planner, parameter: Parameter, consumer: Key): Plan | undefined;
  /** Takes the place of `fillDeclared`. */
  fillParameters(
    planner: Planner,
    plan: Plan,
    signature: Signature,
    sources?: unknown[],
    fromFirst?: boolean,
  ): void;
  /** Comes before the assembly's own value. */
  assemble(
    planner: Planner,
    assembly: Assembly,
    consumer: Key,
    args: object,
    fresh?: Fresh,
  ): Plan | undefined;
  /** What stands in a list for one implementation. */
  membersFor(planner: Planner, key: Key): Key[];
  /** For each plan as it is settled, after its needs. */
  finish(planner: Planner, plan: Plan): void;
}

/** By token, as one file wrote it. */
export interface Caller {
  link: Link | undefined;
  gets: Map<unknown, Plan>;
  makes?: Map<unknown, Plan>;
  /** What its scopes' definitions mean. */
  keys?: Map<unknown, Key>;
}

/** Asks for a new instance, apart from the shared one. */
export interface Fresh {
  /** The plans made for this purpose. One that leads back to itself is then seen as a cycle. */
  plans: Map<Key, Plan>;
  args?: AnyArguments;
  /** The definition that is asking, which must not be taken for the provider. */
  within?: Definition;
}

/** Makes a value from those of the needs. `config` is that of the container which builds it. */
export type Create = (values: unknown[], config: Config) => unknown;

/** How one service, or one argument, is made. */
export interface Plan {
  /** Absent on what lies between services: arguments, lists and lazy functions. */
  key: Key | undefined;
  kind: 'class' | 'factory' | 'value' | 'alias' | 'env' | 'computed' | 'lazy' | 'container' | undefined;
  /** Built first, and handed to `create`. */
  needs: Plan[];
  /** What each of `needs` is for. */
  parameters: Parameter[] | undefined;
  /** The places of the autowired needs whose parameter has a written default to fall back on. */
  defaulted?: number[];
  /** May be asked for after construction. They bear on the lifetime but close no cycle. */
  later: Plan[] | undefined;
  create: Create;
  /** Present if `create` is nothing but a `new` of this class with the needs. */
  plainClass: Constructor | undefined;
  builder: Builder | 0 | undefined;
  /** Plans what is known only at the last moment: a lazy function's service, or the values for `create`. */
  planLate?: (currentPlanner: () => Planner, values: unknown[], config: Config) => Plan;
  /** A lazy function returns a promise, as `getAsync` does. */
  waits?: boolean;
  /** It is the value of this parameter of an injected factory. */
  argument?: Parameter;
  /** What `make`, `fresh` or else `createArgs` gave it. */
  args?: AnyArguments;
  /** The plan of the provider function that it is or leads to, if that may return nothing. */
  mayBeEmpty?: Plan;
  /** It is a list or a map, which can do without a member. */
  isCollection?: true;
  /** A callback decides some of its arguments, so `later` is only what it may need. */
  opaque?: true;
  /** `create` calls a static `@factory` or a function, whose result is awaited. */
  staticFactory?: UserFunction;
  /** After construction: a property to set or a method to call, each with one of the last needs. */
  members?: [name: string, isProperty: boolean, isInit?: boolean][];
  /** It is a `Consumer`, or has one among its arguments. */
  takesConsumer?: true;
  /** For the step that a lazy function takes: the service that was given the function. */
  onBehalfOf?: Key;
  /** After that: the handlers of the user's own tags. */
  handlers?: [handler: UserFunction, text: string][];
  definition: Definition | undefined;
  entry: Entry | undefined;
  /** The depth of the container that would build it as a singleton. */
  home: number;
  /** Until the plan is settled, `undefined` means "infer it". */
  lifetime: Lifetime | undefined;
  /** It is scoped, or it is transient and needs something scoped. */
  needsScope: boolean;
  /** The parent's plan, which takes over if this one turns out to be a singleton. */
  inherited: Plan | undefined;
  fault: Fault | undefined;
  /** Nothing provides it. With `needsScope`, some scope is expected to. */
  missing: boolean;
  /** It, or something that it needs, has a fault. */
  broken: boolean;
  /** One more than the services in its longest chain; 0 until visited, -1 while being settled. */
  height: number;
  /** What it always yields: a constant, or the singleton once that is built. */
  answer: unknown;
  /** A quicker way to run it again, if there is one. */
  getter: ((config: never) => unknown) | undefined;
}

/** The longest chain of services, and the deepest nesting of requests. */
export const MAX_DEPTH = 1024;

export const firstValue: Create = (values) => values[0];

export const allValues: Create = (values) => values;

// Plans, entries and instances are made with their common fields, so that the engine sees one shape of each.
export function createPlan(
  planner: Planner,
  key?: Key,
  needs: Plan[] = [],
  create: Create = firstValue,
): Plan {
  const plan: Plan = {
    key,
    kind: undefined,
    needs,
    parameters: undefined,
    later: undefined,
    create,
    plainClass: undefined,
    builder: undefined,
    definition: undefined,
    entry: undefined,
    home: 1,
    lifetime: 'transient',
    needsScope: false,
    inherited: undefined,
    fault: undefined,
    missing: false,
    broken: false,
    height: 0,
    answer: undefined,
    getter: undefined,
  };
  planner.unsettled.push(plan);
  return plan;
}

export function constantPlan(planner: Planner, value: unknown, key?: Key): Plan {
  const read = (): unknown => value;
  const plan = createPlan(planner, key, [], read);
  plan.answer = value;
  plan.getter = read;
  return plan;
}

export function faultyPlan(planner: Planner, fault: Fault, key?: Key): Plan {
  const plan = createPlan(planner, key);
  plan.fault = fault;
  return plan;
}

/** Nothing provides it, and no scope is expected to. */
export const isUnprovided = (plan: Plan | undefined): boolean => !plan || (plan.missing && !plan.needsScope);

export const allNeedsOf = (plan: Plan): Plan[] => (plan.later ? [...plan.needs, ...plan.later] : plan.needs);

/** A scope's copy of its parent's plan shares the parent's list of needs, and so is known by it. */
export const originalOf = (plan: Plan): unknown => plan.needs;

/** The plan and those that it leads to, up to the first that is no alias or that closes a loop. */
export function aliasChain(plan: Plan): Plan[] {
  const chain = new Set([plan]);
  for (const step of chain) if (step.kind === 'alias') chain.add(step.needs[0]!);
  return [...chain];
}

/** The plan that a chain of aliases ends in; in a loop, one of the aliases. */
export const behindAliases = (plan: Plan): Plan => aliasChain(plan).at(-1)!;
