// Why a path cannot be used, in the user's words.
import { accessSync, constants, statSync } from 'node:fs';
import type { Stats } from 'node:fs';

const REASONS: Record<string, string> = {
  ENOENT: 'it does not exist',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EISDIR: 'it is a folder',
  ENOTDIR: 'a file stands where its path needs a folder',
  EEXIST: 'a file stands where its path needs a folder',
  ELOOP: 'its symbolic links form a cycle',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'it would exceed the limit on file size',
};

export const reasonOf = (error: unknown): string =>
  REASONS[(error as NodeJS.ErrnoException).code ?? ''] ?? (error as Error).message;

/** `undefined` for a path that leads nowhere, for whatever reason. */
export function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** `undefined` if it can be read. */
export function whyUnreadable(path: string, wanted: 'file' | 'folder' = 'file'): string | undefined {
  try {
    accessSync(path, constants.R_OK);
    if (statSync(path).isDirectory() === (wanted === 'folder')) return undefined;
    return wanted === 'file' ? REASONS.EISDIR : 'it is a file';
  } catch (error) {
    return reasonOf(error);
  }
}
