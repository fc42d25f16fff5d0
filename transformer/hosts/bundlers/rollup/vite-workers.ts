// A Vite build bundles each worker apart, and without the plugins of the main build.
import type { Plugin, ResolvedConfig } from 'vite';
import type { BundlerHost } from '../shared/host.js';

export class WorkerModules {
  /** What each module was last bundled under. */
  private readonly fingerprints = new Map<string, string>();

  constructor(
    private readonly host: BundlerHost,
    private readonly config: ResolvedConfig,
  ) {}

  noteBundled(id: string): void {
    this.fingerprints.set(id, this.host.fingerprint(id));
  }

  /**
   * In watch mode Vite keeps a worker's bundle until one of its files changes, and has no API to drop it.
   * So its worker plugin is told of each file whose wiring has changed.
   */
  dropStaleBundles(buildContext: unknown): void {
    const hook: Plugin['watchChange'] = this.config.plugins.find(
      ({ name }) => name === 'vite:worker',
    )?.watchChange;
    const noteChange = typeof hook === 'object' ? hook.handler : hook;
    for (const [id, fingerprint] of this.fingerprints) {
      if (this.host.fingerprint(id) === fingerprint) continue;
      this.fingerprints.delete(id);
      void noteChange?.call(buildContext as never, id, { event: 'update' });
    }
  }
}
