// What init will write and say. Nothing reaches the disk until all of it is known.
import { existsSync } from 'node:fs';
import { relative } from '../../model/paths.js';
import { readTextFile } from './text-file.js';

export interface Change {
  path: string;
  /** `undefined` for a new file. */
  before?: string;
  after: string;
  bytes: Buffer;
}

/** Something that the user must do. */
export interface Step {
  sentence: string;
  /** Code or commands. */
  lines: string[];
}

export const shown = (path: string): string => relative(process.cwd(), path);

export class Plan {
  readonly changes: Change[] = [];
  readonly steps: Step[] = [];
  /** What the project was found to use, such as "Vite". */
  readonly tools = new Set<string>();

  /** `change` returns the new text, or `undefined` if there is no safe edit. Returns whether there was one. */
  edit(path: string, change: (text: string) => string | undefined): boolean {
    const { text: before, encode } = readTextFile(path);
    // One file may configure two tools.
    const earlier = this.changes.find((other) => other.path === path);
    const after = change(earlier?.after ?? before);
    if (after !== undefined && after !== before) {
      if (earlier) Object.assign(earlier, { after, bytes: encode(after) });
      else this.changes.push({ path, before, after, bytes: encode(after) });
    }
    return after !== undefined;
  }

  /** Never replaces a file. */
  create(path: string, lines: string[]): void {
    const after = `${lines.join('\n')}\n`;
    if (!existsSync(path)) this.changes.push({ path, after, bytes: Buffer.from(after) });
  }

  /** Two tools may ask for the same. */
  ask(sentence: string, ...lines: string[]): void {
    const earlier = this.steps.find((step) => step.sentence === sentence);
    if (earlier) earlier.lines.push(...lines.filter((line) => !earlier.lines.includes(line)));
    else this.steps.push({ sentence, lines });
  }
}
