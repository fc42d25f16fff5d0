// What a token that is known only at run time links.
import type { TypeKey } from '../../runtime/core/keys.js';
import type { FileModel, Naming } from '../model.js';
import type { Entries } from './entries.js';
import type { Linking } from './link.js';
import { isOnOffer, matcherFor } from './meanings.js';
import type { Needs } from './needs.js';
import type { TypeIndex } from './type-index.js';

function matcherOf(index: TypeIndex, { patterns, keys, fitsKeys }: Naming): (key: TypeKey) => boolean {
  if (fitsKeys) {
    return (key) =>
      !!index.types.get(key)?.list && keys.some((wanted) => !index.model.oracle.misfitsType(key, wanted));
  }
  const matchers = patterns.map(matcherFor);
  return (key) => matchers.some((matches) => matches(key));
}

export function addAutoloaded({ index, file, settings }: Linking, needs: Needs, naming: Naming): void {
  const matches = matcherOf(index, naming);
  const cause = { span: naming.span, isGuess: true };
  const isAutoloaded = (home: FileModel): boolean =>
    home === file || (!home.isTest && (settings.autoload?.(home.path) ?? home.isOwn));
  needs.asked.add('*');
  for (const type of index.types.values()) {
    const home = index.fileOf(type);
    if (!home || !isAutoloaded(home) || !matches(type.key)) continue;
    const isExposed = home === file || type.source!.exportPath;
    if (isExposed && isOnOffer(index, type, file)) needs.add(type.key, cause);
    // A class that is not linked may still be handed in by its own file.
    if (naming.mayBeClass && type.list && !type.defaults) needs.addHandedIn(type.list, cause);
  }
  // A token made elsewhere may arrive here in a variable.
  for (const home of index.model.files.values()) {
    for (const { key } of isAutoloaded(home) ? home.tokens : []) if (matches(key)) needs.add(key, cause);
  }
}

/** Defining a name loads nothing, but the runtime must know which type it means. */
export function mentionMatches({ index, file }: Linking, entries: Entries, naming: Naming): void {
  const matches = matcherOf(index, naming);
  for (const type of index.types.values())
    if (matches(type.key) && isOnOffer(index, type, file)) entries.mention(type.key);
}
