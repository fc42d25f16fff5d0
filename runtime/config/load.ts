// Definitions as plain data.
import type { Container } from '../container/container.js';
import { assertRedefinable, define, keyFor } from '../container/definitions.js';
import { isPlainObject } from '../core/arguments.js';
import { WireError, invalid } from '../core/error.js';
import { nameOf } from '../core/faults.js';
import type { Lifetime } from '../core/format.js';
import { takeCaller } from '../core/registry.js';
import type { Key } from '../core/tables.js';
import type { Token } from '../core/types.js';
import type { Definition } from '../plan/plan.js';
import { createPlanner } from '../plan/planner.js';
import { plannerFor } from '../run/requests.js';
import { scopeOf } from '../run/scope.js';
import type { Refuse } from './references.js';
import { readService } from './service.js';

export interface ServiceDefinition {
  class: Token;
  args?: readonly unknown[] | Record<string, unknown>;
  calls?: readonly (readonly [method: string, args?: readonly unknown[]])[];
  properties?: Record<string, unknown>;
  lifetime?: Lifetime;
}

/** An entry with `class` is a service; any other is a value. */
export type Definitions = Record<string, ServiceDefinition | {} | null | undefined>;

/** What `await import('./services.json')` yields: its one entry would be a value named "default". */
const isJsonModule = (definitions: object): boolean =>
  Object.hasOwn(definitions, 'default') && (Symbol.toStringTag in definitions || '__esModule' in definitions);

/** Adds the definitions: all of them or, if one is bad, none. Later loads override earlier ones. */
export function load<C extends Container>(container: C, definitions: Definitions): C {
  const link = takeCaller();
  const scope = scopeOf(container);
  if (!isPlainObject(definitions) || isJsonModule(definitions)) {
    throw invalid(
      'Cannot load: the definitions are not a plain object',
      'Pass parsed JSON, or the default export of a JSON module.',
    );
  }
  // A planner of its own, so that the plans made to check the data leave no trace.
  const trial = createPlanner(scope, plannerFor(scope, link).parent);
  const checked = new Map<Key, Definition>();
  const entries = { ...definitions };
  for (const token of Reflect.ownKeys(entries)) {
    const name = nameOf(token);
    const refuse: Refuse = (problem, fix) => {
      throw new WireError('INVALID_CONFIG', `Cannot load "${name}": ${problem}`, fix, [name]);
    };
    const key = keyFor(scope, token, link);
    if (checked.has(key)) refuse('an earlier entry means the same type', 'Keep one.');
    assertRedefinable(scope, key);
    const entry: unknown = Reflect.get(entries, token);
    const isService = isPlainObject(entry) && Object.hasOwn(entry, 'class');
    checked.set(key, isService ? readService(trial, entry, { refuse, link }) : { value: [entry] });
  }
  for (const [key, definition] of checked) define(scope, key, definition);
  return container;
}
