// TypeScript 7 keeps bytes that are not UTF-8 as they are, and its client counts them differently.
// Positions would then be off, so such files are handed to it as Node decodes them.
import { isUtf8 } from 'node:buffer';
import { readFileSync } from 'node:fs';
import { isStandardLibrary, readText } from '../../model/paths.js';

export function isLegacyEncoded(file: string): boolean {
  try {
    const bytes = readFileSync(file);
    const isUtf16 = ['fffe', 'feff'].includes(bytes.toString('hex', 0, 2));
    return !isUtf16 && !isUtf8(bytes);
  } catch {
    return false;
  }
}

export class LegacyTexts {
  private readonly known = new Map<string, string | undefined>();

  /** The decoded text of each file that needs it. Without `changed`, any file may have. */
  of(files: readonly string[], changed: readonly string[] | undefined): Map<string, string> {
    if (!changed) this.known.clear();
    for (const file of changed ?? []) this.known.delete(file);
    const texts = new Map<string, string>();
    for (const file of files) {
      if (!this.known.has(file))
        this.known.set(file, !isStandardLibrary(file) && isLegacyEncoded(file) ? readText(file) : undefined);
      const text = this.known.get(file);
      if (text !== undefined) texts.set(file, text);
    }
    return texts;
  }
}
