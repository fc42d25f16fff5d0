// The imports and the link that a file gains, and the marks by which its calls hand that link on.
import { REGISTRY_SYMBOL } from '../../runtime/core/format.js';
import { quote } from '../edits/edits.js';
import type { Edit } from '../edits/edits.js';
import { prefixFor } from '../edits/generated.js';
import type { FileLink, LinkContext } from '../link/file-link.js';
import { addressOf } from '../link/lookup/access.js';
import { homeOfFile } from '../link/lookup/meanings.js';
import { divideLink } from '../link/parts.js';
import type { Part, Users } from '../link/parts.js';
import { repeatedAmong } from '../link/repeated.js';
import { linkIdOf, rowFor, rowNumbersOf } from '../link/table.js';
import type { CallSite } from '../model/model.js';
import { LinkClasses } from './link-classes.js';
import { addHelper, joinHelper, keepHelper, markHelper } from './link-helpers.js';

/** How a host's output names one of the project's source files. */
export type SpecifierStyle = (specifier: string, importer: string) => string;

/** A statement that takes these files' links out of the registry, and out of the containers that have them. */
export const withdrawal = (ids: string[]): string =>
  `{const a=globalThis[globalThis.Symbol.for(${quote(REGISTRY_SYMBOL)})],m=a&&(a.links||a.files);` +
  `for(const[i,l]of m||[])if([${ids.map(quote)}].includes(i.split('#')[0])){l.isStale=true;m.delete(i)}}`;

export interface LinkSetup extends Users {
  style: SpecifierStyle;
  /**
   * What tells this module from others that a framework makes of the same file. Each keeps other parts of the
   * link, so under one id they would replace each other.
   */
  query?: string;
}

/** What the pieces of one file's link are written with. */
interface Writing {
  context: LinkContext;
  link: FileLink;
  id: string;
  /** The start of the file's generated names. */
  pw: string;
  classes: LinkClasses;
}

/** The code that adds a file's link to the registry. */
interface LinkCode {
  statements: string[];
  /** An expression for the file's link, once it has been added. */
  fileLink: string;
  /** An expression that is truthy once the site's rows have been added; `undefined` if it needs none. */
  referenceFor(site: CallSite): string | undefined;
}

/** An expression that is truthy once these parts have been added; `undefined` for none. */
type AllOf = (parts: Part[]) => string | undefined;

/** A test runner moves a mock's factory above the link, so the first call adds the link if it must. */
function hoistedLink({ link, id, pw, classes }: Writing): LinkCode {
  const added = `${pw}Add([${classes.itemsOf(id, link.linkedTypes, link.asked)}])`;
  const fileLink = `${pw}File()`;
  return {
    statements: [
      `var ${pw}Own;`,
      `function ${fileLink}{return ${pw}Own||(${pw}Own=${added})}`,
      // Bun's coverage knows no source maps, and would report these functions if no test ran them.
      `${pw}(false,${fileLink}[3]&&${fileLink}[3]());`,
    ],
    fileLink,
    referenceFor: (site) => site.call && fileLink,
  };
}

/**
 * Svelte's compiler drops a comment at the top level, and keeps one in a function. It also repeats a comment
 * after an earlier statement of the same line, so all parts are declared in the link's first statement.
 */
const markedAsPure = (call: string, path: string): string =>
  /\.svelte\.[^/]*$/.test(path) ? `(()=>{return/*#__PURE__*/${call}})()` : `/*#__PURE__*/${call}`;

/** For each part, the call that joins it to the file's link. */
function joinCalls({ context, link, pw, classes }: Writing, parts: Part[], allOf: AllOf): string[] {
  const { index, policy } = context;
  const numbers = rowNumbersOf(link.linkedTypes);
  const repeated = repeatedAmong(index, link.linkedTypes, policy.declared);
  return parts.map(({ rows, needs, asked }) => {
    const texts = [...rows].map(([at, row]) => `${at}:${quote(JSON.stringify(rowFor(index, row, numbers)))}`);
    const args = [
      allOf(needs) ?? 'true',
      `{${texts}}`,
      classes.classAt(rows),
      classes.builders(rows, repeated),
    ];
    if (asked[0]) args.push(`[${asked.map(quote)}]`);
    return `${pw}Join(${args})`;
  });
}

/**
 * Each part is a variable that only the calls which need it refer to. Frameworks remove such a variable, and
 * its imports, with the last code that used it. Bundlers do so because it is marked as pure.
 */
function removableLink(writing: Writing, setup: LinkSetup): LinkCode {
  const { context, link, id, pw, classes } = writing;
  const { parts, partsOf } = divideLink(context, link, setup);
  const names = new Map(parts.map((part, at) => [part, `${pw}Part${at}`]));
  const allOf: AllOf = (needs) => needs.map((part) => names.get(part)).join('&&') || undefined;
  const calls = parts[1]
    ? joinCalls(writing, parts, allOf)
    : [`${pw}Add([${classes.itemsOf(id, link.linkedTypes, link.asked)}])`];
  const permanent = parts.flatMap(({ isPermanent }, at) => (isPermanent ? `${calls[at]};` : []));
  const variables = parts.flatMap((part, at) =>
    part.isPermanent ? [] : `${names.get(part)}=${markedAsPure(calls[at]!, context.file.path)}`,
  );
  return {
    statements: [
      ...permanent,
      ...(variables[0] ? [`var ${variables};`] : []),
      ...(parts[1] ? joinHelper(pw, id, homeOfFile(context.file)) : []),
    ],
    // The last to be added may be the link of a function's own types.
    fileLink: `${pw}Link&&(${pw}Link[5]||${pw}Link)`,
    referenceFor: (site) => allOf(partsOf(site)),
  };
}

function localLinkEdits({ link, id, pw, classes }: Writing, { fileLink }: LinkCode): Edit[] {
  const byPlace = new Map(
    [...link.local].map(([{ anchor }, linkedTypes]) => [anchor.at, { anchor, linkedTypes }]),
  );
  return [...byPlace.values()].map(({ anchor, linkedTypes }) => ({
    kind: 'link',
    anchor,
    imports: [],
    statements: [`${pw}Add([${classes.itemsOf(`${id} local`, linkedTypes, [])},${fileLink}]);`],
  }));
}

/** The specifiers of what the calls in mocks' factories need. */
function importsForFactories({ context: { file }, link, classes }: Writing, setup: LinkSetup): Set<string> {
  const isInFactory = ({ span }: CallSite): boolean =>
    !!file.mockFactories?.spans.some(({ start, end }) => start <= span.start && span.end <= end);
  const rows = file.sites.filter(isInFactory).flatMap((site) => setup.linkOf(site).linkedTypes);
  const loaded = new Set(rows.flatMap(({ key, access }) => (access ? key : [])));
  return new Set(
    link.linkedTypes.flatMap(({ key, access }) => {
      const address = access && loaded.has(key) && addressOf(access);
      return (address && classes.specifierOf(address)) || [];
    }),
  );
}

/** The link's statements with its imports. What a mock's factory needs loads before any import can run it. */
function placed(writing: Writing, setup: LinkSetup, statements: string[]): Edit[] {
  const { linkAnchor, lazyLinkAnchor, mockFactories, usesRequire } = writing.context.file;
  const anchor = (linkAnchor ?? lazyLinkAnchor)!;
  const forFactories = importsForFactories(writing, setup);
  const imports = [...writing.classes.aliases].map(([from, alias]): [string, string] => [alias, from]);
  const early = imports.filter(([, from]) => forFactories.has(from));
  const late = imports.filter(([, from]) => !forFactories.has(from));
  if (!early[0] || anchor.at <= mockFactories!.anchor.at)
    return [{ kind: 'link', anchor, imports: [...early, ...late], usesRequire, statements }];
  return [
    { kind: 'link', anchor, imports: late, usesRequire, statements },
    { kind: 'link', anchor: mockFactories!.anchor, imports: early, usesRequire, statements: [] },
  ];
}

function markEdits({ context: { file }, pw }: Writing, { referenceFor }: LinkCode): Edit[] {
  const callers = file.sites.flatMap((site): Edit[] =>
    site.call ? [{ kind: 'caller', callee: pw, parts: referenceFor(site) ?? 'true', ...site.call }] : [],
  );
  const keeps = file.sites.flatMap((site): Edit[] => {
    const parts = site.carrier && referenceFor(site);
    if (!parts) return [];
    const { start, end } = site.carrier!;
    return [{ kind: 'keep', callee: `${pw}Keep`, parts, start, end }];
  });
  // Where both start at one place, the call's mark is the outer.
  return [...callers, ...keeps];
}

/** The first holds the file's link. */
export function linkEdits(context: LinkContext, link: FileLink, setup: LinkSetup): Edit[] {
  const { file, policy } = context;
  // Not `isTest`, which also holds for a route in a folder named "test".
  const mayHaveMocks = policy.mocks || !!file.mockFactories;
  const pw = prefixFor(file.text, mayHaveMocks);
  const classes = new LinkClasses(context, (specifier) => setup.style(specifier, file.path), pw);
  // The modules load in the order of the rows, however those are divided.
  for (const { access } of link.linkedTypes) if (access) classes.expressionFor(access);
  const id = linkIdOf(file, setup.query);
  const writing: Writing = { context, link, id, pw, classes };
  const code = mayHaveMocks ? hoistedLink(writing) : removableLink(writing, setup);
  const local = localLinkEdits(writing, code);
  const marks = markEdits(writing, code);
  const statements = [
    ...code.statements,
    ...addHelper(pw),
    ...(mayHaveMocks || marks.some(({ kind }) => kind === 'caller') ? [markHelper(pw)] : []),
    ...(marks.some(({ kind }) => kind === 'keep') ? [keepHelper(pw)] : []),
  ];
  return [...placed(writing, setup, statements), ...local, ...marks];
}
