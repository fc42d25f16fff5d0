// A type that the project mentions, from a package or the standard library: what it takes, and where it is.
import { FORMAT_VERSION } from '../../../runtime/core/format.js';
import type { TokenList } from '../../../runtime/core/format.js';
import { fileOf, fullNameOf } from '../../../runtime/core/keys.js';
import type { TypeKey } from '../../../runtime/core/keys.js';
import type { TypeModel } from '../../model/model.js';
import { lifetimeTagOf } from '../classes/class-tags.js';
import { constructionOfType } from '../classes/classes.js';
import { readParameter } from '../classes/defaults.js';
import { fileNameOf } from '../context/context.js';
import type { ReadContext } from '../context/context.js';
import { mainDeclarationOf } from '../types/identity.js';
import { categoryOf } from '../types/type-keys.js';
import { addressThrough } from './addresses.js';
import type { ExternalModule } from './external-modules.js';

/** `undefined` for a library's class, which is read with the rest of its library. */
export function readExternal(
  context: ReadContext,
  externalModules: ExternalModule[],
  key: TypeKey,
): TypeModel | undefined {
  const { compiler } = context;
  const symbol = context.symbols.get(key);
  const node = symbol && mainDeclarationOf(context, symbol);
  if (!node) return undefined;
  const owner = context.packageOf(fileNameOf(node));
  const library = context.libraryOf(owner);
  if (library?.lists.has(key)) return undefined;
  if (categoryOf(context, symbol) !== 'class') {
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
      : construction.slots.map((slot) => readParameter(context, slot, node)),
    // Its declarations may not show all that it does with its arguments.
    overloaded: true,
    closed: construction.isPublic ? undefined : 'private',
  };
  const address = key.startsWith('##')
    ? { path: fullNameOf(key).split('.') }
    : addressThrough(context, externalModules, symbol);
  // A bundler drops a library's class that nothing exports, and its list with it.
  const wasDropped = !address && !!fileOf(key) && !!library?.lists.size;
  return { key, origin: wasDropped ? 'library' : 'foreign', list, address };
}
