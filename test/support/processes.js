// Long-running commands, and the compiler processes that they start.
import { spawn } from 'node:child_process';
import { readFileSync, readdirSync } from 'node:fs';
import { expect, onTestFinished } from 'vitest';
import { userEnvironment } from './project.js';

export const PATIENCE = { timeout: 60_000, interval: 25 };

/** Starts Node in the project, and ends it with the test. `output` grows as it prints. */
export function startNode(project, args, env) {
  const child = spawn(process.execPath, args, { cwd: project.folder, env: userEnvironment(env) });
  const started = { child, output: '', ended: new Promise((resolve) => child.on('close', resolve)) };
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (data) => (started.output += data));
  onTestFinished(() => void child.kill());
  return started;
}

/** Other systems have no /proc, and are taken on trust. */
export const CAN_LIST_PROCESSES = process.platform === 'linux';

function readProcess(pid, part) {
  try {
    return readFileSync(`/proc/${pid}/${part}`, 'utf8');
  } catch {
    return '';
  }
}

export const isCompiler = (pid) => readProcess(pid, 'cmdline').includes('\0--api\0');

/** The TypeScript 7 processes that a process has running. */
export const compilersOf = (parent) =>
  (CAN_LIST_PROCESSES ? readdirSync('/proc') : []).filter(
    (pid) =>
      /^\d+$/.test(pid) && isCompiler(pid) && readProcess(pid, 'status').includes(`PPid:\t${parent}\n`),
  );

/** `Project.build` keeps one open, which it starts in the folder above the projects. */
const isKeptOpen = (pid) => /\0--cwd\0[^\0]*\/ts7\0/.test(readProcess(pid, 'cmdline'));

export const expectNoCompilerLeft = () =>
  expect.poll(() => compilersOf(process.pid).filter((pid) => !isKeptOpen(pid)), PATIENCE).toEqual([]);
