// An interface leaves no JavaScript, and `removeComments` takes its tags out of the declarations.
// So the lists that mention it carry them to the applications that use a library.
import type ts from 'typescript';
import type { InterfaceTags } from '../../../runtime/core/format.js';
import type { TypeKey } from '../../../runtime/core/keys.js';
import type { TypeModel } from '../../model/model.js';
import { perProgram } from '../context/context.js';
import type { ReadContext } from '../context/context.js';
import { keysMentionedIn } from '../context/mentions.js';
import { isInSource, mainDeclarationOf } from '../types/identity.js';
import { ownTags } from './class-tags.js';

const tagsOf = perProgram((context, symbol: ts.Symbol): InterfaceTags | undefined => {
  const node = mainDeclarationOf(context, symbol);
  if (!node || context.syntax.isClass(node) || !isInSource(context, node)) return undefined;
  const { lifetime, primary, depths } = ownTags(context, node);
  return lifetime || primary || depths ? { lifetime, primary, depths } : undefined;
});

export function withInterfaceTags(context: ReadContext, type: TypeModel): TypeModel {
  const tagged = keysMentionedIn(type.list).flatMap((key): [TypeKey, InterfaceTags][] => {
    const symbol = context.symbols.get(key);
    const tags = symbol && tagsOf(context, symbol);
    return tags ? [[key, tags]] : [];
  });
  return tagged[0] ? { ...type, list: { ...type.list!, interfaces: Object.fromEntries(tagged) } } : type;
}
