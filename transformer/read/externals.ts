// A type that the project mentions, from a package or the standard library: what it takes, and where it is.
import { FORMAT_VERSION } from '../../runtime/core/format.js';
import type { TokenList } from '../../runtime/core/format.js';
import { fileOf, fullNameOf } from '../../runtime/core/keys.js';
import type { TypeKey } from '../../runtime/core/keys.js';
import type { TypeModel } from '../model.js';
import { addressThrough } from './addresses.js';
import { lifetimeTagOf } from './class-tags.js';
import { constructionOfType } from './classes.js';
import { fileNameOf } from './context.js';
import type { Context } from './context.js';
import type { Doorway } from './doorways.js';
import { mainDeclarationOf } from './identity.js';
import { readSlot } from './parameters.js';
import { natureOf } from './type-keys.js';

/** `undefined` for a library's class, which is read with the rest of its library. */
export function readExternal(context: Context, doorways: Doorway[], key: TypeKey): TypeModel | undefined {
  const { compiler } = context;
  const symbol = context.symbols.get(key);
  const node = symbol && mainDeclarationOf(context, symbol);
  if (!node) return undefined;
  const owner = context.packageOf(fileNameOf(node));
  const library = context.libraryOf(owner);
  if (library?.lists.has(key)) return undefined;
  if (natureOf(context, symbol) !== 'class') {
    const isOurs = library ?? owner === context.home;
    const lifetime =
      library?.interfaceTags.get(key)?.lifetime ?? (isOurs ? lifetimeTagOf(context, node) : undefined);
    return { key, origin: library ? 'library' : 'foreign', lifetime };
  }
  const construction = constructionOfType(context, compiler.checker.getTypeOfSymbol(symbol));
  const list: TokenList = {
    plainwire: FORMAT_VERSION,
    id: key,
    // No overload stands for the others, so the arguments pass as they are given.
    params: construction.overloaded
      ? [['args', 'unknown[]', { rest: true }]]
      : construction.slots.map((slot) => readSlot(context, slot, node)),
    // Its declarations may not show all that it does with its arguments.
    overloaded: true,
    closed: construction.isPublic ? undefined : 'private',
  };
  const address = key.startsWith('##')
    ? { path: fullNameOf(key).split('.') }
    : addressThrough(context, doorways, symbol);
  // A bundler drops a library's class that nothing exports, and its list with it.
  const wasDropped = !address && !!fileOf(key) && !!library?.lists.size;
  return { key, origin: wasDropped ? 'library' : 'foreign', list, address };
}
