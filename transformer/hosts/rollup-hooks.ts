// The hooks that a Rollup build and a Vite build share.
import type { Plugin, PluginContext, RollupError } from 'rollup';
import type { BundlerHost } from './bundler.js';

export function rollupHooks(
  host: BundlerHost,
): Omit<Plugin, 'name'> & { buildEnd(this: PluginContext, error?: Error): void } {
  return {
    buildStart: () => host.refresh(),
    shouldTransformCachedModule: ({ id, meta }) =>
      (meta.plainwire ?? '') !== host.fingerprint(id) || undefined,
    buildEnd(error) {
      const { files, folders } = host.watched();
      const paths = this.meta.watchMode ? [...files, ...folders] : [];
      for (const path of paths) this.addWatchFile(path);
      // After a failure, Rollup watches only the list that it has already put on the error.
      (error as RollupError | undefined)?.watchFiles?.push(...paths);
      const messages = error ? undefined : host.messages();
      if (!this.meta.watchMode) host.close({ failed: !!error });
      for (const warning of messages?.warnings ?? []) this.warn(warning);
      if (messages?.error) this.error(messages.error);
    },
    closeWatcher: () => host.close(),
  };
}

/** The result carries its fingerprint, by which a later build knows whether it is still good. */
export function transformWithFingerprint(
  host: BundlerHost,
  code: string,
  id: string,
): { code: string } | undefined {
  const result = host.transform(code, id);
  return result && Object.assign({ meta: { plainwire: host.fingerprint(id) } }, result);
}
