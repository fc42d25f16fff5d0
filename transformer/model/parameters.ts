// Looks inside the parameters of a token list.
import { isOptional } from '../../runtime/core/arguments.js';
import type { Parameter, TokenList } from '../../runtime/core/format.js';
import { isTypeKey } from '../../runtime/core/keys.js';
import type { TypeKey } from '../../runtime/core/keys.js';

/** The keys that may be looked up to fill it, those for its members aside. */
export const keysFor = ([, type, traits]: Parameter): TypeKey[] =>
  [type, traits?.or ?? '', traits?.assembly?.of ?? '', traits?.assembly?.keyed?.of ?? ''].filter(isTypeKey);

/** Whether a provider function requires an instance of the type that it returns. */
export const adjusts = ({ params = [], is = [] }: TokenList): boolean =>
  params.some((parameter) => is.includes(parameter[1]) && !isOptional(parameter) && !parameter[2]?.inject);
