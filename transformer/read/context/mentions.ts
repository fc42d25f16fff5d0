// The types that a piece of plain data refers to.
import { CONSUMER_KEY, CONTAINER_KEY, headsIn, isTypeKey } from '../../../runtime/core/keys.js';
import type { TypeKey } from '../../../runtime/core/keys.js';

export function stringsIn(data: unknown, found: string[] = []): string[] {
  if (typeof data === 'string') found.push(data);
  else if (data && typeof data === 'object') for (const inner of Object.values(data)) stringsIn(inner, found);
  return found;
}

/** The keys anywhere in the data, taken apart into their named types. */
export function keysMentionedIn(data: unknown): TypeKey[] {
  const heads = new Set(stringsIn(data).filter(isTypeKey).flatMap(headsIn));
  return [...heads].filter(
    (head) => /^#[^#]*#./.test(head) && head !== CONTAINER_KEY && head !== CONSUMER_KEY,
  );
}
