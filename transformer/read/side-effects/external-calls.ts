// What a call into the platform or a package does, whose code cannot be read.
import type ts from 'typescript';
import { isInstalled, isStandardLibrary } from '../../model/paths.js';
import { isPlainwire } from '../calls/callees.js';
import { fileNameOf } from '../context/context.js';
import type { ReadContext } from '../context/context.js';
import { textOf } from '../context/syntax.js';

const HARMLESS_GLOBALS =
  /^(URL|URLSearchParams|TextEncoder|TextDecoder|AbortController|EventTarget|EventEmitter|AsyncLocalStorage|fileURLToPath|createRequire|promisify|(path\.)?(join|resolve|dirname))$/;

/** The language's functions that keep a function which they are given, and do not call it. */
const KEEPS_CALLBACKS =
  /^(assign|freeze|seal|create|defineProperty|setPrototypeOf|bind|set|add|push|unshift)$/;

export const isOfLanguage = (declaration: ts.Node): boolean =>
  isStandardLibrary(fileNameOf(declaration)) && /\/lib\.es/.test(fileNameOf(declaration));

export const isHarmlessGlobal = (callee: ts.Node): boolean => HARMLESS_GLOBALS.test(textOf(callee));

/** Like a promise's `then`, it only puts its callback off, and so keeps no process alive. */
export function onlyPostpones(callee: ts.Node, [, delay]: readonly ts.Node[]): boolean {
  return (
    /^(queueMicrotask|setImmediate|setTimeout)$/.test(textOf(callee)) &&
    (!delay || /^[01]$/.test(textOf(delay)))
  );
}

/** The language's own functions do nothing but call these. */
export function callbacksOf(
  { syntax, compiler }: ReadContext,
  declaration: ts.Node,
  args: readonly ts.Node[],
): ts.Node[] {
  if (KEEPS_CALLBACKS.test(syntax.nameOf(declaration) ?? '')) return [];
  return args.filter(
    (argument) =>
      compiler.checker.getSignaturesOfType(compiler.typeAt(argument), compiler.SignatureKind.Call)[0],
  );
}

/** A call into a package counts as harmless if a class uses its result, as with a schema or a logger. */
function feedsDeclarations(context: ReadContext, call: ts.Node): boolean {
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

/** For a function that is not the language's. `call` is absent for a callback. */
export function externalCallHasEffect(context: ReadContext, declaration: ts.Node, call?: ts.Node): boolean {
  if (isPlainwire(context, declaration))
    return /^(get|getAsync|create|make)$/.test(context.syntax.nameOf(declaration) ?? '');
  const file = fileNameOf(declaration);
  const isPackage = isInstalled(file) && !isStandardLibrary(file) && !file.includes('/@types/node/');
  return !isPackage || !call || !feedsDeclarations(context, call);
}
