// What a library's JavaScript shows without being parsed. Keys and token lists are string literals,
// which survive bundling and minifying.
import { FORMAT_VERSION } from '../../../runtime/core/format.js';
import type { LinkTable, TokenList } from '../../../runtime/core/format.js';
import type { TypeKey } from '../../../runtime/core/keys.js';
import { append } from '../../model/append.js';
import { keysMentionedIn } from '../context/mentions.js';

export interface FoundList {
  list: TokenList;
  at: number;
  /** The unexported classes that its getter hands out. */
  neighbours: TypeKey[];
}

const SIMPLE_ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t', '\n': '' };

const unescape = (literal: string): string =>
  literal.replace(
    /\\(?:u\{([\da-f]+)\}|u([\da-f]{4})|x([\da-f]{2})|([\s\S]))/gi,
    (_, ...groups: string[]) => {
      const code = groups[0] ?? groups[1] ?? groups[2];
      return code ? String.fromCodePoint(parseInt(code, 16)) : (SIMPLE_ESCAPES[groups[3]!] ?? groups[3]!);
    },
  );

function literalAt(code: string, start: number): { text: string; end: number } {
  let end = start + 1;
  while (end < code.length && code[end] !== code[start]) end += code[end] === '\\' ? 2 : 1;
  return { text: unescape(code.slice(start + 1, end)), end: end + 1 };
}

function parseList(json: string): TokenList | undefined {
  try {
    const list = JSON.parse(json) as TokenList;
    // A later format may have no `id`, and must still be noticed.
    return typeof list.plainwire === 'number' ? list : undefined;
  } catch {
    return undefined;
  }
}

/** The start of a literal that holds a list, or the key of a type in a source file. */
const LITERAL_START = /["'`](?:(\{\\?"plainwire\\?":\d)|#[^#:\s"'`]*:)/g;
const LOADER_START = /^\s*:\s*(\(\)\s*=>|function\b)/;

/** The token lists, and the keys that stand outside them: in links and `token<T>()` calls. */
export function literalsIn(code: string): { lists: FoundList[]; keys: TypeKey[] } {
  const lists: FoundList[] = [];
  const keys: TypeKey[] = [];
  let position = 0;
  for (const { index, 1: isList } of code.matchAll(LITERAL_START)) {
    if (index < position) continue;
    const { text, end } = literalAt(code, index);
    const list = isList ? parseList(text) : undefined;
    if (list) {
      // Without an id it is a link's table, or only a version.
      if (list.id || list.plainwire > FORMAT_VERSION) lists.push({ list, at: index, neighbours: [] });
      else keys.push(...keysMentionedIn((list as unknown as Partial<LinkTable>).types));
      position = end;
    } else if (!isList) {
      keys.push(text);
      if (LOADER_START.test(code.slice(end, end + 40))) lists.at(-1)?.neighbours.push(text);
    }
  }
  return { lists, keys };
}

const NAME = String.raw`(?:[\p{ID_Continue}$]|\\u[\da-fA-F]{4}|\\u\{[\da-fA-F]+\})+`;
const pattern = (source: string): RegExp => new RegExp(source.replaceAll('NAME', NAME), 'gu');

const CLASS_START = pattern(
  String.raw`(?:(?<![\p{ID_Continue}$\\])(NAME)\s*=\s*|export\s+(default)\s+)?\bclass(?:\s+(?!extends\b)(NAME))?(?=\s*\{|\s+extends\b)`,
);
const EXPORTED_DECLARATION = pattern(String.raw`\bexport\s+(?:class|const|let|var)\s+(NAME)`);
const EXPORTED_DEFAULT = pattern(String.raw`\bexport\s+default\s+(?:class\s+)?(NAME)`);
const EXPORT_CLAUSE = pattern(String.raw`\bexport\s*\{([^}]*)\}(?!\s*from\b)`);
const EXPORT_ASSIGNMENT = pattern(String.raw`\bexports\.(NAME)\s*=\s*(NAME)\s*(?:[;,]|$)`);
/** How esbuild writes CommonJS exports: `__export(target, { Name: () => binding })`. */
const EXPORT_TABLE = pattern(String.raw`\(NAME,\s*\{((?:\s*NAME:\s*\(\)\s*=>\s*NAME,?)+)\s*\}\)`);

type Export = [name: string, binding: string];

function exportsIn(code: string): Export[] {
  const all = (expression: RegExp): string[][] => [...code.matchAll(expression)];
  const itemsOf = (expression: RegExp, separator: RegExp): string[][] =>
    all(expression).flatMap(([, items]) => items!.split(',').map((item) => item.trim().split(separator)));
  return [
    ['default', 'default'],
    ...all(EXPORTED_DECLARATION).map(([, name]): Export => [name!, name!]),
    ...all(EXPORTED_DEFAULT).map(([, binding]): Export => ['default', binding!]),
    ...all(EXPORT_ASSIGNMENT).map(([, name, binding]): Export => [name!, binding!]),
    ...itemsOf(EXPORT_CLAUSE, /\s+as\s+/).map(([binding, name]): Export => [name ?? binding!, binding!]),
    ...itemsOf(EXPORT_TABLE, /:\s*\(\)\s*=>\s*/).map(([name, binding]): Export => [name!, binding!]),
  ];
}

/** Each class ends with its list, so the starts of classes and the lists pair up like brackets. */
function classBindingsIn(code: string): [binding: string | undefined, key: TypeKey][] {
  const starts = [...code.matchAll(CLASS_START)];
  const open: (string | undefined)[] = [];
  let next = 0;
  return literalsIn(code)
    .lists.filter(({ list }) => !list.provides)
    .map(({ list, at }) => {
      for (; next < starts.length && starts[next]!.index < at; next++) {
        const [, variable, isDefault, name] = starts[next]!;
        open.push(variable ?? name ?? isDefault);
      }
      return [open.pop(), list.id];
    });
}

/** The class behind each export of a module, where only one can be meant. */
export function exportedKeysIn(code: string): Map<string, TypeKey> {
  const keysByBinding = new Map<string | undefined, TypeKey[]>();
  for (const [binding, key] of classBindingsIn(code)) append(keysByBinding, binding, key);
  const meanings = new Map<string, Set<TypeKey>>();
  for (const [name, binding] of exportsIn(code)) {
    const keys = binding ? (keysByBinding.get(binding) ?? []) : [];
    meanings.set(name, new Set([...(meanings.get(name) ?? []), ...keys]));
  }
  return new Map(
    [...meanings].flatMap(([name, keys]): [string, TypeKey][] =>
      keys.size === 1 ? [[unescape(name), [...keys][0]!]] : [],
    ),
  );
}
