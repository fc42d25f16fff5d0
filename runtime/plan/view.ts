// Makes the view of a container's configuration, and notices when it is out of date.
import { nameOf, refresh } from '../catalog.js';
import type { Key } from '../catalog.js';
import { WireError } from '../error.js';
import { EXACT_RANK } from '../format.js';
import { exactKey, keysOf } from '../names.js';
import type { Definition, Entry, Scope } from '../scope.js';
import type { Token } from '../types.js';
import { ambiguous, misconfigured } from './faults.js';
import type { Shape, View } from './plan.js';

export const disposed = (): WireError =>
  new WireError('DISPOSED', 'The container is disposed', 'Dispose it after its last use.');

export const namespacesOf = (scope: Scope | undefined): readonly string[] =>
  scope ? (scope.settings?.namespaces ?? namespacesOf(scope.parent)) : ['**'];

export function viewOf(scope: Scope): View {
  const parent = scope.parent && viewOf(scope.parent);
  const { view } = scope;
  return view && view.parent === parent && view.revision === view.catalog.links.revision
    ? view
    : renewView(scope, parent);
}

function renewView(scope: Scope, parent: View | undefined): View {
  // What was already starting may finish, so that it can be closed properly.
  if (scope.disposal && (scope.drained || !scope.family.current)) throw disposed();
  const view = (parent && sharedView(scope, parent)) ?? createView(scope, parent);
  if (!scope.disposal) scope.view = view;
  return view;
}

/** Scopes that only set values share their plans, so that a request costs no planning. */
function sharedView(scope: Scope, parent: View): View | undefined {
  if (scope.settings) return undefined;
  let shape: Shape = (parent.children ??= new Map());
  if (scope.entries) {
    for (const [key, { definition }] of scope.entries) {
      if (!definition?.value || definition.lifetime) return undefined;
      if (!shape.has(key)) {
        // Made-up keys could be new in every scope, and the parent would keep a shape for each.
        if (!parent.catalog.types.has(key) && !definitionOf(parent, key)) return undefined;
        shape.set(key, new Map());
      }
      shape = shape.get(key)!;
    }
  }
  if (!shape.view) {
    shape.view = { ...createView(scope, parent), shared: true, entries: new Map() };
    for (const key of scope.entries!.keys()) shape.view.entries.set(key, { definition: { value: [0] } });
  }
  return shape.view;
}

export function createView(scope: Scope, parent: View | undefined): View {
  const { catalog } = scope.family;
  const settings = scope.settings ?? {};
  refresh(catalog);
  const view: View = {
    catalog,
    revision: catalog.revision,
    parent,
    root: parent?.root ?? scope.container,
    depth: scope.depth,
    namespaces: namespacesOf(scope),
    autoResolve: settings.autoResolve ?? parent?.autoResolve ?? true,
    autoSetters: settings.autoSetters ?? parent?.autoSetters ?? false,
    tags: settings.tags ?? parent?.tags ?? {},
    entries: (scope.entries ??= new Map<Key, Entry>()),
    aliases: new Map(),
    createArgs: new Map(),
    faults: new Map(),
    plans: new Map(),
    fresh: { plans: new Map() },
    requests: new Map(),
    unsettled: [],
    steps: [],
    largeKeys: 0,
  };
  const index = <T>(table: Map<Key, T>, keys: Key[], value: T): void => {
    for (const key of keys) {
      if (keys[1]) view.faults.set(key, ambiguous(keys, 'Use a longer name in aliases or createArgs.'));
      else if (table.has(key)) {
        view.faults.set(
          key,
          misconfigured(`two names in aliases or createArgs mean ${nameOf(key)}`, 'Keep one.'),
        );
      }
      table.set(key, value);
    }
  };
  for (const [from, to] of settings.aliases ?? []) {
    index(view.aliases, keysIn(view, from), keysIn(view, to));
  }
  for (const [name, args] of settings.createArgs ?? []) {
    index(
      view.createArgs,
      keysIn(view, name).map((key) => finalKey(view, key)),
      args,
    );
  }
  return view;
}

export const keysIn = (view: View, token: Token): Key[] => keysOf(view.catalog, view.namespaces, token);

/** The nearest view that defines or aliases the key. */
export function layerOf(view: View | undefined, key: Key): View | undefined {
  while (view && !view.entries.get(key)?.definition && !view.aliases.has(key)) view = view.parent;
  return view;
}

export const definitionOf = (view: View | undefined, key: Key): Definition | undefined =>
  layerOf(view, key)?.entries.get(key)?.definition;

export const hasOwnProvider = (definition: Definition | undefined): boolean =>
  !!(definition?.value ?? definition?.factory ?? definition?.source);

/** The implementations of the highest rank. */
export function bestImplementations(view: View, key: Key): Key[] {
  const ranked = Object.entries(view.catalog.types.get(key)?.implementations ?? {});
  const mask = view.tags ? -1 : EXACT_RANK;
  const best = Math.max(...ranked.map(([, rank]) => rank & mask));
  return ranked.flatMap(([found, rank]) => ((rank & mask) === best ? exactKey(view.catalog, found) : []));
}

/** Follows aliases and only implementations for as long as the way is clear. */
export function finalKey(view: View, key: Key): Key {
  const seen = new Set<Key>();
  while (!seen.has(key)) {
    seen.add(key);
    const layer = layerOf(view, key);
    if (layer?.entries.get(key)?.definition) break;
    const next = layer?.aliases.get(key) ?? bestImplementations(view, key);
    if (next.length === 1) key = next[0]!;
  }
  return key;
}
