// The file that "plainwire generate" writes: one link, and a Container that knows it.
import { FORMAT_VERSION, REGISTRY_SYMBOL } from '../../runtime/core/format.js';
import type { Row } from '../../runtime/core/format.js';
import { fullNameOf, shortNameOf } from '../../runtime/core/keys.js';
import { quote } from '../edits/edits.js';
import type { LinkContext } from '../link/file-link.js';
import type { JointLink } from '../link/joint-link.js';
import { addressOf } from '../link/lookup/access.js';
import { tableFor } from '../link/table.js';
import type { TypeModel } from '../model/model.js';
import { WIRING_HEADER } from '../model/wiring-file.js';
import { ClassImports } from './class-imports.js';
import type { SpecifierStyle } from './link.js';
import { nameDeclarations } from './names-file.js';

export interface WiringOptions {
  /** The command that writes the file again, for its readers. */
  command: string;
  /** The module whose container it is based on. */
  base: 'plainwire' | 'plainwire/mini';
  /** Whatever loads the file reads its specifiers as URLs. */
  importsByUrl?: boolean;
}

/** The capitalised names that the file uses, which no imported class may hide. */
const RESERVED = (
  'Base Container Row Neighbour DefaultOf Nth PlainwireServices PlainwireArguments ' +
  'JSON Object Promise Proxy Reflect Symbol Parameters ConstructorParameters Awaited ReturnType'
).split(' ');

const ROW_TYPE = `type Neighbour = (carrier: unknown, key: string) => unknown;

interface Row {
  key: string;
  load?: (neighbour: Neighbour) => unknown;
  /** What the class takes, and its tags. */
  list?: object;
  /** What is known from elsewhere, such as an interface's implementations. */
  facts?: object;
}`;

const CONTAINER = `export type Container = Base;

/** plainwire's container, which knows the types above. */
export const Container: typeof Base = new Proxy(Base, {
  construct(target, args, newTarget) {
    (globalThis as any)[Symbol.for(${quote(REGISTRY_SYMBOL)})].caller = link;
    return Reflect.construct(target, args, newTarget);
  },
});`;

const baseImport = ({ base }: WiringOptions): string => `import { Container as Base } from ${quote(base)};`;

const opening = (options: WiringOptions): string[] => [
  WIRING_HEADER,
  `// After a change to the wiring, run: ${options.command}`,
  '/* eslint-disable */',
  baseImport(options),
];

const linkStatement = (id: string, home: string, asked: string[]): string => `const table = {
  plainwire: ${FORMAT_VERSION},
  home: ${quote(home)},
  types: rows.map(({ key, list, facts }) => [key, list, facts]),
  asked: ${literal(asked)},
};
const classAt = (row: number, neighbour: Neighbour): unknown => rows[row]?.load?.(neighbour);
const link = Object.assign([${FORMAT_VERSION}, ${quote(id)}, JSON.stringify(table), classAt], { isGenerated: true });`;

/** Plain data as source text, on one line. */
function literal(value: unknown): string {
  if (typeof value === 'string') return quote(value);
  if (Array.isArray(value)) return `[${value.map(literal).join(', ')}]`;
  if (!value || typeof value !== 'object') return JSON.stringify(value ?? null);
  const fields = Object.entries(value).flatMap(([name, field]) =>
    field === undefined ? [] : `${/^[a-z]+$/i.test(name) ? name : `[${quote(name)}]`}: ${literal(field)}`,
  );
  return fields[0] ? `{ ${fields.join(', ')} }` : '{}';
}

/** With keys in place of row numbers, which would all change with each new class. */
function listOf([, list]: Row, rows: Row[]): object | undefined {
  if (!list) return undefined;
  const params = list.params?.map(([name, type, ...traits]) => [
    name,
    typeof type === 'number' ? rows[type]![0] : type,
    ...traits,
  ]);
  return { ...list, params };
}

/** Only where the list has an item for each parameter of the function that is loaded. */
function arityOf({ list, source }: TypeModel): number | undefined {
  const isPlain = source && !source.decorated && !(list!.overloaded ?? list!.forwards ?? list!.closed);
  return isPlain ? (list!.params?.length ?? 0) : undefined;
}

/**
 * The checker compares the type of each item of an array with every other, and gives up on more than
 * this many types. So each row of a longer array is given the same type.
 */
const MAX_ITEM_TYPES = 1000;

const paragraphs = (parts: string[]): string => `${parts.filter(Boolean).join('\n\n')}\n`;

/** The same text for the same wiring, whatever the compiler, the machine or the package's version. */
export function wiringFile(
  { index, file }: LinkContext,
  { linkedTypes, asked }: JointLink,
  style: SpecifierStyle,
  options: WiringOptions,
): string {
  const imports = new ClassImports(file.path, style, RESERVED);
  const { home, types: rows } = tableFor(index, file, linkedTypes, asked);
  const assertion = linkedTypes.length > MAX_ITEM_TYPES ? ' as Row' : '';
  const entries = linkedTypes.map(({ key, access }, at): [string, string] => {
    const row = rows[at]!;
    const address = access && addressOf(access);
    const expression = address && imports.expressionFor(address, shortNameOf(fullNameOf(key)));
    const list = listOf(row, rows);
    const facts = literal({ ...row[2], arity: address && arityOf(index.types.get(key)!) });
    const fields = [
      `key: ${quote(key)}`,
      ...(expression ? [`load: (${address.neighbours?.[0] ? 'neighbour' : ''}) => ${expression}`] : []),
      ...(list ? [`list: ${literal(list)}`] : []),
      ...(facts === '{}' ? [] : [`facts: ${facts}`]),
    ];
    return [key, `  {\n${fields.map((field) => `    ${field},\n`).join('')}  }${assertion},\n`];
  });
  entries.sort(([a], [b]) => (a < b ? -1 : 1));
  const linked = new Set(linkedTypes.map(({ key }) => key));
  return paragraphs([
    [...opening(options), ...imports.statements(!!options.importsByUrl)].join('\n'),
    ROW_TYPE,
    `const rows: Row[] = [\n${entries.map(([, text]) => text).join('')}];`,
    ...imports.helpers(),
    linkStatement(file.origin, home, asked),
    CONTAINER,
    nameDeclarations(index, file.path, style, ({ key }) => linked.has(key)).join('\n'),
  ]);
}

/** It links nothing, and lets the compiler see which calls are a container's. */
export const emptyWiringFile = (options: WiringOptions): string =>
  paragraphs([
    opening(options).join('\n'),
    ROW_TYPE,
    'const rows: Row[] = [];',
    linkStatement('unlinked', '', []),
    CONTAINER,
  ]);

/** Whether an earlier file can stand in while the project is read. */
export const hasSameContainer = (text: string, options: WiringOptions): boolean =>
  text.includes(baseImport(options)) && text.includes(CONTAINER) && !/^<{7}/m.test(text);
