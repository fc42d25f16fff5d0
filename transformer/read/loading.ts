// What happens when a module loads: what it imports, uses and runs.
import type ts from 'typescript';
import type { Loading } from '../model.js';
import { isInstalled } from '../project/paths.js';
import { isPlainwire } from './calls.js';
import { declarationsOfType, fileNameOf, isStandardLibrary, targetOf } from './context.js';
import type { Context } from './context.js';
import { isInSource } from './identity.js';
import { bindingsOf, resolveImport, specifierIn } from './imports.js';
import { textOf, walk } from './syntax.js';

function isTypePosition({ syntax, compiler }: Context, node: ts.Node): boolean {
  const { FirstTypeNode, LastTypeNode, ImplementsKeyword } = compiler.SyntaxKind;
  return (
    (node.kind >= FirstTypeNode && node.kind <= LastTypeNode) ||
    syntax.is(node, 'InterfaceDeclaration', 'TypeAliasDeclaration') ||
    (syntax.is(node, 'HeritageClause') && node.token === ImplementsKeyword) ||
    syntax.has(node, 'DeclareKeyword')
  );
}

/** The names that a file uses as values: all of them, and those used while it loads. */
function valueNames(context: Context, file: ts.SourceFile): { all: Set<string>; eager: Set<string> } {
  const { syntax } = context;
  const names = { all: new Set<string>(), eager: new Set<string>() };
  const visit = (root: ts.Node, isEager: boolean): void =>
    walk(root, (node) => {
      if (isTypePosition(context, node) || syntax.is(node, 'ImportDeclaration', 'ImportEqualsDeclaration'))
        return false;
      if (isEager && syntax.isDeferred(node)) return (visit(node, false), false);
      const isLabel =
        (node.parent as ts.NamedDeclaration).name === node &&
        !syntax.is(node.parent, 'ShorthandPropertyAssignment', 'ExportSpecifier');
      if (syntax.is(node, 'Identifier') && !isLabel) {
        names.all.add(node.text);
        if (isEager && !syntax.is(node.parent, 'ExportSpecifier')) names.eager.add(node.text);
      }
      return true;
    });
  visit(file, true);
  return names;
}

export function readLoading(context: Context, file: ts.SourceFile): Loading {
  const { syntax, compiler } = context;
  const { all, eager } = valueNames(context, file);
  const loading: Loading = { imports: [], uses: [] };
  for (const statement of file.statements) {
    const specifier = specifierIn(
      context,
      syntax.is(statement, 'ImportEqualsDeclaration') ? statement.moduleReference : statement,
    );
    if (!specifier) continue;
    const bindings = bindingsOf(context, statement);
    const clause = syntax.is(statement, 'ImportDeclaration') ? statement.importClause : statement;
    const isKept =
      !clause ||
      (!syntax.isTypeOnly(clause) &&
        (compiler.options.verbatimModuleSyntax ||
          syntax.is(statement, 'ExportDeclaration') ||
          bindings.some((binding) => all.has(syntax.nameOf(binding)!))));
    const imported = isKept ? resolveImport(context, specifier).file : undefined;
    if (imported) loading.imports.push(imported);
    for (const binding of bindings) {
      const name = syntax.nameOf(binding)!;
      const symbol = eager.has(name) ? targetOf(context, compiler.symbolAt(binding.name!)) : undefined;
      // A function declaration is hoisted, and so is usable in any cycle.
      const declaration =
        symbol &&
        compiler
          .declarationsOf(symbol)
          .find((node) =>
            syntax.is(node, 'ClassDeclaration', 'VariableDeclaration', 'EnumDeclaration', 'ExportAssignment'),
          );
      if (declaration) loading.uses.push({ name, file: fileNameOf(declaration) });
    }
  }
  return loading;
}

const HARMLESS_GLOBALS =
  /^(URL|URLSearchParams|TextEncoder|TextDecoder|AbortController|EventTarget|EventEmitter|AsyncLocalStorage|fileURLToPath|createRequire|promisify|(path\.)?(join|resolve|dirname))$/;
const MAX_CALL_DEPTH = 4;

/** A package's function whose result a class goes on to use is taken for set-up: a schema, a logger. */
function feedsDeclarations(context: Context, call: ts.Node): boolean {
  const { syntax, compiler } = context;
  let holder = call;
  while (
    holder.parent &&
    !syntax.is(holder, 'VariableDeclaration', 'PropertyDeclaration', 'ExpressionStatement')
  )
    holder = holder.parent;
  if (/^(Promise|void)\b/.test(compiler.checker.typeToString(compiler.typeAt(call)))) return false;
  const name = syntax.nameOf(holder);
  return (
    !!name &&
    (syntax.is(holder, 'PropertyDeclaration') ||
      [...call.getSourceFile().statements].some(
        (statement) =>
          syntax.is(statement, 'ClassDeclaration', 'TypeAliasDeclaration') &&
          textOf(statement)
            .split(/[^\p{ID_Continue}$]+/u)
            .includes(name),
      ))
  );
}

function callActs(context: Context, call: ts.Node, callee: ts.Node, depth: number): boolean {
  const { syntax, compiler } = context;
  if (
    /[@#]__PURE__/.test(call.getSourceFile().text.slice(call.pos, call.getStart())) ||
    HARMLESS_GLOBALS.test(textOf(callee))
  )
    return false;
  const declarations = declarationsOfType(context, compiler.typeAt(callee));
  const [first] = declarations;
  if (!first || depth > MAX_CALL_DEPTH) return true;
  const file = fileNameOf(first);
  if (isPlainwire(context, first)) return /^(get|getAsync|create|make)$/.test(syntax.nameOf(first) ?? '');
  if (isStandardLibrary(file)) {
    const callbacks = [...((call as ts.CallExpression).arguments ?? [])].filter((argument) =>
      syntax.isFunction(argument),
    );
    return !/\/lib\.es/.test(file) || callbacks.some((callback) => acts(context, callback, depth + 1));
  }
  if (!isInSource(context, first))
    return !isInstalled(file) || file.includes('/@types/node/') || !feedsDeclarations(context, call);
  return declarations.some((node) => {
    if (!syntax.isClass(node)) return !syntax.isFunction(node) || acts(context, node, depth + 1);
    return [...node.members].some(
      (member) => syntax.is(member, 'Constructor', 'PropertyDeclaration') && acts(context, member, depth + 1),
    );
  });
}

/** Whether running the node's own code could have an effect outside it. */
function acts(context: Context, root: ts.Node, depth: number): boolean {
  const { syntax, compiler } = context;
  const { FirstAssignment, LastAssignment } = compiler.SyntaxKind;
  let found = false;
  walk(root, (node) => {
    // A decorator is part of declaring a class.
    if (found || syntax.isDeferred(node) || isTypePosition(context, node) || syntax.is(node, 'Decorator'))
      return false;
    if (syntax.is(node, 'AwaitExpression')) found = true;
    else if (syntax.is(node, 'CallExpression', 'NewExpression')) {
      const isMixin = syntax.is(node.parent.parent, 'HeritageClause');
      found = !isMixin && callActs(context, node, node.expression, depth);
    } else if (syntax.is(node, 'TaggedTemplateExpression')) found = callActs(context, node, node.tag, depth);
    else if (
      syntax.is(node, 'BinaryExpression') &&
      node.operatorToken.kind >= FirstAssignment &&
      node.operatorToken.kind <= LastAssignment
    ) {
      found = /^\W*(globalThis|global|window|self|process|document)\b/.test(textOf(node.left));
    } else if (!depth && syntax.is(node, 'ExpressionStatement')) {
      // A call whose result is dropped is made for its effect.
      found =
        !syntax.isText(node.expression) &&
        !syntax.is(node.expression, 'BinaryExpression') &&
        !/^Object\.(freeze|seal)\(/.test(textOf(node));
    } else if (!depth) found = syntax.is(node, 'ThrowStatement', 'WhileStatement', 'DoStatement');
    return true;
  });
  return found;
}

export const runsOnLoad = (context: Context, file: ts.SourceFile): boolean =>
  file.text.startsWith('#!') || acts(context, file, 0);
