// A class that the program loads with `import()` must not load sooner because a container is asked for
// it. So the asking file only announces it and its needs, and the class's own file, the lazy module,
// links them.
import type { TypeKey } from '../../runtime/core/keys.js';
import { append } from '../model/append.js';
import { fileOnDisk } from '../model/components.js';
import type { Action, CallSite, Diagnostic, FileModel, Span, TokenExpression } from '../model/model.js';
import { enterCyclesSafely } from './cycles.js';
import type { FileLink, LinkPolicy, LinkedType } from './file-link.js';
import { tokenExpressionsIn } from './link.js';
import { accessTo, addressOf, linkedFiles } from './lookup/access.js';
import type { ImportsOf } from './lookup/load-simulation.js';
import { meaningsOf } from './lookup/meanings.js';
import type { TypeIndex } from './lookup/type-index.js';
import { SideEffects, reachedFrom, shortPathOf } from './side-effects.js';

/** One token of a site, as a site of its own, so that it can be linked apart from the others. */
interface Request {
  site: CallSite;
  tokenExpression: TokenExpression;
  /** It only sets the class's arguments, so the class need not have loaded. */
  configures: boolean;
}

/** The actions that link nothing are left out. A choice between classes becomes one request for each. */
function requestsAt(site: CallSite): Request[] {
  const requestFor = (tokenExpression: TokenExpression, action: Action): Request => ({
    site: { ...site, actions: [{ verb: 'probe', token: tokenExpression }] },
    tokenExpression,
    configures: action.verb === 'createArgs',
  });
  return site.actions.flatMap((action) =>
    tokenExpressionsIn(action).flatMap(({ tokenExpression, loads }) => {
      if (!loads) return [];
      const parts = tokenExpression.patterns[0]
        ? [tokenExpression]
        : [
            ...tokenExpression.names.map((name) => ({ ...tokenExpression, names: [name], keys: [] })),
            ...tokenExpression.keys.map((key) => ({ ...tokenExpression, names: [], keys: [key] })),
          ];
      return parts.map((part) => requestFor(part, action));
    }),
  );
}

const loadedKeys = ({ linkedTypes }: FileLink): TypeKey[] =>
  linkedTypes.flatMap(({ key, access }) => (access ? key : []));

/** A file with JSX, or the script of a component. It may well go to a browser. */
const VIEW = /\.[jt]sx$|\.(vue|svelte)\.[^/]*$/;

export class LazyLinks {
  /** By asking file, the classes that it leaves to a lazy module. */
  private readonly late = new Map<FileModel, Set<TypeKey>>();
  private readonly delegated = new Map<FileModel, Set<TypeKey>>();
  /** By lazy module, a call that waits for it. */
  private readonly requestedAt = new Map<FileModel, Span>();
  /** The classes that have `createArgs` before they load. */
  private readonly configured = new Set<TypeKey>();
  private readonly warnings = new Map<string, Diagnostic>();
  /** The files that some `import()` leads to. */
  private readonly lazyFiles: Set<string>;

  constructor(
    private readonly index: TypeIndex,
    private readonly linkOf: (file: FileModel, sites?: CallSite[]) => FileLink,
    private readonly policy: LinkPolicy,
  ) {
    const { files } = index.model;
    // A test runner may replace a lazy module with a mock, and its link would go with it.
    const sources = policy.mocks ? [] : [...files.values()].filter(({ isTest }) => !isTest);
    this.lazyFiles = reachedFrom(
      sources.flatMap(({ lazyImports = [] }) => lazyImports),
      (path) => [...(files.get(path)?.imports.values() ?? [])],
    );
    if (this.lazyFiles.size) for (const file of sources) if (file.linkAnchor) this.splitLink(file);
    if (this.delegated.size) this.warnOfViews(sources);
  }

  /** The classes that the file links because other files load it lazily. */
  delegatedTo(file: FileModel): ReadonlySet<TypeKey> {
    return this.delegated.get(file) ?? new Set();
  }

  diagnostics(): Diagnostic[] {
    return [...this.warnings.values()];
  }

  /** A link of the file, with only a mention of what it leaves to lazy modules. */
  withoutLate(file: FileModel, link: FileLink): FileLink {
    const late = this.late.get(file);
    if (!late) return link;
    return {
      ...link,
      linkedTypes: link.linkedTypes.map((linkedType) =>
        late.has(linkedType.key) ? { key: linkedType.key, facts: linkedType.facts } : linkedType,
      ),
    };
  }

  /** All that the file imports and announces, for itself and for the files that load it lazily. */
  emittedLinkOf(file: FileModel): FileLink {
    const link = this.withoutLate(file, this.linkOf(file));
    const { index, policy } = this;
    // To an inspection, arguments for a class that has not loaded look misspelt. A command's file is none of the project's.
    const inspects = !index.model.files.has(file.path) || file.sites.some((site) => site.inspects);
    const delegated = [...this.delegatedTo(file), ...(inspects ? this.configured : [])];
    if (!delegated[0]) return link;
    const linkedTypes = new Map(link.linkedTypes.map((linkedType) => [linkedType.key, linkedType]));
    for (const key of delegated) {
      const type = index.types.get(key)!;
      const own: LinkedType = linkedTypes.get(key) ?? { key, facts: {} };
      linkedTypes.set(key, { ...own, access: own.access ?? accessTo(type, index.fileOf(type), file) });
    }
    const context = { index, file, policy };
    return {
      ...link,
      linkedTypes: enterCyclesSafely(context, [...linkedTypes.values()], new SideEffects(context))
        .linkedTypes,
    };
  }

  private readonly written: ImportsOf = (path) => this.index.model.queries.moduleLoad(path).imports;

  /** A file's written imports, and those that its link could add. */
  private readonly possible: ImportsOf = (path) => {
    const file = this.index.model.files.get(path);
    return [
      ...this.written(path),
      ...(file?.linkAnchor ? linkedFiles(this.linkOf(file).linkedTypes, file) : []),
    ];
  };

  /** The file of the one class that a request means, if an `import()` may load that. */
  private lazyHomeOf(
    file: FileModel,
    { tokenExpression: { names, keys, patterns } }: Request,
  ): FileModel | undefined {
    const [key, rival] = patterns[0] ? [] : names[0] ? meaningsOf(this.index, names[0], file) : keys;
    const type = key && !rival ? this.index.types.get(key) : undefined;
    const home = type?.list && type.address && this.index.fileOf(type);
    return home && home !== file && home.lazyLinkAnchor && this.lazyFiles.has(home.path) ? home : undefined;
  }

  /** Sorts a file's requests into those that wait for a lazy module, and the rest. */
  private sort(file: FileModel): { waiting: Map<FileModel, CallSite[]>; eager: CallSite[] } {
    const requests = file.sites.flatMap(requestsAt).map((request) => {
      const { site, tokenExpression } = request;
      const home = this.lazyHomeOf(file, request);
      const hasLoaded =
        !!home &&
        !!(tokenExpression.classes?.includes(tokenExpression.keys[0]!) || site.awaited?.includes(home.path));
      return { ...request, home, hasLoaded };
    });
    const waiting = new Map<FileModel, CallSite[]>();
    // What a wired function takes loads with the file.
    const eager = file.sites.filter(({ actions }) => actions.some((action) => 'wired' in action));
    const lazyModules = new Set(requests.flatMap(({ home, hasLoaded }) => (hasLoaded ? home! : [])));
    for (const { site, home, hasLoaded, configures } of requests) {
      if (hasLoaded || (configures && lazyModules.has(home!))) append(waiting, home!, site);
      else eager.push(site);
    }
    return { waiting, eager };
  }

  private splitLink(file: FileModel): void {
    const { waiting, eager } = this.sort(file);
    if (!waiting.size) return;
    const imported = reachedFrom([file.path], this.written);
    const links = new Map<FileModel, FileLink>();
    for (const [lazyModule, sites] of waiting) {
      const link = imported.has(lazyModule.path) ? undefined : this.linkOf(file, sites);
      if (link && this.canDelegateTo(lazyModule, link, file, sites)) links.set(lazyModule, link);
      else eager.push(...sites);
    }
    if (!links.size) return;
    for (const lazyModule of links.keys())
      this.requestedAt.set(lazyModule, waiting.get(lazyModule)![0]!.span);

    const eagerLink = this.linkOf(file, eager);
    const early = new Set(loadedKeys(eagerLink));
    const loaded = reachedFrom([...imported, ...linkedFiles(eagerLink.linkedTypes, file)], this.written);
    const late = new Set<TypeKey>();
    for (const [lazyModule, { linkedTypes }] of links) {
      for (const { key, access } of loaded.has(lazyModule.path) ? [] : linkedTypes) {
        const { file: home, specifier } = (access && addressOf(access)) ?? {};
        if (early.has(key) || (home ? loaded.has(home) : !specifier)) continue;
        late.add(key);
        this.delegated.set(lazyModule, (this.delegated.get(lazyModule) ?? new Set<TypeKey>()).add(key));
      }
    }
    // If a lazy module loads with the file after all, its needs must load then too.
    for (const [lazyModule, link] of links)
      if (loaded.has(lazyModule.path)) for (const key of loadedKeys(link)) late.delete(key);
    this.late.set(file, late);
    for (const { tokenExpression, configures } of file.sites.flatMap(requestsAt)) {
      const keys = configures
        ? [
            ...tokenExpression.keys,
            ...tokenExpression.names.flatMap((name) => meaningsOf(this.index, name, file)),
          ]
        : [];
      for (const key of keys) if (late.has(key)) this.configured.add(key);
    }
  }

  /** A lazy module's link serves another file's call, so it stays where a bundle lacks that call. */
  private warnOfViews(sources: FileModel[]): void {
    const views = sources.filter(({ path }) => VIEW.test(path) && !this.lazyFiles.has(path));
    const reached = reachedFrom(
      views.map(({ path }) => path),
      this.written,
    );
    for (const [lazyModule, span] of this.requestedAt) {
      if (!reached.has(lazyModule.path) || !this.delegated.has(lazyModule)) continue;
      const view = views.find(({ path }) => reachedFrom([path], this.written).has(lazyModule.path))!;
      const [lazyName, viewName] = [shortPathOf(lazyModule), fileOnDisk(shortPathOf(view))];
      const message =
        `The class that this takes from import(), and all that it needs, are also bundled with ${viewName}, which imports ${lazyName}.\n` +
        `Move what ${viewName} takes from there to a file of its own, or import the class here without import().`;
      this.warnings.set(message, { severity: 'warning', code: 'INVALID_CONFIG', message, span });
    }
  }

  /**
   * False if a need imports the lazy module, and so would run before it, or a file that awaits it, and so
   * would never run.
   */
  private canDelegateTo(lazyModule: FileModel, link: FileLink, file: FileModel, sites: CallSite[]): boolean {
    const known = reachedFrom([file.path, lazyModule.path], this.written);
    const pending = [lazyModule.path, ...(sites.some(({ eager }) => eager) ? [file.path] : [])];
    // The asking file's own link is being split, so only its written imports count.
    const importsOf: ImportsOf = (path) => (path === file.path ? this.written : this.possible)(path);
    for (const need of linkedFiles(link.linkedTypes, file).filter((path) => !known.has(path))) {
      const below = reachedFrom([need], importsOf);
      const target = pending.find((path) => below.has(path));
      if (!target) continue;
      const nameOf = (path: string): string => shortPathOf(this.index.model.files.get(path)!);
      const message =
        `${shortPathOf(lazyModule)} loads before its import(), because it needs ${nameOf(need)}, which imports ${nameOf(target)}.\n` +
        `Move what ${nameOf(need)} takes from there to a file of its own.`;
      this.warnings.set(message, { severity: 'warning', code: 'CYCLE', message, span: sites[0]!.span });
      return false;
    }
    return true;
  }
}
