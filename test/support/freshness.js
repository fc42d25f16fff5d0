// Takes a route through the list of edits.
import { expect } from 'vitest';
import { EDITS } from './edits.js';
import { PATIENCE } from './processes.js';

const resultOf = async (project, output) =>
  (await project.node('--import', `./${output}`, '--print', 'result')).output.trim();

/** `build()` resolves to what the build said. */
export async function followByBuilding(project, output, build) {
  for (const { name, files, result, fails } of EDITS) {
    project.write(files);
    const log = await build();
    if (fails) expect(log, name).toMatch(fails);
    else expect([log, await resultOf(project, output)], name).toEqual(['', result]);
  }
}

/** `logs()` has what each finished build said. An edit may be built in several steps; the last counts. */
export async function followByWatching(project, output, logs) {
  for (const { name, files, result, fails } of EDITS) {
    let seen = name === EDITS[0].name ? 0 : logs().length;
    let latest = 'no build';
    project.write(files);
    const outcome = async () => {
      if (logs().length > seen) {
        seen = logs().length;
        latest = logs().at(-1) || (await resultOf(project, output));
      }
      return latest;
    };
    const polled = expect.poll(outcome, { ...PATIENCE, message: name });
    await (fails ? polled.toMatch(fails) : polled.toBe(result));
  }
}
