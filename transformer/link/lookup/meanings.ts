// The types that a name, or a name known only in part, may mean in one file.
import picomatch from 'picomatch';
import { fullNameOf, headsIn, homeOf, isLocal } from '../../../runtime/core/keys.js';
import type { TypeKey } from '../../../runtime/core/keys.js';
import {
  ANY_NAMESPACE,
  candidatesFor,
  dotted,
  keysOfName,
  lastPartOf,
  search,
} from '../../../runtime/core/names.js';
import { isNearMiss } from '../../../runtime/core/spelling.js';
import type { FileModel, TypeModel } from '../../model/model.js';
import { isSpecFile } from '../../model/packages.js';
import { keysFor } from '../../model/parameters.js';
import { relative, slashed } from '../../model/paths.js';
import { accessTo, isVisibleAt } from './access.js';
import { allParametersOf } from './type-index.js';
import type { TypeIndex } from './type-index.js';

/**
 * Whether the file may link a type. It may not if the type is private to another module, or belongs to a
 * test.
 */
export function isAvailableTo(index: TypeIndex, type: TypeModel, from: FileModel): boolean {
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
      ({ list }) => list && allParametersOf(list).flatMap(keysFor).flatMap(headsIn).includes(type.key),
    )
  );
}

/** Runs the runtime's own search over the types that pass the test. */
function searchAmong(
  index: TypeIndex,
  name: string,
  home: string,
  test: (type: TypeModel) => boolean,
): TypeKey[] {
  return keysOfName(name, (part) => {
    const namesakes = (index.byShortName.get(lastPartOf(part)) ?? []).filter(test);
    // Whatever the container's namespaces, they find no more than `**` does.
    const find = index.mayHaveNamespaces ? candidatesFor : search;
    const types = find(namesakes, ANY_NAMESPACE, part, home);
    // An enum is no service, so on its own its name stays free for a definition.
    const enums =
      types[0] || name.split('<')[0]!.trim() === part ? [] : (index.enums.get(lastPartOf(part)) ?? []);
    return [...types, ...find(enums, ANY_NAMESPACE, part, home)].map(({ key }) => key);
  });
}

/**
 * If no type is available, the unreachable ones are returned, so that the error can say why. The types
 * of `home`, the package that wrote the name, come first.
 */
export function meaningsOf(
  index: TypeIndex,
  name: string,
  from: FileModel,
  home = homeOfFile(from),
): TypeKey[] {
  const offered = searchAmong(index, name, home, (type) => isAvailableTo(index, type, from));
  if (offered[0]) return offered;
  return searchAmong(
    index,
    name,
    home,
    (type) => !!type.list && !isLocal(type.key) && !!type.source && !isSpecFile(type.source.span.file),
  );
}

const MAX_SUGGESTIONS = 3;

export const nearMissesOf = (index: TypeIndex, name: string, from: FileModel): TypeKey[] =>
  [...index.byShortName]
    .flatMap(([shortName, types]) => (isNearMiss(name, shortName) ? types : []))
    .filter((type) => isAvailableTo(index, type, from))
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

/** What the keys of the file's own package start with. */
export const homeOfFile = ({ origin }: FileModel): string => homeOf(`#${origin}`);
