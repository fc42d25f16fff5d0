// Makes the view of a container's configuration, and notices when it is out of date.
import { nameOf, refresh } from '../catalog.js';
import type { Key } from '../catalog.js';
import { createEntry } from '../entries.js';
import type { Entry } from '../entries.js';
import { WireError } from '../error.js';
import { EXACT_RANK } from '../format.js';
import { exactKey, keysOf } from '../names.js';
import { scopeAt } from '../scope.js';
import type { Definition, Scope } from '../scope.js';
import type { Arguments, Token } from '../types.js';
import { ambiguous, misconfigured } from './faults.js';
import { RECENT_REQUESTS } from './plan.js';
import type { Shape, View } from './plan.js';

export const disposed = (): WireError =>
  new WireError('DISPOSED', 'The container is disposed', 'Dispose it after its last use.');

export const namespacesOf = (scope: Scope | undefined): readonly string[] =>
  scope ? (scope.settings?.namespaces ?? namespacesOf(scope.parent)) : ['**'];

export function viewOf(scope: Scope): View {
  const { view } = scope;
  if (scope.parent !== undefined) return childViewOf(scope, scope.parent);
  return view !== undefined && view.revision === view.links.revision ? view : renewView(scope, undefined);
}

/** Apart, because an engine does not inline a function that calls itself. */
function childViewOf(scope: Scope, above: Scope): View {
  const parent = viewOf(above);
  const { view } = scope;
  if (view?.parent === parent && view.revision === parent.revision) return view;
  // The usual scope of a request has nothing of its own.
  const isBare = !scope.entries && !scope.settings && !scope.disposal;
  return (scope.view = isBare ? parent.children?.view : undefined) ?? renewView(scope, parent);
}

function renewView(scope: Scope, parent: View | undefined): View {
  // What was already starting may finish, so that it can be closed properly.
  if (scope.disposal && (scope.drained || !scope.family.current)) throw disposed();
  const view = (parent && sharedView(scope, parent)) ?? createView(scope, parent);
  if (!scope.disposal) scope.view = view;
  return view;
}

const MAX_STRAY_SHAPES = 64;

/** Scopes that only set values share their plans, so that a request costs no planning. */
function sharedView(scope: Scope, parent: View): View | undefined {
  if (scope.settings) return undefined;
  let shape: Shape = (parent.children ??= new Map());
  if (scope.entries) {
    for (const [key, { definition }] of scope.entries) {
      if (!definition?.value || definition.lifetime) return undefined;
      if (!shape.has(key)) {
        // Made-up keys could be new in every scope, and the parent would keep a shape for each.
        const isKnown = parent.catalog.types.has(key) || definitionOf(parent, key);
        if (!isKnown && ++parent.strayShapes > MAX_STRAY_SHAPES) return undefined;
        shape.set(key, new Map());
      }
      shape = shape.get(key)!;
    }
  }
  if (shape.unshared) return undefined;
  if (!shape.view) {
    shape.view = { ...createView(scope, parent), shared: shape, entries: new Map() };
    for (const key of scope.entries!.keys()) shape.view.entries.set(key, createEntry({ value: [0] }));
  }
  return shape.view;
}

/** From their next request on, the scopes that shared this view each make their own. */
export function stopSharing(view: View): void {
  view.shared!.unshared = true;
  view.revision = -1;
}

export const isWithdrawn = (view: View | undefined): boolean =>
  !!view && (view.revision < 0 || isWithdrawn(view.parent));

export function createView(scope: Scope, parent: View | undefined): View {
  const { catalog } = scope.family;
  const settings = scope.settings ?? {};
  refresh(catalog);
  const view: View = {
    family: scope.family,
    catalog,
    links: catalog.links,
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
    slotted: undefined,
    fresh: { plans: new Map() },
    recent: Array<undefined>(RECENT_REQUESTS).fill(undefined),
    requests: new Map(),
    unsettled: [],
    steps: [],
    largeKeys: 0,
    strayShapes: 0,
    shared: undefined,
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

/** In a shared view a value is only a placeholder: `definitionIn` has the real one. */
export const definitionOf = (view: View | undefined, key: Key): Definition | undefined =>
  layerOf(view, key)?.entries.get(key)?.definition;

export function definitionIn(scope: Scope, key: Key): Definition | undefined {
  const layer = layerOf(viewOf(scope), key);
  return layer && scopeAt(scope, layer.depth).entries!.get(key)?.definition;
}

/** The nearest view that configures the key, or the generic type that it is made from; else the root's. */
export function ownerOf(view: View, key: Key, head: Key): View {
  const configures = (wanted: Key): boolean =>
    !!view.entries.get(wanted)?.definition || view.aliases.has(wanted) || view.createArgs.has(wanted);
  while (view.parent && !configures(key) && !configures(head)) view = view.parent;
  return view;
}

export const argumentsFor = (view: View | undefined, key: Key, head: Key): Arguments | undefined =>
  view && (view.createArgs.get(key) ?? view.createArgs.get(head) ?? argumentsFor(view.parent, key, head));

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
