// Which files' records a change may have made stale.
import { append } from '../model/append.js';
import type { FileRecord } from './modules/file-record.js';

/** The files to read again: all that import, however indirectly, a file whose outline changed. */
export function affectedBy(
  changed: readonly string[],
  previous: Map<string, FileRecord>,
  fresh: Map<string, FileRecord>,
): Set<string> | 'all' {
  const stale = new Set<string>();
  for (const file of new Set([...changed, ...fresh.keys()])) {
    const [before, after] = [previous.get(file), fresh.get(file)];
    if (!after || before?.affectsAll || after.affectsAll) return 'all';
    if (before?.outline !== after.outline) stale.add(file);
  }
  const importers = new Map<string, string[]>();
  for (const [path, { imports }] of previous) {
    for (const { file } of imports) if (file) append(importers, file, path);
  }
  for (const file of stale) {
    if (previous.get(file)?.affectsAll) return 'all';
    for (const importer of importers.get(file) ?? []) stale.add(importer);
  }
  // Sites elsewhere hold positions in a changed file, as of a constant or a container.
  for (const [path, { model }] of previous) if (model.sites[0]) stale.add(path);
  return stale;
}
