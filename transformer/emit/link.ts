// The imports and the announcement that a linking file gains.
import { FORMAT_VERSION, LINKS_SYMBOL, LIST_PROPERTY } from '../../runtime/format.js';
import type { TypeKey } from '../../runtime/format.js';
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

/**
 * Node finds only some of a CommonJS module's names, and puts the whole module under `default`.
 * Without `esModuleInterop`, a compiler hands over the whole module itself.
 */
function commonJsExport(alias: string, name: string): string {
  // The call keeps a bundler from refusing a name that only another tool would provide.
  const namespace = `globalThis.Object(${alias})`;
  return name === 'default'
    ? `(m=>m.__esModule?m.default:m)(${namespace}.default||${alias})`
    : `(m=>m${property(name)}||m.default${property(name)})(${namespace})`;
}

const neighbourOf = (carrier: string, key: TypeKey): string =>
  `${carrier}.${LIST_PROPERTY}[2][${quote(key)}]()`;

/** A decorator may have wrapped or extended the class whose list has the neighbour. */
const neighbourBehindDecorator = (carrier: string, key: TypeKey): string =>
  `((p,k)=>{for(;p;p=globalThis.Object.getPrototypeOf(p)){const n=(p.constructor.${LIST_PROPERTY}||[])[2];` +
  `if(n&&n[k])return n[k]()}})(${carrier}.prototype,${quote(key)})`;

export function linkEdits(file: FileModel, link: FileLink, style: SpecifierStyle): Edit[] {
  const aliases = new Map<string, string>();
  const specifierOf = ({ file: target, specifier, isPath }: Address): string | undefined => {
    if (specifier) return isPath ? relativeSpecifier(file.path, specifier) : specifier;
    return target && style(relativeSpecifier(file.path, target), file.path);
  };
  const imported = (address: Address): string => {
    const from = specifierOf(address);
    if (from && !aliases.has(from)) aliases.set(from, `$pw${aliases.size}`);
    const holder = from ? aliases.get(from)! : 'globalThis';
    const [name, ...rest] = address.path;
    return from && address.commonJs && name
      ? commonJsExport(holder, name) + rest.map(property).join('')
      : holder + address.path.map(property).join('');
  };
  const expressionFor = (access: Access): string => {
    if (access.by === 'binding') return access.expression;
    if (access.by === 'import')
      return (access.address.neighbours ?? []).reduce(neighbourOf, imported(access.address));
    const carrier = expressionFor(access.carrier);
    return (access.isCarrierDecorated ? neighbourBehindDecorator : neighbourOf)(carrier, access.key);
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
      usesRequire: file.usesRequire,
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
