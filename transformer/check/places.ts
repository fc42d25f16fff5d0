// A place in the source, as a message gives it.
import { shortPathOf } from '../link/side-effects.js';
import type { Model, Span } from '../model/model.js';
import { lineAndColumn } from '../model/span.js';

/** `src/main.ts(3,7)`, from the folder of the file's package. */
export function describePlace({ files }: Model, { file, start }: Span): string {
  const home = files.get(file)!;
  const { line, column } = lineAndColumn(home.text, start);
  return `${shortPathOf(home)}(${line},${column})`;
}
