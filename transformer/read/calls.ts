// Recognises plainwire's functions and containers by their types, never by name alone.
import type ts from 'typescript';
import { CONTAINER_KEY } from '../../runtime/format.js';
import { declarationsOfType, fileNameOf, perProgram, presentMembers } from './context.js';
import type { Context } from './context.js';
import { supertypesOf } from './heritage.js';

export const METHODS = new Set(
  'get getAsync has create autoRegister make setNamespaces setAliases setCreateArgs setAutoResolve alias set singleton scoped transient extend getFactory delete lock use createScope'.split(
    ' ',
  ),
);

export const FUNCTIONS = new Set(
  'token ref fresh facade services load merge validate graph computed env trace'.split(' '),
);

export const isPlainwire = (context: Context, node: ts.Node): boolean =>
  node.getSourceFile().isDeclarationFile && context.packageOf(fileNameOf(node)).name === 'plainwire';

/** Whether a class or interface declaration is `Container` itself, or extends it. */
const containerKindOf = perProgram((context, node: ts.Node): 'base' | 'subclass' | undefined => {
  if (!context.syntax.isClass(node) && !context.syntax.is(node, 'InterfaceDeclaration')) return undefined;
  if (context.syntax.nameOf(node) === 'Container' && isPlainwire(context, node)) return 'base';
  return supertypesOf(context, [node]).some(({ head }) => head === CONTAINER_KEY) ? 'subclass' : undefined;
});

/** For a container class or instance. */
export const containerKindOfType = perProgram((context, type: ts.Type): 'base' | 'subclass' | undefined => {
  const parts = presentMembers(context, type).flatMap((member) =>
    member.flags & context.compiler.TypeFlags.Intersection ? context.compiler.membersOf(member) : [member],
  );
  return parts
    .flatMap((part) => declarationsOfType(context, part))
    .map((node) => containerKindOf(context, node))
    .find(Boolean);
});

export interface Callee {
  name: string;
  isMethod: boolean;
}

const calleeOfType = perProgram((context, type: ts.Type): Callee | undefined => {
  const { syntax, compiler } = context;
  const parts = presentMembers(context, type).flatMap((member) =>
    member.flags & compiler.TypeFlags.Intersection ? compiler.membersOf(member) : [member],
  );
  for (const node of parts.flatMap((part) => declarationsOfType(context, part))) {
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
export const calleeOf = (context: Context, expression: ts.Node): Callee | undefined =>
  calleeOfType(context, context.compiler.typeAt(expression));

/** The name in `x.name` or `x['name']`. */
export function accessedName({ syntax }: Context, node: ts.Node): string | undefined {
  if (syntax.is(node, 'PropertyAccessExpression')) return node.name.text;
  return syntax.is(node, 'ElementAccessExpression') && syntax.isText(node.argumentExpression)
    ? node.argumentExpression.text
    : undefined;
}
