// A plan says how one service is made. `get` runs plans; `validate` and `graph` read them.
import type { Catalog, Key } from '../catalog.js';
import type { Container } from '../container.js';
import type { Entry } from '../entries.js';
import type { Builder, Constructor, Lifetime, Links, Parameter } from '../format.js';
import type { Definition, Family, Scope, Settings } from '../scope.js';
import type { Arguments, ErrorCode } from '../types.js';

/** `problem` is given what was asked for: a name, or the parameter that needed it. */
export type Fault = [code: ErrorCode, problem: (subject: string) => string, fix: string];

export type Create = (args: unknown[], scope: Scope, wait: boolean) => unknown;

export type Getter = (scope: Scope) => unknown;

export interface Plan {
  /** Absent on the glue between services: arguments, lists and lazy functions. */
  key: Key | undefined;
  kind: 'class' | 'factory' | 'value' | 'alias' | 'env' | 'computed' | undefined;
  /** Built first, and handed to `create`. */
  needs: Plan[];
  /** What each of `needs` is for. */
  parameters: Parameter[] | undefined;
  /** May be asked for after construction. They bear on the lifetime but close no cycle. */
  later: Plan[] | undefined;
  create: Create;
  /** Does the work of `needs` and `create` in one optimised step. */
  shortcut: [Builder, Constructor?] | undefined;
  /** A callback decides some of its arguments, so `later` is only what it may need. */
  opaque?: true;
  /** Its static `@factory` is async. */
  waits?: true;
  definition: Definition | undefined;
  /** A slot, if root containers have the plan in common: `entryOf` finds the entry. */
  entry: Entry | number | undefined;
  /** The depth of the container that would build it as a singleton. */
  home: number;
  /** Until the plan is settled, `undefined` means "infer it". */
  lifetime: Lifetime | undefined;
  /** It is scoped, or it is a transient or glue that needs something scoped. */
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
  /** A quicker way to run it without waiting than `produce`, if there is one. */
  get: Getter | undefined;
}

/**
 * A container's configuration, frozen at one moment, and the plans made from it. Any change makes
 * a new view. A view holds no scope, so scopes that are configured alike can share one.
 */
export interface View extends Required<Omit<Settings, 'aliases' | 'createArgs'>> {
  family: Family;
  catalog: Catalog;
  links: Links;
  revision: number;
  parent: View | undefined;
  root: Container;
  depth: number;
  entries: Map<Key, Entry>;
  /** Several keys mean an ambiguous target. */
  aliases: Map<Key, Key[]>;
  createArgs: Map<Key, Arguments>;
  /** Keys whose configuration cannot be used. */
  faults: Map<Key, Fault>;
  plans: Map<Key, Plan>;
  /** By slot, those of plain classes and the common ones that fit. Only a root's view has it. */
  slotted: (Plan | Mark | undefined)[] | undefined;
  /** For new instances without arguments. */
  fresh: Fresh;
  /** By token, as it was given to `get`. */
  requests: Map<unknown, Request>;
  /** The latest request for each place in a small table, which is quicker to read than a Map. */
  recent: (Request | undefined)[];
  /** Plans not yet settled, and the steps that find their needs. */
  unsettled: Plan[];
  steps: (() => void)[];
  largeKeys: number;
  children?: Shape;
  /** How many shapes were added for keys that it does not know. */
  strayShapes: number;
  /** Shared among scopes, each of which holds its own values. */
  shared: Shape | undefined;
  /** By token, as it was given to `make`. */
  makes?: Map<unknown, Plan>;
  /** For `make` with `autoResolve` off: what has no definition is not stored. */
  unstored?: boolean;
}

/** In place of a plan: the view configures the type, or it has needs that the view configures. */
export type Mark = 'configured' | 'affected';

/** A power of two. */
export const RECENT_REQUESTS = 64;

export interface Request {
  token: unknown;
  plan: Plan;
  isSingleton: boolean;
  /** The singleton that it yielded, which cannot change while the view stands. */
  answer: unknown;
}

/** Asks for a new instance, apart from the shared one. */
export interface Fresh {
  /** The plans made for this purpose. One that leads back to itself is then seen as a cycle. */
  plans: Map<Key, Plan>;
  args?: Arguments;
  /** The definition that is asking, which must not be taken for the provider. */
  within?: Definition;
}

/** The view shared by the scopes that set certain keys, and the shapes with one key more. */
export interface Shape extends Map<Key, Shape> {
  view?: View;
  /** Their plans depend on the values, so each scope makes its own. */
  unshared?: true;
}

const first = (args: unknown[]): unknown => args[0];

export function createPlan(view: View, key?: Key, needs: Plan[] = [], create: Create = first): Plan {
  const plan: Plan = {
    key,
    kind: undefined,
    needs,
    parameters: undefined,
    later: undefined,
    create,
    shortcut: undefined,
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
    get: undefined,
  };
  view.unsettled.push(plan);
  return plan;
}

export function constantPlan(view: View, value: unknown, key?: Key): Plan {
  const read = (): unknown => value;
  const plan = createPlan(view, key, [], read);
  plan.shortcut = [() => read];
  return plan;
}

export function faultyPlan(view: View, fault: Fault, key?: Key): Plan {
  const plan = createPlan(view, key);
  plan.fault = fault;
  return plan;
}

export const allNeedsOf = (plan: Plan): Plan[] => (plan.later ? [...plan.needs, ...plan.later] : plan.needs);

/** A scope's copy of its parent's plan shares the parent's list of needs, and so is known by it. */
export const originalOf = (plan: Plan): unknown => plan.needs;

/** The longest chain of services, and the deepest nesting of requests. */
export const MAX_DEPTH = 1024;
