// JSON as the compiler reads it: in UTF-8 or UTF-16, with comments and trailing commas.
import jsonc from 'jsonc-parser';
import { readText } from './paths.js';

export interface JsonFile {
  /** As much as could be made out. */
  value: Record<string, unknown>;
  /** The first thing wrong, with its line and column from 1. */
  fault?: { problem: string; line: number; column: number };
}

/** `undefined` if there is no file to read. */
export function readJson(file: string): JsonFile | undefined {
  const text = readText(file);
  if (text === undefined) return undefined;
  const errors: jsonc.ParseError[] = [];
  // Between tokens the compiler takes any space, such as a no-break one pasted from a page.
  const spaced = text.replace(/("(?:[^"\\\r\n]|\\.)*")|[^\S\r\n]/g, (_, quoted?: string) => quoted ?? ' ');
  const value: unknown = jsonc.parse(spaced, errors, { allowTrailingComma: true, allowEmptyContent: true });
  const isObject = !!value && typeof value === 'object' && !Array.isArray(value);
  const found = { value: isObject ? (value as Record<string, unknown>) : {} };
  const [first] = errors;
  if (!first && (isObject || value === undefined)) return found;
  const lines = text.slice(0, first?.offset ?? 0).split(/\r\n?|\n/);
  const problem = first
    ? jsonc
        .printParseErrorCode(first.error)
        .replace(/\B[A-Z]/g, ' $&')
        .toLowerCase()
    : 'object expected';
  return { ...found, fault: { problem, line: lines.length, column: lines.at(-1)!.length + 1 } };
}
