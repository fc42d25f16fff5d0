// The enums that a file declares. They are no services, but may be the type arguments of one.
import type ts from 'typescript';
import type { TypeKey } from '../../../runtime/core/keys.js';
import type { ReadContext } from '../context/context.js';
import { escapeKeyPart, isInSource, sourceKeyOf } from './identity.js';

/** The keys of each enum and of its members, at the top level and in namespaces. */
export function enumsIn(context: ReadContext, statements: readonly ts.Node[]): TypeKey[] {
  const { syntax } = context;
  return [...statements].flatMap((node) => {
    if (syntax.is(node, 'ModuleDeclaration')) return enumsIn(context, node.body ? [node.body] : []);
    if (syntax.is(node, 'ModuleBlock')) return enumsIn(context, node.statements);
    if (!syntax.is(node, 'EnumDeclaration') || !isInSource(context, node)) return [];
    const key = sourceKeyOf(context, node);
    // An only member is the same type as its enum.
    const members = node.members.length > 1 ? [...node.members] : [];
    return [key, ...members.map((member) => `${key}.${escapeKeyPart(syntax.nameOf(member) ?? '')}`)];
  });
}
