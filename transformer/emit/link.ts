// The imports and the announcement that a linking file gains.
import { FORMAT_VERSION, LINKS_SYMBOL, LIST_PROPERTY } from '../../runtime/format.js';
import type { Access } from '../link/access.js';
import type { FileLink, LinkEntry } from '../link/link.js';
import type { Address, FileModel } from '../model.js';
import { relativeSpecifier } from '../project/paths.js';
import { literal, quote } from './edits.js';
import type { Edit } from './edits.js';

/** How a host's output names one of the project's source files. */
export type SpecifierStyle = (specifier: string, importer: string) => string;

const property = (name: string): string => (/^[a-z_$][\w$]*$/i.test(name) ? `.${name}` : `[${quote(name)}]`);

/** No import of plainwire, which the file's package may not have; and nothing that a user's name could shadow. */
function announcement(id: string, types: string[], asked: string[]): string {
  const link = `[${FORMAT_VERSION},[${types.join(',')}]${asked[0] ? `,${literal(asked)}` : ''}]`;
  return (
    `{const $pwKey=globalThis.Symbol.for(${quote(LINKS_SYMBOL)}),` +
    '$pwLinks=globalThis[$pwKey]||(globalThis[$pwKey]={files:new globalThis.Map,revision:0});' +
    `$pwLinks.files.set(${quote(id)},${link});$pwLinks.revision++}`
  );
}

export function linkEdits(file: FileModel, link: FileLink, style: SpecifierStyle): Edit[] {
  const aliases = new Map<string, string>();
  const imported = ({ file: target, specifier, isPath, path, commonJs }: Address): string => {
    const members = path.map(property).join('');
    if (!target && !specifier) return `globalThis${members}`;
    const from = !specifier
      ? style(relativeSpecifier(file.path, target!), file.path)
      : isPath
        ? relativeSpecifier(file.path, specifier)
        : specifier;
    if (!aliases.has(from)) aliases.set(from, `$pw${aliases.size}`);
    const alias = aliases.get(from)!;
    if (!commonJs) return alias + members;
    // Node finds only some of a CommonJS module's names, and puts the whole module under `default`.
    return path[0] === 'default' && path.length === 1
      ? `${alias}.default.__esModule?${alias}.default.default:${alias}.default`
      : `${alias}${property(path[0]!)}?${alias}${members}:${alias}.default${members}`;
  };
  const expressionFor = (access: Access): string => {
    if (access.by === 'neighbour')
      return `(${expressionFor(access.carrier)}).${LIST_PROPERTY}[2][${quote(access.key)}]()`;
    return access.by === 'binding' ? access.expression : imported(access.address);
  };
  const typesOf = (entries: LinkEntry[]): string[] =>
    entries.map(({ key, access, facts }) => {
      const hasFacts = Object.keys(facts).length > 0;
      const load = access ? `()=>${expressionFor(access)}` : hasFacts && '0';
      return `[${[quote(key), load, hasFacts && literal(facts)].filter(Boolean).join(',')}]`;
    });

  const statement = announcement(file.origin, typesOf(link.entries), link.asked);
  const local = new Map([...link.local].map(([{ anchor }, entries]) => [anchor.at, { anchor, entries }]));
  return [
    {
      kind: 'link',
      anchor: file.linkAnchor!,
      imports: [...aliases].map(([from, alias]) => [alias, from]),
      statement,
    },
    ...[...local.values()].map(({ anchor, entries }): Edit => ({
      kind: 'link',
      anchor,
      imports: [],
      statement: announcement(`${file.origin} local`, typesOf(entries), []),
    })),
  ];
}
