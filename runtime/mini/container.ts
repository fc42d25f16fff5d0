import { nameOf } from '../core/faults.js';
import type { Link } from '../core/format.js';
import { ANY_NAMESPACE } from '../core/names.js';
import { takeCaller } from '../core/registry.js';
import type { Key } from '../core/tables.js';
import type { Aliases, ClassToken, Token, TypeToken } from '../core/types.js';
import {
  amend,
  assertFunction,
  assertUnbuilt,
  builtKeysOf,
  configure,
  define,
  defineLifetime,
  register,
  undefine,
} from './definitions.js';
import { IS_VALUE, fail, lacking } from './faults.js';
import { LACKING_MEMBERS } from './features.js';
import { find, prepare } from './resolver.js';
import type { Provider } from './resolver.js';
import { cacheOf, finalKey, isConfigured } from './settings.js';
import { STATE } from './state.js';
import type { Getter, State } from './state.js';
import type { Arguments, ContainerOptions, CreateArgs, Extender, Factory } from './types.js';
import { headOf, keyOf, keysOf } from './wiring.js';

type Services = PlainwireServices;

/** The key, and those that its aliases lead through. */
function aliasChain(state: State, key: Key): Key[] {
  const keys = new Set([key]);
  for (const step of keys) keys.add(find(state, step)?.target ?? step);
  return [...keys];
}

/** With `autoResolve` off, only what is defined or built may be asked for directly. */
function findOffered(state: State, key: Key): Provider | undefined {
  const provider = find(state, key);
  const isOffered =
    state.autoResolve ||
    !(provider?.isService || provider?.target) ||
    aliasChain(state, key).some(
      (step) =>
        isConfigured(state, step) || state.definitions.has(headOf(step)) || state.instances.get(step)?.length,
    );
  return isOffered ? provider : undefined;
}

/** A name is searched for once for each file that asks. */
function prepareRequest(state: State, token: Token, link: Link | undefined): Getter {
  const key = keyOf(state, token, link);
  const getter = prepare(state, key, findOffered(state, key));
  const { requests } = cacheOf(state);
  requests.set(link, (requests.get(link) ?? new Map<Token, Getter>()).set(token, getter));
  return getter;
}

/** Builds classes by name. It has no scopes, async services or disposal: those are in `plainwire`. */
export class Container {
  /** @internal */
  readonly [STATE]: State = {
    container: this,
    namespaces: ANY_NAMESPACE,
    autoResolve: true,
    aliases: [],
    createArgs: [],
    tables: new Map(),
    definitions: new Map(),
    instances: new Map(),
    handedOut: new Map(),
    keys: new Set(),
  };

  constructor(options: ContainerOptions = {}) {
    configure(this[STATE], options);
  }

  /** The service, built if need be. */
  get<N extends keyof Services>(name: N): Services[N];
  get<T = any>(token: TypeToken<T> | ClassToken<T>): T;
  get<T = any>(token: Token<T>): T;
  get(token: Token): unknown {
    const link = takeCaller();
    return (
      cacheOf(this[STATE]).requests.get(link)?.get(token) ?? prepareRequest(this[STATE], token, link)
    )();
  }

  /** Whether `get` would find a provider. Builds nothing. */
  has(token: Token): boolean {
    const state = this[STATE];
    const [key, rival] = keysOf(state, token, takeCaller()) as [Key, Key?];
    return !rival && !!findOffered(state, key) && !!find(state, aliasChain(state, key).at(-1)!)?.prepare;
  }

  /** The names defined or built so far. */
  keys(): string[] {
    const state = this[STATE];
    const used = [...state.keys].filter((key) => state.definitions.has(key) || state.instances.has(key));
    return [
      ...new Set(
        [...cacheOf(state).aliases.keys(), ...used].filter((key) => typeof key !== 'symbol').map(nameOf),
      ),
    ];
  }

  /** Defines a class and builds it now, even with `autoResolve` off. */
  create<N extends keyof Services>(name: N): Services[N];
  create<T = any>(token: TypeToken<T> | ClassToken<T>): T;
  create<T = any>(token: Token<T>): T;
  create(token: Token): unknown {
    const state = this[STATE];
    const key = register(state, token, takeCaller());
    try {
      return prepare(state, key, find(state, key))();
    } catch (error) {
      undefine(state, key);
      throw error;
    }
  }

  /** Defines a class, to be built when it is first needed, even with `autoResolve` off. */
  autoRegister(token: Token): this {
    register(this[STATE], token, takeCaller());
    return this;
  }

  /** A new instance, which is not stored. */
  make<N extends keyof Services>(name: N, args?: Arguments): Services[N];
  make<T = any>(token: TypeToken<T> | ClassToken<T>, args?: Arguments): T;
  make<T = any>(token: Token<T>, args?: Arguments): T;
  make(token: Token, args?: Arguments): unknown {
    const state = this[STATE];
    const key = keyOf(state, token, takeCaller());
    const request = { isFresh: true, args };
    return prepare(state, key, find(state, key, request), request)(!state.autoResolve);
  }

  // Unlike an option, a setter's argument cannot be left out: `null` fails its check.

  setNamespaces(namespaces: readonly string[]): this {
    configure(this[STATE], { namespaces: namespaces ?? null });
    return this;
  }

  setAliases(aliases: Aliases): this {
    configure(this[STATE], { aliases: aliases ?? null });
    return this;
  }

  setCreateArgs(createArgs: CreateArgs): this {
    configure(this[STATE], { createArgs: createArgs ?? null });
    return this;
  }

  setAutoResolve(autoResolve: boolean): this {
    configure(this[STATE], { autoResolve: autoResolve ?? null });
    return this;
  }

  /** Makes `from` another name for `to`. */
  alias(from: Token, to: Token): this {
    const state = this[STATE];
    const link = takeCaller();
    const key = keyOf(state, from, link);
    // Throws if it is no token.
    keysOf(state, to, link);
    assertUnbuilt(state, key);
    undefine(state, key);
    state.aliases.push([from, to, link]);
    return this;
  }

  /** Defines a value, which is handed out as it is. */
  set(token: Token, value: unknown): this {
    const state = this[STATE];
    define(state, keyOf(state, token, takeCaller()), { value: [value] });
    return this;
  }

  // With one generic signature each, the full container would not be assignable to this one.

  /** One instance for this container. */
  singleton(token: Token): this;
  singleton<T = any, Made extends T = T>(token: Token<T>, factory?: Factory<Made>): this;
  singleton(token: Token, factory?: Factory, options?: unknown): this {
    defineLifetime(this[STATE], 'singleton', token, factory, options);
    return this;
  }

  /** A new instance for each use. */
  transient(token: Token): this;
  transient<T = any, Made extends T = T>(token: Token<T>, factory?: Factory<Made>): this;
  transient(token: Token, factory?: Factory, options?: unknown): this {
    defineLifetime(this[STATE], 'transient', token, factory, options);
    return this;
  }

  /** Wraps what a factory or an autowired class yields. */
  extend<T = any>(token: Token<T>, extender: Extender<T>): this {
    const state = this[STATE];
    const link = takeCaller();
    assertFunction(extender, token as Key);
    const key = finalKey(state, keyOf(state, token, link));
    const { value, extenders = [] } = state.definitions.get(key) ?? {};
    if (value) fail(IS_VALUE, key);
    amend(state, key, { extenders: [...extenders, extender] });
    return this;
  }

  /** Forgets the definition and the instance. */
  delete(token: Token): this {
    const state = this[STATE];
    const key = keyOf(state, token, takeCaller());
    // An interface's instance is that of its only implementation.
    const holder = isConfigured(state, key) ? key : finalKey(state, key);
    for (const built of [...builtKeysOf(state, key), ...builtKeysOf(state, holder)])
      state.instances.delete(built);
    undefine(state, key);
    return this;
  }

  static {
    // The symbol is where `plainwire/config` and `plainwire/inspect` look for a container's state.
    for (const name of [...LACKING_MEMBERS, Symbol.for('plainwire.scope')]) {
      Object.defineProperty(this.prototype, name, { get: () => fail(lacking(String(name))) });
    }
  }
}
