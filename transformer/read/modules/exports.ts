// How a source file's types can be reached: by an import, and by an expression in the file.
import type ts from 'typescript';
import { perProgram } from '../context/context.js';
import type { ReadContext } from '../context/context.js';
import {
  declaredNameOf,
  declaringStatement,
  isLocalDeclaration,
  isUnnamedDefault,
  namespacesAround,
  variableOf,
} from '../types/identity.js';

interface Export {
  path: string[];
  isTypeOnly: boolean;
}

/** The exports made apart from the declarations, by local name. */
const separateExports = perProgram(({ syntax }, file: ts.SourceFile): Map<string, Export> => {
  const found = new Map<string, Export>();
  for (const statement of file.statements) {
    if (syntax.is(statement, 'ExportAssignment')) {
      const value = syntax.unwrap(statement.expression);
      if (syntax.is(value, 'Identifier')) found.set(value.text, { path: ['default'], isTypeOnly: false });
      // `export = { First, Second }` is how a CommonJS file exports several.
      for (const property of syntax.is(value, 'ObjectLiteralExpression') ? value.properties : []) {
        const name = syntax.nameOf(property);
        const local = syntax.is(property, 'PropertyAssignment') ? property.initializer : property.name;
        if (name && syntax.is(local, 'Identifier') && !syntax.isFunction(property) && !found.has(local.text))
          found.set(local.text, { path: ['default', name], isTypeOnly: false });
      }
    } else if (
      syntax.is(statement, 'ExportDeclaration') &&
      !statement.moduleSpecifier &&
      syntax.is(statement.exportClause, 'NamedExports')
    ) {
      for (const element of statement.exportClause.elements) {
        const local = (element.propertyName ?? element.name).text;
        const isTypeOnly = syntax.isTypeOnly(statement) || syntax.isTypeOnly(element);
        if (found.get(local)?.isTypeOnly ?? true) found.set(local, { path: [element.name.text], isTypeOnly });
      }
    }
  }
  return found;
});

export interface Visibility {
  exportPath?: string[];
  isTypeOnly?: boolean;
  binding?: string;
  /** The node in which `binding` is valid. */
  block: ts.Node;
}

export function visibilityOf(context: ReadContext, node: ts.Node): Visibility {
  const { syntax } = context;
  const file = node.getSourceFile();
  const statement = declaringStatement(context, node);
  const name = declaredNameOf(context, node);
  if (isLocalDeclaration(context, node)) {
    // An exported constant of a namespace is emitted as a property, and has no binding.
    const isBound = statement && !(variableOf(context, node) && syntax.has(statement, 'ExportKeyword'));
    return isBound ? { binding: name, block: statement.parent } : { block: node };
  }
  if (isUnnamedDefault(context, node)) return { exportPath: ['default'], block: file };

  const blocks = namespacesAround(context, node);
  const [first, ...rest] = [...blocks.map((block) => block.name.text), name];
  const outermost = blocks[0] ?? statement!;
  const isExported = syntax.has(outermost, 'ExportKeyword');
  const exported = isExported
    ? { path: [syntax.has(outermost, 'DefaultKeyword') ? 'default' : first], isTypeOnly: false }
    : separateExports(context, file).get(first);
  return {
    exportPath: exported && [...exported.path, ...rest],
    isTypeOnly: exported?.isTypeOnly,
    // In CommonJS output an exported constant becomes a property of `exports`.
    binding: isExported && syntax.is(outermost, 'VariableStatement') ? undefined : [first, ...rest].join('.'),
    block: file,
  };
}
