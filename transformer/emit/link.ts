// The imports and the link that a file gains, and the marks by which its calls hand that link on.
import { FORMAT_VERSION, REGISTRY_SYMBOL } from '../../runtime/core/format.js';
import type { TokenList } from '../../runtime/core/format.js';
import type { TypeKey } from '../../runtime/core/keys.js';
import { quote } from '../edits/edits.js';
import type { Edit } from '../edits/edits.js';
import { CALLER } from '../edits/generated.js';
import type { FileLink, LinkContext, LinkedType } from '../link/file-link.js';
import type { Access } from '../link/lookup/access.js';
import { repeatedAmong } from '../link/repeated.js';
import { linkIdOf, tableFor } from '../link/table.js';
import type { Address } from '../model/model.js';
import { relativeSpecifier } from '../model/paths.js';

/** How a host's output names one of the project's source files. */
export type SpecifierStyle = (specifier: string, importer: string) => string;

const property = (name: string): string => (/^[a-z_$][\w$]*$/i.test(name) ? `.${name}` : `[${quote(name)}]`);

// No import of plainwire, which the file's package may not have; and nothing that a user's name could
// shadow. They are hoisted, since in an import cycle a function of the file may run before its first line.
const ADD_LINK =
  `function $pwAdd(l){var k=globalThis.Symbol.for(${quote(REGISTRY_SYMBOL)});` +
  '$pwAll=globalThis[k]||(globalThis[k]={files:new globalThis.Map,revision:0});' +
  '($pwAll.links||$pwAll.files).set(l[1],l);$pwAll.revision++;return $pwLink=l}';
const SET_CALLER = `function ${CALLER}(v){if($pwAll)$pwAll.caller=$pwLink;return v}`;

/** A statement that takes these links out of the registry, and out of the containers that have them. */
export const withdrawal = (ids: string[]): string =>
  `{const a=globalThis[globalThis.Symbol.for(${quote(REGISTRY_SYMBOL)})],m=a&&(a.links||a.files);` +
  `for(const i of[${ids.map(quote)}]){const l=m&&m.get(i);if(l){l.isStale=true;m.delete(i)}}}`;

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

const neighbourOf = (referrer: string, key: TypeKey): string => `$pwNeighbour(${referrer},${quote(key)})`;

/** See `Builder` in the format. */
function builderFor({ params = [], closed, forwards, overloaded }: TokenList): string | undefined {
  if (closed || forwards || overloaded) return undefined;
  const getters = params.map((_, index) => `,p${index}`).join('');
  const args = params.map(([, , traits], index) => `${traits?.rest ? '...' : ''}p${index}(s)`).join(',');
  return `(C,f${getters})=>s=>{try{return new C(${args})}catch(e){throw f(e)}}`;
}

export function linkEdits(
  { index, file, policy }: LinkContext,
  link: FileLink,
  style: SpecifierStyle,
): Edit[] {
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
    if (access.by === 'neighbour') return neighbourOf(expressionFor(access.referrer), access.key);
    return (access.address.neighbours ?? []).reduce(neighbourOf, imported(access.address));
  };
  /** The items of a `Link` in the format, up to its builders. */
  const itemsOf = (id: string, linkedTypes: LinkedType[], asked: string[]): string[] => {
    const repeated = repeatedAmong(index, linkedTypes, policy.declared);
    const cases = linkedTypes.map(({ access }, row) =>
      access ? `case ${row}:return ${expressionFor(access)};` : '',
    );
    const builders = linkedTypes.flatMap(({ key, access }, row) => {
      const type = access && repeated.has(key) ? index.types.get(key) : undefined;
      // A library's constructor may have changed by the time that this code runs.
      const builder = type?.origin === 'source' && builderFor(type.list!);
      return builder ? `${row}:${builder}` : [];
    });
    return [
      `${FORMAT_VERSION}`,
      quote(id),
      quote(JSON.stringify(tableFor(index, file, linkedTypes, asked))),
      `($pwRow,$pwNeighbour)=>{switch($pwRow){${cases.join('')}}}`,
      builders[0] ? `{${builders.join(',')}}` : '0',
    ];
  };

  const id = linkIdOf(file);
  const statement = `var $pwAll,$pwLink,$pwFile=$pwAdd([${itemsOf(id, link.linkedTypes, link.asked)}]);`;
  const local = new Map(
    [...link.local].map(([{ anchor }, linkedTypes]) => [anchor.at, { anchor, linkedTypes }]),
  );
  const marks = file.sites.flatMap(({ call }): Edit[] => (call ? [{ kind: 'caller', ...call }] : []));
  return [
    {
      kind: 'link',
      anchor: (file.linkAnchor ?? file.lazyLinkAnchor)!,
      imports: [...aliases].map(([from, alias]) => [alias, from]),
      usesRequire: file.usesRequire,
      statements: [statement, ADD_LINK, ...(marks[0] ? [SET_CALLER] : [])],
    },
    ...[...local.values()].map(({ anchor, linkedTypes }): Edit => ({
      kind: 'link',
      anchor,
      imports: [],
      statements: [`$pwAdd([${itemsOf(`${id} local`, linkedTypes, [])},$pwFile]);`],
    })),
    ...marks,
  ];
}
