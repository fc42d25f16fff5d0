// The changes to one file. Each is an insertion, and none adds a line.
import { createHash } from 'node:crypto';
import type { Anchor, Call } from '../model/model.js';

/** A call of a generated function, with `parts` and then one of the user's expressions as its arguments. */
export interface Mark {
  callee: string;
  parts: string;
}

export type Edit =
  /** The static accessors for the class that ends at `end`. */
  | { kind: 'list'; end: number; unterminated: boolean; accessors: [name: string, expression: string][] }
  /** Gives the function expression from `start` to `end` these property descriptors. */
  | { kind: 'properties'; start: number; end: number; descriptors: string }
  | ({ kind: 'caller' } & Mark & Call)
  /** Marks the expression from `start` to `end`. */
  | ({ kind: 'keep'; start: number; end: number } & Mark)
  /** The argument for the `token<T>()` call that ends at `end`. */
  | { kind: 'token'; end: number; expression: string }
  | {
      kind: 'link';
      anchor: Anchor;
      imports: [alias: string, specifier: string][];
      usesRequire?: boolean;
      statements: string[];
    };

/** Changes whenever the edits do. */
export const fingerprintOf = (edits: Edit[]): string =>
  createHash('sha256').update(JSON.stringify(edits)).digest('hex');

/** A string literal. Whatever the text holds, it stays text, and within ASCII. */
export function quote(text: string): string {
  const escaped = text
    .replace(/['\\]/g, '\\$&')
    .replace(
      /[^ -~]|<(?=[/!])/g,
      (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
    );
  return `'${escaped}'`;
}
