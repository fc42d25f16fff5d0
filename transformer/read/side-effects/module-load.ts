// What a module imports at run time, and what it uses while it loads.
import type ts from 'typescript';
import type { ModuleLoad } from '../../model/model.js';
import { declarationOfName } from '../calls/constants.js';
import { fileNameOf } from '../context/context.js';
import type { ReadContext } from '../context/context.js';
import { walk } from '../context/syntax.js';
import { bindingsOf, resolveImport, specifierIn } from '../modules/imports.js';
import { isInSource } from '../types/identity.js';

/** Under `emitDecoratorMetadata`, the class that a decorated signature names is emitted as a value. */
function metadataNameIn(context: ReadContext, node: ts.Node): ts.Identifier | undefined {
  const { syntax, compiler } = context;
  if (!compiler.options.emitDecoratorMetadata || !syntax.is(node, 'TypeReference')) return undefined;
  const member = syntax.is(node.parent, 'Parameter') ? node.parent.parent : node.parent;
  const holders = [node.parent, syntax.is(member, 'Constructor') ? member.parent : member];
  const { typeName } = node;
  if (!holders.some((holder) => syntax.has(holder, 'Decorator')) || !syntax.is(typeName, 'Identifier'))
    return undefined;
  return syntax.isClass(declarationOfName(context, typeName)) ? typeName : undefined;
}

/** The names that are used as values below a node, less those in code that `skip` tells. */
function valueNames(context: ReadContext, root: ts.Node, skip?: (node: ts.Node) => boolean): ts.Identifier[] {
  const { syntax } = context;
  const names: ts.Identifier[] = [];
  walk(root, (node) => {
    const described = metadataNameIn(context, node);
    if (described) names.push(described);
    if (syntax.isTypePosition(node) || syntax.is(node, 'ImportDeclaration') || skip?.(node)) return false;
    if (syntax.is(node, 'Identifier') && !syntax.isLabel(node)) names.push(node);
    return true;
  });
  return names;
}

function runtimeImports(context: ReadContext, file: ts.SourceFile): string[] {
  const { syntax, compiler } = context;
  const used = new Set(valueNames(context, file).map(({ text }) => text));
  const isKept = (statement: ts.Node): boolean => {
    const clause = syntax.is(statement, 'ImportDeclaration') ? statement.importClause : statement;
    if (!clause || syntax.isTypeOnly(clause)) return !clause;
    if (compiler.options.verbatimModuleSyntax) return true;
    if (syntax.is(statement, 'ExportDeclaration')) {
      const { exportClause } = statement;
      return (
        !syntax.is(exportClause, 'NamedExports') ||
        exportClause.elements.some((one) => !syntax.isTypeOnly(one))
      );
    }
    return bindingsOf(context, statement).some((binding) => used.has(syntax.nameOf(binding)!));
  };
  return [...file.statements].flatMap((statement) => {
    const holder = syntax.is(statement, 'ImportEqualsDeclaration') ? statement.moduleReference : statement;
    const specifier = specifierIn(context, holder);
    return (specifier && isKept(statement) && resolveImport(context, specifier).file) || [];
  });
}

/** The statements of a function that surely run when it is called: those before any branch or wait. */
function openingOf({ syntax }: ReadContext, node: ts.FunctionDeclaration): ts.Node[] {
  if (node.asteriskToken || syntax.has(node, 'AsyncKeyword')) return [];
  const statements = [...(node.body?.statements ?? [])];
  const end = statements.findIndex(
    (statement) => !syntax.is(statement, 'VariableStatement', 'ExpressionStatement', 'ReturnStatement'),
  );
  return end < 0 ? statements : statements.slice(0, end);
}

function eagerUses(context: ReadContext, file: ts.SourceFile): ModuleLoad['uses'] {
  const { syntax } = context;
  const uses: ModuleLoad['uses'] = [];
  const isLater = (node: ts.Node): boolean => syntax.isDeferred(node) || syntax.is(node, 'ExportDeclaration');
  const running = new Set<ts.Node>([file]);
  for (const code of running) {
    for (const name of valueNames(context, code, isLater)) {
      let use: ts.Identifier | ts.PropertyAccessExpression = name;
      let declaration = declarationOfName(context, use);
      // Through `import * as`, the member is what is used.
      while (syntax.is(declaration, 'SourceFile') && syntax.is(use.parent, 'PropertyAccessExpression')) {
        use = use.parent;
        declaration = declarationOfName(context, use);
      }
      if (!declaration || !isInSource(context, declaration)) continue;
      // A function is hoisted, and so is usable in any cycle; what it uses need not be.
      if (syntax.is(declaration, 'FunctionDeclaration')) {
        if (syntax.is(use.parent, 'CallExpression') && use.parent.expression === use)
          for (const statement of openingOf(context, declaration)) running.add(statement);
      } else if (isModuleValue(context, declaration) && declaration.getSourceFile() !== file)
        uses.push({ name: syntax.nameOf(use) ?? name.text, file: fileNameOf(declaration) });
    }
  }
  return uses;
}

const isModuleValue = ({ syntax }: ReadContext, node: ts.Node): boolean =>
  syntax.is(node, 'ClassDeclaration', 'VariableDeclaration', 'EnumDeclaration', 'ExportAssignment') &&
  syntax.is(syntax.statementOf(node).parent, 'SourceFile');

export function readModuleLoad(context: ReadContext, file: ts.SourceFile): ModuleLoad {
  let uses: ModuleLoad['uses'] | undefined;
  return {
    imports: runtimeImports(context, file),
    // Most callers want only the imports, and each use costs a question to the checker.
    get uses() {
      return (uses ??= eagerUses(context, file));
    },
  };
}
