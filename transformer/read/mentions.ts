// The types that a piece of plain data refers to.
import { CONTAINER_KEY } from '../../runtime/format.js';
import type { TypeKey } from '../../runtime/format.js';

export function stringsIn(data: unknown, found: string[] = []): string[] {
  if (typeof data === 'string') found.push(data);
  else if (data && typeof data === 'object') for (const inner of Object.values(data)) stringsIn(inner, found);
  return found;
}

/** The keys anywhere in the data, taken apart into their named types. */
export function keysMentionedIn(data: unknown): TypeKey[] {
  const keys = new Set<TypeKey>();
  for (const text of stringsIn(data)) {
    if (text[0] !== '#') continue;
    for (const part of text.endsWith('>') ? text.split(/[<>,]/) : [text]) {
      if (/^#[^#]*#./.test(part) && part !== CONTAINER_KEY) keys.add(part);
    }
  }
  return [...keys];
}
