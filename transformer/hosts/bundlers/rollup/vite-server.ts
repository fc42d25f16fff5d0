import type { EnvironmentModuleGraph, ViteDevServer } from 'vite';
import { withdrawal } from '../../../emit/link.js';
import { linkIdOf } from '../../../link/table.js';
import { fileOnDisk } from '../../../model/components.js';
import type { FileModel } from '../../../model/model.js';
import { isInside, realPath, slashed } from '../../../model/paths.js';
import type { BundlerHost } from '../shared/host.js';
import { Renewal, modulesOf } from './vite-renewal.js';
import type { Rewired } from './vite-renewal.js';
import { Updates } from './vite-updates.js';
import type { Environment } from './vite-updates.js';

const READ_BY_COMPILER = /\.([cm]?[jt]sx?|json|vue|svelte)$/;

/** Keeps a dev server's modules current when what changed is a file that they do not import. */
export class DevServer {
  /** What each module was last served under. */
  private readonly served = new Map<string, string>();
  /** By id, the file of each link that was served. */
  private readonly linkFiles = new Map<string, string>();
  /** The states whose files the watcher has been given. */
  private readonly watched = new WeakSet<object>();
  /** Rises each time that served modules go out of date. */
  private revision = 0;
  private readonly renewal: Renewal;
  readonly updates: Updates;

  constructor(
    private readonly host: BundlerHost,
    private readonly server: ViteDevServer,
  ) {
    host.beforeLink = (file): string => this.withdrawalFor(file);
    this.renewal = new Renewal(host);
    this.updates = new Updates(server.watcher, !host.mocks && !!server.environments);
    this.retryOvertakenLoads();
    server.ws.on('vite:invalidate', ({ path }) => this.noteDeclinedUpdate(path));
  }

  /** The browser's comes first. Vite 5 has no environments, and its server stands for one. */
  private get environments(): Environment[] {
    const { client = this.server as unknown as Environment, ...others } = this.server.environments ?? {};
    return [client, ...Object.values(others)];
  }

  /** Vitest gives each of its projects a server that watches nothing, and watches for them all. */
  useWatcher(watcher: ViteDevServer['watcher']): void {
    if (watcher === this.updates.watcher) return;
    this.updates.watcher = watcher;
    for (const event of ['add', 'change', 'unlink'])
      watcher.on(event, (file) => this.noteChange(slashed(file)));
  }

  /**
   * A load that is under way when files change may fail on a link that is out of date. Vite keeps that error
   * until the next change, and has no hook for the end of a load, so its method is wrapped.
   */
  private retryOvertakenLoads(): void {
    const { server } = this;
    const load = server.ssrLoadModule.bind(server);
    const loadCurrent: ViteDevServer['ssrLoadModule'] = async (...args) => {
      const { revision } = this;
      try {
        return await load(...args);
      } catch (error) {
        if (revision === this.revision) throw error;
        for (const module of server.moduleGraph.idToModuleMap.values()) {
          if (module.ssrError) server.moduleGraph.invalidateModule(module);
        }
        return loadCurrent(...args);
      }
    };
    server.ssrLoadModule = loadCurrent;
  }

  /**
   * A file whose link is out of date runs again only when it is next requested. Until then its old link
   * would offer deleted classes, so each file that does run withdraws it.
   */
  private withdrawalFor({ path }: FileModel): string {
    const own = realPath(fileOnDisk(path));
    const stale = [...this.linkFiles].flatMap(([id, file]) =>
      file === own || this.served.has(file) ? [] : id,
    );
    return stale[0] ? withdrawal(stale) : '';
  }

  private errorIn(file: string): string | undefined {
    const path = this.host.locate(file)?.path;
    return this.host.messages(({ span }) => !!span && span.file === path).error;
  }

  private stateOf(file: string): string {
    return this.host.fingerprint(file) + (this.errorIn(file) ?? '');
  }

  private watchOutsideRoot(): void {
    const { files, folders } = this.host.watched();
    this.updates.watcher.add(
      [...files, ...folders].filter((path) => !isInside(this.server.config.root, `${path}/`)),
    );
  }

  /** Returns the errors that stand in the file. */
  noteServed(id: string): string | undefined {
    const file = this.host.fileOf(id);
    const located = this.host.locate(file);
    if (!file || !located) return undefined;
    const path = realPath(file);
    // A request may read a change ahead of the watcher, and other copies of the module are still the old ones.
    if (!this.served.has(path)) this.served.set(path, this.stateOf(path));
    const model = located.state.pipeline.model.files.get(located.path)!;
    if (model.linkAnchor) this.linkFiles.set(linkIdOf(model, id.slice(file.length)), path);
    // A test runner loads every module anew for each run.
    if (!this.host.mocks) this.renewal.noteServed(path, located);
    // A test is warned about when it runs.
    const { warnings } = this.host.messages(({ span }) => !span || span.file === located.path);
    for (const warning of warnings) this.server.config.logger.warnOnce(warning);
    if (!this.watched.has(located.state)) {
      this.watched.add(located.state);
      this.watchOutsideRoot();
    }
    return this.errorIn(path);
  }

  /**
   * What Vitest must add to the key of its cache on disk, or `false` to keep the module out of it. A module that
   * comes from there never meets the plugin, so it counts as served now.
   */
  cacheKeyFor(id: string): string | false {
    const error = this.noteServed(id);
    // A link may be served with the withdrawal of others, which holds for this process only.
    const hasLink = this.host.editsFor(id).some(({ kind }) => kind === 'link');
    return !error && !hasLink && this.host.fingerprint(id);
  }

  /** Reads the project again, and returns the served files whose edits or errors have changed. */
  private takeStale(changed: string): string[] {
    this.host.refresh();
    this.watchOutsideRoot();
    const stale = [...this.served].flatMap(([file, state]) =>
      file === changed || this.stateOf(file) !== state ? file : [],
    );
    for (const file of stale) this.served.delete(file);
    return stale;
  }

  /**
   * Vite invalidates a changed file only once every plugin has heard of it. A request in between would run an
   * edited class under the link of its old self, and Vite would keep the error. Returns all that is outdated.
   */
  private invalidateAtOnce(graph: EnvironmentModuleGraph, files: string[], rewired: Rewired): string[] {
    const loaded = files.filter((file) => modulesOf(graph, file)[0]);
    const modules = loaded.flatMap((file) => modulesOf(graph, file));
    const outdated = new Set([
      ...loaded,
      ...loaded.flatMap((file) => rewired.get(file) ?? []),
      ...this.renewal.rootFilesHolding(graph, modules),
    ]);
    if (outdated.size) this.revision++;
    for (const file of outdated) graph.onFileChange(file);
    return [...outdated];
  }

  noteChange(changed: string): void {
    try {
      const isRead = READ_BY_COMPILER.test(changed);
      const stale = isRead ? this.takeStale(changed) : [];
      const rewired: Rewired = isRead ? this.renewal.takeRewired() : new Map();
      const files = [...new Set([changed, ...stale, ...rewired.keys()])];
      const outdated = this.environments.map((environment): [Environment, string[]] => [
        environment,
        this.invalidateAtOnce(environment.moduleGraph, files, rewired).filter((file) => file !== changed),
      ]);
      this.updates.schedule(changed, new Map(outdated));
    } catch (error) {
      // A tsconfig in mid-edit must not stop the server.
      this.server.config.logger.error((error as Error).message);
    }
  }

  /** A module that accepts updates has passed one on to its importers, as React's plugin does for a non-component. */
  private noteDeclinedUpdate(url: string): void {
    const browser = this.environments[0]!;
    const { moduleGraph } = browser;
    const importers = moduleGraph.urlToModuleMap.get(url)?.importers ?? [];
    try {
      for (const root of new Set(this.renewal.rootFilesHolding(moduleGraph, importers)))
        for (const module of modulesOf(moduleGraph, root))
          if (module.url !== url) void browser.reloadModule(module);
    } catch (error) {
      this.server.config.logger.error((error as Error).message);
    }
  }
}
