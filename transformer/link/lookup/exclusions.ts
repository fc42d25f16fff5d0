// What the option `exclude` keeps out of a file's link.
import { isExcluded } from '../../../runtime/core/exclusion.js';
import type { TypeKey } from '../../../runtime/core/keys.js';
import { memoized } from '../../model/memoized.js';
import type { CallSite, FileModel, Model } from '../../model/model.js';

const patternsAt = ({ actions }: CallSite): string[] =>
  actions.flatMap((action) => (action.verb === 'exclude' ? (action.patterns ?? []) : []));

const namesSomething = ({ actions }: CallSite): boolean => actions.some((action) => 'token' in action);

export class Exclusions {
  /** The patterns of each container that has any. */
  private readonly all: string[][];
  /** Some container has patterns that are known only at run time. */
  private readonly hasUnseen: boolean;
  private readonly creators: CallSite[];

  constructor(private readonly model: Model) {
    const sites = [...model.files.values()].flatMap((file) => file.sites);
    this.creators = sites.filter(({ creates }) => creates);
    const excluding = sites.filter(({ actions }) => actions.some(({ verb }) => verb === 'exclude'));
    this.all = excluding.map((site) => this.inheritedBy(site));
    this.hasUnseen = excluding.some(
      // Below a parent that cannot be traced, a scope's patterns add to ones that are not known.
      ({ actions, creates }) =>
        actions.some((action) => action.verb === 'exclude' && !action.patterns) ||
        (creates?.isRoot === false && !creates.parent),
    );
  }

  /** Whether every container that the file may name something to excludes the class. */
  keepsOut(file: FileModel, key: TypeKey): boolean {
    const containers = this.all[0] ? this.containersOf(file) : [];
    return !!containers[0] && containers.every((patterns) => isExcluded(patterns, key));
  }

  /** For each container, the implementations that count there. Unseen patterns may leave any one, or none. */
  viewsOf<T extends { key: TypeKey }>(implementations: T[]): T[][] {
    const unseen = this.hasUnseen ? [[], ...implementations.map((found) => [found])] : [];
    const seen = this.all.map((patterns) => implementations.filter(({ key }) => !isExcluded(patterns, key)));
    return [implementations, ...seen, ...unseen];
  }

  /** Whether some container may count none of them. */
  mayLeaveNone(implementations: { key: TypeKey }[]): boolean {
    return this.viewsOf(implementations).some((counted) => !counted[0]);
  }

  /** A scope's patterns add to its parent's. */
  private inheritedBy(site: CallSite | undefined): string[] {
    const lineage = new Set([site]);
    for (const step of lineage) if (step?.creates?.parent) lineage.add(this.creatorOf(step.creates.parent));
    return [...lineage].flatMap((step) => (step ? patternsAt(step) : []));
  }

  private creatorOf(id: string): CallSite | undefined {
    return this.creators.find(({ container }) => container === id);
  }

  private readonly containersOf = memoized((file: FileModel): string[][] =>
    file.sites.filter(namesSomething).flatMap((site) => {
      // A marker or a wired function belongs to the call that it is written in.
      const holder = site.isArgument
        ? file.sites.find(
            ({ container, span }) => container && span.start <= site.span.start && site.span.end <= span.end,
          )
        : site;
      const creator = holder?.container ? this.creatorOf(holder.container) : undefined;
      const lineageIsKnown = creator && (creator.creates!.isRoot || creator.creates!.parent);
      return lineageIsKnown ? [this.inheritedBy(creator)] : this.anyRoot();
    }),
  );

  /** A container that cannot be traced is one of the project's roots or a scope of it, or a package's. */
  private anyRoot(): string[][] {
    const { isLibrary, hasWiredPackages } = this.model;
    const roots = this.creators.filter(({ creates }) => creates!.isRoot).map(patternsAt);
    return isLibrary || hasWiredPackages || !roots[0] ? [[]] : roots;
  }
}
