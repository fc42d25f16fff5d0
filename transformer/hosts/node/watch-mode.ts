// Finds out whether `node --watch` or `tsx watch` started this process.
import { isMainThread } from 'node:worker_threads';
import { Restarts, mayHaveArgument } from '../shared/restarts.js';

/** Node sets the variable, which is not documented, for the process that it watches. */
const isUnderNodeWatch = (): boolean => !!process.env.WATCH_REPORT_DEPENDENCIES && !!process.send;

const isUnderTsxWatch = (): boolean =>
  process.execArgv.some((argument) => /[/\\]tsx[/\\]dist[/\\]/.test(argument)) &&
  mayHaveArgument(process.ppid, 'watch');

export const restartsInWatchMode = (): Restarts | undefined =>
  isMainThread && (isUnderNodeWatch() || isUnderTsxWatch()) ? new Restarts(process.ppid) : undefined;
