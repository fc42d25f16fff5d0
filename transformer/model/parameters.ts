// Looks inside the parameters of a token list.
import type { Parameter } from '../../runtime/core/format.js';
import { isTypeKey } from '../../runtime/core/keys.js';
import type { TypeKey } from '../../runtime/core/keys.js';

/** The keys that may be looked up to fill it, those for its members aside. */
export const keysFor = ([, type, traits]: Parameter): TypeKey[] =>
  [type, traits?.or ?? '', traits?.assembly?.of ?? ''].filter(isTypeKey);
