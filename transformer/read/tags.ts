// Doc-comment tags. They are read from the text: compilers differ in which comments they parse.
import type ts from 'typescript';
import type { Span } from '../model.js';

export const LIFETIME_TAGS = ['singleton', 'scoped', 'transient'];

export const BUILT_IN_TAGS = [
  ...LIFETIME_TAGS,
  'primary',
  'providedIn',
  'inject',
  'env',
  'fresh',
  'ignoreInject',
  'factory',
];

export interface Tag {
  name: string;
  /** What follows it, up to the next tag. */
  text: string;
  /** What follows it on its own line. */
  argument: string;
  span: Span;
}

const COMMENT = /\/\/[^\r\n]*|\/\*[\s\S]*?\*\//g;
const CODE = /```[\s\S]*?```|`[^`\r\n]*`|\{@[^}]*\}/g;
const TAG = /(?<=^\/\*\*|[\s*])@([\p{L}_][\p{L}\p{N}_-]*)(?=\s|\*\/)/gu;

function tagsInComment(comment: string, file: string, offset: number): Tag[] {
  const prose = comment.replace(CODE, (code) => code.replaceAll('@', ' '));
  const matches = [...prose.matchAll(TAG)];
  // In the middle of a sentence, "@inject" is a word. After another tag on the line, it is a tag.
  const found = matches.filter(({ index }) => {
    const line = prose.slice(prose.lastIndexOf('\n', index) + 1, index);
    return (
      /^[\s/*]*$/.test(line) ||
      /[.!]\s+$/.test(line) ||
      BUILT_IN_TAGS.some((tag) => line.includes(`@${tag} `)) ||
      /^[\s/*]*(@\S+\s+([^\s@]+\s+)?)+$/.test(line)
    );
  });
  return found.map((match, position) => {
    const start = match.index + match[0].length;
    const lines = comment
      .slice(start, found[position + 1]?.index ?? -2)
      .split(/\r?\n\s*\*?/)
      .map((line) => line.trim());
    return {
      name: match[1]!,
      text: lines.join('\n').trim(),
      argument: lines[0]!,
      span: { file, start: offset + match.index, end: offset + start },
    };
  });
}

const TRIVIA = /(?:\s+|\/\/[^\r\n]*|\/\*[\s\S]*?\*\/|#![^\r\n]*)*/y;

/** The tags in the doc comments between a position and the next token. */
export function tagsAt(file: ts.SourceFile, position: number): Tag[] {
  TRIVIA.lastIndex = position;
  const trivia = TRIVIA.exec(file.text)![0];
  if (!trivia.includes('@')) return [];
  return [...trivia.matchAll(COMMENT)].flatMap((match) =>
    match[0].startsWith('/**') ? tagsInComment(match[0], file.fileName, position + match.index) : [],
  );
}

/** A declaration's tags, also those between its decorators and its name. */
export function tagsOn(node: ts.Node): Tag[] {
  const file = node.getSourceFile();
  const modifiers = [...((node as { modifiers?: readonly ts.Node[] }).modifiers ?? [])];
  return [node.pos, ...modifiers.map((modifier) => modifier.end)].flatMap((position) =>
    tagsAt(file, position),
  );
}
