// A file's text, with the way to save it again in the encoding that it has.
import { isUtf8 } from 'node:buffer';
import { readFileSync } from 'node:fs';
import { reasonOf } from '../../model/disk.js';
import { SetupError } from '../../model/options.js';

export interface TextFile {
  /** Without a byte-order mark. */
  text: string;
  encode(text: string): Buffer;
}

function readBytes(path: string): Buffer {
  try {
    return readFileSync(path);
  } catch (error) {
    throw new SetupError(`cannot read ${path}: ${reasonOf(error)}. Nothing was changed.`);
  }
}

export function readTextFile(path: string): TextFile {
  const bytes = readBytes(path);
  const start = bytes.length % 2 ? '' : bytes.toString('hex', 0, 2);
  const ordered = (buffer: Buffer): Buffer => (start === 'feff' ? buffer.swap16() : buffer);
  // Latin-1 gives every byte back as it was, whichever legacy encoding the file really has.
  const encoding = start === 'feff' || start === 'fffe' ? 'utf16le' : isUtf8(bytes) ? 'utf8' : 'latin1';
  const whole = ordered(bytes).toString(encoding);
  const mark = whole.startsWith('\uFEFF') ? '\uFEFF' : '';
  return { text: whole.slice(mark.length), encode: (text) => ordered(Buffer.from(mark + text, encoding)) };
}
