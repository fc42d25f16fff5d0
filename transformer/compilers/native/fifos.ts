// TypeScript 7's client talks to its process through the file descriptors of two pipes, which it takes from
// Node's internals. Bun and Deno have none to take, so there the process is started on two FIFOs.
import childProcess from 'node:child_process';
import type { ChildProcess } from 'node:child_process';
import { closeSync, mkdtempSync, openSync, rmSync } from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { SetupError } from '../../model/options.js';

/** On Windows the client opens a named pipe itself. */
const needsFifos = (): boolean =>
  process.platform !== 'win32' && ('bun' in process.versions || 'deno' in process.versions);

function openFifo(): { reader: number; writer: number } {
  const folder = mkdtempSync(join(tmpdir(), 'plainwire-'));
  const path = join(folder, 'fifo');
  try {
    childProcess.execFileSync('mkfifo', [path]);
    // Opening one end waits for the other, unless both are open already.
    const both = openSync(path, 'r+');
    const ends = { reader: openSync(path, 'r'), writer: openSync(path, 'w') };
    closeSync(both);
    return ends;
  } catch (error) {
    throw new SetupError(
      `cannot make a FIFO for TypeScript 7 (${(error as Error).message}): run this with Node, or install TypeScript 6.`,
    );
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** As much of a stream as the client uses. */
function streamOf(fd: number): object {
  let isOpen = true;
  return {
    _handle: { fd },
    pause(): void {},
    unref(): void {},
    destroy(): void {
      if (isOpen) closeSync(fd);
      isOpen = false;
    },
  };
}

function setSpawn(spawn: unknown): void {
  Object.assign(childProcess, { spawn });
  syncBuiltinESMExports();
}

/** Calls `start`, which starts the compiler's process, in a way that works in this runtime. */
export function withUsablePipes<T>(start: () => T): T {
  if (!needsFifos()) return start();
  const { spawn } = childProcess;
  const spawnOnFifos = (command: string, args: string[]): Pick<ChildProcess, 'kill' | 'unref'> => {
    const [requests, responses] = [openFifo(), openFifo()];
    const child = spawn(command, args, { stdio: [requests.reader, responses.writer, 'inherit'] });
    // Each side must see the end of its input when the other goes.
    closeSync(requests.reader);
    closeSync(responses.writer);
    const streams = { stdin: streamOf(requests.writer), stdout: streamOf(responses.reader) };
    return { ...streams, kill: () => child.kill(), unref: () => child.unref() };
  };
  setSpawn(spawnOnFifos);
  try {
    return start();
  } finally {
    setSpawn(spawn);
  }
}
