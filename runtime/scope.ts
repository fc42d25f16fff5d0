// The state behind a container.
import type { Catalog, Key } from './catalog.js';
import type { Container } from './container.js';
import type { Entry } from './entries.js';
import type { Lifetime } from './format.js';
import type { Plan, View } from './plan/plan.js';
import type { Arguments, Extender, Factory, TagHandler, Token } from './types.js';

/** A registered symbol: `plainwire/inspect` may be loaded as ESM and the container as CommonJS. */
export const SCOPE = Symbol.for('plainwire.scope');

export interface Definition {
  /** Boxed, so that `undefined` is a value like any other. */
  value?: [unknown];
  factory?: Factory;
  /** Plans a service that `load` defined. */
  source?: (view: View) => Plan;
  lifetime?: Lifetime;
  dispose?: (value: unknown) => unknown;
  extenders?: Extender[];
}

/** One construction, from its start until its container is disposed. */
export interface Build {
  plan: Plan;
  scope: Scope;
  /** Absent if nothing keeps it. */
  entry: Entry | undefined;
  /** The singleton that would keep whatever this build asks for. */
  captor: Build | undefined;
  /** The unfinished build that started it. */
  parent: Build | undefined;
  /** How many classes and factories are waiting for it, in a line, itself included. */
  depth: number;
  done: boolean;
  value: unknown;
  /** The one that its container finished before it. */
  older: Build | undefined;
  /** The next in its scope's chain of scoped services. */
  next: Build | undefined;
  /** The value before `extend` wrapped it. */
  inner?: unknown;
  promise?: Promise<[unknown]>;
  /** The builds that are waiting for it. A loop among them is a cycle. */
  waiters: Build[] | undefined;
  /** What it asked the container for, beyond what its plan shows. */
  uses: Set<Plan> | undefined;
}

/** Told of each look-up. What it returns is called when a construction ends, if one follows. */
export type Tracer = (plan: Plan) => (error?: unknown) => void;

/** Shared by a root container and all its scopes. */
export interface Family {
  catalog: Catalog;
  /** The root's entries for the types that it autowires, by slot. */
  autowired: (Entry | undefined)[];
  lastOrder: number;
  /** The build whose code is running now. */
  current: Build | undefined;
  /** How many services deep the requests on the call stack may go, together. */
  nesting: number;
  tracer: Tracer | undefined;
}

export interface Settings {
  namespaces?: readonly string[];
  aliases?: [from: Token, to: Token][];
  createArgs?: [name: Token, args: Arguments][];
  autoResolve?: boolean;
  autoSetters?: boolean;
  tags?: Record<string, TagHandler> | false;
}

export interface Scope {
  container: Container;
  parent: Scope | undefined;
  family: Family;
  /** The root is 1. */
  depth: number;
  settings: Settings | undefined;
  entries: Map<Key, Entry> | undefined;
  view: View | undefined;
  /** The first of its chain of scoped services. */
  scoped: Build | undefined;
  scopedIndex: Map<Entry, Build> | undefined;
  /** The last singleton or scoped service that it finished. A chain costs a request less than an array. */
  newest: Build | undefined;
  starting?: Set<Promise<unknown>>;
  /** `undefined` among the keys locks everything. */
  locks?: Set<Key | undefined>;
  disposal?: Promise<unknown[]>;
  /** Disposal has seen the last build finish. */
  drained?: boolean;
  /** A disposer is on the call stack. */
  closing?: boolean;
}

export const scopeOf = (container: Container): Scope =>
  (container as unknown as Record<symbol, Scope>)[SCOPE]!;

/** From either copy of the runtime. */
export const isContainer = (value: unknown): value is Container => SCOPE in Object(value);

/** Gives a container its state. */
export const attachScope = (container: Container, family: Family, parent?: Scope): Scope =>
  ((container as unknown as Record<symbol, Scope>)[SCOPE] = {
    container,
    parent,
    family,
    depth: parent ? parent.depth + 1 : 1,
    settings: undefined,
    entries: undefined,
    view: undefined,
    scoped: undefined,
    scopedIndex: undefined,
    newest: undefined,
  });

export function addFinished(build: Build): void {
  build.older = build.scope.newest;
  build.scope.newest = build;
}

/** Oldest first. */
export function finishedIn(scope: Scope): Build[] {
  const builds: Build[] = [];
  for (let build = scope.newest; build; build = build.older) builds.push(build);
  return builds.reverse();
}

export function scopeAt(scope: Scope, depth: number): Scope {
  while (scope.depth > depth) scope = scope.parent!;
  return scope;
}

export const isPlainObject = (value: unknown): value is Record<string | symbol, unknown> => {
  // One step from null, not `=== Object.prototype`: the object may come from another realm.
  const prototype: unknown =
    value && typeof value === 'object' && (Object.getPrototypeOf(value) ?? Object.prototype);
  return !!prototype && !Object.getPrototypeOf(prototype);
};
