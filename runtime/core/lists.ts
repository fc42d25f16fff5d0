// The token lists that classes carry.
import { invalid } from './error.js';
import { FORMAT_VERSION, LIST_PROPERTY } from './format.js';
import type { Builder, ClassLoader, Constructor, EmittedList, NeighbourLoader, TokenList } from './format.js';
import type { TypeKey } from './keys.js';

/** A token list, with the code that came with it. */
export interface ClassList extends TokenList {
  builder?: Builder | 0;
  neighbours?: Record<TypeKey, ClassLoader>;
}

export function checkVersion(version: number): void {
  if (version > FORMAT_VERSION) {
    throw invalid(`Some code was built for format ${version}`, 'Upgrade plainwire.');
  }
}

const parsed = new WeakMap<Constructor, ClassList>();

/** Never an inherited list: a subclass built without the plugin may take other parameters. */
export function ownListOf(constructor: Constructor): ClassList | undefined {
  let list = parsed.get(constructor);
  if (list) return list;
  // The first is the class's own: any that were copied from another class come after it.
  const name = Object.getOwnPropertyNames(constructor).find((found) => found.startsWith(LIST_PROPERTY));
  const [json, builder, neighbours] =
    (name && (constructor as unknown as Record<string, EmittedList>)[name]) || [];
  // A mocking library leaves the accessor in place and empties it.
  if (!json) return undefined;
  list = { ...(JSON.parse(json) as TokenList), builder, neighbours };
  checkVersion(list.plainwire);
  if (!list.id) return undefined;
  // Version 1 says so by having no builder.
  if (list.plainwire < 2 && !builder) list.overloaded = true;
  parsed.set(constructor, list);
  return list;
}

/** A mixin takes what the class that it extends takes. */
export const mixedIn = (mixin: ClassList, base: ClassList): ClassList => ({
  ...base,
  closed: undefined,
  ...mixin,
  params: base.params,
  neighbours: base.neighbours,
});

/** A decorator may have wrapped or extended the class whose list has the neighbour. */
export const neighbourOf: NeighbourLoader = (carrier, key) => {
  const { prototype } = carrier;
  const load = ownListOf(prototype.constructor)?.neighbours?.[key];
  return load ? load() : neighbourOf({ prototype: Object.getPrototypeOf(prototype) } as Constructor, key);
};
