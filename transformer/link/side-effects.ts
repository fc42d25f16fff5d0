// Finds the modules that linking must not import, because loading them has side effects.
import { fileOf } from '../../runtime/core/keys.js';
import type { FileModel } from '../model/model.js';
import type { LinkContext } from './file-link.js';

/** A file's path within its package. */
export const shortPathOf = ({ origin }: FileModel): string => decodeURIComponent(fileOf(`#${origin}#`)!);

/** The files, and all that `next` leads to from them. */
export function reachedFrom(starts: Iterable<string>, next: (path: string) => string[]): Set<string> {
  const reached = new Set(starts);
  for (const path of reached) for (const other of next(path)) reached.add(other);
  return reached;
}

export class SideEffects {
  private readonly harmless = new Set<string>();
  private loadedAnyway?: Set<string>;

  constructor(private readonly context: LinkContext) {}

  /** Whether the module starts a program of its own, which the linking file does not already load. */
  isOtherEntryPoint(other: FileModel): boolean {
    const { file, index } = this.context;
    if (other === file) return false;
    const asking = other.sites.filter(({ actions }) =>
      actions.some((action) => action.verb === 'ask' && !action.deferred),
    );
    const hasOwnContainer = asking.length > 0 && other.sites.some(({ creates }) => creates?.isRoot);
    const starts =
      other.text.startsWith('#!') ||
      asking.some(({ eager }) => eager) ||
      (hasOwnContainer && index.model.queries.hasSideEffects(other.path));
    return starts && !this.isLoadedAnyway(other.path);
  }

  /** The module whose side effects keep a dynamic name from linking `home`, if there is one. */
  blockerOf(home: FileModel): string | undefined {
    return this.context.policy.isExplicit ? undefined : this.firstWithSideEffects(home.path);
  }

  /** A module that has side effects, and that importing `path` would newly load. */
  private firstWithSideEffects(path: string): string | undefined {
    const { queries } = this.context.index.model;
    const reached = new Set([path]);
    for (const other of reached) {
      if (this.harmless.has(other) || this.isLoadedAnyway(other)) continue;
      if (queries.hasSideEffects(other)) return other;
      for (const imported of queries.moduleLoad(other).imports) reached.add(imported);
    }
    for (const other of reached) this.harmless.add(other);
    return undefined;
  }

  private isLoadedAnyway(path: string): boolean {
    const { file, index } = this.context;
    this.loadedAnyway ??= reachedFrom([file.path], (other) => index.model.queries.moduleLoad(other).imports);
    return this.loadedAnyway.has(path);
  }
}
