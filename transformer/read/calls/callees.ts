// Recognises plainwire's functions and containers by their types, never by name alone.
import type ts from 'typescript';
import { CONTAINER_KEY } from '../../../runtime/core/keys.js';
import { fileNameOf, intersectedIn, perProgram, presentMembers } from '../context/context.js';
import type { ReadContext } from '../context/context.js';
import { supertypesOf } from '../types/heritage.js';

export const METHODS = new Set(
  'get getAsync has create autoRegister make setNamespaces setAliases setCreateArgs setAutoResolve alias set singleton scoped transient extend getFactory delete lock use createScope'.split(
    ' ',
  ),
);

export const FUNCTIONS = new Set(
  'token ref fresh facade services load merge validate graph computed env trace wire'.split(' '),
);

export const isPlainwire = (context: ReadContext, node: ts.Node): boolean =>
  node.getSourceFile().isDeclarationFile && context.packageOf(fileNameOf(node)).name === 'plainwire';

/** Whether a class or interface declaration is `Container` itself, or extends it. */
const containerKindOf = perProgram((context, node: ts.Node): 'base' | 'subclass' | undefined => {
  if (!context.syntax.isClass(node) && !context.syntax.is(node, 'InterfaceDeclaration')) return undefined;
  if (context.syntax.nameOf(node) === 'Container' && isPlainwire(context, node)) return 'base';
  return supertypesOf(context, [node]).some(({ head }) => head === CONTAINER_KEY) ? 'subclass' : undefined;
});

/** Those of each member of a union or intersection. Nothing of plainwire's is in the standard library. */
export const declarationsOfParts = (context: ReadContext, type: ts.Type): ts.Declaration[] =>
  presentMembers(context, type)
    .flatMap((member) => intersectedIn(context, member))
    .flatMap((part) => context.compiler.symbolOf(part) ?? [])
    .flatMap((symbol) => context.compiler.nonStandardDeclarationsOf(symbol));

/** For a container class or instance. */
export const containerKindOfType = perProgram((context, type: ts.Type): 'base' | 'subclass' | undefined => {
  return declarationsOfParts(context, type)
    .map((node) => containerKindOf(context, node))
    .find(Boolean);
});

export interface Callee {
  name: string;
  isMethod: boolean;
}

const calleeOfType = perProgram((context, type: ts.Type): Callee | undefined => {
  const { syntax } = context;
  for (const node of declarationsOfParts(context, type)) {
    // An arrow function is declared as a variable with a function type.
    const named = syntax.is(node, 'FunctionType') ? node.parent : node;
    const name = syntax.nameOf(named) ?? '';
    if (METHODS.has(name) && containerKindOf(context, node.parent)) return { name, isMethod: true };
    const isFunction = syntax.is(named, 'FunctionDeclaration', 'VariableDeclaration');
    if (FUNCTIONS.has(name) && isFunction && isPlainwire(context, node)) return { name, isMethod: false };
  }
  return undefined;
});

/** Which of plainwire's methods or functions an expression is. */
export const calleeOf = (context: ReadContext, expression: ts.Node): Callee | undefined =>
  calleeOfType(context, context.compiler.typeAt(expression));
