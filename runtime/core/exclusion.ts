// The container option `exclude`.
import { fullNameOf } from './keys.js';
import type { TypeKey } from './keys.js';
import { dotted } from './names.js';

const WILDCARDS: Record<string, string> = { '**.': '(.*\\.)?', '**': '.*', '*': '[^.]*' };

/** A pattern matches a full name, or a namespace that the name is in. */
export function isExcluded(patterns: readonly string[], key: TypeKey): boolean {
  return patterns.some((pattern) => {
    const source = dotted(pattern)
      .replace(/^\.|\.$/g, '')
      .replace(/\*\*\.?|\W/g, (found) => WILDCARDS[found] ?? `\\${found}`);
    return RegExp(`^${source}(\\.|$)`).test(fullNameOf(key).split('<')[0]!);
  });
}
