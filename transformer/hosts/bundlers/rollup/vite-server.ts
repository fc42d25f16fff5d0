import type { ViteDevServer } from 'vite';
import { withdrawal } from '../../../emit/link.js';
import { linkIdOf } from '../../../link/table.js';
import { fileOnDisk } from '../../../model/components.js';
import type { FileModel } from '../../../model/model.js';
import { isInside, realPath } from '../../../model/paths.js';
import type { BundlerHost } from '../shared/host.js';

/** Keeps a dev server's modules current when what changed is a file that they do not import. */
export class DevServer {
  /** What each module was last served under. */
  private readonly served = new Map<string, string>();
  /** By file, the id of the link that it was last served with. */
  private readonly linkIds = new Map<string, string>();
  /** The states whose files the watcher has been given. */
  private readonly watched = new WeakSet<object>();
  /** Rises each time that served modules go out of date. */
  private revision = 0;

  constructor(
    private readonly host: BundlerHost,
    private readonly server: ViteDevServer,
  ) {
    host.beforeLink = (file): string => this.withdrawalFor(file);
    this.retryOvertakenLoads();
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
    const stale = [...this.linkIds].flatMap(([file, id]) =>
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
    this.server.watcher.add(
      [...files, ...folders].filter((path) => !isInside(this.server.config.root, `${path}/`)),
    );
  }

  /** Returns the errors that stand in the file. */
  noteServed(id: string): string | undefined {
    const file = this.host.fileOf(id);
    const located = this.host.locate(file);
    if (!file || !located) return undefined;
    const path = realPath(file);
    this.served.set(path, this.stateOf(path));
    const model = located.state.pipeline.model.files.get(located.path)!;
    if (model.linkAnchor) this.linkIds.set(path, linkIdOf(model));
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
   * Vite invalidates each changed file apart, once every plugin has heard of it. A request in between
   * would run an edited class under the link of its old self, and Vite would keep the error.
   */
  private invalidateAtOnce(files: string[]): void {
    if (files[0]) this.revision++;
    // Vite 5 has no environments.
    for (const { moduleGraph } of Object.values(this.server.environments ?? [this.server])) {
      for (const file of files) moduleGraph.onFileChange(file);
    }
  }

  noteChange(changed: string): void {
    if (!/\.([cm]?[jt]sx?|json|vue|svelte)$/.test(changed)) return;
    try {
      this.host.refresh();
      this.watchOutsideRoot();
      const stale = [...this.served].flatMap(([file, state]) =>
        file === changed || this.stateOf(file) !== state ? file : [],
      );
      for (const file of stale) this.served.delete(file);
      this.invalidateAtOnce(stale);
      // Vite then reloads each, and Vitest runs its tests again, just as after an edit.
      for (const file of stale) if (file !== changed) this.server.watcher.emit('change', file);
    } catch (error) {
      // A tsconfig in mid-edit must not stop the server.
      this.server.config.logger.error((error as Error).message);
    }
  }
}
