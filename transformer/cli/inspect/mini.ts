// `check` and `graph` read the plans of the full container, so one of `plainwire/mini` is copied into one.
import { Container } from '../../../runtime/container/container.js';
import { define } from '../../../runtime/container/definitions.js';
import { addClass, adopt } from '../../../runtime/core/wiring.js';
import { STATE } from '../../../runtime/mini/state.js';
import type { State } from '../../../runtime/mini/state.js';
import { scopeOf } from '../../../runtime/run/scope.js';

export function asFullContainer(container: object): Container {
  const state = (container as { [STATE]?: State })[STATE];
  if (!state) return container as Container;
  const full = new Container();
  const scope = scopeOf(full);
  for (const { link, types } of state.tables.values()) {
    if (link) adopt(scope.wiring, link);
    else for (const { key, load } of types.values()) addClass(scope.wiring, key, load!);
  }
  const { namespaces, autoResolve, aliases, createArgs } = state;
  scope.settings = { namespaces, autoResolve, aliases: new Set(aliases), createArgs: new Set(createArgs) };
  for (const [key, definition] of state.definitions) define(scope, key, definition);
  return full;
}
