// Changes to a container's configuration.
import type { Constructor, Lifetime, Link } from '../core/format.js';
import { ownListOf } from '../core/lists.js';
import { OPTION_RULES, entriesOf, isTable } from '../core/options.js';
import { takeCaller } from '../core/registry.js';
import type { Key } from '../core/tables.js';
import type { Token } from '../core/types.js';
import { FROZEN, IS_VALUE, fail, lacking, misconfigured } from './faults.js';
import { find, prepare } from './resolver.js';
import { finalKey } from './settings.js';
import type { AnyFactory, Definition, Setting, State } from './state.js';
import { adopt, headOf, keyOf, keysOf } from './wiring.js';

type Options = Partial<
  Pick<State, 'namespaces' | 'autoResolve'> & Record<'values' | 'aliases' | 'createArgs', object>
>;

/** Of the key itself and, for a generic class, of each instantiation that has no definition of its own. */
export const builtKeysOf = (state: State, key: Key): Key[] =>
  [...state.instances.keys()].filter(
    (built) => built === key || (headOf(built) === key && !state.definitions.has(built)),
  );

export function assertUnbuilt(state: State, key: Key): void {
  const isHandedOut = [...state.instances.values()].includes(state.handedOut.get(key)!);
  if (isHandedOut || builtKeysOf(state, key)[0]) fail(FROZEN, key);
}

export function assertFunction(value: unknown, key: Key): void {
  if (typeof value !== 'function' || ownListOf(value as Constructor)) {
    fail(misconfigured('it needs a function', 'Use set() or alias().'), key);
  }
}

export function define(state: State, key: Key, definition: Definition): void {
  assertUnbuilt(state, key);
  state.definitions.set(key, definition);
  state.keys.add(key);
  state.cache = undefined;
}

/** Drops the key's alias and its definition. */
export function undefine(state: State, key: Key): void {
  state.aliases = state.aliases.filter(([name, , link]) =>
    keysOf(state, name, link).some((other) => other !== key),
  );
  state.definitions.delete(key);
  state.keys.delete(key);
  state.handedOut.delete(key);
  state.cache = undefined;
}

/** Adds to what provides the key. Without a provider, the addition would be ignored. */
export function amend(state: State, key: Key, addition: Definition): void {
  const provider = find(state, key);
  if (!provider || provider.fault) prepare(state, key, provider);
  define(state, key, { ...state.definitions.get(key), ...addition });
}

export function register(state: State, token: Token, link: Link | undefined): Key {
  const key = finalKey(state, keyOf(state, token, link));
  if (state.definitions.has(key)) fail(FROZEN, key);
  amend(state, key, {});
  return key;
}

export function defineLifetime(
  state: State,
  lifetime: Lifetime,
  token: Token,
  factory?: AnyFactory,
  options?: unknown,
): void {
  const named = keyOf(state, token, takeCaller());
  if (options) fail(lacking('dispose'), named);
  if (factory !== undefined) {
    assertFunction(factory, named);
    return define(state, named, { factory, lifetime });
  }
  const key = finalKey(state, named);
  if (lifetime === 'transient' && state.definitions.get(key)?.value) fail(IS_VALUE, key);
  amend(state, key, { lifetime });
}

export function configure(state: State, options: Options): void {
  const link = takeCaller();
  adopt(state, link);
  if (!isTable(options)) fail(misconfigured('the options have the wrong type', 'Pass an object.'));
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(OPTION_RULES, name)) fail(lacking(`the option "${name}"`));
    const [accepts, expected] = OPTION_RULES[name]!;
    if (value !== undefined && !accepts(value)) {
      fail(misconfigured(`the option "${name}" has the wrong type`, `Pass ${expected}.`));
    }
  }
  const { values, namespaces, aliases, createArgs, autoResolve } = options;
  const settingsIn = <T>(table: object): Setting<T>[] =>
    entriesOf(table).map(([name, value]) => [name, value as T, link]);
  if (aliases) state.aliases = settingsIn(aliases);
  if (createArgs) state.createArgs = settingsIn(createArgs);
  state.autoResolve = autoResolve ?? state.autoResolve;
  state.cache = undefined;
  if (namespaces) {
    state.namespaces = [...namespaces];
    // A name that was a plain key may mean a type under the new namespaces.
    for (const [name, definition] of Array.from(state.definitions)) {
      state.definitions.delete(name);
      const [meaning, rival] = keysOf(state, name, link) as [Key, Key?];
      const key = rival || state.instances.has(meaning) ? name : meaning;
      state.definitions.set(key, definition);
      state.keys.add(key);
      if (state.instances.has(name) && key !== name) {
        state.instances.set(key, state.instances.get(name)!).delete(name);
      }
    }
  }
  for (const [name, value] of entriesOf(values)) define(state, keyOf(state, name, link), { value: [value] });
}
