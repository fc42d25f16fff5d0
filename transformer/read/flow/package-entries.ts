// The source files that a package's users can import.
import type { Package } from '../../model/packages.js';
import { isInside, relative, withoutExtension } from '../../model/paths.js';
import { stringsIn } from '../context/mentions.js';

/** Others import this package. */
export const isLibrary = ({ manifest }: Package): boolean =>
  !manifest.private && !!(manifest.exports ?? manifest.types);

/**
 * The manifest names output, and any tool may have put it anywhere. So a target stands for the files
 * nearest to the package's root among those whose path ends most like it.
 */
function sourcesOf(target: string, paths: string[], folder: string): string[] {
  const partsOf = (path: string): string[] => withoutExtension(path).split('/').toReversed();
  const wanted = partsOf(target);
  const scored = paths.flatMap((path) => {
    const parts = partsOf(relative(folder, path));
    const differs = parts.findIndex((part, at) => part !== wanted[at]);
    const shared = differs < 0 ? parts.length : differs;
    return shared ? [{ path, shared, depth: parts.length }] : [];
  });
  const [best] = scored.toSorted((a, b) => b.shared - a.shared || a.depth - b.depth);
  // A pattern, or a bundle under a name of its own, may hold any file.
  if (!best) return paths;
  return scored.flatMap(({ path, shared, depth }) =>
    shared === best.shared && depth === best.depth ? path : [],
  );
}

export function entriesOf(owner: Package, paths: string[]): Set<string> {
  if (!isLibrary(owner)) return new Set();
  const { exports, types, main, module } = owner.manifest;
  const own = paths.filter((path) => isInside(owner.folder, path));
  const targets = stringsIn(exports ?? [types, main, module]).filter((target) =>
    /\.[cm]?[jt]sx?$|\*$/.test(target),
  );
  return new Set(targets.flatMap((target) => sourcesOf(target, own, owner.folder)));
}
