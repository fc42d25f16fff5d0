// Reads the links of format version 1. Its token lists need nothing: they are valid in version 2.
import type { ClassLoader, Registry, TokenList, TypeFacts } from './format.js';
import type { TypeKey } from './keys.js';
import { checkVersion } from './lists.js';
import { addTypes } from './tables.js';
import type { KnownType, Table } from './tables.js';

type LinkedType = [key: TypeKey, load?: ClassLoader | 0, facts?: TypeFacts & { list?: TokenList }];
export type Version1Link = [version: number, types: LinkedType[], asked?: string[]];

/** A class's own list came first, and the link had one only in case the class had lost it. */
export const knownType = ([key, load, facts]: LinkedType): KnownType => ({
  key,
  library: true,
  ...facts,
  ...(load && { load, list: facts?.list && { ...facts.list, overloaded: true } }),
});

/** Its calls do not say which file they come from, so all its links make one table. */
export function version1Table({ files }: Registry): Table {
  const links = [...files.values()] as Version1Link[];
  const types = links.flatMap((link) => {
    checkVersion(link[0]);
    return link[1].map(knownType);
  });
  return addTypes({ types: new Map() }, types);
}
