// Sorts a project's calls and escapes by the root container that they concern. Linking and checking learn
// only from here which call acts on which container.
import { append } from '../model/append.js';
import { UNTRACED } from '../model/flow.js';
import type { Held } from '../model/flow.js';
import type { CallSite, FileModel, Model, Span } from '../model/model.js';
import { isSpecFile } from '../model/packages.js';
import { createAccount } from './account.js';
import type { Account, AccountedEscape } from './account.js';
import { placesOf } from './order.js';
import type { Use } from './steps.js';

/** A container that a call may act on, once the untraced values are spelt out. */
interface Receiver extends Held {
  isTraced: boolean;
}

export class Accounts {
  /** By the id of the root. */
  readonly byRoot = new Map<string, Account>();
  private readonly creators = new Map<string, CallSite>();
  /** By container. A function that makes a scope may be given several roots. */
  private readonly roots = new Map<string, Set<string>>();
  private readonly members = new Map<string, string[]>();
  private readonly uses = new Map<CallSite, Use[]>();

  constructor(readonly model: Model) {
    const sites = [...model.files.values()].flatMap((file) => file.sites);
    for (const site of sites) if (site.creates) this.creators.set(site.id, site);
    this.findRoots();
    const uses = new Map<string, Use[]>();
    for (const site of sites) {
      this.uses.set(site, this.usesAt(site));
      for (const use of this.uses.get(site)!) append(uses, use.root, use);
    }
    const escapes = new Map<string, AccountedEscape[]>();
    for (const { placement, container, orRelative, ...escape } of model.flow.escapes) {
      const places = placement && placesOf(model, placement);
      for (const [root, receivers] of this.byFamily(this.speltOut([{ container, orRelative }])))
        append(escapes, root, { ...escape, places, container: this.memberAmong(root, receivers) });
    }
    for (const [id, root] of this.creators) {
      if (!root.creates!.isRoot) continue;
      this.byRoot.set(
        id,
        createAccount(model, root, this.parentsIn(id), uses.get(id)!, escapes.get(id) ?? []),
      );
    }
  }

  /** Those of the containers that are made outside the tests. */
  get ofProgram(): Account[] {
    return [...this.byRoot.values()].filter(({ root }) => !this.fileOf(root).isTest);
  }

  fileOf({ span }: { span: Span }): FileModel {
    return this.model.files.get(span.file)!;
  }

  /** One for each root container that the call may concern. */
  usesOf(site: CallSite): Use[] {
    return this.uses.get(site) ?? [];
  }

  /** No package may hand this project a container, or configure one of its own. */
  get isSelfContained(): boolean {
    return !this.model.isLibrary && !this.model.hasWiredPackages;
  }

  /** Whether the call may act on a container that the project did not make. */
  mayBeForeign(site: CallSite): boolean {
    if (site.creates?.isRoot) return false;
    const pending = new Set([site]);
    for (const call of pending) {
      for (const { container } of this.heldAt(call)) {
        const creator = this.creators.get(container);
        if (!creator && !this.isSelfContained) return true;
        if (creator && !creator.creates!.isRoot) pending.add(creator);
      }
    }
    return false;
  }

  /** What a test does affects no other code. It affects another test only if one of the two is a shared helper. */
  affects(cause: { span: Span }, file: FileModel): boolean {
    const home = this.fileOf(cause);
    if (!home.isTest || home === file) return true;
    return file.isTest && !(isSpecFile(home.path) && isSpecFile(file.path));
  }

  /** A marker or a wired function belongs to the call that it is written in. */
  private heldAt(site: CallSite): Held[] {
    const holder = site.isArgument
      ? this.fileOf(site).sites.find(
          ({ span, isArgument }) => !isArgument && span.start <= site.span.start && site.span.end <= span.end,
        )
      : site;
    if (holder && holder !== site && holder.creates) return [{ container: holder.id }];
    return (holder && this.model.flow.receivers.get(holder.id)) ?? [{ container: UNTRACED }];
  }

  private speltOut(held: Held[]): Receiver[] {
    const untraced = held.some(({ container }) => container === UNTRACED)
      ? [...this.model.flow.passedAround]
      : [];
    return [
      ...held.flatMap((one) => (one.container === UNTRACED ? [] : { ...one, isTraced: true })),
      ...untraced.map((container) => ({ container, orRelative: true, isTraced: false })),
    ];
  }

  /** If nothing in the project leads to the call, it is meant for code outside, which may have any container. */
  private receiversOf(site: CallSite): Receiver[] {
    const receivers = this.speltOut(this.heldAt(site));
    if (receivers[0] || !(this.isSelfContained || site.isArgument)) return receivers;
    return [...this.creators].flatMap(([container, { creates }]) =>
      creates!.isRoot ? { container, orRelative: true, isTraced: false } : [],
    );
  }

  private findRoots(): void {
    for (const [id, { creates }] of this.creators) this.roots.set(id, new Set(creates!.isRoot ? [id] : []));
    const scopes = [...this.creators.values()].filter(({ creates }) => !creates!.isRoot);
    const count = (): number => scopes.reduce((sum, { id }) => sum + this.roots.get(id)!.size, 0);
    // A scope may be made from a scope that comes later in the list, or from itself.
    for (let before = -1; before !== count();) {
      before = count();
      for (const scope of scopes)
        for (const root of this.byFamily(this.receiversOf(scope)).keys()) this.roots.get(scope.id)!.add(root);
    }
    for (const [id, roots] of this.roots) for (const root of roots) append(this.members, root, id);
  }

  private byFamily(receivers: Receiver[]): Map<string, Receiver[]> {
    const families = new Map<string, Receiver[]>();
    for (const receiver of receivers)
      for (const root of this.roots.get(receiver.container) ?? []) append(families, root, receiver);
    return families;
  }

  /** The one container of the family that these can be, leaving `except` aside. */
  private memberAmong(root: string, receivers: Receiver[], except?: string): string | undefined {
    const possible = receivers.flatMap(({ container, orRelative }) =>
      orRelative ? this.members.get(root)! : container,
    );
    const [only, rival] = new Set(possible.filter((id) => id !== except));
    return rival ? undefined : only;
  }

  private usesAt(site: CallSite): Use[] {
    const places = placesOf(this.model, site);
    const families = this.byFamily(site.creates ? [] : this.receiversOf(site));
    const given = site.creates ? this.receiversOf(site) : [];
    for (const root of this.roots.get(site.id) ?? []) {
      const isTraced = site.creates!.isRoot || given.some((receiver) => receiver.isTraced);
      families.set(root, [{ container: site.id, isTraced }]);
    }
    const members = new Map(
      [...families].map(([root, receivers]) => [root, this.memberAmong(root, receivers)]),
    );
    const isInTest = (root: string): boolean => this.fileOf(this.creators.get(root)!).isTest;
    const isOwn = !!site.creates || !this.mayBeForeign(site);
    return [...families].map(([root, receivers]) => {
      const container = members.get(root);
      const isTraced = receivers.some((receiver) => receiver.isTraced);
      // A test's container does not make the program's own calls less sure.
      const isOnly = [...members].every(
        ([other, id]) => id === container || (isInTest(other) && !isInTest(root)),
      );
      return {
        site,
        root,
        container,
        isTraced,
        isExclusive: isOnly && isOwn && isTraced && !!container,
        places,
      };
    });
  }

  private parentsIn(root: string): Map<CallSite, CallSite> {
    const scopes = this.members.get(root)!.flatMap((id) => (id === root ? [] : this.creators.get(id)!));
    return new Map(
      scopes.flatMap((scope) => {
        const parent = this.memberAmong(root, this.byFamily(this.receiversOf(scope)).get(root)!, scope.id);
        return parent ? [[scope, this.creators.get(parent)!] as const] : [];
      }),
    );
  }
}
