// The imports that the project's files spell out, for types or values. Reading them costs no question
// to the compiler, so they tell where a closer look is needed.
import { append } from '../../model/append.js';
import type { Model } from '../../model/model.js';

export class ImportGraph {
  private readonly importers = new Map<string, string[]>();
  /** The files that are in a cycle or import one, however indirectly. */
  private readonly reachesCycle: Set<string>;

  constructor({ files }: Model) {
    const unsettled = new Map<string, number>();
    for (const { path, imports } of files.values()) {
      const targets = new Set([...imports.values()].filter((target) => files.has(target)));
      unsettled.set(path, targets.size);
      for (const target of targets) append(this.importers, target, path);
    }
    // A file is settled once all that it imports are.
    const settled = [...unsettled].flatMap(([path, count]) => (count ? [] : path));
    for (const path of settled) {
      unsettled.delete(path);
      for (const importer of this.importersOf(path)) {
        unsettled.set(importer, unsettled.get(importer)! - 1);
        if (!unsettled.get(importer)) settled.push(importer);
      }
    }
    this.reachesCycle = new Set(unsettled.keys());
  }

  readonly importersOf = (path: string): string[] => this.importers.get(path) ?? [];

  mayBeInCycle(path: string): boolean {
    return this.reachesCycle.has(path) && this.importers.has(path);
  }
}
