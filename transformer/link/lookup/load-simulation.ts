// Loads modules as a runtime does, to find what would be used too early.
import type { ModuleLoad } from '../../model/model.js';

export type ImportsOf = (path: string) => string[];

/** A use of something whose module has not finished loading. */
export interface EarlyUse {
  /** The modules of the cycle, ending with the one that makes the use. */
  chain: string[];
  name: string;
  file: string;
}

export function simulate(
  entry: string,
  importsOf: ImportsOf,
  usesOf: (path: string) => ModuleLoad['uses'],
): EarlyUse[] {
  const earlyUses: EarlyUse[] = [];
  const started = new Set([entry]);
  const finished = new Set<string>();
  // A module can meet an unfinished one only by importing one, however indirectly.
  const inCycle = new Set<string>();
  const stack = [{ path: entry, imports: importsOf(entry), next: 0 }];
  while (stack[0]) {
    const top = stack.at(-1)!;
    const imported = top.imports[top.next++];
    if (imported === undefined) {
      if (top.imports.some((path) => !finished.has(path) || inCycle.has(path))) inCycle.add(top.path);
      for (const { name, file } of inCycle.has(top.path) ? usesOf(top.path) : []) {
        if (finished.has(file)) continue;
        // If the module has not even started, the cycle closes at a barrel that would have loaded it.
        const paths = stack.map(({ path }) => path);
        const start = paths.findIndex((path) =>
          started.has(file) ? path === file : top.imports.includes(path),
        );
        earlyUses.push({ chain: paths.slice(Math.max(start, 0)), name, file });
      }
      finished.add(stack.pop()!.path);
    } else if (!started.has(imported)) {
      started.add(imported);
      stack.push({ path: imported, imports: importsOf(imported), next: 0 });
    }
  }
  return earlyUses;
}
