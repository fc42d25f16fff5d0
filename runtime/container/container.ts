import { assertFunction } from '../core/error.js';
import type { WireError } from '../core/error.js';
import { callFrom, linksIn, registry, takeCaller } from '../core/registry.js';
import type { Aliases, ClassToken, Token, TypeToken } from '../core/types.js';
import { adopt, createWiring } from '../core/wiring.js';
import { hasProvider } from '../plan/requests.js';
import { requestAsync } from '../run/async.js';
import { wellKnown } from '../run/closers.js';
import { dispose } from '../run/disposal.js';
import { assertOpen, findGet, findMake, planned } from '../run/requests.js';
import { request } from '../run/resolve.js';
import { attachScope, scopeOf } from '../run/scope.js';
import { defineAlias, forget, keyFor, namesIn } from './definitions.js';
import {
  addExtender,
  currentDefinition,
  defineLifetime,
  defineValue,
  register,
  remove,
} from './registration.js';
import { configure, replaceSetting } from './settings.js';
import type {
  Arguments,
  ContainerOptions,
  CreateArgs,
  DefinitionOptions,
  Extender,
  Factory,
  MakeParameters,
  Provider,
  Untyped,
} from './types.js';

// A library's own version 2 runtime would refuse to work beside later links. It reads them through `values`.
registry.links!.values = () =>
  linksIn(registry)
    .filter(([version]) => version < 3)
    .values();

type Services = PlainwireServices;

/** Tells the constructor that `createScope` will give the container its state. */
const AS_SCOPE: ContainerOptions = {};

function disposeOfThis(this: Container): Promise<void> {
  return this.dispose();
}

// Only what `await using` needs. The whole of lib.esnext.disposable would change the type of every iterator.
declare global {
  interface SymbolConstructor {
    readonly dispose: unique symbol;
    readonly asyncDispose: unique symbol;
  }
  interface Disposable {
    [Symbol.dispose](): void;
  }
  interface AsyncDisposable {
    [Symbol.asyncDispose](): PromiseLike<void>;
  }
}

export interface Container extends AsyncDisposable {}

/** Builds classes by name, from the token lists that the transformer gave them. */
export class Container {
  constructor(options?: ContainerOptions) {
    // Here, since a polyfill may add the symbol after this class is declared.
    (Container.prototype as unknown as Record<symbol, unknown>)[wellKnown('asyncDispose')] ??= disposeOfThis;
    if (options === AS_SCOPE) return;
    const caller = takeCaller();
    const scope = attachScope(this, createWiring(registry, caller, new.target !== Container));
    adopt(scope.wiring, caller);
    if (options !== undefined) configure(scope, options, caller);
  }

  /** The container that made this scope. */
  get parent(): Container | undefined {
    return scopeOf(this).parent?.container as Container | undefined;
  }

  get root(): Container {
    return scopeOf(this).root.container as Container;
  }

  /** The service, built if need be. */
  get<N extends keyof Services>(name: N): Services[N];
  get<T = any>(token: TypeToken<T> | ClassToken<T>): T;
  get<T = any>(token: Token<T>): T;
  get(token: Token): unknown {
    const scope = scopeOf(this);
    const plan = findGet(scope, token, takeCaller());
    const { current, tracer } = scope.root;
    // What is being built must record what it uses, and a tracer must hear of it.
    const isAnswered = plan.answer !== undefined && !current && !tracer;
    return isAnswered ? plan.answer : request(plan, scope, false);
  }

  /** The service, once it and everything that it needs have started. */
  getAsync<N extends keyof Services>(name: N): Promise<Services[N]>;
  getAsync<T = any>(token: TypeToken<T> | ClassToken<T>): Promise<T>;
  getAsync<T = any>(token: Token<T>): Promise<T>;
  getAsync(token: Token): Promise<unknown> {
    const scope = scopeOf(this);
    const link = takeCaller();
    return requestAsync(scope, () => findGet(scope, token, link));
  }

  /** Whether `get` would find a provider. Builds nothing. */
  has(token: Token): boolean {
    const link = takeCaller();
    return planned(scopeOf(this), link, (planner) => hasProvider(planner, token, link));
  }

  /** The names defined or built so far, here and in the parents. */
  keys(): string[] {
    return namesIn(scopeOf(this));
  }

  /** Defines a class and builds it now, even with `autoResolve` off. */
  create<N extends keyof Services>(name: N): Services[N];
  create<T = any>(token: TypeToken<T> | ClassToken<T>): T;
  create<T = any>(token: Token<T>): T;
  create(token: Token): unknown {
    const scope = scopeOf(this);
    const caller = takeCaller();
    const key = register(scope, token, caller);
    try {
      return this.get(callFrom(caller, key));
    } catch (error) {
      // What is still starting stays defined, for `getAsync` to finish.
      if ((error as WireError).code !== 'ASYNC') forget(scope, key);
      throw error;
    }
  }

  /** Defines a class, to be built when it is first needed, even with `autoResolve` off. */
  autoRegister(token: Token): this {
    register(scopeOf(this), token, takeCaller());
    return this;
  }

  /** A new instance, which is not stored. */
  make<N extends keyof Services>(name: N, args?: CreateArgs[N]): Services[N];
  make<N extends keyof Services, A extends Arguments>(name: N, args?: Untyped<A>): Services[N];
  make<T = any>(token: TypeToken<T> | ClassToken<T>, args?: Arguments): T;
  make<T = any, K = Token<T>>(...given: MakeParameters<T, K>): T;
  make(token: Token, args?: Arguments): unknown {
    const scope = scopeOf(this);
    return request(findMake(scope, token, args, takeCaller()), scope, false);
  }

  setNamespaces(namespaces: readonly string[]): this {
    replaceSetting(scopeOf(this), 'namespaces', namespaces, takeCaller());
    return this;
  }

  setAliases(aliases: Aliases): this {
    replaceSetting(scopeOf(this), 'aliases', aliases, takeCaller());
    return this;
  }

  setCreateArgs(createArgs: CreateArgs): this {
    replaceSetting(scopeOf(this), 'createArgs', createArgs, takeCaller());
    return this;
  }

  setAutoResolve(autoResolve: boolean): this {
    replaceSetting(scopeOf(this), 'autoResolve', autoResolve, takeCaller());
    return this;
  }

  /** Makes `from` another name for `to`. */
  alias(from: Token, to: Token): this {
    defineAlias(scopeOf(this), from, to, takeCaller());
    return this;
  }

  /** Defines a value, which is handed out as it is. */
  set(token: Token, value: unknown): this {
    defineValue(scopeOf(this), token, value, takeCaller());
    return this;
  }

  /** One instance for this container and its scopes. */
  singleton<T = any, Made extends T = T>(
    token: Token<T>,
    factory?: Factory<Made>,
    options?: DefinitionOptions<Made>,
  ): this {
    defineLifetime(scopeOf(this), 'singleton', token, factory, options, takeCaller());
    return this;
  }

  /** One instance for each scope. For a type that nothing provides, each scope will `set` it. */
  scoped<T = any, Made extends T = T>(
    token: Token<T>,
    factory?: Factory<Made>,
    options?: DefinitionOptions<Made>,
  ): this {
    defineLifetime(scopeOf(this), 'scoped', token, factory, options, takeCaller());
    return this;
  }

  /** A new instance for each use. The caller disposes it. */
  transient<T = any, Made extends T = T>(
    token: Token<T>,
    factory?: Factory<Made>,
    options?: DefinitionOptions<Made>,
  ): this {
    defineLifetime(scopeOf(this), 'transient', token, factory, options, takeCaller());
    return this;
  }

  /** Wraps what a factory or an autowired class yields. */
  extend<T = any>(token: Token<T>, extender: Extender<T>): this {
    addExtender(scopeOf(this), token, extender, takeCaller());
    return this;
  }

  /** The factory that was defined for the token, if any. */
  getFactory<T = any>(token: Token<T>): Factory<T> | undefined {
    return currentDefinition(scopeOf(this), token, takeCaller())[1]?.factory as Factory<T> | undefined;
  }

  /** Forgets the definition and the instance. */
  delete(token: Token): this {
    remove(scopeOf(this), token, takeCaller());
    return this;
  }

  /** Refuses from now on to redefine or delete the token or, without one, anything. */
  lock(token?: Token): this {
    const scope = scopeOf(this);
    const caller = takeCaller();
    assertOpen(scope);
    const key = token === undefined ? token : keyFor(scope, token, caller);
    (scope.locks ??= new Set()).add(key);
    return this;
  }

  /** Lets a provider add its definitions. */
  use(provider: Provider<this>): this {
    assertOpen(scopeOf(this));
    // `register` comes first: a class with a static one is a function too.
    const run: unknown = (provider as { register?: unknown } | undefined)?.register ?? provider;
    assertFunction(run, 'The provider', '(container) => …, or { register(container) }');
    run.call(provider, this);
    return this;
  }

  /** A child container: its own definitions first, then this one's. */
  createScope(options?: ContainerOptions): Container {
    const parent = scopeOf(this);
    const caller = takeCaller();
    assertOpen(parent);
    const child = new Container(AS_SCOPE);
    const scope = attachScope(child, parent.wiring, parent);
    if (options !== undefined) configure(scope, options, caller);
    return child;
  }

  /** Closes the singletons and scoped services that this container built, dependants first. */
  dispose(): Promise<void> {
    return dispose(scopeOf(this));
  }
}
