/** The implementations that provide their interface. More than one is an ambiguity. */
export function highestRanked<T>(implementations: T[], rankOf: (implementation: T) => number): T[] {
  const highest = Math.max(...implementations.map(rankOf));
  return implementations.filter((implementation) => rankOf(implementation) === highest);
}
