// Under `lists: 'linked'`, the few classes that still need a token list of their own.
import { isLocal } from '../../runtime/core/keys.js';
import type { TypeKey } from '../../runtime/core/keys.js';
import type { FileLink } from './file-link.js';
import type { Access } from './lookup/access.js';
import type { TypeIndex } from './lookup/type-index.js';
import { hasLocalNeighbours } from './table.js';

const referrersOf = (access: Access | undefined): TypeKey[] =>
  access?.by === 'neighbour' ? [access.referrerKey, ...referrersOf(access.referrer)] : [];

/** Those that no link can import, and those whose lists lead to such a class. */
export const keysWithOwnList = (index: TypeIndex, links: FileLink[]): Set<TypeKey> =>
  new Set(
    links.flatMap(({ linkedTypes, reached, passedAsTokens }) => [
      ...passedAsTokens,
      ...[...reached.keys()].filter(isLocal),
      ...linkedTypes.flatMap(({ access }) => referrersOf(access)),
      ...linkedTypes.flatMap(({ key, access }) =>
        access && hasLocalNeighbours(index, index.types.get(key)!) ? key : [],
      ),
    ]),
  );
