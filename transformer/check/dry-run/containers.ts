// The project's containers, and which calls may act on each.
import { append } from '../../model/append.js';
import type { CallSite, FileModel, Model } from '../../model/model.js';
import { isSpecFile } from '../../model/packages.js';

/** The calls that made a container and its ancestors, the root first. */
export type Lineage = CallSite[];

export class Containers {
  readonly sites: CallSite[];
  /** Of each container whose every ancestor can be traced. */
  readonly lineages: Lineage[];
  /** The calls on parameters, fields and subclasses, and on their scopes. */
  readonly untraced: CallSite[] = [];
  /** The calls that make a root container, outside the tests. */
  readonly roots: CallSite[];
  private readonly creators = new Map<string | undefined, CallSite>();
  private readonly families = new Map<CallSite, CallSite[]>();

  constructor(readonly model: Model) {
    this.sites = [...model.files.values()].flatMap(({ sites }) => sites);
    this.roots = this.sites.filter((site) => site.creates?.isRoot && !this.fileOf(site).isTest);
    for (const site of this.sites)
      if (site.creates && site.container) this.creators.set(site.container, site);
    this.lineages = [...this.creators.keys()]
      .map((id) => this.lineageOf(id))
      .filter((lineage) => lineage !== undefined);
    for (const site of this.sites) {
      const root = this.lineageOf(site.container)?.[0];
      if (root) append(this.families, root, site);
      else this.untraced.push(site);
    }
  }

  fileOf(site: CallSite): FileModel {
    return this.model.files.get(site.span.file)!;
  }

  /** The calls on a root container and on its scopes. */
  familyOf(root: CallSite): CallSite[] {
    return this.families.get(root)!;
  }

  /** No package may hand this project a container, or configure one of its own. */
  get isSelfContained(): boolean {
    return !this.model.isLibrary && !this.model.hasWiredPackages;
  }

  /**
   * A call in a test does not affect other code. It affects another test only if one of the two is a
   * shared helper.
   */
  affects(site: CallSite, file: FileModel): boolean {
    const home = this.fileOf(site);
    if (!home.isTest || home === file) return true;
    return file.isTest && !(isSpecFile(home.path) && isSpecFile(file.path));
  }

  private lineageOf(id: string | undefined): Lineage | undefined {
    const lineage: Lineage = [];
    let creator = this.creators.get(id);
    while (creator && !lineage.includes(creator)) {
      lineage.unshift(creator);
      if (creator.creates!.isRoot) return lineage;
      creator = this.creators.get(creator.creates!.parent);
    }
    return undefined;
  }
}
