// Whether loading a module does more than declare things. In doubt, it does.
import type ts from 'typescript';
import { isInstalled } from '../project/paths.js';
import { isPlainwire } from './calls.js';
import { declarationOfName } from './constants.js';
import { declarationsOfType, fileNameOf, isStandardLibrary } from './context.js';
import type { Context } from './context.js';
import { isInSource } from './identity.js';
import { textOf, walk } from './syntax.js';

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

/** Whether calling or constructing this could have an effect. `call` is absent for a callback. */
function calleeActs(context: Context, callee: ts.Node, depth: number, call?: ts.CallExpression): boolean {
  const { syntax, compiler } = context;
  const declarations = declarationsOfType(context, compiler.typeAt(callee));
  const [first] = declarations;
  if (depth > MAX_CALL_DEPTH) return true;
  if (first && isInSource(context, first))
    return declarations.some((node) =>
      syntax.isClass(node)
        ? constructionActs(context, node, depth + 1)
        : !syntax.isFunction(node) || acts(context, node, depth + 1),
    );
  if (HARMLESS_GLOBALS.test(textOf(callee))) return false;
  if (!first) return true;
  if (isPlainwire(context, first)) return /^(get|getAsync|create|make)$/.test(syntax.nameOf(first) ?? '');
  const file = fileNameOf(first);
  if (isStandardLibrary(file)) {
    // The language's own functions do nothing but call those that they are given.
    const callbacks = [...(call?.arguments ?? [])].filter(
      (argument) =>
        compiler.checker.getSignaturesOfType(compiler.typeAt(argument), compiler.SignatureKind.Call)[0],
    );
    return !/\/lib\.es/.test(file) || callbacks.some((callback) => calleeActs(context, callback, depth));
  }
  return !isInstalled(file) || file.includes('/@types/node/') || !call || !feedsDeclarations(context, call);
}

function constructionActs(context: Context, node: ts.ClassLikeDeclaration, depth: number): boolean {
  const { syntax } = context;
  const [base] = syntax.heritageOf(node, 'ExtendsKeyword');
  const members = [...node.members].filter(
    (member) =>
      syntax.is(member, 'Constructor', 'PropertyDeclaration') && !syntax.has(member, 'StaticKeyword'),
  );
  return (
    members.some((member) => acts(context, member, depth)) ||
    (!!base && calleeActs(context, base.expression, depth))
  );
}

const isMarkedPure = (call: ts.Node): boolean =>
  /[@#]__PURE__/.test(call.getSourceFile().text.slice(call.pos, call.getStart()));

/** Whether this one node has an effect, whatever its children do. `depth` counts the calls that led here. */
function nodeActs(context: Context, node: ts.Node, depth: number): boolean {
  const { syntax } = context;
  if (syntax.is(node, 'CallExpression', 'NewExpression')) {
    const isMixin = syntax.is(node.parent.parent, 'HeritageClause');
    // A base class is judged together with its subclass.
    if (isMixin || isMarkedPure(node) || syntax.is(node.expression, 'SuperKeyword')) return false;
    return calleeActs(context, node.expression, depth, node as ts.CallExpression);
  }
  if (syntax.is(node, 'TaggedTemplateExpression'))
    return !isMarkedPure(node) && calleeActs(context, node.tag, depth, node as ts.Node as ts.CallExpression);
  if (syntax.is(node, 'PropertyAccessExpression')) {
    const accessor = declarationOfName(context, node);
    const runsCode = syntax.is(accessor, 'GetAccessor', 'SetAccessor') && isInSource(context, accessor);
    return runsCode && (depth > MAX_CALL_DEPTH || acts(context, accessor, depth + 1));
  }
  if (syntax.isAssignment(node))
    return /^\W*(globalThis|global|window|self|process|document)\b/.test(textOf(node.left));
  if (depth) return syntax.is(node, 'AwaitExpression');
  // A call whose result is dropped is made for its effect.
  if (syntax.is(node, 'ExpressionStatement'))
    return (
      !syntax.isText(node.expression) &&
      !syntax.is(node.expression, 'BinaryExpression') &&
      !/^Object\.(freeze|seal)\(/.test(textOf(node))
    );
  return syntax.is(node, 'AwaitExpression', 'ThrowStatement', 'WhileStatement', 'DoStatement');
}

/** Whether running the node's own code could have an effect outside it. */
function acts(context: Context, root: ts.Node, depth: number): boolean {
  const { syntax } = context;
  let found = false;
  walk(root, (node) => {
    // A decorator is part of declaring a class.
    if (found || syntax.isDeferred(node) || syntax.isTypePosition(node) || syntax.is(node, 'Decorator'))
      return false;
    found = nodeActs(context, node, depth);
    return true;
  });
  return found;
}

export const runsOnLoad = (context: Context, file: ts.SourceFile): boolean =>
  file.text.startsWith('#!') || acts(context, file, 0);
