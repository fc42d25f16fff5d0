// Maps and sets share method names with a container, and are most of the calls that have those names.
// Where the syntax alone shows one, the checker need not be asked.
import type ts from 'typescript';
import { perProgram } from '../context/context.js';
import type { ReadContext } from '../context/context.js';

const NAME = '(Readonly|Weak)?(Map|Set)';
const COLLECTION = new RegExp(`^${NAME}$`);
/** The word anywhere but after `new` or before type arguments, or else right after a declaring keyword. */
const DECLARATION = new RegExp(
  String.raw`(?<!\bnew )\b${NAME}\b(?!<)|\b(class|interface|type|function)\s+${NAME}\b`,
);

const mayRedeclare = perProgram((_, file: ts.SourceFile): boolean => DECLARATION.test(file.text));

/** For `new Map()`, or the type `Map<K, V>`. */
export function isCollection(context: ReadContext, file: ts.SourceFile, node: ts.Node | undefined): boolean {
  const { syntax } = context;
  let name: ts.Node | undefined;
  if (syntax.is(node, 'NewExpression')) name = node.expression;
  else if (syntax.is(node, 'TypeReference')) name = node.typeName;
  return syntax.is(name, 'Identifier') && COLLECTION.test(name.text) && !mayRedeclare(context, file);
}

/** For `this.name`, in a method of the class that declares it as one. */
export function isCollectionProperty(context: ReadContext, file: ts.SourceFile, node: ts.Node): boolean {
  const { syntax } = context;
  if (!syntax.is(node, 'PropertyAccessExpression') || !syntax.is(node.expression, 'ThisKeyword'))
    return false;
  let method: ts.Node = node;
  while (method.parent && (syntax.is(method, 'ArrowFunction') || !syntax.isDeferred(method))) {
    // A computed name, a decorator or a static member of an inner class has some other `this`.
    if (syntax.isClass(method) || syntax.is(method, 'ComputedPropertyName', 'Decorator')) return false;
    method = method.parent;
  }
  if (!syntax.is(method, 'MethodDeclaration') || !syntax.isClass(method.parent)) return false;
  const [first] = method.parameters;
  if (syntax.has(method, 'StaticKeyword') || (first && syntax.nameOf(first) === 'this')) return false;
  return method.parent.members.some(
    (member) =>
      syntax.is(member, 'PropertyDeclaration') &&
      (member.name as ts.Identifier).text === node.name.text &&
      !syntax.has(member, 'StaticKeyword') &&
      isCollection(context, file, member.type ?? member.initializer),
  );
}
