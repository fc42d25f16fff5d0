// Plans what a container would build, and builds none of it.
import type { Container } from '../container/container.js';
import { invalid } from '../core/error.js';
import type { Link } from '../core/format.js';
import { UNKNOWN_KEY } from '../core/keys.js';
import type { Key } from '../core/tables.js';
import type { Token } from '../core/types.js';
import { typeOf } from '../core/wiring.js';
import { keysInUse } from '../plan/config.js';
import type { Plan, Planner } from '../plan/plan.js';
import { createPlanner } from '../plan/planner.js';
import { planKey } from '../plan/provider.js';
import { planGet } from '../plan/requests.js';
import { settle } from '../plan/settle.js';
import { plannerFor } from '../run/requests.js';
import { hasScope, scopeOf } from '../run/scope.js';
import type { Scope } from '../run/scope.js';
import { layersOf, unusedSettings } from './unused-settings.js';

/** With plans and entries of its own, so that looking leaves no trace in the container. */
const privatePlanner = (scope: Scope): Planner =>
  createPlanner({ ...scope, entries: new Map(scope.entries) }, scope.parent && privatePlanner(scope.parent));

/** Whether a key names a generic class that cannot be built until it has type arguments. */
const isOpenGeneric = (planner: Planner, key: Key): boolean =>
  !!typeOf(planner.wiring, key)?.defaults?.includes(UNKNOWN_KEY);

const configuredKeys = (planner: Planner): Key[] =>
  layersOf(planner).flatMap((layer) => [
    ...keysInUse(layer.entries),
    ...layer.aliases.keys(),
    ...layer.createArgs.keys(),
  ]);

/** The plans for the tokens and, if wanted, for all that is configured. */
export function planRoots(
  container: Container,
  tokens: Token[],
  withConfigured: boolean,
  link?: Link,
): { planner: Planner; roots: Plan[] } {
  if (!hasScope(container)) throw invalid('Expected a container', 'Pass it before any tokens.');
  const scope = scopeOf(container);
  // Throws if the container is disposed.
  plannerFor(scope, link);
  const planner = privatePlanner(scope);
  const unused = [...unusedSettings(planner, 'aliases'), ...unusedSettings(planner, 'createArgs')];
  const asked = tokens.map((token) => planGet(planner, token, link));
  const isPlannable = (key: Key): boolean =>
    !isOpenGeneric(planner, key) &&
    (planner.aliases.has(key) || !unused.some((setting) => setting.key === key));
  const keys = withConfigured ? [...new Set(configuredKeys(planner))].filter(isPlannable) : [];
  const configured = keys.map((key) => settle(planner, planKey(planner, key, true)));
  return { planner, roots: [...asked, ...configured, ...unused] };
}
