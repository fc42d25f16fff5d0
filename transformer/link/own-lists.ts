// Under `lists: 'linked'`, the few classes that still need a token list of their own.
import { isLocal } from '../../runtime/core/keys.js';
import type { TypeKey } from '../../runtime/core/keys.js';
import type { Access } from './access.js';
import type { FileLink } from './link.js';

const carriersOf = (access: Access | undefined): TypeKey[] =>
  access?.by === 'neighbour' ? [access.carrierKey, ...carriersOf(access.carrier)] : [];

/** Those that no link can import, and those whose lists lead to such a class. */
export const keysWithOwnList = (links: FileLink[]): Set<TypeKey> =>
  new Set(
    links.flatMap(({ entries, reached, handedIn }) => [
      ...handedIn,
      ...[...reached.keys()].filter(isLocal),
      ...entries.flatMap(({ access }) => carriersOf(access)),
    ]),
  );
