// What the container's defining methods mean: each checks its input and works out one definition.
import { isPlainObject } from '../core/arguments.js';
import { assertFunction, invalid } from '../core/error.js';
import { nameOf } from '../core/faults.js';
import type { Constructor, Lifetime, Link } from '../core/format.js';
import { ownListOf } from '../core/lists.js';
import type { Key } from '../core/tables.js';
import type { Token } from '../core/types.js';
import { configAt, finalKey, hasOwnProvider, layerOf } from '../plan/config.js';
import { firstError } from '../plan/explain.js';
import { PLAN_SOURCE } from '../plan/plan.js';
import type { Definition, UserFunction } from '../plan/plan.js';
import { planProvider } from '../plan/requests.js';
import { plannerOf } from '../run/requests.js';
import type { Scope } from '../run/scope.js';
import { assertUnlocked, define, forget, forgetInstances, frozen, keyFor } from './definitions.js';

interface DefinitionOptions {
  dispose?: UserFunction;
}

/** The nearest definition of the key, with its real value even where the planner is shared. */
export function definitionIn(scope: Scope, key: Key): Definition | undefined {
  const layer = layerOf(plannerOf(scope), key);
  return layer && configAt(scope, layer.depth).entries!.get(key)?.definition;
}

/** The key that a token leads to, through aliases, and its definition. */
export function currentDefinition(
  scope: Scope,
  token: Token,
  link: Link | undefined,
): [Key, Definition | undefined] {
  const named = keyFor(scope, token, link);
  const key = finalKey(plannerOf(scope), named);
  return [key, definitionIn(scope, key)];
}

/** The same, in order to change it. A lock on the name that was used counts too. */
function definitionToChange(
  scope: Scope,
  token: Token,
  link: Link | undefined,
): [Key, Definition | undefined] {
  assertUnlocked(scope, keyFor(scope, token, link));
  return currentDefinition(scope, token, link);
}

/** A definition that only adds to a provider would, without one, be ignored. */
function assertProvided(scope: Scope, key: Key, definition?: Definition): void {
  if (hasOwnProvider(definition)) return;
  const plan = planProvider(plannerOf(scope), key);
  // `@providedIn` leaves a class to the scopes.
  const isDeeper = plan.needsScope && definition?.lifetime !== 'scoped';
  if (plan.fault && !isDeeper) throw firstError(plan);
}

export function register(scope: Scope, token: Token, link: Link | undefined): Key {
  const [key, definition] = definitionToChange(scope, token, link);
  if (definition) throw frozen(key, 'already defined', 'Use get(), or delete() it first.');
  assertProvided(scope, key);
  define(scope, key, {});
  return key;
}

export function defineValue(scope: Scope, token: Token, value: unknown, link: Link | undefined): void {
  const key = keyFor(scope, token, link);
  const old = scope.entries?.get(key)?.definition;
  // Where scopes set a value, this one is their default: what needs it must stay scoped.
  const isDefault = old?.lifetime === 'scoped' && !old.factory && !old.source;
  define(scope, key, isDefault ? { value: [value], lifetime: 'scoped' } : { value: [value] });
}

function disposerIn(options: DefinitionOptions = {}): DefinitionOptions['dispose'] {
  if (!isPlainObject(options) || Object.keys(options).some((name) => name !== 'dispose')) {
    throw invalid('The only option of a definition is dispose', 'Pass { dispose: (service) => … }.');
  }
  const { dispose } = options as DefinitionOptions;
  if (dispose !== undefined) assertFunction(dispose, 'The dispose option', '(service) => …');
  return dispose;
}

export function defineLifetime(
  scope: Scope,
  lifetime: Lifetime,
  token: Token,
  factory: UserFunction | undefined,
  options: DefinitionOptions | undefined,
  link: Link | undefined,
): void {
  const dispose = disposerIn(options);
  if (factory !== undefined) {
    assertFunction(factory, 'The factory', '(container) => …, or use set() for a value');
    if (ownListOf(factory as unknown as Constructor)) {
      throw invalid('The factory is a class', `Use alias(), then ${lifetime}() without a factory.`);
    }
    const source = (factory as { [PLAN_SOURCE]?: Definition['source'] })[PLAN_SOURCE];
    return define(scope, keyFor(scope, token, link), { factory, source, lifetime, dispose });
  }
  const [key, definition] = definitionToChange(scope, token, link);
  if (lifetime === 'transient' && definition?.value) {
    throw invalid(`${nameOf(key)} is a value, so it cannot be transient`, 'Pass a factory.');
  }
  if (lifetime !== 'scoped') assertProvided(scope, key, definition);
  define(scope, key, { ...definition, lifetime, dispose: dispose ?? definition?.dispose });
}

export function addExtender(
  scope: Scope,
  token: Token,
  extender: UserFunction,
  link: Link | undefined,
): void {
  assertFunction(extender, 'The extender', '(service, container) => …');
  const [key, definition] = definitionToChange(scope, token, link);
  if (definition?.value) throw invalid(`${nameOf(key)} is a value`, 'Replace it with set().');
  assertProvided(scope, key, definition);
  define(scope, key, { ...definition, extenders: [...(definition?.extenders ?? []), extender] });
}

export function remove(scope: Scope, token: Token, link: Link | undefined): void {
  const key = keyFor(scope, token, link);
  const planner = plannerOf(scope);
  // An interface's instance is that of its only implementation.
  const implementation = layerOf(planner, key) ? key : finalKey(planner, key);
  assertUnlocked(scope, implementation);
  forget(scope, key);
  if (implementation !== key) forgetInstances(scope, implementation);
}
