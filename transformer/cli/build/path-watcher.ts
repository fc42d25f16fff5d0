// Tells when files or folders change, those too that do not exist yet.
import { watch } from 'chokidar';
import type { FSWatcher } from 'chokidar';
import { print } from '../../hosts/shared/terminal.js';
import { statOf } from '../../model/disk.js';
import { folderOf } from '../../model/paths.js';

/** An editor's save, or a checkout, is several events. */
const SETTLE_MS = 60;
const POLL_MS = 250;

export class PathWatcher {
  /** Each with what stood at its path then. The system watches that, and not what replaces it. */
  private readonly watched = new Map<string, { identity: string; watcher: FSWatcher }>();
  private missing: string[] = [];
  private timer?: NodeJS.Timeout;

  constructor(
    private readonly ignored: (path: string) => boolean,
    private readonly onChange: () => void,
  ) {
    setInterval(() => {
      const isReplaced = [...this.watched].some(([path, { identity }]) => identityOf(path) !== identity);
      if (isReplaced || this.missing.some(statOf)) this.schedule();
    }, POLL_MS);
  }

  /** Adds `paths` to those that are followed. Of `awaited`, only the arrival matters. */
  follow(paths: string[], awaited: string[] = []): void {
    for (const [path, { identity, watcher }] of this.watched) {
      if (identityOf(path) === identity) continue;
      this.watched.delete(path);
      void watcher.close();
      this.schedule();
    }
    const known = new Set(this.missing);
    this.missing = [...awaited];
    // Folders come before what they hold.
    for (const path of [...new Set(paths)].sort()) {
      if (this.isWatched(path)) continue;
      if (statOf(path)) this.add(path);
      else this.missing.push(path);
    }
    // One may have gone since it was read.
    if (this.missing.some((path) => !known.has(path))) this.schedule();
  }

  private isWatched(path: string): boolean {
    return this.watched.has(path) || (folderOf(path) !== path && this.isWatched(folderOf(path)));
  }

  private add(path: string): void {
    const watcher = watch(path, { ignoreInitial: true, ignored: this.ignored })
      .on('all', this.schedule)
      // It may have changed while it was not yet watched.
      .on('ready', this.schedule)
      .on('error', (error) => print(`warning plainwire: ${(error as Error).message}`));
    this.watched.set(path, { identity: identityOf(path), watcher });
  }

  private readonly schedule = (): void => {
    clearTimeout(this.timer);
    this.timer = setTimeout(this.onChange, SETTLE_MS);
  };
}

/** A freed inode number is soon given to another file, so the creation time counts too. */
function identityOf(path: string): string {
  const stats = statOf(path);
  return stats ? `${stats.ino} ${stats.birthtimeMs}` : '';
}
