// TypeScript 7.0 gives a diagnostic's offset, but neither its line nor its printed form.
import type ts from 'typescript';
import type * as Early from 'typescript-7.0/unstable/sync';
import { readText, relative } from '../../model/paths.js';

type PlacedDiagnostic = Early.Diagnostic & { startPosition?: ts.LineAndCharacter };

export function withPosition(diagnostic: Early.Diagnostic): PlacedDiagnostic {
  const text = diagnostic.fileName && readText(diagnostic.fileName);
  if (!text) return { ...diagnostic, fileName: undefined };
  const lines = text.slice(0, diagnostic.pos).split(/\r\n?|\n/);
  return { ...diagnostic, startPosition: { line: lines.length - 1, character: lines.at(-1)!.length } };
}

/** As `tsc` would print it. */
export function formatError(diagnostic: Early.Diagnostic): string {
  const { fileName, startPosition: at, code, text } = withPosition(diagnostic);
  const place = at ? `${relative(process.cwd(), fileName!)}(${at.line + 1},${at.character + 1}): ` : '';
  return `${place}error TS${code}: ${text}\n`;
}
