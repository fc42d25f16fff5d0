import { sharedCatalog, slotTable } from './catalog.js';
import { assertOpen, defineAlias, forget, keyFor, namesIn } from './definitions.js';
import { assertFunction } from './error.js';
import type { WireError } from './error.js';
import { planMake, wouldFind } from './plan/requests.js';
import {
  addExtender,
  currentDefinition,
  defineLifetime,
  defineValue,
  register,
  remove,
} from './registration.js';
import { requestAsync } from './run/async.js';
import { request } from './run/build.js';
import { placeOf, recentAnswer, resolve } from './run/get.js';
import { ASYNC_DISPOSE, dispose } from './run/disposal.js';
import { attachScope, scopeAt, scopeOf } from './scope.js';
import { configure, replaceSetting } from './settings.js';
import type {
  Aliases,
  Arguments,
  ClassToken,
  ContainerOptions,
  CreateArgs,
  DefinitionOptions,
  Extender,
  Factory,
  Provider,
  Token,
  TypeToken,
} from './types.js';

type Services = PlainwireServices;

/** Tells the constructor that `createScope` will give the container its state. */
const AS_SCOPE: ContainerOptions = {};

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
    if (options === AS_SCOPE) return;
    const catalog = sharedCatalog();
    const scope = attachScope(this, {
      catalog,
      autowired: slotTable(catalog),
      lastOrder: 0,
      current: undefined,
      nesting: 0,
      tracer: undefined,
    });
    if (options !== undefined) configure(scope, options);
  }

  /** The container that made this scope. */
  get parent(): Container | undefined {
    return scopeOf(this).parent?.container;
  }

  get root(): Container {
    return scopeAt(scopeOf(this), 1).container;
  }

  /** The service, built if need be. */
  get<N extends keyof Services>(name: N): Services[N];
  get<T = any>(token: TypeToken<T> | ClassToken<T>): T;
  get<T = any>(token: Token<T>): T;
  get(token: Token): unknown {
    const scope = scopeOf(this);
    const place = placeOf(token);
    return recentAnswer(scope, token, place) ?? resolve(scope, token, place);
  }

  /** The service, once it and everything that it needs have started. */
  getAsync<N extends keyof Services>(name: N): Promise<Services[N]>;
  getAsync<T = any>(token: TypeToken<T> | ClassToken<T>): Promise<T>;
  getAsync<T = any>(token: Token<T>): Promise<T>;
  getAsync(token: Token): Promise<unknown> {
    return requestAsync(scopeOf(this), token);
  }

  /** Whether `get` would find a provider. Builds nothing. */
  has(token: Token): boolean {
    return wouldFind(scopeOf(this), token);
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
    const key = register(scope, token);
    try {
      return this.get(key);
    } catch (error) {
      // What is still starting stays defined, for `getAsync` to finish.
      if ((error as WireError).code !== 'ASYNC') forget(scope, key);
      throw error;
    }
  }

  /** Defines a class, to be built when it is first needed, even with `autoResolve` off. */
  autoRegister(token: Token): this {
    register(scopeOf(this), token);
    return this;
  }

  /** A new instance, which is not stored. */
  make<N extends keyof Services>(name: N, args?: Arguments): Services[N];
  make<T = any>(token: TypeToken<T> | ClassToken<T>, args?: Arguments): T;
  make<T = any>(token: Token<T>, args?: Arguments): T;
  make(token: Token, args?: Arguments): unknown {
    const scope = scopeOf(this);
    return request(planMake(scope, token, args), scope, false);
  }

  setNamespaces(namespaces: readonly string[]): this {
    replaceSetting(scopeOf(this), 'namespaces', namespaces);
    return this;
  }

  setAliases(aliases: Aliases): this {
    replaceSetting(scopeOf(this), 'aliases', aliases);
    return this;
  }

  setCreateArgs(createArgs: CreateArgs): this {
    replaceSetting(scopeOf(this), 'createArgs', createArgs);
    return this;
  }

  setAutoResolve(autoResolve: boolean): this {
    replaceSetting(scopeOf(this), 'autoResolve', autoResolve);
    return this;
  }

  /** Makes `from` another name for `to`. */
  alias(from: Token, to: Token): this {
    defineAlias(scopeOf(this), from, to);
    return this;
  }

  /** Defines a value, which is handed out as it is. */
  set(token: Token, value: unknown): this {
    defineValue(scopeOf(this), token, value);
    return this;
  }

  /** One instance for this container and its scopes. */
  singleton<T = any, Made extends T = T>(
    token: Token<T>,
    factory?: Factory<Made>,
    options?: DefinitionOptions<Made>,
  ): this {
    defineLifetime(scopeOf(this), 'singleton', token, factory, options);
    return this;
  }

  /** One instance for each scope. For a type that nothing provides, each scope will `set` it. */
  scoped<T = any, Made extends T = T>(
    token: Token<T>,
    factory?: Factory<Made>,
    options?: DefinitionOptions<Made>,
  ): this {
    defineLifetime(scopeOf(this), 'scoped', token, factory, options);
    return this;
  }

  /** A new instance for each use. The caller disposes it. */
  transient<T = any, Made extends T = T>(
    token: Token<T>,
    factory?: Factory<Made>,
    options?: DefinitionOptions<Made>,
  ): this {
    defineLifetime(scopeOf(this), 'transient', token, factory, options);
    return this;
  }

  /** Wraps what a factory or an autowired class yields. */
  extend<T = any>(token: Token<T>, extender: Extender<T>): this {
    addExtender(scopeOf(this), token, extender);
    return this;
  }

  /** The factory that was defined for the token, if any. */
  getFactory<T = any>(token: Token<T>): Factory<T> | undefined {
    return currentDefinition(scopeOf(this), token)[1]?.factory;
  }

  /** Forgets the definition and the instance. */
  delete(token: Token): this {
    remove(scopeOf(this), token);
    return this;
  }

  /** Refuses from now on to redefine or delete the token or, without one, anything. */
  lock(token?: Token): this {
    const scope = scopeOf(this);
    assertOpen(scope);
    (scope.locks ??= new Set()).add(token === undefined ? token : keyFor(scope, token));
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
    assertOpen(parent);
    const child = new Container(AS_SCOPE);
    const scope = attachScope(child, parent.family, parent);
    if (options !== undefined) configure(scope, options);
    return child;
  }

  /** Closes the singletons and scoped services that this container built, dependants first. */
  dispose(): Promise<void> {
    return dispose(scopeOf(this));
  }

  /** @internal */
  [ASYNC_DISPOSE](): Promise<void> {
    return this.dispose();
  }
}
