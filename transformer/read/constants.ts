// Follows a name to the expression that it was given.
import type ts from 'typescript';
import { perProgram, targetOf } from './context.js';
import type { Context } from './context.js';
import { walk } from './syntax.js';

/** The variables whose contents the file changes: `aliases.Mailer = …`, `Object.assign(options, …)`. */
const mutatedNames = perProgram(({ syntax, compiler }, file: ts.SourceFile): Set<string> => {
  const names = new Set<string>();
  const note = (target: ts.Node | undefined): void => {
    let node = target && syntax.unwrap(target);
    while (syntax.is(node, 'PropertyAccessExpression', 'ElementAccessExpression'))
      node = syntax.unwrap(node.expression);
    if (syntax.is(node, 'Identifier')) names.add(node.text);
  };
  walk(file, (node) => {
    const { FirstAssignment, LastAssignment } = compiler.SyntaxKind;
    if (
      syntax.is(node, 'BinaryExpression') &&
      node.operatorToken.kind >= FirstAssignment &&
      node.operatorToken.kind <= LastAssignment
    )
      note(node.left);
    else if (syntax.is(node, 'DeleteExpression')) note((node as unknown as ts.DeleteExpression).expression);
    else if (syntax.is(node, 'CallExpression') && syntax.is(node.expression, 'PropertyAccessExpression')) {
      if (/^(push|unshift|splice|pop|shift)$/.test(node.expression.name.text)) note(node.expression);
      else if (/^(assign|defineProperty)$/.test(node.expression.name.text)) note(node.arguments[0]);
    }
  });
  return names;
});

/** The declaration that a name refers to. */
export function declarationOfName(context: Context, node: ts.Node): ts.Declaration | undefined {
  const { compiler, syntax } = context;
  const symbol = syntax.is(node.parent, 'ShorthandPropertyAssignment')
    ? compiler.checker.getShorthandAssignmentValueSymbol(node.parent)
    : compiler.symbolAt(syntax.is(node, 'PropertyAccessExpression') ? node.name : node);
  const target = targetOf(context, symbol);
  return target && compiler.declarationsOf(target)[0];
}

/** Follows constants, also into other files and JSON modules, to the expression that they were given. */
export function constantBehind(context: Context, given: ts.Node, steps = 0): ts.Node {
  const { syntax } = context;
  const node = syntax.unwrap(given);
  if (!syntax.is(node, 'Identifier', 'PropertyAccessExpression') || steps > 16) return node;
  const declaration = declarationOfName(context, node);
  let value: ts.Node | undefined;
  if (syntax.is(declaration, 'VariableDeclaration')) {
    const name = syntax.nameOf(declaration) ?? '';
    const isChanged = [declaration, node].some((place) =>
      mutatedNames(context, place.getSourceFile()).has(name),
    );
    if (syntax.isConst(declaration) && !isChanged) value = declaration.initializer;
  } else if (syntax.is(declaration, 'ExportAssignment')) value = declaration.expression;
  else if (syntax.is(declaration, 'SourceFile') && declaration.fileName.endsWith('.json')) {
    value = (declaration.statements[0] as ts.ExpressionStatement | undefined)?.expression;
  } else if (syntax.is(node, 'PropertyAccessExpression')) {
    const holder = constantBehind(context, node.expression, steps + 1);
    if (syntax.is(declaration, 'PropertyAssignment') && declaration.parent === holder)
      value = declaration.initializer;
  }
  return value ? constantBehind(context, value, steps + 1) : node;
}
