// The types that a name, or a name known only in part, may mean in one file.
import picomatch from 'picomatch';
import type { Catalog, KnownType } from '../../runtime/catalog.js';
import { fullNameOf, headsIn, isLocal } from '../../runtime/format.js';
import type { TypeKey } from '../../runtime/format.js';
import { dotted, isNearMiss, keysOf } from '../../runtime/names.js';
import type { FileModel, TypeModel } from '../model.js';
import { isSpecFile } from '../project/packages.js';
import { relative, slashed } from '../project/paths.js';
import { accessTo, isVisibleAt } from './access.js';
import { allParametersOf } from './type-index.js';
import type { TypeIndex } from './type-index.js';

/** Whether a type is on offer to the file, and not some other module's private affair. */
export function isOnOffer(index: TypeIndex, type: TypeModel, from: FileModel): boolean {
  const home = index.fileOf(type);
  if (!home) return true;
  if (isLocal(type.key))
    return home === from && from.sites.some(({ span }) => isVisibleAt(from, type, span.start));
  if (home === from) return true;
  // Importing another test would run it.
  if (isSpecFile(home.path) || (home.isTest && !from.isTest)) return false;
  if (type.list) return !!accessTo(type, home, from);
  return (
    !!type.source!.exportPath ||
    home.types.some(
      ({ list }) => list && allParametersOf(list).some(([, key]) => headsIn(key).includes(type.key)),
    )
  );
}

/** Runs the runtime's own search over the types that pass the test. */
function searchAmong(index: TypeIndex, name: string, test: (type: TypeModel) => boolean): TypeKey[] {
  const namesakes = (shortName: string): Pick<KnownType, 'key' | 'name'>[] =>
    (index.byShortName.get(shortName) ?? []).filter(test).map(({ key }) => ({ key, name: fullNameOf(key) }));
  const catalog = { types: new Map(), byShortName: { get: namesakes } } as unknown as Catalog;
  // Whatever the container's namespaces, they find no more than `**` does.
  return (keysOf(catalog, ['**'], name) as string[]).filter((key) => key !== name);
}

/** With nothing on offer, what is out of reach is returned, so that the error can say why. */
export function meaningsOf(index: TypeIndex, name: string, from: FileModel): TypeKey[] {
  const offered = searchAmong(index, name, (type) => isOnOffer(index, type, from));
  if (offered[0]) return offered;
  return searchAmong(
    index,
    name,
    (type) => !!type.list && !isLocal(type.key) && !isSpecFile(type.source!.span.file),
  );
}

const MAX_SUGGESTIONS = 3;

export const nearMissesOf = (index: TypeIndex, name: string, from: FileModel): TypeKey[] =>
  [...index.byShortName]
    .flatMap(([shortName, types]) => (isNearMiss(name, shortName) ? types : []))
    .filter((type) => isOnOffer(index, type, from))
    .slice(0, MAX_SUGGESTIONS)
    .map(({ key }) => key);

/** A test for full names, from the fixed parts of a name that is completed at run time. */
export function matcherFor(parts: string[]): (key: TypeKey) => boolean {
  const source = parts.map((part) => dotted(part).replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')).join('.*');
  const pattern = new RegExp(source.startsWith('\\.') ? `^${source}$` : `\\.${source}$`, 's');
  return (key) => pattern.test(`.${fullNameOf(key)}`);
}

/** A test for files, from globs relative to a folder. A folder stands for all that is in it. */
export function autoloadMatcher(folder: string, globs: string[]): (file: string) => boolean {
  const compile = (patterns: string[]): ((file: string) => boolean) => {
    const paths = patterns.map((glob) => slashed(glob).replace(/^\.\/|\/$/g, ''));
    const matches = paths[0]
      ? picomatch(
          paths.flatMap((glob) => [glob, `${glob}/**`]),
          { dot: true },
        )
      : undefined;
    // A folder's name may hold the characters of a glob, as `[id]` does.
    return (file) => !!matches?.(file) || paths.some((path) => `${file}/`.startsWith(`${path}/`));
  };
  const wanted = globs.filter((glob) => !glob.startsWith('!'));
  const isExcluded = compile(globs.filter((glob) => glob.startsWith('!')).map((glob) => glob.slice(1)));
  const isWanted = wanted[0] || !globs[0] ? compile(wanted) : (): boolean => true;
  return (file) => isWanted(relative(folder, file)) && !isExcluded(relative(folder, file));
}
