// Names the dependency that may provide a missing type, but that no file imports.
import { fullNameOf, isTypeKey, splitKey } from '../../../runtime/core/keys.js';
import { lastPartOf } from '../../../runtime/core/names.js';
import { quote } from '../../edits/edits.js';
import type { Model } from '../../model/model.js';
import type { LocatedFault } from './locate-faults.js';

export function withPackageAdvice({ queries }: Model, fault: LocatedFault): LocatedFault {
  const { key, missing } = fault.chain?.at(-1) ?? {};
  if (fault.code !== 'NOT_FOUND' || !missing || typeof key !== 'string') return fault;
  const name = lastPartOf(isTypeKey(key) ? fullNameOf(splitKey(key)[0]) : key.replace(/<.*/, ''));
  const advice = queries
    .unimportedPackagesWith(name)
    .map(
      (found) =>
        `${found} may provide it, but no file imports that package. Add: import type {} from ${quote(found)};`,
    );
  return { ...fault, message: [fault.message, ...advice].join('\n') };
}
