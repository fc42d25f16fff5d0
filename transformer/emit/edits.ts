// The changes to one file. Each is an insertion, and none adds a line.
import { createHash } from 'node:crypto';
import type { Anchor } from '../model.js';

export type Edit =
  /** The body of the token list's getter, for the class that ends at `end`. */
  | { kind: 'list'; end: number; unterminated: boolean; expression: string }
  /** The argument for the `token<T>()` call that ends at `end`. */
  | { kind: 'token'; end: number; expression: string }
  | {
      kind: 'link';
      anchor: Anchor;
      imports: [alias: string, specifier: string][];
      usesRequire?: boolean;
      statement: string;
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

/** An object literal for plain data. */
export function literal(data: unknown): string {
  if (typeof data === 'string') return quote(data);
  if (Array.isArray(data)) return `[${data.map(literal).join(',')}]`;
  if (!data || typeof data !== 'object') return String(data);
  const fields = Object.entries(data).filter(([, value]) => value !== undefined);
  return `{${fields.map(([name, value]) => `${/^[a-z]+$/i.test(name) ? name : quote(name)}:${literal(value)}`).join(',')}}`;
}
