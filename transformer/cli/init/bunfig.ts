// Adds items to the lists of a bunfig.toml. TOML libraries drop comments and layout, so it is done as text.
import { SourceText } from './lists.js';

export interface Setting {
  /** Empty for the top level. */
  table: string;
  key: string;
  item: string;
}

/** Where the lines of a table start and end, without its header. */
function rangeOf(text: string, table: string): [start: number, end: number] | undefined {
  const headers = [...text.matchAll(/^[ \t]*\[+[ \t]*([\w.-]+).*/gm)];
  const header = headers.find(([, name]) => name === table);
  if (table && !header) return undefined;
  const start = header ? header.index + header[0].length : 0;
  return [start, headers.find(({ index }) => index >= start)?.index ?? text.length];
}

export const tableIn = (text: string, table: string): string =>
  text.slice(...(rangeOf(text, table) ?? [0, 0]));

export const stringsInToml = (text: string): string[] =>
  [...text.replace(/^\s*#.*/gm, '').matchAll(/["']([^"'\n]+)["']/g)].map(([, value]) => value!);

const lineFor = ({ key, item }: Setting): string => `${key} = ["${item}"]`;

/** The settings as a file of their own. */
export const linesFor = (settings: Setting[]): string[] =>
  settings.flatMap((setting, index) => [
    ...(index ? [''] : []),
    ...(setting.table ? [`[${setting.table}]`] : []),
    lineFor(setting),
  ]);

/** Whether a line may only look like a table or a key, or the setting may be written in another way. */
function isHardToEdit(text: string, { table, key }: Setting): boolean {
  const names = table.replace('.', '|') || key;
  const otherForms = [
    ...(table ? [String.raw`["']?(${names})["']?[ \t]*[.=]`, String.raw`\[[^\n\]]*["'](${names})`] : []),
    `["']${key}`,
    String.raw`${key}[ \t]*=[ \t]*[^\s[]`,
  ];
  return new RegExp(String.raw`"{3}|'{3}|^[ \t]*(${otherForms.join('|')})`, 'm').test(text);
}

/** `undefined` if there is no safe edit. */
export function withSettings(text: string, settings: Setting[]): string | undefined {
  if (settings.some((setting) => isHardToEdit(text, setting))) return undefined;
  const source = new SourceText(text);
  const { newline } = source;
  const newTables: Setting[] = [];
  for (const setting of settings) {
    const range = rangeOf(text, setting.table);
    const list =
      range && new RegExp(String.raw`^[ \t]*${setting.key}[ \t]*=[ \t]*\[`, 'm').exec(text.slice(...range));
    if (!range) newTables.push(setting);
    else if (list) {
      const at = range[0] + list.index + list[0].length;
      const separator = /^\s*\]/.test(text.slice(at)) ? '' : /\s/.test(text[at]!) ? ',' : ', ';
      source.appendLeft(at, `"${setting.item}"${separator}`);
    } else if (setting.table) source.appendLeft(range[0], newline + lineFor(setting));
    else source.prepend(lineFor(setting) + newline.repeat(2));
  }
  if (newTables[0])
    source.append([/[\r\n]$/.test(text) ? '' : newline, ...linesFor(newTables), ''].join(newline));
  return source.toString();
}
