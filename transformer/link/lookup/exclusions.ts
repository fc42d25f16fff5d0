// What the option `exclude` keeps out of a file's link.
import { isExcluded } from '../../../runtime/core/exclusion.js';
import type { TypeKey } from '../../../runtime/core/keys.js';
import type { Accounts } from '../../account/accounts.js';
import type { Use } from '../../account/steps.js';
import { memoized } from '../../model/memoized.js';
import type { CallSite, FileModel } from '../../model/model.js';

const patternsAt = ({ actions }: CallSite): string[] =>
  actions.flatMap((action) => (action.verb === 'exclude' ? (action.patterns ?? []) : []));

const namesSomething = ({ actions }: CallSite): boolean => actions.some((action) => 'token' in action);

export class Exclusions {
  /** The patterns of each container that has any. */
  private readonly all: string[][];
  /** Some container has patterns that are known only at run time. */
  private readonly hasUnseen: boolean;

  constructor(private readonly accounts: Accounts) {
    const sites = [...accounts.model.files.values()].flatMap((file) => file.sites);
    const excluding = sites.filter(({ actions }) => actions.some(({ verb }) => verb === 'exclude'));
    const uses = excluding.flatMap((site) => accounts.usesOf(site));
    this.all = [...excluding.map(patternsAt), ...uses.map((use) => this.patternsFor(use))];
    // Below a parent that is not known, a scope's patterns add to ones that are not known.
    const hasUnknownParent = (site: CallSite): boolean =>
      site.creates?.isRoot === false &&
      (accounts.mayBeForeign(site) || accounts.usesOf(site).some((use) => !this.lineageOf(use)));
    this.hasUnseen = excluding.some(
      (site) =>
        hasUnknownParent(site) ||
        site.actions.some((action) => action.verb === 'exclude' && !action.patterns),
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

  private lineageOf({ root, container }: Use): CallSite[] | undefined {
    const { lineages } = this.accounts.byRoot.get(root)!;
    return lineages.find((lineage) => lineage.at(-1)!.site.id === container)?.map(({ site }) => site);
  }

  /** A scope's patterns add to its parent's, so the root's hold for any of its family. */
  private patternsFor(use: Use): string[] {
    return (this.lineageOf(use) ?? [this.accounts.byRoot.get(use.root)!.root]).flatMap(patternsAt);
  }

  private readonly containersOf = memoized((file: FileModel): string[][] =>
    file.sites.filter(namesSomething).flatMap((site) => {
      const uses = this.accounts.usesOf(site);
      return uses[0] && !this.accounts.mayBeForeign(site) ? uses.map((use) => this.patternsFor(use)) : [[]];
    }),
  );
}
