/// <reference lib="esnext.disposable" preserve="true" />
import { nameOf, sharedCatalog } from './catalog.js';
import type { Key } from './catalog.js';
import {
  assertOpen,
  assertRedefinable,
  assertUnlocked,
  configure,
  define,
  defineAlias,
  forget,
  forgetInstances,
  frozen,
  keyFor,
} from './definitions.js';
import { WireError, invalid } from './error.js';
import type { Lifetime } from './format.js';
import { firstError } from './plan/faults.js';
import { planMake, planRequest, wouldFind } from './plan/requests.js';
import { definitionOf, finalKey, layerOf, viewOf } from './plan/view.js';
import { request } from './run/build.js';
import { ASYNC_DISPOSE, close } from './run/disposal.js';
import { boxed } from './run/pending.js';
import { attachScope, scopeAt, scopeOf } from './scope.js';
import type { Definition, Scope } from './scope.js';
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

export interface Container extends AsyncDisposable {}

/** Builds classes by name, from the token lists that the transformer gave them. */
export class Container {
  constructor(options?: ContainerOptions) {
    const scope = attachScope(this, {
      catalog: sharedCatalog(),
      current: undefined,
      nesting: 0,
      tracer: undefined,
    });
    if (options) configure(scope, options);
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
  get<T>(token: TypeToken<T> | ClassToken<T>): T;
  get<T = any>(token: Token<T>): T;
  get(token: Token): unknown {
    const scope = scopeOf(this);
    return request(planRequest(scope, token), scope, false);
  }

  /** The service, once it and everything that it needs have started. */
  getAsync<N extends keyof Services>(name: N): Promise<Services[N]>;
  getAsync<T>(token: TypeToken<T> | ClassToken<T>): Promise<T>;
  getAsync<T = any>(token: Token<T>): Promise<T>;
  getAsync(token: Token): Promise<unknown> {
    const scope = scopeOf(this);
    const duringBuild = scope.family.current;
    return new Promise((resolve, reject) => {
      const plan = planRequest(scope, token);
      Promise.resolve(boxed(request(plan, scope, true)))
        .then(([value]) => {
          if (!duringBuild) assertOpen(scope);
          fulfil(resolve, value, plan.key);
        })
        .catch(reject);
    });
  }

  /** Whether `get` would find a provider. Builds nothing. */
  has(token: Token): boolean {
    return wouldFind(scopeOf(this), token);
  }

  /** The names defined or built so far, here and in the parents. */
  keys(): string[] {
    const keys: Key[] = [];
    for (let scope: Scope | undefined = scopeOf(this); scope; scope = scope.parent) {
      keys.push(...viewOf(scope).aliases.keys());
      for (const [key, entry] of scope.entries ?? []) {
        if (entry.definition ?? entry.build) keys.push(key);
      }
    }
    for (const { plan } of scopeOf(this).builds?.values() ?? []) {
      if (plan.entry!.built) keys.push(plan.key!);
    }
    return [...new Set(keys.filter((key) => typeof key !== 'symbol').map(nameOf))];
  }

  /** Defines a class and builds it now, even with `autoResolve` off. */
  create<N extends keyof Services>(name: N): Services[N];
  create<T>(token: TypeToken<T> | ClassToken<T>): T;
  create<T = any>(token: Token<T>): T;
  create(token: Token): unknown {
    const scope = scopeOf(this);
    const key = register(scope, token);
    try {
      return this.get(key);
    } catch (error) {
      if (!scope.entries!.get(key)?.build) forget(scope, key);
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
  make<T>(token: TypeToken<T> | ClassToken<T>, args?: Arguments): T;
  make<T = any>(token: Token<T>, args?: Arguments): T;
  make(token: Token, args?: Arguments): unknown {
    const scope = scopeOf(this);
    return request(planMake(scope, token, args), scope, false);
  }

  setNamespaces(namespaces: readonly string[]): this {
    configure(scopeOf(this), { namespaces });
    return this;
  }

  setAliases(aliases: Aliases): this {
    configure(scopeOf(this), { aliases });
    return this;
  }

  setCreateArgs(createArgs: CreateArgs): this {
    configure(scopeOf(this), { createArgs });
    return this;
  }

  setAutoResolve(autoResolve: boolean): this {
    configure(scopeOf(this), { autoResolve });
    return this;
  }

  /** Makes `from` another name for `to`. */
  alias(from: Token, to: Token): this {
    defineAlias(scopeOf(this), from, to);
    return this;
  }

  /** Defines a value, which is handed out as it is. */
  set(token: Token, value: unknown): this {
    const scope = scopeOf(this);
    const key = keyFor(scope, token);
    define(scope, key, { value: [value] });
    return this;
  }

  /** One instance for this container and its scopes. */
  singleton<T = any>(token: Token<T>, factory?: Factory<T>, options?: DefinitionOptions<T>): this {
    defineLifetime(scopeOf(this), 'singleton', token, factory, options);
    return this;
  }

  /** One instance for each scope. For a type that nothing provides, each scope will `set` it. */
  scoped<T = any>(token: Token<T>, factory?: Factory<T>, options?: DefinitionOptions<T>): this {
    defineLifetime(scopeOf(this), 'scoped', token, factory, options);
    return this;
  }

  /** A new instance for each use. The caller disposes it. */
  transient<T = any>(token: Token<T>, factory?: Factory<T>, options?: DefinitionOptions<T>): this {
    defineLifetime(scopeOf(this), 'transient', token, factory, options);
    return this;
  }

  /** Wraps what a factory or an autowired class yields. */
  extend<T = any>(token: Token<T>, extender: Extender<T>): this {
    const scope = scopeOf(this);
    assertFunction(extender);
    const [key, definition] = currentDefinition(scope, token);
    if (definition?.value) throw invalid(`${nameOf(key)} is a value`, 'Replace it with set().');
    if (!definition) assertProvided(scope, key);
    define(scope, key, { ...definition, extenders: [...(definition?.extenders ?? []), extender] });
    return this;
  }

  /** The factory that was defined for the token, if any. */
  getFactory<T = any>(token: Token<T>): Factory<T> | undefined {
    return currentDefinition(scopeOf(this), token)[1]?.factory;
  }

  /** Forgets the definition and the instance. */
  delete(token: Token): this {
    const scope = scopeOf(this);
    const key = keyFor(scope, token);
    const view = viewOf(scope);
    // An interface's instance is that of its only implementation.
    const implementation = layerOf(view, key) ? key : finalKey(view, key);
    assertUnlocked(scope, implementation);
    forget(scope, key);
    if (implementation !== key) forgetInstances(scope, implementation);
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
    if (typeof provider === 'function') provider(this);
    else {
      assertFunction(provider?.register);
      provider.register(this);
    }
    return this;
  }

  /** A child container: its own definitions first, then this one's. */
  createScope(options?: ContainerOptions): Container {
    const parent = scopeOf(this);
    assertOpen(parent);
    const child = Object.create(Container.prototype) as Container;
    const scope = attachScope(child, parent.family, parent);
    if (options) configure(scope, options);
    return child;
  }

  /** Closes the singletons and scoped services that this container built, dependants first. */
  async dispose(): Promise<void> {
    const scope = scopeOf(this);
    if (scope.disposal) return void (await scope.disposal);
    scope.view = undefined;
    const errors = await (scope.disposal = close(scope));
    if (errors.length) throw new AggregateError(errors, 'Some services failed to close.');
  }

  /** @internal */
  [ASYNC_DISPOSE](): Promise<void> {
    return this.dispose();
  }
}

function assertFunction(value: unknown): void {
  if (typeof value !== 'function') throw invalid('Expected a function', 'For a value, use set().');
}

function assertProvided(scope: Scope, key: Key): void {
  const plan = planMake(scope, key);
  if (plan.fault && plan.kind !== 'class') throw firstError(plan);
}

/** The key that a token leads to, through aliases, and its definition. */
function currentDefinition(scope: Scope, token: Token): [Key, Definition | undefined] {
  const view = viewOf(scope);
  const key = finalKey(view, keyFor(scope, token));
  return [key, definitionOf(view, key)];
}

function register(scope: Scope, token: Token): Key {
  const [key] = currentDefinition(scope, token);
  if (scope.entries?.get(key)?.definition) throw frozen(key, 'already defined');
  assertRedefinable(scope, key);
  assertProvided(scope, key);
  define(scope, key, {});
  return key;
}

function defineLifetime(
  scope: Scope,
  lifetime: Lifetime,
  token: Token,
  factory: Factory | undefined,
  options: DefinitionOptions | undefined,
): void {
  const dispose = options?.dispose;
  if (dispose !== undefined) assertFunction(dispose);
  if (factory !== undefined) assertFunction(factory);
  const [key, definition] = factory ? [keyFor(scope, token), { factory }] : currentDefinition(scope, token);
  if (lifetime === 'transient' && (dispose || definition?.value)) {
    throw invalid(`${nameOf(key)} cannot be a transient with a value or a dispose option`, 'Use scoped().');
  }
  define(scope, key, { ...definition, lifetime, ...(dispose && { dispose }) });
}

/** Resolves a promise with a service as it is: `resolve` would otherwise call its `then`. */
function fulfil(resolve: (value: unknown) => void, value: unknown, key: Key | undefined): void {
  const service = value as { then?: unknown };
  if (typeof service?.then !== 'function') return resolve(value);
  const own = Object.getOwnPropertyDescriptor(service, 'then');
  const hidden =
    Reflect.defineProperty(service, 'then', { value: undefined, configurable: true }) && !service.then;
  if (hidden) resolve(value);
  if (own) Reflect.defineProperty(service, 'then', own);
  else Reflect.deleteProperty(service, 'then');
  if (!hidden) {
    throw new WireError(
      'ASYNC',
      'No promise can hold this service, because of its then()',
      'It has started: call get().',
      [nameOf(key ?? '')],
    );
  }
}
