// Finds where a variable, a member or a module is used. Only files whose text has the name are searched.
import type ts from 'typescript';
import { append } from '../../model/append.js';
import { memoized } from '../../model/memoized.js';
import type { FileModel } from '../../model/model.js';
import { accessedName, perProgram } from '../context/context.js';
import type { ReadContext } from '../context/context.js';
import { walk } from '../context/syntax.js';
import { specifierIn } from '../modules/imports.js';
import { isModule } from '../types/identity.js';

interface FileIndex {
  /** The names that stand as values. */
  variables: Map<string, ts.Node[]>;
  /** `x.name`, `x['name']`, and the `name` of `const { name } = x`. */
  members: Map<string, ts.Node[]>;
  specifiers: ts.StringLiteralLike[];
}

/** The member that an element of an object pattern takes; `undefined` for a rest or a computed name. */
export function destructuredName({ syntax }: ReadContext, element: ts.BindingElement): string | undefined {
  const name = element.propertyName ?? element.name;
  const isPlain = syntax.is(name, 'Identifier') || syntax.isText(name);
  return isPlain && !element.dotDotDotToken ? name.text : undefined;
}

const indexOf = perProgram((context, file: ts.SourceFile): FileIndex => {
  const { syntax } = context;
  const index: FileIndex = { variables: new Map(), members: new Map(), specifiers: [] };
  walk(file, (node) => {
    // The class after `extends` is a value, though its node counts as a type.
    const isBase = syntax.is(node, 'ExpressionWithTypeArguments');
    if (!isBase && syntax.isTypePosition(node)) return false;
    const specifier = specifierIn(context, node);
    if (specifier) index.specifiers.push(specifier);
    const member =
      syntax.is(node, 'BindingElement') && syntax.is(node.parent, 'ObjectBindingPattern')
        ? destructuredName(context, node as ts.BindingElement)
        : accessedName(context, node);
    if (member !== undefined) append(index.members, member, node);
    if (syntax.is(node, 'Identifier') && !syntax.isLabel(node)) append(index.variables, node.text, node);
    return !syntax.is(node, 'ImportDeclaration');
  });
  return index;
});

export class References {
  private readonly importers = new Map<string, string[]>();

  constructor(
    private readonly context: ReadContext,
    readonly files: ReadonlyMap<string, FileModel>,
  ) {
    for (const { path, imports } of files.values())
      for (const target of new Set(imports.values())) append(this.importers, target, path);
  }

  importersOf(path: string): string[] {
    return this.importers.get(path) ?? [];
  }

  private filesWith(text: string): ts.SourceFile[] {
    const paths = [...this.files.values()].flatMap((file) => (file.text.includes(text) ? file.path : []));
    return this.context.compiler.sourceFiles(paths);
  }

  /** The uses of what this name declares. Other modules reach it only through an export. */
  readonly toVariable = memoized((name: ts.Identifier): ts.Node[] => {
    const { compiler, syntax } = this.context;
    const home = name.getSourceFile();
    const files = isModule(home) ? [home] : this.filesWith(name.text);
    const namesakes = files.flatMap((file) => indexOf(this.context, file).variables.get(name.text) ?? []);
    compiler.prefetch([], [name, ...namesakes]);
    const declares = (symbol: ts.Symbol | undefined): boolean =>
      !!symbol &&
      compiler.nonStandardDeclarationsOf(symbol).some((node) => (node as ts.NamedDeclaration).name === name);
    return namesakes.filter((node) => {
      const { parent } = node;
      if (syntax.is(parent, 'ExportSpecifier')) {
        const isLocal =
          !parent.parent.parent.moduleSpecifier && (parent.propertyName ?? parent.name) === node;
        return isLocal && syntax.statementOf(name).parent === home;
      }
      if (syntax.is(parent, 'ShorthandPropertyAssignment'))
        return declares(compiler.checker.getShorthandAssignmentValueSymbol(parent));
      return (parent as ts.BindingElement).propertyName !== node && declares(compiler.symbolAt(node));
    });
  });

  /** On any object. */
  readonly toMember = memoized((name: string): ts.Node[] =>
    this.filesWith(name).flatMap((file) => indexOf(this.context, file).members.get(name) ?? []),
  );

  /** The imports, re-exports and `import()` calls. */
  readonly toModule = memoized((path: string): ts.Node[] =>
    this.context.compiler.sourceFiles(this.importersOf(path)).flatMap((file) => {
      const { imports } = this.files.get(file.fileName)!;
      const { specifiers } = indexOf(this.context, file);
      return specifiers.flatMap(({ text, parent }) => (imports.get(text) === path ? parent : []));
    }),
  );
}
