// Compares the versions of packages.

const numbersOf = (version: string): number[] => version.split('.', 3).map((part) => parseInt(part));

/** Only as many parts count as both have, and a prerelease counts as its release. */
export function isAtLeast(version: string, oldest: string): boolean {
  const numbers = numbersOf(version);
  const differences = numbersOf(oldest).map((wanted, at) => (numbers[at] ?? wanted) - wanted);
  return (differences.find(Boolean) ?? 0) >= 0;
}
