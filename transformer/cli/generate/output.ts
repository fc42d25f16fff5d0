// The generated file on disk. Nothing else is ever overwritten.
import { existsSync } from 'node:fs';
import { reasonOf, whyUnreadable } from '../../model/disk.js';
import { SetupError } from '../../model/options.js';
import { readText, relative } from '../../model/paths.js';
import { isWiringFile } from '../../model/wiring-file.js';
import { writeOutputFile } from '../../model/write.js';

const failure = (path: string, reason: string, advice = 'Choose another file with --out.'): SetupError =>
  new SetupError(`cannot write ${relative(process.cwd(), path)}: ${reason}. ${advice}`);

/** Empty if there is none. Line endings are Git's business, so they do not count. */
export function readOutput(path: string): string {
  // One that cannot be read may be the user's own.
  const reason = existsSync(path) && whyUnreadable(path);
  if (reason) throw failure(path, reason);
  const text = readText(path)?.replace(/\r\n?/g, '\n') ?? '';
  if (text.trim() && !isWiringFile(text))
    throw failure(path, 'it was not written by "plainwire generate", and would be lost');
  return text;
}

export function writeOutput(path: string, text: string): void {
  // The file may have been replaced while the project was read.
  readOutput(path);
  try {
    writeOutputFile(path, text);
  } catch (error) {
    throw failure(path, reasonOf(error), 'Mend that, or choose another file with --out.');
  }
}
