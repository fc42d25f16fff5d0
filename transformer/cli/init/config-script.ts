// A tool's configuration file, in JavaScript or TypeScript: where its objects are, and how it imports.
import { parse } from '@babel/parser';
import type * as Babel from '@babel/types';
import { SourceText } from './lists.js';
import type { List } from './lists.js';

const isNode = (value: unknown): value is Babel.Node =>
  typeof (value as Babel.Node | null)?.type === 'string';

const isFunction = (node: Babel.Node): node is Babel.Function => 'params' in node && 'body' in node;

/** The node and all below it, but for what is inside those that `stopsAt` picks. */
function nodesIn(node: Babel.Node, stopsAt?: (node: Babel.Node) => boolean): Babel.Node[] {
  const children = Object.values(node).flat().filter(isNode);
  return [node, ...children.flatMap((child) => (stopsAt?.(child) ? [] : nodesIn(child, stopsAt)))];
}

/** Of `name`, `'name'` or `x.name`. */
export function nameOf(node: Babel.Node | null | undefined): string | undefined {
  if (node?.type === 'MemberExpression') return nameOf(node.property);
  if (node?.type === 'StringLiteral') return node.value;
  return node?.type === 'Identifier' ? node.name : undefined;
}

export function listOf(node: Babel.ArrayExpression | Babel.ObjectExpression): List {
  const items = node.type === 'ArrayExpression' ? node.elements : node.properties;
  return {
    start: node.start!,
    end: node.end!,
    items: items.flatMap((item) => (item ? { start: item.start!, end: item.end! } : [])),
  };
}

/** `undefined` if any of the parts is. */
export function all<T>(parts: (T[] | undefined)[]): T[] | undefined {
  return parts.includes(undefined) ? undefined : [...new Set(parts.flatMap((part) => part!))];
}

export class ConfigScript extends SourceText {
  readonly nodes: Babel.Node[];

  private constructor(
    text: string,
    private readonly path: string,
    private readonly program: Babel.Program,
  ) {
    super(text);
    this.nodes = nodesIn(program);
  }

  /** `undefined` if it has a syntax error. */
  static parse(path: string, text: string): ConfigScript | undefined {
    try {
      const { program } = parse(text, {
        sourceType: 'unambiguous',
        plugins: ['typescript'],
        attachComment: false,
        createParenthesizedExpressions: true,
      });
      return new ConfigScript(text, path, program);
    } catch {
      return undefined;
    }
  }

  /** Whether any string in the code matches, such as the specifier of an import. */
  mentions(pattern: RegExp): boolean {
    return this.nodes.some((node) => node.type === 'StringLiteral' && pattern.test(node.value));
  }

  /** What `export default`, `export =` or `module.exports =` gives, if there is just one of them. */
  get exported(): Babel.Node | undefined {
    const found = this.nodes.flatMap((node): Babel.Node[] => {
      if (node.type === 'ExportDefaultDeclaration') return [node.declaration];
      if (node.type === 'TSExportAssignment') return [node.expression];
      return node.type === 'AssignmentExpression' && this.textOf(node.left) === 'module.exports'
        ? [node.right]
        : [];
    });
    return found.length === 1 ? found[0] : undefined;
  }

  textOf(node: Babel.Node): string {
    return this.original.slice(node.start!, node.end!);
  }

  /** Without parentheses and type assertions, and with a constant replaced by what it was given. */
  resolve(node: Babel.Node, steps = 0): Babel.Node {
    const { type } = node;
    if (type === 'ParenthesizedExpression' || type === 'TSAsExpression' || type === 'TSSatisfiesExpression')
      return this.resolve(node.expression, steps);
    const value = type === 'Identifier' && steps < 16 && this.constantNamed(node.name);
    return value ? this.resolve(value, steps + 1) : node;
  }

  /** Every object that a configuration may turn out to be; `undefined` if some cannot be seen. */
  objectsOf(given: Babel.Node | null | undefined, depth = 0): Babel.ObjectExpression[] | undefined {
    if (!given || depth > 16) return undefined;
    const node = this.resolve(given);
    const among = (nodes: (Babel.Node | null | undefined)[]): Babel.ObjectExpression[] | undefined =>
      nodes.length ? all(nodes.map((other) => this.objectsOf(other, depth + 1))) : undefined;
    if (node.type === 'ObjectExpression') return [node];
    if (node.type === 'ArrayExpression') return among(node.elements);
    if (node.type === 'ConditionalExpression') return among([node.consequent, node.alternate]);
    // The merging helpers join lists, so their last argument can bring the plugin.
    if (
      node.type === 'CallExpression' &&
      /^(defineConfig|defineProject|mergeConfig|merge)$/.test(nameOf(node.callee) ?? '')
    )
      return among(node.arguments.slice(-1));
    if (!isFunction(node)) return undefined;
    if (node.body.type !== 'BlockStatement') return among([node.body]);
    return among(
      nodesIn(node.body, isFunction).flatMap((inner) =>
        inner.type === 'ReturnStatement' ? [inner.argument] : [],
      ),
    );
  }

  /** The property's value; `'absent'` if it surely has none, and `undefined` if that cannot be told. */
  propertyOf(object: Babel.ObjectExpression, name: string): Babel.Node | 'absent' | undefined {
    const isAssigned = this.nodes.some(
      (node) =>
        node.type === 'AssignmentExpression' &&
        node.left.type === 'MemberExpression' &&
        nameOf(node.left) === name,
    );
    if (isAssigned) return undefined;
    const last = object.properties.findLast(
      (property) => property.type === 'SpreadElement' || property.computed || nameOf(property.key) === name,
    );
    if (!last) return 'absent';
    return last.type === 'ObjectProperty' && !last.computed ? this.resolve(last.value) : undefined;
  }

  /** In the file's own quotes. The text is never a user's. */
  quoted(text: string): string {
    const first = this.nodes.find((node) => node.type === 'StringLiteral');
    const quote = first ? this.original[first.start!] : "'";
    return quote + text + quote;
  }

  /** Imports a module's default export after the file's first imports, and returns the name that it gets. */
  importDefault(wanted: string, specifier: string): string {
    let name = wanted;
    for (let count = 2; this.nodes.some((node) => nameOf(node) === name); count++) name = wanted + count;
    const { body, directives, sourceType } = this.program;
    const isImport = (node: Babel.Node): boolean =>
      node.type === 'ImportDeclaration' ||
      /^(const|let|var|import)\b[^=]*=\s*require\(/.test(this.textOf(node));
    const firstOther = body.find((node) => !isImport(node)) ?? body.at(-1)!;
    const previous = body[body.indexOf(firstOther) - 1] ?? directives.at(-1);
    const semicolon = [...body, ...directives].some((node) => this.textOf(node).endsWith(';')) ? ';' : '';
    const from = this.quoted(specifier);
    const isModule = sourceType === 'module' && !body.some(({ type }) => type === 'TSExportAssignment');
    const statement = isModule
      ? `import ${name} from ${from}${semicolon}`
      : `${this.path.endsWith('ts') && sourceType === 'module' ? 'import' : 'const'} ${name} = require(${from})${semicolon}`;
    if (previous) {
      const comment = /^[ \t]*\/\/.*/.exec(this.original.slice(previous.end!))?.[0] ?? '';
      this.appendLeft(previous.end! + comment.length, this.newline + statement);
    } else {
      // Below a shebang and `// @ts-check`, but above the first statement's doc comment.
      const header = /^((#!|\/\/).*\s*)*/.exec(this.original)![0];
      this.appendLeft(header.length, statement + this.newline.repeat(2));
    }
    return name;
  }

  /** Scopes are not followed, so the name must be declared only once in the file. */
  private constantNamed(name: string): Babel.Node | undefined {
    const binds = (pattern: Babel.Node): boolean => nodesIn(pattern).some((node) => nameOf(node) === name);
    const values = this.nodes.flatMap((node): (Babel.Node | null | undefined)[] => {
      if (node.type === 'VariableDeclaration')
        return node.declarations
          .filter(({ id }) => binds(id))
          .map(({ id, init }) => (node.kind === 'const' && nameOf(id) === name ? init : undefined));
      if (isFunction(node) && node.params.some(binds)) return [undefined];
      return node.type === 'FunctionDeclaration' && nameOf(node.id) === name ? [node] : [];
    });
    return (values.length === 1 && values[0]) || undefined;
  }
}
