// What an incremental build does with the files that it finds on the disk.
import { readFileSync, rmSync } from 'node:fs';
import type ts from 'typescript';

export const isIncremental = ({ incremental, composite }: ts.CompilerOptions): boolean =>
  !!(incremental || composite);

/**
 * An incremental build leaves such a file alone, so that nothing which watches or depends on it runs
 * again.
 */
export function holdsAlready(path: string, text: string): boolean {
  try {
    return readFileSync(path).equals(Buffer.from(text));
  } catch {
    return false;
  }
}

/** tsc trusts its build information over the disk, so it must not outlive the output that it describes. */
export function dropBuildInfo(path: string | undefined): void {
  try {
    if (path) rmSync(path);
  } catch {
    // There is none, or its folder cannot be written to, which the outputs will show.
  }
}
