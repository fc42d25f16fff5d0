// Finds the parameters by which a class wraps a type that it implements.
import { isOptional } from '../../runtime/core/arguments.js';
import type { TokenList, TypeFacts } from '../../runtime/core/format.js';
import { LAZY_KEY, splitKey, withArguments } from '../../runtime/core/keys.js';

/** An optional parameter may stay empty, and a tag that names the service has chosen it. */
export function wrappedBy({ is = [], params = [], factory }: TokenList): TypeFacts['wraps'] {
  const required = (factory?.[1] ?? params).filter(
    (parameter) => !isOptional(parameter) && !parameter[2]?.inject,
  );
  const wrapped = is.flatMap((supertype): [string, string[]][] => {
    const spellings = [supertype, withArguments(LAZY_KEY, [supertype])];
    const names = required.flatMap(([name, type]) => (spellings.includes(type) ? name : []));
    return names[0] ? [[splitKey(supertype)[0], names]] : [];
  });
  return wrapped[0] && Object.fromEntries(wrapped);
}
