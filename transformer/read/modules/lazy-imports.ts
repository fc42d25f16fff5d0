// What a program loads with `import()`, and where that has surely happened.
import type ts from 'typescript';
import { accessedName } from '../context/context.js';
import type { ReadContext } from '../context/context.js';
import { resolveImport, specifierIn } from './imports.js';

/** If the node is an `import()` call. */
export function fileLoadedBy(context: ReadContext, node: ts.Node): string | undefined {
  const specifier = context.syntax.is(node, 'CallExpression') && specifierIn(context, node);
  return specifier ? resolveImport(context, specifier).file : undefined;
}

/** The files that have loaded once this promise is fulfilled: `import()`, or `Promise.all` of such. */
function filesPromisedBy(context: ReadContext, given: ts.Node): string[] {
  const { syntax } = context;
  const node = syntax.unwrap(given);
  if (!syntax.is(node, 'CallExpression')) return [];
  const [list] = node.arguments;
  if (accessedName(context, node.expression) === 'all' && syntax.is(list, 'ArrayLiteralExpression'))
    return [...list.elements].flatMap((item) => filesPromisedBy(context, item));
  const file = fileLoadedBy(context, node);
  return file ? [file] : [];
}

function filesAwaitedBy(context: ReadContext, given: ts.Node | undefined): string[] {
  const node = given && context.syntax.unwrap(given);
  return context.syntax.is(node, 'AwaitExpression')
    ? filesPromisedBy(context, (node as ts.AwaitExpression).expression)
    : [];
}

/** If the node is the first argument of a promise's `then`. */
function filesHandedTo(context: ReadContext, node: ts.Node): string[] {
  const { parent } = node;
  const isCallback =
    context.syntax.isFunction(node) &&
    context.syntax.is(parent, 'CallExpression') &&
    parent.arguments[0] === node &&
    accessedName(context, parent.expression) === 'then';
  return isCallback
    ? filesPromisedBy(context, (parent.expression as ts.PropertyAccessExpression).expression)
    : [];
}

function filesAwaitedIn(context: ReadContext, statement: ts.Node): string[] {
  const { syntax } = context;
  if (syntax.is(statement, 'ExpressionStatement')) return filesAwaitedBy(context, statement.expression);
  if (!syntax.is(statement, 'VariableStatement')) return [];
  return [...statement.declarationList.declarations].flatMap(({ initializer }) =>
    filesAwaitedBy(context, initializer),
  );
}

/** The files that an `import()` has surely loaded when the node runs. */
export function filesAwaitedAt(context: ReadContext, start: ts.Node): string[] | undefined {
  const { syntax } = context;
  if (!start.getSourceFile().text.includes('import(')) return undefined;
  const files: string[] = [];
  // A function declaration is hoisted, so it may run before the statements above it.
  for (let node = start; node.parent && !syntax.is(node, 'FunctionDeclaration'); node = node.parent) {
    files.push(...filesHandedTo(context, node));
    const siblings = syntax.is(node.parent, 'Block', 'SourceFile')
      ? [...(node.parent as ts.Block).statements]
      : [];
    for (const statement of siblings)
      if (statement.end <= node.pos) files.push(...filesAwaitedIn(context, statement));
  }
  return files;
}

/** Whether a name is destructured from what `import()` yields. */
export function isBoundToImport(context: ReadContext, declaration: ts.Node): boolean {
  const { syntax } = context;
  let holder = declaration;
  while (syntax.is(holder, 'BindingElement')) holder = holder.parent.parent;
  if (holder === declaration) return false;
  if (syntax.is(holder, 'VariableDeclaration')) return !!filesAwaitedBy(context, holder.initializer)[0];
  return !!filesHandedTo(context, holder.parent)[0];
}
