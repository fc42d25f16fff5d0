// The data of planning. A container's configuration goes in, and a plan for each service comes out:
// `get` runs plans, and `validate` and `graph` read them.
import type { AnyArguments } from '../core/arguments.js';
import type { Assembly, Lifetime, Link, Parameter, TokenList } from '../core/format.js';
import type { Key, KnownType } from '../core/tables.js';
import type { ErrorCode, Token } from '../core/types.js';
import type { Wiring } from '../core/wiring.js';
import type { KindOf, UserFunction } from './kinds.js';

export type { UserFunction };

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
  target?: Entry;
  /** When it was first defined or built; 0 until then. */
  order: number;
}

/** One line of `aliases` or `createArgs`, and the link of the file that wrote it. */
export type Setting<T> = [token: Token, value: T, link: Link | undefined];

export interface Settings {
  namespaces?: readonly string[];
  aliases?: Set<Setting<Token>>;
  createArgs?: Set<Setting<AnyArguments>>;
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
  /** The settings that mean only that key. */
  lines: Map<Key, Setting<Token>[]>;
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
  settings?: Settings;
  entries: Map<Key, Entry> | undefined;
  aliases?: AliasTable;
}

/**
 * Makes and keeps the plans for one state of a container's configuration. Any change makes a new one.
 * It holds no scope, so scopes that set the same keys can share one.
 */
export interface Planner extends Required<Pick<Settings, 'exclude' | 'autoResolve' | 'tags'>> {
  autoSetters?: boolean;
  wiring: Wiring;
  settings: Settings | undefined;
  /** Present once a link has loaded them. */
  rules: Rules | undefined;
  /** Tells it from every other planner. */
  stamp: symbol;
  /** That of the wiring; -1 once it must not be used again. */
  revision: number;
  parent: Planner | undefined;
  rootContainer: object;
  depth: number;
  entries: Map<Key, Entry>;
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
  unsettled: Draft[];
  steps: (() => void)[];
  largeKeys: number;
  /** It serves several scopes, so the values of its entries are placeholders. */
  isShared?: true;
  /** The planners of its scopes that only set values, by the sum of the bits of their keys. */
  shared: { bits: Map<Key, number>; planners: Map<number, Planner> } | undefined;
  /** For `make` with `autoResolve` off: what has no definition is not stored. */
  unstored?: boolean;
}

/** A constructor or method, with the plan that each parameter's type or tag calls for. */
export interface Signature {
  consumer: Key;
  parameters: Parameter[];
  provided: (Plan | undefined)[];
}

/**
 * Rises whenever `Rules`, or the plans and planners that it works on, change. A library's link may load
 * `plainwire/rules` from a copy of the package that is not the container's.
 */
export const RULES_VERSION = 1;

/** What `plainwire/rules` exports. It throws if its version is another. */
export type RulesLoader = (version: number) => Rules;

/** Where the planner asks `rules/`, which only the programs that need them load. `undefined` is no opinion. */
export interface Rules {
  /** Comes before what the parameter's type provides. */
  planParameter(planner: Planner, parameter: Parameter, consumer: Key): Plan | undefined;
  /** Takes the place of `fillDeclared`. */
  fillParameters(
    planner: Planner,
    plan: Draft,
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
  finish(planner: Planner, plan: Draft): void;
}

/** By token, as one file wrote it. */
export interface Caller {
  link: Link | undefined;
  gets: Map<unknown, Plan>;
  makes: Map<unknown, Plan>;
  /** What its scopes' definitions mean. */
  keys: Map<unknown, Key>;
}

/** Asks for a new instance, apart from the shared one. */
export interface Fresh {
  /** The plans made for this purpose. One that leads back to itself is then seen as a cycle. */
  plans: Map<Key, Plan>;
  args?: AnyArguments;
  /** The definition that is asking, which must not be taken for the provider. */
  within?: Definition;
}

/** Why a plan cannot run. `explain.ts` turns it into text. */
export interface Fault {
  code: ErrorCode;
  /** The words before and after what was asked for: "it", or the parameter that needed it. */
  problem: string[];
  fix: string | Miss;
  /** For a missing argument: there is one, but it is `undefined`. */
  isGiven?: boolean;
}

/** A key that nothing provides. Finding the fix is slow, and neither `has` nor an optional parameter reads it. */
export interface Miss {
  planner: Planner;
  key: Key;
  /** Each scope is to set it. */
  isExpected?: boolean;
  type?: KnownType;
  list?: TokenList;
}

/** What plans of every kind have. */
interface Common {
  /** Absent on what lies between services: arguments, lists and lazy functions. */
  key: Key | undefined;
  /** Built first. The plan's value is made from theirs. */
  needs: Plan[];
  /** What each of `needs` is for. */
  parameters?: Parameter[];
  /** May be asked for after construction. They bear on the lifetime but close no cycle. */
  later?: Plan[];
  /** The places of the autowired needs whose parameter has a written default to fall back on. */
  defaulted?: number[];
  /** It is a map or a record that must have every one of its keys. */
  isTotal?: boolean;
  definition: Definition | undefined;
  entry: Entry | undefined;
  /** The depth of the container that would build it as a singleton. */
  home: number;
  /** Until the plan is settled, `undefined` means "infer it". */
  lifetime: Lifetime | undefined;
  /** The parent's plan. If this one turns out to be a singleton, settling makes it a copy of that. */
  inherited?: Plan;
  fault?: Fault;
  /** Nothing provides it. With `needsScope`, some scope is expected to. */
  missing: boolean;

  // Settling works these out.
  /** It is scoped, or it is transient and needs something scoped. */
  needsScope: boolean;
  /** It, or something that it needs, has a fault. */
  broken: boolean;
  /** One more than the services in its longest chain; 0 until visited, -1 while being settled. */
  height: number;
  /** It is a `Consumer`, or has one among its arguments. */
  takesConsumer?: true;
  /** The plan of the provider function that it is or leads to, if that may return nothing. */
  mayBeEmpty?: Plan;
}

/**
 * Room for what `run/getters.ts` remembers, since a look-up has no time for a table of its own. Planning
 * never reads it, and it is all that changes in a settled plan.
 */
interface Shortcuts {
  /** What it always yields: a constant, or the singleton once that is built. */
  answer: unknown;
  /** A quicker way to run it again. */
  getter: ((scope: never) => unknown) | undefined;
}

type FieldsOf<Union> = Union extends unknown ? keyof Union : never;

/** Each member gains the others' fields as absent, so that a reader can test for one without asking the kind. */
type Exclusive<Union, All = Union> = Union extends unknown
  ? Union & { [Field in Exclude<FieldsOf<All>, keyof Union>]?: undefined }
  : never;

type Kind = KindOf<Signature>;

/** A plan that its planner has not settled yet, and may still change. */
export type Draft = Exclusive<Kind> & Common & Shortcuts;

/** How one service, or one argument, is made. */
export type Plan = Readonly<Exclusive<Kind> & Common> & Shortcuts;

export type PlanOf<Name extends Plan['kind']> = Plan & { kind: Name };
export type DraftOf<Name extends Plan['kind']> = Draft & { kind: Name };

/** The longest chain of services, and the deepest nesting of requests. */
export const MAX_DEPTH = 1024;

// Plans, entries and instances are made with their common fields, so that the engine sees few shapes of each.
export function createPlan(planner: Planner, fields: Kind & Partial<Common>): Draft {
  const plan = Object.assign(
    {
      key: undefined,
      needs: [],
      kind: undefined,
      definition: undefined,
      entry: undefined,
      home: 1,
      lifetime: 'transient',
      needsScope: false,
      fault: undefined,
      missing: false,
      broken: false,
      height: 0,
      answer: undefined,
      getter: undefined,
    } as object,
    fields,
  ) as Draft;
  planner.unsettled.push(plan);
  return plan;
}

export const constantPlan = (planner: Planner, value: unknown, argument?: Parameter): Plan =>
  createPlan(planner, { kind: 'constant', given: [value], argument });

export const faultyPlan = (
  planner: Planner,
  fault: Fault,
  key?: Key,
  needsScope = false,
  missing = false,
): Draft => createPlan(planner, { kind: 'fault', key, fault, needsScope, missing });

/** Whether the container builds it, as a class, a provider function or by a factory. */
export const isService = ({ kind }: Plan): boolean => kind === 'class' || kind === 'factory';

/** Whether it is a list or a map of services, which can do without a member. */
export const isCollection = ({ kind, parameters, isTotal }: Plan): boolean =>
  ['list', 'map', 'record', 'sparse'].includes(kind) && !parameters && !isTotal;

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
