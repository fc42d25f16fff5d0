// Explains an empty list by the classes that nearly belong in it.
import { UNKNOWN_KEY, splitKey, withArguments } from '../../../runtime/core/keys.js';
import type { TypeKey } from '../../../runtime/core/keys.js';
import { briefly } from '../../../runtime/core/faults.js';
import { memoized } from '../../model/memoized.js';
import type { TypeModel } from '../../model/model.js';
import type { TypeIndex } from './type-index.js';

const MAX_NAMED = 3;

function namesOf(types: TypeModel[]): string {
  const names = types.map(({ key }) => briefly(key)).sort();
  const others = names.length - MAX_NAMED;
  return names.slice(0, MAX_NAMED).join(', ') + (others > 0 ? ` and ${others} more` : '');
}

/** Many files may link the same list, and each answer costs questions to the compiler. */
const supertypeCache = new WeakMap<TypeIndex, (key: TypeKey) => TypeKey[]>();

function supertypesOf(index: TypeIndex, key: TypeKey): TypeKey[] {
  if (!supertypeCache.has(index)) {
    const ask = (other: TypeKey): TypeKey[] => index.model.queries.supertypes(other);
    supertypeCache.set(index, memoized(ask));
  }
  return supertypeCache.get(index)!(key);
}

/** Whether a reader would take `given` for a kind of `wanted`. */
function isKindOf(index: TypeIndex, given: TypeKey, wanted: TypeKey): boolean {
  const [givenHead] = splitKey(given);
  const [head, ...members] = splitKey(wanted);
  if (given === wanted || [UNKNOWN_KEY, '##any', '##object'].includes(wanted)) return true;
  if (head === '##|') return members.some((member) => isKindOf(index, given, member));
  const type = index.types.get(head);
  if (givenHead === head || !type || !index.types.get(givenHead)?.source) return false;
  if (supertypesOf(index, givenHead).includes(head)) return true;
  // Events and commands often fit an interface or a union without saying so.
  return !!type.source && !type.list && !index.model.queries.isTypeMismatch(givenHead, head);
}

/**
 * For a list of `element` that has no members: which classes nearly fit, and how to collect them.
 * Only the classes that pass the test count.
 */
export function explainEmptyList(
  index: TypeIndex,
  element: TypeKey,
  isAvailable: (type: TypeModel) => boolean,
): string | undefined {
  const [head, ...wanted] = splitKey(element);
  const base = index.types.get(head)?.list;
  const isConcrete = base && base.closed !== 'abstract';
  if (!isConcrete && !wanted[0]) return undefined;
  const isNarrower = (supertype: TypeKey): boolean => {
    const [other, ...given] = splitKey(supertype);
    return other === head && wanted.every((key, at) => isKindOf(index, given[at] ?? UNKNOWN_KEY, key));
  };
  const near = [...index.types.values()].filter((type) => {
    if (!type.list || type.list.closed === 'abstract' || index.fileOf(type)?.isTest) return false;
    const fits = isConcrete
      ? type.source && supertypesOf(index, type.key).includes(head)
      : type.list.is?.some(isNarrower);
    return fits && isAvailable(type);
  });
  if (!near[0]) return undefined;
  if (isConcrete)
    return `To collect ${namesOf(near)}, make ${briefly(head)} abstract or the parameter required.`;
  const anyArguments = wanted.map(() => '##any');
  return `To collect ${namesOf(near)}, whose type arguments differ, write ${briefly(withArguments(head, anyArguments))}[].`;
}
