// A place in the source, as a message gives it.
import type { Model, Span } from '../model/model.js';

/** `src/main.ts(3,7)`, from the folder of the file's package. */
export function describePlace({ files }: Model, { file, start }: Span): string {
  const { origin, text } = files.get(file)!;
  const lines = text.slice(0, start).split(/\r\n|[\n\r\u2028\u2029]/);
  return `${decodeURIComponent(origin.slice(origin.indexOf(':') + 1))}(${lines.length},${lines.at(-1)!.length + 1})`;
}
