// Follows a name to the expression that it was given.
import type ts from 'typescript';
import { isDeclarationFile, isInstalled } from '../../model/paths.js';
import { accessedName, perProgram, targetOfName } from '../context/context.js';
import type { ReadContext } from '../context/context.js';
import { textOf, walk } from '../context/syntax.js';
import { FUNCTIONS, METHODS } from './callees.js';

interface Changes {
  /** The variables whose contents the file changes: `aliases.Mailer = …`, `Object.assign(options, …)`. */
  changed: Set<string>;
  /** Those that it hands to a function that could change them. */
  handedOn: Set<string>;
}

const READS_ONLY = /^(console\.|JSON\.|Object\.(keys|values|entries|freeze)$)/;

/** A project's own function called `wire` may well change the options that it is given. */
const isNamedLikeOurs = (name: string): boolean =>
  METHODS.has(name) || (FUNCTIONS.has(name) && name !== 'wire');

const changesIn = perProgram((context, file: ts.SourceFile): Changes => {
  const { syntax } = context;
  const changes: Changes = { changed: new Set(), handedOn: new Set() };
  const noteChange = (target: ts.Node | undefined): void => {
    let node = target && syntax.unwrap(target);
    while (syntax.is(node, 'PropertyAccessExpression', 'ElementAccessExpression'))
      node = syntax.unwrap(node.expression);
    if (syntax.is(node, 'Identifier')) changes.changed.add(node.text);
  };
  walk(file, (node) => {
    if (syntax.isAssignment(node)) noteChange(node.left);
    else if (syntax.is(node, 'DeleteExpression')) noteChange(node.expression);
    else if (syntax.is(node, 'CallExpression')) {
      const callee = textOf(node.expression);
      const name = accessedName(context, node.expression) ?? callee;
      if (/^(push|unshift|splice|pop|shift)$/.test(name)) noteChange(node.expression);
      else if (/^(assign|defineProperty)$/.test(name)) noteChange(node.arguments[0]);
      else if (!isNamedLikeOurs(name) && !READS_ONLY.test(callee) && callee !== 'super')
        for (const argument of node.arguments)
          if (syntax.is(argument, 'Identifier')) changes.handedOn.add(argument.text);
    }
  });
  return changes;
});

const projectFiles = ({ compiler }: ReadContext): ts.SourceFile[] =>
  compiler.sourceFiles(compiler.fileNames.filter((file) => !isDeclarationFile(file) && !isInstalled(file)));

/** Whether a constant may no longer hold what its initializer shows. */
const mayHaveChanged = perProgram((context, declaration: ts.VariableDeclaration): boolean => {
  const { syntax } = context;
  const name = syntax.nameOf(declaration) ?? '';
  const { initializer } = declaration;
  const isTable = syntax.is(
    initializer && syntax.unwrap(initializer),
    'ObjectLiteralExpression',
    'ArrayLiteralExpression',
  );
  if (!isTable) return false;
  const isExported = syntax.has(declaration.parent.parent, 'ExportKeyword');
  const files = isExported ? projectFiles(context) : [declaration.getSourceFile()];
  return files.some((file) => {
    const changes = file.text.includes(name) ? changesIn(context, file) : undefined;
    return changes?.changed.has(name) || changes?.handedOn.has(name);
  });
});

/** The declaration that a name refers to. */
export function declarationOfName(context: ReadContext, node: ts.Node): ts.Declaration | undefined {
  const { compiler, syntax } = context;
  const target = targetOfName(context, node);
  const declarations = target ? compiler.declarationsOf(target) : [];
  // A type may share the name of a value.
  return declarations.find((found) => !syntax.is(found, 'InterfaceDeclaration', 'TypeAliasDeclaration'));
}

/** Follows constants, also into other files and JSON modules, to the expression that they were given. */
export function constantBehind(context: ReadContext, given: ts.Node, steps = 0): ts.Node {
  const { syntax } = context;
  const node = syntax.unwrap(given);
  if (!syntax.is(node, 'Identifier', 'PropertyAccessExpression') || steps > 16) return node;
  const declaration = declarationOfName(context, node);
  let value: ts.Node | undefined;
  if (syntax.is(declaration, 'VariableDeclaration')) {
    const isChangedHere =
      syntax.is(node, 'Identifier') &&
      declaration.getSourceFile() !== node.getSourceFile() &&
      changesIn(context, node.getSourceFile()).changed.has(node.text);
    const isChanged = isChangedHere || mayHaveChanged(context, declaration);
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

/** For the variable of a `for…of`, `forEach` or `map` over a constant array, that array's items. */
export function itemsBehind(context: ReadContext, node: ts.Node): ts.Node[] | undefined {
  const { syntax } = context;
  const declaration = syntax.is(node, 'Identifier') ? declarationOfName(context, node) : undefined;
  const holder = declaration?.parent.parent;
  let list: ts.Node | undefined;
  if (syntax.is(declaration, 'VariableDeclaration') && syntax.is(holder, 'ForOfStatement')) {
    if (syntax.isConst(declaration)) list = holder.expression;
  } else if (syntax.is(declaration, 'Parameter') && syntax.is(holder, 'CallExpression')) {
    const isItem =
      declaration.parent.parameters[0] === declaration &&
      /^(forEach|map|flatMap|filter)$/.test(accessedName(context, holder.expression) ?? '') &&
      !changesIn(context, node.getSourceFile()).changed.has(syntax.nameOf(declaration) ?? '');
    if (isItem) list = (holder.expression as ts.PropertyAccessExpression).expression;
  }
  const array = list && constantBehind(context, list);
  const isPlain =
    syntax.is(array, 'ArrayLiteralExpression') &&
    !array.elements.some((item) => syntax.is(item, 'SpreadElement'));
  return isPlain ? [...array.elements] : undefined;
}
