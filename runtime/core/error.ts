import type { ErrorCode } from './types.js';

// A registered symbol, so that the ESM and CommonJS runtimes recognise each other's errors.
const WORDING = Symbol.for('plainwire.error');

type Wording = [problem: string, fix: string];

/** A long chain is shown by its two ends. */
function chainOf(path: readonly string[]): string {
  const shown =
    path.length > 16 ? [...path.slice(0, 6), `… ${path.length - 12} more …`, ...path.slice(-6)] : path;
  return shown.join(' → ');
}

export class WireError extends Error {
  declare readonly code: ErrorCode;
  /** Full names, from the request to the fault. */
  declare readonly path: readonly string[];
  /** What the constructor or factory threw, when `code` is `FAILED`. */
  declare readonly cause?: unknown;

  /** @internal */
  constructor(
    code: ErrorCode,
    problem: string,
    fix: string,
    path: readonly string[] = [],
    options?: ErrorOptions,
  ) {
    super(`${problem}.\n${path.length > 1 ? `  ${chainOf(path)}\n` : ''}${fix}`, options);
    Object.assign(this, { code, path });
    Object.defineProperty(this, WORDING, { value: [problem, fix] });
  }

  /** @internal */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return WORDING in Object(value);
  }
}

// On the prototype, so that the first line of `stack` has it too.
WireError.prototype.name = 'WireError';

/** What went wrong, without the path and the fix. */
export const headlineOf = (error: WireError): string =>
  (error as unknown as Record<symbol, Wording>)[WORDING]![0];

/** The same fault, seen from one step nearer the request. A copy: waiters share one rejection. */
export function seenFrom(name: string, error: WireError): WireError {
  const [problem, fix] = (error as unknown as Record<symbol, Wording>)[WORDING]!;
  return new WireError(error.code, problem, fix, [name, ...error.path], error);
}

export const invalid = (problem: string, fix: string): WireError =>
  new WireError('INVALID_CONFIG', problem, fix);

export function assertFunction(value: unknown, role: string, example: string): asserts value is Function {
  if (typeof value !== 'function') throw invalid(`${role} is not a function`, `Pass ${example}.`);
}

export const UNTRANSFORMED = "was compiled without plainwire's plugin";

export const SET_UP = 'Run "npx plainwire init", and build as it says: plain tsc ignores plugins.';

export const GENERATE_AGAIN = 'Run "plainwire generate" again.';
