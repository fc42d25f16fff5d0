// Diagnostics as text, in the compiler's own layout so that editors and CI recognise them.
import { fileOnDisk } from '../../model/components.js';
import type { Diagnostic, Model } from '../../model/model.js';
import { relative } from '../../model/paths.js';
import { lineAndColumn } from '../../model/span.js';

export interface Position {
  file: string;
  /** From 1. */
  line: number;
  /** From 1. */
  column: number;
  lineText: string;
}

export function positionOf({ span }: Pick<Diagnostic, 'span'>, model: Model): Position | undefined {
  const text = span && model.files.get(span.file)?.text;
  if (!span || text === undefined) return span && { file: span.file, line: 1, column: 1, lineText: '' };
  const { line, column } = lineAndColumn(text, span.start);
  const lineText = text.slice(span.start - column + 1, span.start) + /.*/.exec(text.slice(span.start))![0];
  return { file: fileOnDisk(span.file), line, column, lineText };
}

export const usesColour = (stream: NodeJS.WriteStream): boolean =>
  !!stream.isTTY && !process.env.NO_COLOR && process.env.TERM !== 'dumb';

export const paint = (text: string, code: number, colour: boolean): string =>
  colour ? `\u001B[${code}m${text}\u001B[0m` : text;

export const RED = 31;
const YELLOW = 33;

export const messageOf = ({ code, message }: Diagnostic): string => `plainwire ${code}: ${message}`;

export function formatDiagnostic(diagnostic: Diagnostic, model: Model, colour = false): string {
  const position = positionOf(diagnostic, model);
  const place = position
    ? `${relative(process.cwd(), position.file)}(${position.line},${position.column}): `
    : '';
  const severity = paint(diagnostic.severity, diagnostic.severity === 'error' ? RED : YELLOW, colour);
  return `${place}${severity} ${messageOf(diagnostic).replaceAll('\n', '\n  ')}`;
}

export const isError = ({ severity }: Diagnostic): boolean => severity === 'error';
