// A link's table: the data that the runtime reads in place of each class's own list.
import { FORMAT_VERSION } from '../../runtime/core/format.js';
import type { LinkTable, Row, RowList, TokenList, TypeFacts } from '../../runtime/core/format.js';
import { isLocal } from '../../runtime/core/keys.js';
import type { TypeKey } from '../../runtime/core/keys.js';
import type { FileModel, TypeModel } from '../model/model.js';
import type { LinkedType } from './file-link.js';
import { homeOfFile } from './lookup/meanings.js';
import { neighboursOf } from './lookup/access.js';
import type { TypeIndex } from './lookup/type-index.js';

/**
 * With the version and the module's query, so that two versions of a package, or two modules made from one
 * file, never replace each other's links.
 */
export const linkIdOf = ({ origin, version }: FileModel, query = ''): string =>
  (version ? origin.replace(':', () => `@${version}:`) : origin) + (query && `#${query}`);

/** A token list without the fields that only a build reads. */
function rowListOf(list: TokenList, rowOf: Map<TypeKey, number>): RowList {
  const { plainwire: _version, id: _id, is: _is, primary: _primary, interfaces: _interfaces, ...kept } = list;
  const params = list.params?.map(([name, type, ...traits]) => [name, rowOf.get(type) ?? type, ...traits]);
  return { ...kept, params: params as RowList['params'] };
}

/** A class declared in a block has no row outside it, so only its neighbour's own list can lead to it. */
export function hasLocalNeighbours(index: TypeIndex, type: TypeModel): boolean {
  const home = index.fileOf(type);
  return !!home && !!type.list && neighboursOf(home, type).some(({ key }) => isLocal(key));
}

export const rowNumbersOf = (linkedTypes: LinkedType[]): Map<TypeKey, number> =>
  new Map(linkedTypes.map(({ key }, row) => [key, row]));

export function rowFor(
  index: TypeIndex,
  { key, access, facts }: LinkedType,
  rowOf: Map<TypeKey, number>,
): Row {
  const type = access && index.types.get(key);
  const list = type?.list && rowListOf(type.list, rowOf);
  const allFacts: TypeFacts = { ...facts };
  if (type?.origin === 'library') allFacts.library = true;
  else if (type && hasLocalNeighbours(index, type)) allFacts.ownList = true;
  if (Object.keys(allFacts).length) return [key, list ?? 0, allFacts];
  return list ? [key, list] : [key];
}

/** It has a row for each linked type, in their order. */
export function tableFor(
  index: TypeIndex,
  file: FileModel,
  linkedTypes: LinkedType[],
  asked: string[],
): LinkTable {
  const rowOf = rowNumbersOf(linkedTypes);
  const types = linkedTypes.map((linkedType) => rowFor(index, linkedType, rowOf));
  return { plainwire: FORMAT_VERSION, home: homeOfFile(file), types, asked: asked[0] ? asked : undefined };
}
