// The hooks that a Rollup build and a Vite build share.
import type { ModuleInfo, PluginContext, RollupError } from 'rollup';
import type { BundlerHost } from '../shared/host.js';
import type { Transformed } from '../shared/transform.js';

export interface RollupHooks {
  buildStart(): void;
  shouldTransformCachedModule(module: Pick<ModuleInfo, 'id' | 'meta'>): true | undefined;
  buildEnd(this: PluginContext, error?: Error): void;
  closeWatcher(): void;
}

export function rollupHooks(host: BundlerHost): RollupHooks {
  // One plugin object may serve several builds at once, and the last to end closes the host.
  let running = 0;
  return {
    buildStart() {
      running++;
      host.refresh();
    },
    shouldTransformCachedModule: ({ id, meta }) =>
      (meta.plainwire ?? '') !== host.fingerprint(id) || undefined,
    buildEnd(error) {
      // A build that fails early ends without having started.
      running = Math.max(0, running - 1);
      const { files, folders } = host.watched();
      const paths = this.meta.watchMode ? [...files, ...folders] : [];
      for (const path of paths) this.addWatchFile(path);
      // After a failure, Rollup watches only the list that it has already put on the error.
      (error as RollupError | undefined)?.watchFiles?.push(...paths);
      const messages = error ? undefined : host.messages();
      if (!this.meta.watchMode && !running) host.close({ failed: !!error });
      for (const warning of messages?.warnings ?? []) this.warn(warning);
      if (messages?.error) this.error(messages.error);
    },
    closeWatcher: () => host.close(),
  };
}

/**
 * The result carries its fingerprint, by which a later build knows whether it is still good.
 * A module that is imported with a `type`, such as "text", is data.
 */
export function transformWithFingerprint(
  host: BundlerHost,
  code: string,
  id: string,
  attributes?: Record<string, string>,
): Transformed | undefined {
  const result = attributes?.type ? undefined : host.transform(code, id);
  return result && Object.assign({ meta: { plainwire: host.fingerprint(id) } }, result);
}
