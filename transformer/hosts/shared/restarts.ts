// The watch modes of Node, tsx and Bun restart a program when a module that they loaded changes. They do not
// see what a plugin loads, a file that is used only for its types, or a new class. So the program loads an
// empty module, the signal, and a process of plainwire's writes to that when a source changes. It is a process
// because the program may have ended by then, as after a wiring fault.
import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { lstatSync, mkdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { fileURLToPath } from 'node:url';
import { reasonOf, statOf } from '../../model/disk.js';
import { isSpecFile } from '../../model/packages.js';
import {
  absolute,
  filesBelow,
  folderOf,
  foldersUpFrom,
  isInside,
  readText,
  realPath,
} from '../../model/paths.js';
import { writeFile, writeOutputFile } from '../../model/write.js';
import type { ProjectState } from '../../project/project.js';
import { pathsOfConfig } from '../../project/watched.js';
import { ORDER_FILE, SIGNAL_FILE, hashOf, isOutput, isSourceName } from './watch-order.js';
import type { WatchOrder } from './watch-order.js';

/** For a tool that does not say whether it is watching. Only Linux tells cheaply, and a needless watch does no harm. */
export const mayHaveArgument = (pid: number, argument: string): boolean =>
  readText(`/proc/${pid}/cmdline`)?.split('\0').includes(argument) ?? true;

/** What a run has read. Without states, the set-up is broken. */
export interface ReadSources {
  /** That of the tsconfig. */
  folder: string;
  states: ProjectState[];
  /** The run is a test's. Otherwise a change to a test restarts nothing. */
  isTest: boolean;
}

function outermost(paths: string[]): string[] {
  const all = new Set(paths);
  return [...all].filter((path) => !foldersUpFrom(folderOf(path)).some((folder) => all.has(folder)));
}

function orderFor({ folder, states, isTest }: ReadSources, watcherPid: number, readAt: number): WatchOrder {
  const configs = states.map(({ config }) => config);
  const paths = [folder, ...configs.flatMap(pathsOfConfig), ...states.flatMap(({ inputs }) => inputs)];
  const roots = outermost(paths).filter(statOf);
  const outputFolders = configs.flatMap(({ path, options: { outDir } }) =>
    outDir && !isInside(outDir, path) ? outDir : [],
  );
  const allowsJs = configs.some(({ options }) => options.allowJs);
  const present = roots.flatMap((root) => filesBelow(root, (child) => isOutput(child, outputFolders)));
  const read = states[0]
    ? [...new Set(paths)].filter((path) => !statOf(path)?.isDirectory() && (isTest || !isSpecFile(path)))
    : present.filter((file) => file.endsWith('.json'));
  // The text that was compiled, so that a save during the compilation counts.
  const textOf = (file: string): string | undefined =>
    states.map(({ pipeline }) => pipeline.model.files.get(file)).find(Boolean)?.text ?? readText(file);
  const inputs = Object.fromEntries(read.map((file) => [file, hashOf(textOf(file))]));
  const unused = present.filter(
    (file) => !(file in inputs) && isSourceName(file, allowsJs) && (statOf(file)?.ctimeMs ?? 0) < readAt,
  );
  return { id: randomUUID(), watcherPid, readAt, roots, outputFolders, allowsJs, inputs, unused };
}

/** Yarn's Plug'n'Play is needed to load anything. Other preloads, such as plainwire's own, must not run. */
const PLUG_AND_PLAY = /--[\w-]+[ =]("[^"]*\.pnp\.[^"]*"|\S*\.pnp\.\S*)/g;

function startSourceWatcher(folder: string, id: string): void {
  const script = fileURLToPath(new URL('source-watcher.js', import.meta.url));
  const NODE_OPTIONS = process.env.NODE_OPTIONS?.match(PLUG_AND_PLAY)?.join(' ');
  spawn(process.execPath, [script, folder, id], {
    // In the project, Bun would run the preloads of its bunfig.toml.
    cwd: folder,
    env: { ...process.env, NODE_OPTIONS, BUN_OPTIONS: undefined },
    stdio: ['ignore', 'ignore', 'inherit'],
    // Windows would end it with the program.
    detached: process.platform === 'win32',
    windowsHide: true,
  })
    .on('error', warn)
    .unref();
}

function warn(error: unknown): void {
  process.stderr.write(
    `warning plainwire: a change to a source file may not restart the program, since ${tmpdir()} cannot be used: ${reasonOf(error)}. Set TMPDIR to another folder.\n`,
  );
}

export class Restarts {
  /** The watcher remembers the signal's path, so all of its runs have the same. */
  private readonly folder: string;
  private signal?: object;
  private readAt = 0;
  private hasFailed = false;

  constructor(private readonly watcherPid: number) {
    this.folder = absolute(realPath(tmpdir()), `plainwire-watch-${watcherPid}`);
  }

  /**
   * Has the watcher follow the signal. Call it before the project is read. Returns whether a new run has begun,
   * which under `bun --hot` happens again in the same process.
   */
  loadSignal(): boolean {
    const before = this.signal;
    this.attempt(() => {
      const path = `${this.folder}/${SIGNAL_FILE}`;
      if (!before) {
        mkdirSync(this.folder, { recursive: true, mode: 0o700 });
        // The signal is run, so nobody else may have put it there.
        if (process.getuid && lstatSync(this.folder).uid !== process.getuid())
          throw new Error(`${this.folder} belongs to another user`);
        if (!statOf(path)) writeOutputFile(path, '');
      }
      this.signal = createRequire(path)(path) as object;
    });
    if (this.signal === before) return false;
    this.readAt = Date.now();
    return true;
  }

  /** Restarts the program when one of the sources changes. It takes the place of any earlier call, of any run. */
  follow(sources: ReadSources): void {
    this.attempt(() => {
      const order = orderFor(sources, this.watcherPid, this.readAt);
      writeFile(`${this.folder}/${ORDER_FILE}`, JSON.stringify(order));
      startSourceWatcher(this.folder, order.id);
    });
  }

  /** The program can run without its restarts. */
  private attempt(action: () => void): void {
    try {
      if (!this.hasFailed) action();
    } catch (error) {
      this.hasFailed = true;
      warn(error);
    }
  }
}
