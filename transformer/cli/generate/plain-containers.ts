// Finds the containers that are made from plainwire's own class, which knows nothing of a generated file.
import type ts from 'typescript';
import type { Diagnostic } from '../../model/model.js';
import type { ProjectState } from '../../project/project.js';
import { walk } from '../../read/context/syntax.js';

/** Warnings, since such a container still holds values and factories, and some files may get the plugin. */
export function plainContainers(
  { program: { compiler }, pipeline }: ProjectState,
  served: Set<string>,
  specifierIn: (importer: string) => string,
): Diagnostic[] {
  const Kind = compiler.SyntaxKind;
  /** The export of plainwire that a name is bound to, or `*` for all of them. */
  const importedAs = (name: ts.Node): string | undefined => {
    const symbol = name.kind === Kind.Identifier ? compiler.symbolAt(name) : undefined;
    const binding = symbol && compiler.declarationsOf(symbol)[0];
    const isNamespace = binding?.kind === Kind.NamespaceImport;
    if (!isNamespace && binding?.kind !== Kind.ImportSpecifier) return undefined;
    const { propertyName, name: local, parent } = binding as ts.ImportSpecifier;
    const { moduleSpecifier } = (isNamespace ? parent : parent.parent).parent as ts.ImportDeclaration;
    if (!/^plainwire(\/mini)?$/.test((moduleSpecifier as ts.StringLiteral).text)) return undefined;
    return isNamespace ? '*' : (propertyName ?? local).text;
  };
  const isFromPlainwire = (node: ts.Node): boolean => {
    if (node.kind !== Kind.PropertyAccessExpression) return importedAs(node) === 'Container';
    const { expression, name } = node as ts.PropertyAccessExpression;
    return name.text === 'Container' && importedAs(expression) === '*';
  };
  const paths = [...served].filter((path) => {
    const { isOwn, imports, text } = pipeline.model.files.get(path)!;
    return isOwn && text.includes('Container') && (imports.has('plainwire') || imports.has('plainwire/mini'));
  });
  const found: Diagnostic[] = [];
  for (const file of compiler.sourceFiles(paths)) {
    walk(file, (node) => {
      const isBase =
        node.kind === Kind.ExpressionWithTypeArguments && node.parent.parent.kind === Kind.ClassDeclaration;
      if (!isBase && node.kind !== Kind.NewExpression) return;
      const { expression } = node as ts.NewExpression;
      if (!isFromPlainwire(expression)) return;
      found.push({
        severity: 'warning',
        code: 'NOT_TRANSFORMED',
        message: `This Container is plainwire's own, and does not know the generated wiring.\nImport it from '${specifierIn(file.fileName)}'.`,
        span: { file: file.fileName, start: expression.getStart(), end: expression.end },
      });
    });
  }
  return found;
}
