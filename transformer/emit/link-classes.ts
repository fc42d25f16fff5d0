// The code by which a link leads to its classes, and the imports that it takes.
import { FORMAT_VERSION } from '../../runtime/core/format.js';
import type { TokenList } from '../../runtime/core/format.js';
import type { TypeKey } from '../../runtime/core/keys.js';
import { quote } from '../edits/edits.js';
import type { LinkContext, LinkedType } from '../link/file-link.js';
import type { Access } from '../link/lookup/access.js';
import type { Part } from '../link/parts.js';
import { repeatedAmong } from '../link/repeated.js';
import { tableFor } from '../link/table.js';
import type { Address } from '../model/model.js';
import { relativeSpecifier } from '../model/paths.js';

const property = (name: string): string => (/^[a-z_$][\w$]*$/i.test(name) ? `.${name}` : `[${quote(name)}]`);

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

/** See `Builder` in the format. */
function builderFor({ params = [], closed, forwards, overloaded }: TokenList): string | undefined {
  if (closed || forwards || overloaded) return undefined;
  const getters = params.map((_, index) => `,p${index}`).join('');
  const args = params.map(([, , traits], index) => `${traits?.rest ? '...' : ''}p${index}(s)`).join(',');
  return `(C,f${getters})=>s=>{try{return new C(${args})}catch(e){throw f(e)}}`;
}

type Rows = Part['rows'];

export class LinkClasses {
  /** By specifier, in the order of loading. */
  readonly aliases = new Map<string, string>();

  constructor(
    private readonly context: LinkContext,
    /** How the file's output names a source file. */
    private readonly style: (specifier: string) => string,
    /** The start of the file's generated names. */
    private readonly pw: string,
  ) {}

  expressionFor(access: Access): string {
    const neighbourOf = (referrer: string, key: TypeKey): string =>
      `${this.pw}Neighbour(${referrer},${quote(key)})`;
    if (access.by === 'binding') return access.expression;
    if (access.by === 'neighbour') return neighbourOf(this.expressionFor(access.referrer), access.key);
    return (access.address.neighbours ?? []).reduce(neighbourOf, this.imported(access.address));
  }

  classAt(rows: Rows): string {
    const { pw } = this;
    const cases = [...rows].flatMap(([row, { access }]) =>
      access ? `case ${row}:return ${this.expressionFor(access)};` : [],
    );
    return cases[0] ? `(${pw}Row,${pw}Neighbour)=>{switch(${pw}Row){${cases.join('')}}}` : '0';
  }

  builders(rows: Rows, repeated: Set<TypeKey>): string {
    // They only save time, and a test's coverage would miss them.
    if (this.context.policy.mocks) return '0';
    const builders = [...rows].flatMap(([row, { key, access }]) => {
      const type = access && repeated.has(key) ? this.context.index.types.get(key) : undefined;
      // A library's constructor may have changed by the time that this code runs.
      const builder = type?.origin === 'source' && builderFor(type.list!);
      return builder ? `${row}:${builder}` : [];
    });
    return builders[0] ? `{${builders.join(',')}}` : '0';
  }

  /** The items of a `Link` in the format, up to its builders. */
  itemsOf(id: string, linkedTypes: LinkedType[], asked: string[]): string[] {
    const { index, file, policy } = this.context;
    const rows = new Map(linkedTypes.entries());
    return [
      `${FORMAT_VERSION}`,
      quote(id),
      quote(JSON.stringify(tableFor(index, file, linkedTypes, asked))),
      this.classAt(rows),
      this.builders(rows, repeatedAmong(index, linkedTypes, policy.declared)),
    ];
  }

  private imported(address: Address): string {
    const { aliases } = this;
    const from = this.specifierOf(address);
    if (from && !aliases.has(from)) aliases.set(from, `${this.pw}${aliases.size}`);
    const holder = from ? aliases.get(from)! : 'globalThis';
    const [name, ...rest] = address.path;
    return from && address.commonJs && name
      ? commonJsExport(holder, name) + rest.map(property).join('')
      : holder + address.path.map(property).join('');
  }

  specifierOf({ file: target, specifier, isPath }: Address): string | undefined {
    const { path } = this.context.file;
    if (specifier) return isPath ? relativeSpecifier(path, specifier) : specifier;
    return target && this.style(relativeSpecifier(path, target));
  }
}
