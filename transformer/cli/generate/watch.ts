// plainwire generate --watch: writes the file again after each change.
import { print } from '../../hosts/shared/terminal.js';
import { statOf } from '../../model/disk.js';
import { SetupError } from '../../model/options.js';
import { folderOf, slashed } from '../../model/paths.js';
import { pathsOfConfig, pathsOfUnresolved } from '../../project/watched.js';
import { PathWatcher } from '../build/path-watcher.js';
import { isIgnored } from '../build/watch.js';
import type { Generator } from './generator.js';

/** Runs until the process is ended. */
export function watch(generator: Generator): Promise<never> {
  const { workspace } = generator;
  let last = '';
  const watcher = new PathWatcher(
    (path) =>
      isIgnored(
        workspace.lastGoodStates.map(({ config }) => config),
        slashed(path),
      ),
    () => {
      let report: string;
      let awaited: string[] = [];
      try {
        report = generator.write().report;
      } catch (error) {
        // Whatever goes wrong, the watcher lives on.
        report = error instanceof SetupError ? error.message : (error as Error).stack!;
        awaited = missingModules();
      }
      // Most changes, its own among them, leave the wiring as it is.
      const settled = report.replace(/^Wrote (.*)\.$/m, '$1 is up to date.');
      if (report !== last) print(`${report}\nWatching for file changes.`);
      last = settled;
      const read = workspace.lastGoodStates.flatMap(({ config, inputs }) => [
        ...pathsOfConfig(config),
        ...inputs,
      ]);
      watcher.follow([folderOf(workspace.configPath), ...read], awaited);
    },
  );

  function missingModules(): string[] {
    try {
      return workspace.states.flatMap(pathsOfUnresolved).filter((path) => !statOf(path));
    } catch {
      // The set-up itself is broken, and its files are followed anyway.
      return [];
    }
  }

  // Through `exit`, which ends the compiler's process too.
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(0));
  watcher.follow([folderOf(workspace.configPath)]);
  return new Promise(() => {});
}
