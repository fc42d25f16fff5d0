// Bun runs the preloads of bunfig.toml in the main thread only, and a worker takes its own as an option.
import { createRequire, syncBuiltinESMExports } from 'node:module';
import { fileURLToPath } from 'node:url';
import type { BundlerOptions } from '../../../model/options.js';

type WorkerClass = new (script: unknown, options?: { preload?: string | string[] }) => object;

/** Has each worker that this thread starts load the plugin, with the same options. */
export function preloadInWorkers(options: BundlerOptions = {}): void {
  const plugin = fileURLToPath(new URL('bun.js', import.meta.url));
  const code = `import plainwire from ${JSON.stringify(plugin)}; Bun.plugin(plainwire(${JSON.stringify(options)}));`;
  const preload = `data:text/javascript;base64,${Buffer.from(code).toString('base64')}`;
  const threads = createRequire(import.meta.url)('node:worker_threads') as unknown;
  for (const holder of [globalThis, threads] as { Worker: WorkerClass }[]) {
    // A proxy is the same class to `instanceof` and to subclasses.
    holder.Worker = new Proxy(holder.Worker, {
      construct: (Worker, [script, given]: ConstructorParameters<WorkerClass>, subclass) =>
        Reflect.construct(
          Worker,
          [script, { ...given, preload: [preload, given?.preload ?? []].flat() }],
          subclass,
        ) as object,
    });
  }
  syncBuiltinESMExports();
}
