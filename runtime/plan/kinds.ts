// The kinds of plan, one for each way to make a value. `run/create.ts` has a case for each.
import type { AnyArguments } from '../core/arguments.js';
import type { Builder, Constructor, LiteralKey, Parameter } from '../core/format.js';
import type { Key } from '../core/tables.js';

/** The user's function. Planning never calls it, and does not know the container's type. */
export type UserFunction = (...args: any[]) => unknown;

/** A property to set or a method to call, after construction. */
export interface Injection {
  name: string;
  isProperty: boolean;
  isInit?: boolean;
}

/** A service that is a class or a provider function, or else a `call` that is part of a definition. */
interface Construction<Signature> {
  kind: 'class' | 'call';
  /** The class or function. Without one, the first need is the instance, as where `load` defined it. */
  callee?: Constructor;
  /** In place of `new`: `true` calls the callee, and a name its static `@factory`. The result is awaited. */
  call?: true | string;
  /** It may tell a missing argument from an undefined one. */
  countsArguments?: boolean;
  /** It is nothing but a `new` with the needs. */
  isPlain?: boolean;
  builder?: Builder | 0;
  /** What `make`, `fresh` or else `createArgs` gave it. */
  args?: AnyArguments;
  /** Present if `args` is a callback. What it returns is planned with this, so `later` is only what it may need. */
  opaque?: Signature;
  /** It was planned for `make` with `autoResolve` off. */
  unstored?: boolean;
  /** Each takes one of the last needs as its arguments. */
  members?: Injection[];
  /** After those: the handlers of the user's own tags. */
  handlers?: { handler: UserFunction; text: string }[];
}

/** A function that yields a service, or with `takes` a new one. `later` has the service's plan. */
interface Lazy {
  kind: 'lazy';
  target: Key;
  consumer: Key | undefined;
  takes: Parameter[];
  isFresh: boolean;
  /** It returns a promise, as `getAsync` does. */
  waits: boolean;
  /** That of the planner for which `later` holds. Under any other, the target is planned again. */
  stamp: symbol;
}

/** The kinds that every container can run. */
type BuiltIn<Signature> =
  | Construction<Signature>
  | Lazy
  /** What the definition's factory returns. */
  | { kind: 'factory' }
  /** What the container at `depth` has set for the key. Scopes that share a planner have no `given`. */
  | { kind: 'value'; depth: number; given: [unknown] | undefined }
  /** A given argument, or what a parameter gets without one. `argument` is the parameter of an injected factory that passed it. */
  | { kind: 'constant'; given: [unknown]; argument?: Parameter }
  /** Another key's service. */
  | { kind: 'alias' }
  /** Its need, as it is. For a call of a lazy function, `onBehalfOf` is the service that holds the function. */
  | { kind: 'step'; onBehalfOf?: Key }
  /** `db.url`: a property of its need, which is the value of `holder`. */
  | { kind: 'property'; holder: string; path: string[] }
  /** The needs as an array. With `isDistinct`, an object that comes twice stands in it once. */
  | { kind: 'list'; isDistinct?: boolean }
  /** The needs by key. */
  | { kind: 'map' | 'record'; keys: LiteralKey[0][] }
  /** The needs under the names of `parameters`. */
  | { kind: 'object' }
  /** The needs as the argument list for `parameters`. */
  | { kind: 'arguments' }
  /** What its need, a lazy function, returns when it is called at once. */
  | { kind: 'promise' }
  | { kind: 'env'; name: string; parameter?: Parameter; fallback?: [unknown] }
  /** The container that is building or, if that is no instance of `subclass`, the root. */
  | { kind: 'container'; subclass?: Constructor }
  /** The `Consumer` of the service that needs it. */
  | { kind: 'consumer' }
  /** There is no way to make it. */
  | { kind: 'fault' };

/** The kinds of the markers and of `rules/`. */
type Optional =
  | { kind: 'computed'; compute: UserFunction }
  /** Its need, an environment variable, or `later` if that is not set. */
  | { kind: 'fallback'; name: string }
  /** A copy of an array or object, with the needs in place of the markers under `names`. */
  | { kind: 'literal'; isArray: boolean; descriptors: PropertyDescriptorMap; names: string[] }
  /** The member of its need, the `source`, that its one parameter is written as. */
  | { kind: 'section'; source: Key }
  /** A function that chooses from its need, a map of lazy functions for the type `source`. */
  | { kind: 'selector'; source: Key }
  /** Its need or, if that is empty, what the parameter gets without an argument. */
  | { kind: 'optional'; parameter: Parameter }
  /** Its need, which the provider function `source` must not have left empty. */
  | { kind: 'required'; source: Key }
  /** A list, map or record that leaves out its empty members. */
  | { kind: 'sparse'; collection: 'list' | 'map' | 'record'; keys?: LiteralKey[0][]; isDistinct?: boolean };

/**
 * A plan of an optional kind names the function that runs it, so that a program ships only the kinds that it
 * uses. That is always a function of a module, which reads nothing but its arguments.
 */
type Creator = (plan: any, values: unknown[], scope: any, wait: boolean) => unknown;

export type KindOf<Signature> = BuiltIn<Signature> | (Optional & { create: Creator });
