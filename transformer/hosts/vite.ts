import { createVitePlugin } from 'unplugin';
import type { Plugin, ViteDevServer } from 'vite';
import type { BundlerOptions } from '../project/options.js';
import { realPath } from '../project/paths.js';
import { BundlerHost, fileOfId } from './bundler.js';
import { rollupHooks, transformWithFingerprint } from './rollup-hooks.js';

/** Keeps a dev server's modules current, when what changed is a file that they do not import. */
class DevServer {
  /** What each module was last served under. */
  private readonly served = new Map<string, string>();
  /** The states whose files the watcher has been given. */
  private readonly watched = new WeakSet<object>();

  constructor(
    private readonly host: BundlerHost,
    private readonly server: ViteDevServer,
  ) {}

  private errorIn(file: string): string | undefined {
    const path = this.host.locate(file)?.path;
    return this.host.messages(({ span }) => !!span && span.file === path).error;
  }

  private stateOf(file: string): string {
    return this.host.fingerprint(file) + (this.errorIn(file) ?? '');
  }

  /** Returns the errors that stand in the file. */
  noteServed(id: string): string | undefined {
    const file = fileOfId(id);
    const located = this.host.locate(file);
    if (!file || !located) return undefined;
    const path = realPath(file);
    this.served.set(path, this.stateOf(path));
    // A test is warned about when it runs.
    const { warnings } = this.host.messages(({ span }) => !span || span.file === located.path);
    for (const warning of warnings) this.server.config.logger.warnOnce(warning);
    if (!this.watched.has(located.state)) {
      this.watched.add(located.state);
      const { files } = this.host.watched();
      this.server.watcher.add(files.filter((other) => !other.startsWith(`${this.server.config.root}/`)));
    }
    return this.errorIn(path);
  }

  noteChange(changed: string): void {
    if (!/\.([cm]?[jt]sx?|json)$/.test(changed)) return;
    try {
      this.host.refresh();
      for (const [file, state] of this.served) {
        if (file !== changed && this.stateOf(file) === state) continue;
        this.served.delete(file);
        // Vite then reloads it, and Vitest runs its tests again, just as after an edit.
        if (file !== changed) this.server.watcher.emit('change', file);
      }
    } catch (error) {
      // A tsconfig in mid-edit must not stop the server.
      this.server.config.logger.error((error as Error).message);
    }
  }
}

export default function plainwire(options?: BundlerOptions): Plugin {
  const host = new BundlerHost(options);
  const build = rollupHooks(host);
  let dev: DevServer | undefined;
  const hooks: Omit<Plugin, 'name'> = {
    // Vite's hooks are Rollup's, under declarations of their own.
    ...(build as unknown as Omit<Plugin, 'name'>),
    configResolved(config) {
      host.folder = config.root;
      host.mocks = config.plugins.some(({ name }) => name.startsWith('vitest'));
    },
    configureServer(server) {
      dev = new DevServer(host, server);
    },
    watchChange: (id) => dev?.noteChange(id),
    buildEnd(error) {
      if (dev) host.close();
      else build.buildEnd.call(this as never, error);
    },
  };
  return createVitePlugin(() => ({
    name: 'plainwire',
    enforce: 'pre',
    transform(code, id) {
      const result = transformWithFingerprint(host, code, id);
      const error = dev?.noteServed(id);
      if (error) this.error(error);
      return result;
    },
    vite: hooks,
  }))() as Plugin;
}
