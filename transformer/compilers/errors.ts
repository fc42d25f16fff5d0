// A compiler's errors as data, whichever compiler found them.
import type ts from 'typescript';
import type * as Native from 'typescript-7/sync';
import { absolute } from '../model/paths.js';
import type { LoadedProgram, ParsedConfig } from './toolchain.js';

export interface PlacedError {
  code: string;
  message: string;
  file?: string;
  /** From 1. */
  line?: number;
  /** From 1. */
  column?: number;
}

function placed(error: ts.Diagnostic | Native.Diagnostic): PlacedError {
  const code = `TS${error.code}`;
  const at = (position?: ts.LineAndCharacter): Partial<PlacedError> | undefined =>
    position && { line: position.line + 1, column: position.character + 1 };
  if ('text' in error) return { code, message: error.text, file: error.fileName, ...at(error.startPosition) };
  const { messageText, file, start = 0 } = error;
  const message = typeof messageText === 'string' ? messageText : messageText.messageText;
  return { code, message, file: file?.fileName, ...at(file?.getLineAndCharacterOfPosition(start)) };
}

export const configErrorsOf = ({ errors }: ParsedConfig): PlacedError[] =>
  (errors as (ts.Diagnostic | Native.Diagnostic)[]).map(placed);

export const syntaxErrorsOf = (program: LoadedProgram): PlacedError[] =>
  [...program.syntaxErrors().matchAll(/^(?:(.+?)\((\d+),(\d+)\): )?error (TS\d+): (.*)/gm)].map(
    ([, file, line, column, code, message]) => ({
      code: code!,
      message: message!,
      ...(file && { file: absolute(file), line: Number(line), column: Number(column) }),
    }),
  );
