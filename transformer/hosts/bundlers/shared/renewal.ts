// Hot module replacement runs only the modules that have changed, and those that import them. The file that
// makes a container imports none of its services, so the container would live on with outdated singletons.
import { createHash } from 'node:crypto';
import type { Model } from '../../../model/model.js';

/** Of the files that declare classes, and all that those import. */
function hashOfServices({ files }: Model): string {
  const hash = createHash('sha256');
  const reached = new Set([...files.values()].filter(({ types }) => types.some(({ list }) => list)));
  // A set's loop also visits what is added on the way.
  for (const { origin, text, imports } of reached) {
    hash.update(JSON.stringify([origin, text]));
    for (const path of imports.values()) if (files.has(path)) reached.add(files.get(path)!);
  }
  return hash.digest('hex');
}

const hashes = new WeakMap<Model, string>();

/** For a file that makes a container, a statement that does nothing but change when a service does. */
export function renewalFor(model: Model, path: string): string {
  if (!model.files.get(path)!.sites.some(({ creates }) => creates?.isRoot)) return '';
  if (!hashes.has(model)) hashes.set(model, hashOfServices(model));
  return `globalThis.String('${hashes.get(model)}');`;
}
