// Bun's runtime, which also runs its tests.
import { readFileSync } from 'node:fs';
import { isMainThread } from 'node:worker_threads';
import { realPath } from '../../../model/paths.js';
import type { ProjectState } from '../../../project/project.js';
import { Restarts, mayHaveArgument } from '../../shared/restarts.js';
import { messagesFor, reportMessages } from '../shared/file-by-file.js';
import type { BundlerHost } from '../shared/host.js';
import { loaderOf } from './builder.js';
import type { Builder } from './builder.js';

/** The runtime must be given every file that the filter lets in, so installed packages are kept out. */
const OWN_TYPESCRIPT = /^(?!.*[/\\]node_modules[/\\]).*\.[cm]?tsx?$/;

const WATCH_FLAGS = ['--watch', '--hot'];

/** `bun test` keeps its flags out of `execArgv`. */
const isWatching = (isTest: boolean): boolean =>
  isMainThread &&
  WATCH_FLAGS.some(
    (flag) => process.execArgv.includes(flag) || (isTest && mayHaveArgument(process.pid, flag)),
  );

/** Wraps the loading of a file, so that Bun runs the program again when anything that was read for it changes. */
function watchedBy(host: BundlerHost): <T>(load: () => T) => T {
  // Bun restarts by replacing the process, which keeps its id.
  const restarts = new Restarts(process.pid);
  let followed: ProjectState[] | undefined;
  return (load) => {
    try {
      if (restarts.loadSignal()) {
        followed = undefined;
        host.refresh();
      }
      return load();
    } finally {
      // After a fault too, so that mending it starts the program.
      const states = host.lastGoodStates;
      if (!followed || states.some((state) => !followed!.includes(state)))
        restarts.follow({ folder: realPath(host.folder), states, isTest: host.mocks });
      followed = states;
    }
  };
}

export function setUpRuntime(host: BundlerHost, build: Builder): void {
  // `bun test` sets it, unless the user has.
  host.mocks = process.env.NODE_ENV === 'test';
  const watched = isWatching(host.mocks) ? watchedBy(host) : undefined;
  const wire = (path: string): string => {
    const text = readFileSync(path, 'utf8');
    const contents = host.transform(text, path)?.code ?? text;
    reportMessages(messagesFor(host, path));
    return contents;
  };
  // It is synchronous, so that `require` works too.
  build.onLoad({ filter: OWN_TYPESCRIPT, namespace: 'file' }, ({ path }) => ({
    contents: watched ? watched(() => wire(path)) : wire(path),
    loader: loaderOf(path),
  }));
}
