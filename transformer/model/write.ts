// Every file that plainwire writes goes through here, and is written whole or not at all.
// write-file-atomic will not do: it takes a short write, as on a full disk, for a complete one.
import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import { reasonOf, statOf } from './disk.js';
import { absolute, folderOf, realPath } from './paths.js';

type Content = string | Buffer;

/** Its message is the reason, in the user's words. */
export class WriteError extends Error {
  constructor(
    readonly path: string,
    cause: unknown,
  ) {
    super(reasonOf(cause), { cause });
  }
}

/** What a symbolic link leads to, even if that is yet to be made. */
function targetOf(path: string): string {
  // Throws for links that form a cycle.
  if (fs.statSync(path, { throwIfNoEntry: false })) return realPath(path);
  const isLink = fs.lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink();
  return isLink ? targetOf(absolute(realPath(folderOf(path)), fs.readlinkSync(path))) : path;
}

function withOpenFile(path: string, flags: string, use: (file: number) => void): void {
  const file = fs.openSync(path, flags);
  try {
    use(file);
  } finally {
    fs.closeSync(file);
  }
}

/** One call may write fewer bytes than it was given. */
function writeRange(file: number, bytes: Buffer, start: number, end: number): void {
  for (let at = start; at < end;) at += fs.writeSync(file, bytes, at, end - at, at);
}

function overwrite(path: string, bytes: Buffer): void {
  withOpenFile(path, 'r+', (file) => {
    const before = fs.readFileSync(file);
    try {
      // The part that needs new space goes first, so that a full disk shows before anything is lost.
      writeRange(file, bytes, before.length, bytes.length);
      writeRange(file, bytes, 0, Math.min(before.length, bytes.length));
      fs.ftruncateSync(file, bytes.length);
    } catch (error) {
      fs.ftruncateSync(file, before.length);
      writeRange(file, before, 0, before.length);
      throw error;
    }
  });
}

/** Writes a temporary file beside it, with the owner and mode of the `old` one, and renames that. */
function replace(path: string, bytes: Buffer, old: fs.Stats | undefined, flush: boolean): void {
  const temporary = `${folderOf(path)}/.plainwire-${randomUUID()}.tmp`;
  try {
    withOpenFile(temporary, 'wx', (file) => {
      if (old) {
        fs.fchownSync(file, old.uid, old.gid);
        fs.fchmodSync(file, old.mode);
      }
      writeRange(file, bytes, 0, bytes.length);
      if (flush) fs.fsyncSync(file);
    });
    fs.renameSync(temporary, path);
  } catch (error) {
    fs.rmSync(temporary, { force: true });
    throw error;
  }
}

/** The folder is read-only, the file is someone else's or mounted by itself, or Windows has it open. */
const CANNOT_BE_REPLACED = ['EACCES', 'EPERM', 'EROFS', 'EINVAL', 'ENOTSUP', 'ENOSYS', 'EBUSY', 'EXDEV'];

function write(path: string, content: Content, isOutput: boolean): void {
  const bytes = Buffer.from(content);
  const target = targetOf(path);
  const old = statOf(target);
  if (!old) {
    fs.mkdirSync(folderOf(target), { recursive: true });
    return replace(target, bytes, undefined, !isOutput);
  }
  // A device, such as /dev/null, has no content to keep.
  if (!old.isFile()) return fs.writeFileSync(target, bytes);
  // A rename would leave the file's other hard links behind.
  if (isOutput || old.nlink > 1) return overwrite(target, bytes);
  // A rename would also pass over the file's own permissions.
  fs.accessSync(target, fs.constants.W_OK);
  try {
    replace(target, bytes, old, true);
  } catch (error) {
    if (!CANNOT_BE_REPLACED.includes((error as NodeJS.ErrnoException).code ?? '')) throw error;
    overwrite(target, bytes);
  }
}

function attempt<T>(path: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw new WriteError(path, error);
  }
}

/** Follows a symbolic link, keeps the file's owner and mode, and makes its folder. Throws a `WriteError`. */
export function writeFile(path: string, content: Content): void {
  attempt(path, () => write(path, content, false));
}

/**
 * As `writeFile`, for code that a running program loads and that can be made again. It is changed in
 * place, since on Node 20 `node --watch` stops following a file once another has taken its name.
 */
export function writeOutputFile(path: string, content: Content): void {
  attempt(path, () => write(path, content, true));
}

/** All or none: if one cannot be written, those before it are put back. */
export function writeFiles(files: readonly { path: string; bytes: Buffer }[]): void {
  const written: { path: string; before?: Buffer }[] = [];
  try {
    for (const { path, bytes } of files) {
      const before = attempt(path, () => statOf(path) && fs.readFileSync(path));
      writeFile(path, bytes);
      written.push({ path, before });
    }
  } catch (error) {
    // In place, since the disk may have no room for a copy.
    for (const { path, before } of written) {
      if (before) overwrite(path, before);
      else fs.rmSync(realPath(path));
    }
    throw error;
  }
}
