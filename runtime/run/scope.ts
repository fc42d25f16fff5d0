// The state behind a container.
import type { Key } from '../core/tables.js';
import type { Wiring } from '../core/wiring.js';
import type { Config, Entry, Plan, Planner } from '../plan/plan.js';

/** A registered symbol: `plainwire/inspect` may be loaded as ESM and the container as CommonJS. */
export const SCOPE = Symbol.for('plainwire.scope');

/** One result of a plan, from the start of its construction until its container is disposed. */
export interface Instance {
  plan: Plan;
  scope: Scope;
  /** Absent if nothing keeps it. */
  entry: Entry | undefined;
  /** The singleton that would keep whatever this one asks for. */
  captor: Instance | undefined;
  /** The unfinished instance that started it. */
  parent: Instance | undefined;
  /** How many classes and factories are waiting for it, in a line, itself included. */
  depth: number;
  done: boolean;
  value: unknown;
  /** The scoped instance of the same key that its scope holds under an earlier entry. */
  earlier: Instance | undefined;
  /** The value before `extend` wrapped it. */
  inner?: unknown;
  promise?: Promise<[unknown]>;
  /** The instances that are waiting for it. A loop among them is a cycle. */
  waiters: Instance[] | undefined;
  /** What it asked the container for, beyond what its plan shows. */
  uses?: Map<unknown, Plan>;
  traced: Traced | undefined;
  /** Its index in the scope's `finished`, once it is there. */
  age: number;
}

/** Tells a tracer that a construction has ended. */
export type Traced = (error?: unknown) => void;

/** Told of each look-up. */
export type Tracer = (plan: Plan) => Traced;

export interface Scope extends Config {
  parent: Scope | undefined;
  root: Scope;
  planner: Planner | undefined;
  scoped: Map<Key, Instance | undefined> | undefined;
  /** Its singletons and scoped services, oldest first. A deleted one may leave a hole. */
  finished: Instance[];
  starting?: Set<Promise<unknown>>;
  /** `undefined` among the keys locks everything. */
  locks?: Set<Key | undefined>;
  disposal?: Promise<unknown[]>;
  /** Disposal has seen the last instance finish. */
  drained?: boolean;
  /** A disposer is on the call stack. */
  closing?: boolean;

  // Only the root's count.
  /** The instance whose code is running now. */
  current: Instance | undefined;
  /** How many services deep the requests on the call stack may go, together. */
  nesting: number;
  tracer?: Tracer;
  lastOrder: number;
}

export const scopeOf = (container: object): Scope => (container as Record<symbol, Scope>)[SCOPE]!;

/** From either copy of the runtime. */
export const hasScope = (value: unknown): boolean => SCOPE in Object(value);

/** Gives a container its state. */
export function attachScope(container: object, wiring: Wiring, parent?: Scope): Scope {
  const scope: Scope = {
    container,
    parent,
    root: parent?.root as Scope,
    depth: parent ? parent.depth + 1 : 1,
    wiring,
    entries: undefined,
    planner: undefined,
    scoped: undefined,
    finished: [],
    current: undefined,
    nesting: 0,
    lastOrder: 0,
  };
  scope.root ??= scope;
  return ((container as Record<symbol, Scope>)[SCOPE] = scope);
}

/** The singleton or scoped instance that an entry has for this scope, finished or not. */
export function instanceOf(plan: Plan, entry: Entry, scope: Scope): Instance | undefined {
  if (plan.lifetime === 'singleton') return entry.singleton as Instance | undefined;
  let instance = scope.scoped?.get(plan.key!);
  while (instance && instance.entry !== entry) instance = instance.earlier;
  return instance;
}
