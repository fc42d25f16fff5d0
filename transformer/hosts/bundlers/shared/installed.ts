// Finds a package for a plugin that is not told where the project is.
import { createRequire } from 'node:module';

/** The file that `require` gives from the first of the `importers` that has it. */
export function resolveFrom(importers: (string | undefined)[], specifier: string): string | undefined {
  for (const importer of importers) {
    try {
      if (importer) return createRequire(importer).resolve(specifier);
    } catch {
      // The next place may have it.
    }
  }
  return undefined;
}
