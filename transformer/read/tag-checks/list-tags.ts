// Finds each `@key` and `@order` of a class that has no effect.
import { readListTag } from '../tags/list-tags.js';
import type { Tag } from '../tags/tags.js';

/** The text follows the tag's name. */
export function problemWithListTag(tag: Tag, earlier: Tag[]): string | undefined {
  if (earlier.some(({ name }) => name === tag.name)) return 'replaces an earlier one.\nKeep one.';
  if (Object.keys(readListTag(tag))[0]) return undefined;
  return tag.name === 'key'
    ? 'is ignored without a key.\nWrite, for example, @key png'
    : 'is ignored without a number.\nWrite, for example, @order 10';
}
