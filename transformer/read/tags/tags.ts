// Doc-comment tags. They are read from the text: compilers differ in which comments they parse.
import type ts from 'typescript';
import type { Span } from '../../model/model.js';
import { BUILT_IN_TAGS, LIST_TAGS, YIELDING_TAGS } from '../../model/tag-names.js';
import { perProgram } from '../context/context.js';
import type { ReadContext } from '../context/context.js';

export interface Tag {
  name: string;
  /** What follows it, up to the next tag. */
  text: string;
  /** What follows it on its own line, less a description after a dash. */
  argument: string;
  /** It is written like a decorator or a setting: `@inject('db')`, `@env=PORT`. */
  malformed: boolean;
  /** It starts a line or a sentence, or follows another tag. */
  standsApart: boolean;
  span: Span;
}

const COMMENT = /\/\/[^\r\n]*|\/\*[\s\S]*?\*\//g;
const CODE = /```[\s\S]*?```|`[^`\r\n]*`|\{@[^}]*\}/g;
const MENTION = /(?<=^|\s)@([\p{L}_][\p{L}\p{N}_-]*)(?=[(:=]|[,.;]?(?:\s|$))/gu;

const ONE_ARGUMENT = /^[ \t]*(?:\S+|[\d, ]+|(['"]).*\1)?[ \t]*$/;

/** After one of these words, a sentence is talking about a tag. */
const LEAD_IN =
  /(?:^|[\s(])(?:an?|the|this|it|its|is|are|be|not|no|never|as|like|unlike|than|with|without|of|to|by|for|via|and|or|nor|uses?|using|adds?|needs?|mark(?:ed)?|tag(?:ged)?|@?see|e\.g\.|i\.e\.|cf\.|vs\.?)\s+$/i;

/** Built-in tags, each with no more than it takes, and then only the lines of other tags. */
const CLOSING_TAGS =
  /^(?:(?:@(?:inject|env)[ \t]+(?!and\b|or\b|tags?\b)[^\s@]+|@providedIn[ \t\d,]*\d|@\w+)(?:[ \t]+|$|(?=\n)))+\s*(?:\n\s*@[\s\S]*)?$/;

/** Whether `@word` is a tag, and not a word in a sentence. `neighbour` is a tag just before it. */
function isTag(before: string, rest: string, neighbour: string | undefined): boolean {
  const line = before.slice(before.lastIndexOf('\n') + 1).trimStart();
  if (/^@[^\s(:=]+[(:=]/.test(rest)) return !before.includes('@example') && (!line || !!neighbour);
  // With punctuation after it, it may end a sentence that began on the line above.
  if (!line) return !/^\S+[,.;](?!\S)/.test(rest) || !LEAD_IN.test(before);
  if (neighbour && BUILT_IN_TAGS.includes(neighbour)) return true;
  return !LEAD_IN.test(line) && (!!neighbour || /[.!?]\s+$/.test(line) || CLOSING_TAGS.test(rest));
}

/** The comment without its stars, every other character staying where it is. */
const bodyOf = (comment: string): string =>
  comment.replace(/^\/\*+|\*+\/$|^[ \t]*\*+\/?|\r/gm, (frame) => ' '.repeat(frame.length));

function tagsInComment(comment: string, file: string, offset: number): Tag[] {
  const body = bodyOf(comment);
  const prose = body.replace(CODE, (code) => code.replaceAll('@', '_'));
  const found: { name: string; start: number; end: number; standsApart: boolean }[] = [];
  for (const { 0: mention, 1: name, index: start } of prose.matchAll(MENTION)) {
    const previous = found.at(-1);
    const isClose = previous && ONE_ARGUMENT.test(prose.slice(previous.end, start));
    if (isTag(prose.slice(0, start), prose.slice(start), isClose ? previous.name : undefined)) {
      const before = prose.slice(0, start);
      const standsApart = !!isClose || (/(^|[\n.!?])\s*$/.test(before) && !LEAD_IN.test(before));
      found.push({ name: name!, start, end: start + mention.length, standsApart });
    }
  }
  return found.map(({ name, start, end, standsApart }, position) => {
    const lines = body
      .slice(end, found[position + 1]?.start)
      .replace(/^[,.;]/, '')
      .split('\n')
      .map((line) => line.trim());
    return {
      name,
      text: lines.join('\n').trim(),
      argument: lines[0]!.replace(/(?:^|\s)[-–—]\s.*/, '').trim(),
      malformed: /[(:=]/.test(body[end]!),
      standsApart,
      span: { file, start: offset + start, end: offset + end },
    };
  });
}

/** The name that a tag gives: its first word, or what it has in quotes. */
export const nameIn = ({ argument }: Tag): string =>
  /^(["'`])(.*?)\1/.exec(argument)?.[2] ?? argument.split(/\s/)[0]!.replace(/[,.;:]$/, '');

export const depthsIn = ({ argument }: Tag): number[] =>
  argument
    .replace(/[,.;]$/, '')
    .split(/[\s,]+/)
    .map(Number);

/** The tags that mean something in this project. */
export const knownTags = ({ customTags }: ReadContext): string[] =>
  customTags ? [...BUILT_IN_TAGS, ...LIST_TAGS, ...YIELDING_TAGS, ...customTags] : [];

/** Whether it has plainwire's meaning, and not one that the project gave the word. */
export const isYielding = ({ customTags }: ReadContext, name: string): boolean =>
  YIELDING_TAGS.includes(name) && !!customTags && !customTags.includes(name);

const isKnown = (context: ReadContext, { name, standsApart }: Tag): boolean =>
  knownTags(context).includes(name) && (standsApart || !isYielding(context, name));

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
function tagsOn(file: ts.SourceFile, node: ts.Node): Tag[] {
  const modifiers = [...((node as { modifiers?: readonly ts.Node[] }).modifiers ?? [])];
  return [node.pos, ...modifiers.map((modifier) => modifier.end)].flatMap((position) =>
    tagsAt(file, position),
  );
}

/** A cheap test that rules out most files. */
export const mayHaveTags = perProgram(
  (context, { text }: ts.SourceFile): boolean =>
    text.includes('@') && knownTags(context).some((name) => text.includes(`@${name}`)),
);

/** Without other tools' tags. */
export function knownTagsOn(context: ReadContext, node: ts.Node): Tag[] {
  const file = node.getSourceFile();
  if (!mayHaveTags(context, file)) return [];
  return tagsOn(file, node).filter((tag) => isKnown(context, tag));
}

export const tagNamed = (context: ReadContext, node: ts.Node, name: string): Tag | undefined =>
  knownTagsOn(context, node).find((tag) => tag.name === name);
