// What passes between a run of a program and the process that watches its sources.
import { createHash } from 'node:crypto';
import { isInside } from '../../model/paths.js';

/** The names of the two files in the folder that they share. */
export const SIGNAL_FILE = 'signal.cjs';
export const ORDER_FILE = 'order.json';

export interface WatchOrder {
  /** Tells one run's order from the next. */
  id: string;
  /** The process that restarts the program. */
  watcherPid: number;
  /** When the run began to read the project. */
  readAt: number;
  /** The files and folders to watch. */
  roots: string[];
  outputFolders: string[];
  allowsJs: boolean;
  /** The hash of each file that the run was made from. */
  inputs: Record<string, string>;
  /** The source files that were there, and of no use to it. */
  unused: string[];
}

export const hashOf = (text: string | undefined): string =>
  text === undefined ? '' : createHash('sha256').update(text).digest('base64');

/** Whether a new file of this name may add a class, or be what an import was missing. */
export const isSourceName = (file: string, allowsJs: boolean): boolean =>
  (allowsJs ? /\.[cm]?[jt]sx?$/ : /\.[cm]?tsx?$/).test(file);

export const isOutput = (path: string, outputFolders: string[]): boolean =>
  outputFolders.some((folder) => isInside(folder, `${path}/`));
