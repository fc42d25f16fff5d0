// The links of the whole process, and the one that the current call comes with.
import { REGISTRY_SYMBOL } from './format.js';
import type { Link, Registry } from './format.js';

/** Those of version 2 and later. */
export const linksIn = (registry: Registry): Link[] => [...registry.links!].map(([, link]) => link);

function openRegistry(): Registry {
  const globals = globalThis as unknown as Record<symbol, Registry>;
  const opened = (globals[Symbol.for(REGISTRY_SYMBOL)] ??= { files: new Map(), revision: 0 });
  const links = (opened.links ??= new Map());
  // A library may have a version 1 runtime of its own, which would refuse to work beside later links.
  for (const [id, link] of opened.files) {
    if (link[0] > 1 && opened.files.delete(id)) links.set(id, link as Link);
  }
  return opened;
}

export const registry = /* @__PURE__ */ openRegistry();

/** The link of the file that made this call; `undefined` if it was built without the plugin, or for version 1. */
export function takeCaller(): Link | undefined {
  const { caller } = registry;
  registry.caller = undefined;
  return caller;
}

/** Makes the next call come with a link, as generated code does. Returns its last argument. */
export function callFrom<T>(caller: Link | undefined, argument: T): T {
  registry.caller = caller;
  return argument;
}
