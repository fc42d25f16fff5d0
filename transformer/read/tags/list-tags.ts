// `@key` and `@order`: a class's key in maps, and its place in lists and maps.
import type { TokenList } from '../../../runtime/core/format.js';
import { LIST_TAGS } from '../../model/tag-names.js';
import type { ReadContext } from '../context/context.js';
import { nameIn } from './tags.js';
import type { Tag } from './tags.js';

export type ListTags = Pick<TokenList, 'key' | 'order'>;

/** A tag of the project's own wins over one of these. */
export const isListTag = ({ customTags }: ReadContext, { name }: Tag): boolean =>
  LIST_TAGS.includes(name) && !(customTags || []).includes(name);

/** Empty if the tag is malformed. */
export function readListTag(tag: Tag): ListTags {
  const text = tag.malformed ? '' : nameIn(tag);
  if (tag.name === 'key') return text ? { key: text } : {};
  return /^[+-]?\d*\.?\d+$/.test(text) ? { order: Number(text) } : {};
}
