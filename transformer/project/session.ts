// A toolchain that is opened again when its compiler's process has died, as when memory runs out.
import type { ChildProcess } from 'node:child_process';
import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import type { Toolchain } from '../compilers/toolchain.js';
import { SetupError } from '../model/options.js';
import { loadToolchain } from './load-toolchain.js';

/** How TypeScript 7's client fails when its process ends during a request. */
export const isLostCompiler = (error: unknown): boolean =>
  error instanceof Error &&
  /^(Unexpected EOF while reading from child|(EPIPE|ECONNRESET|EOF): )/.test(error.message);

export const lostCompilerError = (): SetupError =>
  new SetupError("TypeScript's process ended before its work was done. It may have run out of memory.");

export class CompilerSession {
  private opened?: Toolchain;
  private child?: ChildProcess;

  constructor(
    private readonly configPath: string,
    toolchain?: Toolchain,
  ) {
    this.opened = toolchain;
  }

  /**
   * A new toolchain after each time that the process dies. A dead compiler must not be asked anything:
   * its client writes to
   * file descriptors that Node has closed, and may have given to a socket since.
   */
  get toolchain(): Toolchain {
    if (this.hasDied) this.abandon();
    return (this.opened ??= this.open());
  }

  /** Does the work, and once more with a new compiler if the first dies under it. */
  run<T>(work: () => T, mayRetry = true): T {
    try {
      return work();
    } catch (error) {
      if (!this.child || !isLostCompiler(error)) throw error;
      this.abandon();
      if (!mayRetry) throw lostCompilerError();
      return this.run(work, false);
    }
  }

  close(): void {
    try {
      if (!this.hasDied) this.opened?.close();
    } catch (error) {
      if (!isLostCompiler(error)) throw error;
    }
    this.child = undefined;
  }

  private get hasDied(): boolean {
    return !!this.child && (this.child.exitCode ?? this.child.signalCode) !== null;
  }

  private abandon(): void {
    this.child?.kill();
    this.child = undefined;
    this.opened = undefined;
  }

  private open(): Toolchain {
    // The compiler's API does not hand out its process, but Node announces each that is started.
    const note = (message: unknown): void => {
      this.child = (message as { process: ChildProcess }).process;
    };
    subscribe('child_process', note);
    try {
      return loadToolchain(this.configPath);
    } finally {
      unsubscribe('child_process', note);
    }
  }
}
