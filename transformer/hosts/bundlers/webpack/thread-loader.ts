// thread-loader runs the loaders after it in other processes, where the project's wiring is not known.
// So a module that needs wiring stays in this process, and the others go to the workers.
import type { BundlerHost } from '../shared/host.js';
import { idOf, isLoaderFrom } from './loaders.js';
import type { Loader } from './loaders.js';

/** The thread-loaders that a module must do without. */
export function threadLoadersToSkip<T extends Loader>(
  host: BundlerHost,
  resource: string,
  loaders: T[],
): T[] {
  const found = loaders.filter((loader) => isLoaderFrom('thread-loader', loader));
  try {
    return found[0] && host.editsFor(idOf(resource))[0] ? found : [];
  } catch {
    // The plugin's loader reports it, and can do so only in this process.
    return found;
  }
}
