// The process that restarts.ts starts. It writes to the signal once, when the sources no longer are what a run
// read. It ends when a later run gives its own order, or when the tool that restarts the program has ended.
import { rmSync } from 'node:fs';
import type { Stats } from 'node:fs';
import { watch } from 'chokidar';
import { statOf } from '../../model/disk.js';
import { isSpecFile } from '../../model/packages.js';
import { folderOf, foldersUpFrom, readText, slashed } from '../../model/paths.js';
import { writeOutputFile } from '../../model/write.js';
import { ORDER_FILE, SIGNAL_FILE, hashOf, isOutput, isSourceName } from './watch-order.js';
import type { WatchOrder } from './watch-order.js';

/** An editor's save, or a checkout, is several events. */
const SETTLE_MS = 50;
const POLL_MS = 500;

const [folder, id] = process.argv.slice(2) as [string, string];
const orderPath = `${folder}/${ORDER_FILE}`;
// Windows cannot remove the working folder.
process.chdir(folderOf(folder));

const orderStamp = statOf(orderPath)?.ctimeMs;
const order = JSON.parse(readText(orderPath) ?? '{}') as WatchOrder;
if (order.id !== id) process.exit();

const inputs = new Map(Object.entries(order.inputs));
const unused = new Set(order.unused);
const inputFolders = new Set([...new Set([...inputs.keys()].map(folderOf))].flatMap(foldersUpFrom));

function endIfReplaced(): void {
  if (statOf(orderPath)?.ctimeMs !== orderStamp) process.exit();
}

function removeFolderAndEnd(): never {
  rmSync(folder, { recursive: true, force: true });
  process.exit();
}

function isWatcherRunning(): boolean {
  try {
    // Signal 0 only asks.
    return process.kill(order.watcherPid, 0);
  } catch {
    return false;
  }
}

function isIgnored(path: string, stats?: Stats): boolean {
  if (inputs.has(path) || inputFolders.has(path) || order.roots.includes(path)) return false;
  if (/\/(node_modules|\.[^/]*)$/.test(path) || isOutput(path, order.outputFolders)) return true;
  return !!stats?.isFile() && (!isSourceName(path, order.allowsJs) || unused.has(path) || isSpecFile(path));
}

/** By text, since a program that writes one of its own source files at each start must not restart for ever. */
function hasChanged(file: string): boolean {
  if (inputs.has(file)) return inputs.get(file) !== hashOf(readText(file));
  const stats = statOf(file);
  return !!stats?.isFile() && !isIgnored(file, stats) && stats.ctimeMs >= order.readAt;
}

const suspects = new Set<string>();
let timer: NodeJS.Timeout | undefined;

function signalIfChanged(): void {
  const isOutdated = [...suspects].some(hasChanged);
  suspects.clear();
  if (!isOutdated) return;
  endIfReplaced();
  writeOutputFile(`${folder}/${SIGNAL_FILE}`, `// ${id}\n`);
  void watcher.close();
}

function suspect(files: Iterable<string>): void {
  for (const file of files) suspects.add(slashed(file));
  clearTimeout(timer);
  timer = setTimeout(signalIfChanged, SETTLE_MS);
}

// It reports the files that are there already too, which covers the time since the run read them.
const watcher = watch(order.roots, {
  ignored: (path, stats) => isIgnored(slashed(path), stats),
  ignorePermissionErrors: true,
})
  .on('all', (_event, path) => suspect([path]))
  .on('ready', () => suspect(inputs.keys()))
  .on('error', (error) => process.stderr.write(`warning plainwire: ${(error as Error).message}\n`));

setInterval(() => {
  endIfReplaced();
  if (!isWatcherRunning()) removeFolderAndEnd();
}, POLL_MS);
// A terminal sends these to the watcher as well.
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, removeFolderAndEnd);
