// Names the classes that have the shape of an interface which nothing provides, and lack only `implements`.
import { briefly, describe } from '../../../runtime/core/faults.js';
import { isTypeKey, splitKey } from '../../../runtime/core/keys.js';
import type { TypeKey } from '../../../runtime/core/keys.js';
import type { TypeIndex } from '../../link/lookup/type-index.js';
import type { LocatedFault } from './locate-faults.js';

/** A shape that more classes have is too common to say anything. */
const MAX_NAMED = 3;

function classesShapedLike(index: TypeIndex, wanted: TypeKey): TypeKey[] {
  const { queries } = index.model;
  const type = index.types.get(wanted);
  if (!type || (type.list && type.list.closed !== 'abstract')) return [];
  const required = queries.membersOf(wanted)?.filter(({ isOptional }) => !isOptional) ?? [];
  if (!required[0]) return [];
  return [...index.types.values()].flatMap((other) => {
    const { key, list } = other;
    const home = index.fileOf(other);
    if (!list || list.closed === 'abstract' || !home?.isOwn || home.isTest) return [];
    if (list.is?.some((supertype) => splitKey(supertype)[0] === wanted)) return [];
    // Where there is doubt, as about a provider function or a mixin, no mismatch is found.
    const names = new Set(queries.membersOf(key)?.map(({ name }) => name));
    return required.every(({ name }) => names.has(name)) && !queries.isTypeMismatch(key, wanted) ? key : [];
  });
}

export function withShapeAdvice(index: TypeIndex, fault: LocatedFault): LocatedFault {
  const { key, missing } = fault.chain?.at(-1) ?? {};
  if (fault.code !== 'NOT_FOUND' || !missing || typeof key !== 'string' || !isTypeKey(key)) return fault;
  // A class that needs the interface, on the way here, cannot be what provides it.
  const classes = classesShapedLike(index, splitKey(key)[0]).filter(
    (found) => !fault.chain!.some((plan) => plan.key === found),
  );
  if (!classes[0] || classes.length > MAX_NAMED) return fault;
  const subject = `${classes.map(describe).join(' and ')} ${classes[1] ? 'have' : 'has'}`;
  const advice = `${subject} its shape, but a class counts only with "implements ${briefly(key)}".`;
  return { ...fault, message: `${fault.message}\n${advice}` };
}
