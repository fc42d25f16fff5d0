// Several aliases of one type that the project defines apart, and that type.
import type { Key, KnownType } from './tables.js';

/** A synonym without a provider of its own is the last of them that has one, or else the type behind them. */
export function synonymFor(type: KnownType | undefined, isProvided: (key: Key) => unknown): Key | undefined {
  const behind = type?.synonyms?.at(-1);
  // An alias's own provider function gives way only to a definition of the type behind it.
  if (!behind || (type!.implementations && type!.key !== behind && !isProvided(behind))) return undefined;
  const meant = type!.synonyms!.filter(isProvided).at(-1) ?? behind;
  return meant === type!.key ? undefined : meant;
}
