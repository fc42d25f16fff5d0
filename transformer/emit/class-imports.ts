// The imports of a generated file, and an expression for each class that passes the type checker.
import { quote } from '../edits/edits.js';
import type { Address } from '../model/model.js';
import { relativeSpecifier, urlEscaped, withoutExtension } from '../model/paths.js';
import type { SpecifierStyle } from './link.js';

const isIdentifier = (name: string): boolean => /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u.test(name);

const member = (name: string): string => (isIdentifier(name) ? `.${name}` : `[${quote(name)}]`);

const COMMON_JS_EXPORT = `/** Node finds only some of a CommonJS module's names, and puts the whole module under \`default\`. */
function commonJsExport(namespace: any, name: string): any {
  const whole = namespace.default ?? namespace;
  if (name !== 'default') return namespace[name] ?? whole[name];
  return whole.__esModule ? whole.default : whole;
}`;

const ESCAPED = '// @ts-ignore: Node reads this as a URL, and TypeScript as a path.';

export class ClassImports {
  /** By specifier, in the order of loading: the local name of each export, or of `*`. */
  private readonly modules = new Map<string, Map<string, string>>();
  private readonly taken: Set<string>;
  private usesCommonJs = false;

  /** `reserved` are the names that the rest of the file uses. */
  constructor(
    private readonly path: string,
    private readonly style: SpecifierStyle,
    reserved: string[],
  ) {
    this.taken = new Set(reserved);
  }

  /** `neighbour` is in scope, as in a link's `classAt`. */
  expressionFor(address: Address, className: string): string {
    return (address.neighbours ?? []).reduce(
      (referrer, key) => `neighbour(${referrer}, ${quote(key)})`,
      this.exported(address, className),
    );
  }

  /** `byUrl`: whatever loads the file reads its specifiers as URLs. */
  statements(byUrl: boolean): string[] {
    return [...this.modules].flatMap(([specifier, locals]) => {
      const named = [...locals]
        .filter(([name]) => name !== '*')
        .map(([name, local]) => (name === local ? name : `${name} as ${local}`));
      const clauses = [
        ...(locals.has('*') ? [`* as ${locals.get('*')}`] : []),
        ...(named[0] ? [`{ ${named.join(', ')} }`] : []),
      ];
      const loaded = byUrl && specifier.startsWith('.') ? urlEscaped(specifier) : specifier;
      const imports = clauses.map((clause) => `import ${clause} from ${quote(loaded)};`);
      if (loaded === specifier) return imports;
      // The import of types keeps the module in the program, so that it is compiled.
      return [`import type {} from ${quote(specifier)};`, ...imports.flatMap((line) => [ESCAPED, line])];
    });
  }

  /** The functions that the expressions call. */
  helpers(): string[] {
    return this.usesCommonJs ? [COMMON_JS_EXPORT] : [];
  }

  private exported(address: Address, className: string): string {
    const from = this.specifierOf(address);
    const [name, ...rest] = address.path;
    if (!from) return `(globalThis as any)${address.path.map(member).join('')}`;
    const members = rest.map(member).join('');
    if (name && isIdentifier(name) && !address.commonJs)
      return this.bind(from, name, name === 'default' ? className : name) + members;
    const namespace = this.bind(from, '*', `${withoutExtension(from).split('/').at(-1)}Module`);
    if (!name) return namespace;
    if (!address.commonJs) return namespace + member(name) + members;
    this.usesCommonJs = true;
    return `commonJsExport(${namespace}, ${quote(name)})${members}`;
  }

  private specifierOf({ file, specifier, isPath }: Address): string | undefined {
    if (specifier) return isPath ? relativeSpecifier(this.path, specifier) : specifier;
    return file && this.style(relativeSpecifier(this.path, file), this.path);
  }

  private bind(specifier: string, name: string, wanted: string): string {
    const locals = this.modules.get(specifier) ?? new Map<string, string>();
    this.modules.set(specifier, locals);
    if (!locals.has(name)) locals.set(name, this.freeName(wanted, name === '*'));
    return locals.get(name)!;
  }

  private freeName(wanted: string, isNamespace: boolean): string {
    const word = wanted.replace(/[^\p{ID_Continue}$]/gu, '_');
    // No keyword starts with a capital, and neither does any of the file's own variables.
    const stem = /^\p{Lu}/u.test(word) || (isNamespace && isIdentifier(word)) ? word : `_${word}`;
    let name = stem;
    for (let count = 2; this.taken.has(name); count++) name = `${stem}${count}`;
    this.taken.add(name);
    return name;
  }
}
