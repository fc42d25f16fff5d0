// Takes a route through the list of edits.
import { setTimeout } from 'node:timers/promises';
import { expect } from 'vitest';
import { EDITS } from './edits.js';
import { PATIENCE } from './processes.js';

/** For a tool that starts anew each time, and so keeps no object. */
export const WIRING_EDITS = EDITS.filter(({ keepsWiring }) => !keepsWiring);

/** What the built program gives. */
export const resultOf = async (project, output) =>
  (await project.node('--import', `./${output}`, '--print', 'result')).output.trim();

/** `build()` resolves to what the build said. */
export async function followByBuilding(project, output, build) {
  for (const { name, files, result, fails } of WIRING_EDITS) {
    project.write(files);
    const log = await build();
    if (fails) expect(log, name).toMatch(fails);
    else expect([log, await resultOf(project, output)], name).toEqual(['', result]);
  }
}

/**
 * For a tool that keeps running. A view is a place where its user looks, such as a terminal or a page:
 * `read()` resolves to the text there, which holds a result in square brackets, and `clear()` forgets that text.
 * Every view must show each result, and `faults` each fault.
 */
export async function followByWatching(project, views, faults = views[0]) {
  for (const { name, files, result, fails } of EDITS) {
    // Chokidar, which most of the tools use, drops a change that follows another to the same file within 50 ms.
    await setTimeout(150);
    if (name !== EDITS[0].name) for (const view of [...views, faults]) view.clear?.();
    project.write(files);
    const options = { ...PATIENCE, interval: 100, message: name };
    if (fails) await expect.poll(faults.read, options).toMatch(fails);
    else for (const { read } of views) await expect.poll(read, options).toContain(`[${result}]`);
  }
}

/** `logs()` has what each finished build said. An edit may be built in several steps; the last counts. */
export function viewOfBuilds(project, output, logs) {
  let seen = 0;
  let latest = 'no build';
  return {
    clear() {
      seen = logs().length;
      latest = 'no build';
    },
    async read() {
      if (logs().length > seen) {
        seen = logs().length;
        latest = logs().at(-1) || `[${await resultOf(project, output)}]`;
      }
      return latest;
    },
  };
}

/** What a compiler's watcher printed for each build, less its progress lines. */
export const buildsIn = (output) =>
  output
    .replace(/^.*(Starting compilation|File change detected).*$/gm, '')
    .split(/^.*Watching for file changes\.$/m)
    .slice(0, -1)
    .map((log) => log.trim());
