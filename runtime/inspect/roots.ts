// Plans what a container would build, and builds none of it.
import type { Key } from '../catalog.js';
import type { Container } from '../container.js';
import { keysInUse } from '../entries.js';
import { invalid } from '../error.js';
import { UNKNOWN_KEY } from '../format.js';
import type { Plan, View } from '../plan/plan.js';
import { planKey } from '../plan/provider.js';
import { planDirect } from '../plan/requests.js';
import { settle } from '../plan/settle.js';
import { createView, viewOf } from '../plan/view.js';
import { isContainer, scopeOf } from '../scope.js';
import type { Scope } from '../scope.js';
import type { Token } from '../types.js';
import { layersOf, strayKeys } from './strays.js';

/** With plans and entries of its own, so that looking leaves no trace in the container. */
const privateView = (scope: Scope): View =>
  createView({ ...scope, entries: new Map(scope.entries) }, scope.parent && privateView(scope.parent));

/** Whether a key names a generic class that cannot be built until it has type arguments. */
const isOpenGeneric = (view: View, key: Key): boolean =>
  !!view.catalog.types.get(key)?.defaults?.includes(UNKNOWN_KEY);

const configuredKeys = (view: View): Key[] =>
  layersOf(view).flatMap((layer) => [
    ...keysInUse(layer),
    ...layer.aliases.keys(),
    ...layer.createArgs.keys(),
  ]);

/** The plans for the tokens and, if wanted, for all that is configured. */
export function planRoots(container: Container, tokens: Token[], withConfigured: boolean): Plan[] {
  if (!isContainer(container)) throw invalid('Expected a container', 'Pass it before any tokens.');
  const scope = scopeOf(container);
  // Throws if the container is disposed.
  viewOf(scope);
  const view = privateView(scope);
  const strays = [...strayKeys(view, 'aliases'), ...strayKeys(view, 'createArgs')];
  const asked = tokens.map((token) => planDirect(view, token));
  const isPlannable = (key: Key): boolean =>
    !isOpenGeneric(view, key) && (view.aliases.has(key) || !strays.some((stray) => stray.key === key));
  const keys = withConfigured ? [...new Set(configuredKeys(view))].filter(isPlannable) : [];
  return [...asked, ...keys.map((key) => settle(view, planKey(view, key, true))), ...strays];
}
