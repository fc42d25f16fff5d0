// Several aliases of one type that the project defines apart, and that type.
import type { Key, KnownType } from './tables.js';

/** A synonym without a provider of its own is the last of them that has one, or else the type behind them. */
export function synonymFor(type: KnownType | undefined, isProvided: (key: Key) => unknown): Key | undefined {
  const meant = type?.synonyms?.filter(isProvided).at(-1) ?? type?.synonyms?.at(-1);
  return meant === type?.key ? undefined : meant;
}
