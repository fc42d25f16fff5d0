// Makes a map of edited text point at the text as the user wrote it, and at nothing else.
import { decode, encode } from '@jridgewell/sourcemap-codec';
import type { SourceMapSegment } from '@jridgewell/sourcemap-codec';
import { append } from '../model/append.js';
import type { Insertion } from './text.js';

interface SourceMap {
  mappings: string;
  sourcesContent?: string[];
}

/** Each line's insertions, in order, at their columns in the original. */
function insertionsByLine(
  original: string,
  insertions: Insertion[],
): Map<number, { column: number; length: number }[]> {
  const byLine = new Map<number, { column: number; length: number }[]>();
  const breaks = /\r\n|[\n\r\u2028\u2029]/g;
  let line = 0;
  let lineStart = 0;
  for (const { at, text } of insertions) {
    breaks.lastIndex = lineStart;
    for (let found = breaks.exec(original); found && breaks.lastIndex <= at; found = breaks.exec(original)) {
      line++;
      lineStart = breaks.lastIndex;
    }
    append(byLine, line, { column: at - lineStart, length: text.length });
  }
  return byLine;
}

/**
 * Says of the inserted text that it has no source. Otherwise it would belong to whatever precedes it on
 * its line, and a coverage tool would count it.
 */
export function withInsertionsUnmapped(mappings: string, original: string, insertions: Insertion[]): string {
  const lines = decode(mappings);
  for (const [line, inserted] of insertionsByLine(original, insertions)) {
    let shift = 0;
    for (const { column, length } of inserted) {
      lines[line]?.push([column + shift]);
      shift += length;
    }
    lines[line]?.sort(([a], [b]) => a - b);
  }
  return encode(lines);
}

/** Insertions add no line, so only columns move. */
export function restoreMap(json: string, original: string, insertions: Insertion[]): string {
  const map = JSON.parse(json) as SourceMap;
  const byLine = insertionsByLine(original, insertions);
  const restore = (segment: SourceMapSegment): SourceMapSegment[] => {
    if (segment.length === 1) return [segment];
    for (const { column, length } of byLine.get(segment[2]) ?? []) {
      if (segment[3] <= column) break;
      // Generated code has no place in the source.
      if (segment[3] < column + length) return [];
      segment[3] -= length;
    }
    return [segment];
  };
  map.mappings = encode(decode(map.mappings).map((segments) => segments.flatMap(restore)));
  if (map.sourcesContent) map.sourcesContent = [original];
  return JSON.stringify(map);
}

const INLINE_MAP = /(\/\/# sourceMappingURL=data:application\/json;base64,)([\w+/=]*)(\s*)$/;

export const restoreInlineMap = (code: string, original: string, insertions: Insertion[]): string =>
  code.replace(INLINE_MAP, (_, start: string, data: string, end: string) => {
    const json = restoreMap(Buffer.from(data, 'base64').toString(), original, insertions);
    return start + Buffer.from(json).toString('base64') + end;
  });
