// Finds the parameters by which a class or provider function wraps a type that it implements.
import { isOptional } from '../../runtime/core/arguments.js';
import type { Parameter, TokenList, TypeFacts } from '../../runtime/core/format.js';
import { LAZY_KEY, isTypeKey, splitKey, substitute, withArguments } from '../../runtime/core/keys.js';
import type { TypeKey } from '../../runtime/core/keys.js';
import type { TypeIndex } from './lookup/type-index.js';

/** A provider function of a class stands for all that the class implements. */
export function typesServedBy(index: TypeIndex, { is = [], provides }: TokenList): TypeKey[] {
  const above = (provides ? is : []).flatMap((provided) => {
    const [head, ...typeArguments] = splitKey(provided);
    return (index.types.get(head)?.list?.is ?? []).map((supertype) => substitute(supertype, typeArguments));
  });
  return [...new Set([...is, ...above])];
}

/** An optional parameter may stay empty, and a tag that names the service has chosen it. */
const isAutowired = (parameter: Parameter): boolean => !isOptional(parameter) && !parameter[2]?.inject;

const takes = ([, type]: Parameter, wrapped: TypeKey): boolean =>
  type === wrapped || type === withArguments(LAZY_KEY, [wrapped]);

/** For each place where the assembled parameter holds a `wrapped`, the names that lead there. */
function pathsTo(parameter: Parameter, wrapped: TypeKey): string[][] {
  const [name, , { assembly } = {}] = parameter;
  const { members = [], of, collect, takes: called } = assembly ?? {};
  if (of === wrapped && !collect && !called?.[0]) return [[name]];
  return members
    .filter(isAutowired)
    .flatMap((member) => (takes(member, wrapped) ? [[member[0]]] : pathsTo(member, wrapped)))
    .map((path) => [name, ...path]);
}

/** `parameters` are all that the container fills, those of injected members included. */
export function wrappedBy(
  index: TypeIndex,
  list: TokenList,
  parameters: Parameter[],
): Pick<TypeFacts, 'wraps' | 'wrapsWithin'> {
  const required = parameters.filter(isAutowired);
  // An object type with an implementation is not assembled.
  const assembled = required.filter(([, type]) => !(isTypeKey(type) && index.implementationsOf(type)[0]));
  const facts: TypeFacts = {};
  for (const served of typesServedBy(index, list)) {
    const [head] = splitKey(served);
    const names = required.filter((parameter) => takes(parameter, served)).map(([name]) => name);
    if (names[0]) (facts.wraps ??= {})[head] = names;
    const within = assembled.flatMap((parameter) =>
      pathsTo(parameter, served).map((path): [string, ...string[]] => [parameter[1], ...path]),
    );
    if (within[0]) (facts.wrapsWithin ??= {})[head] = within;
  }
  return facts;
}

/** Whether the class, or anything that may be chosen for the type, takes a type that it provides itself. */
export function mayBeWrapper(index: TypeIndex, key: TypeKey): boolean {
  const implementations = index.implementationsOf(key);
  const makers = [...implementations, ...implementations.flatMap((found) => index.providersOf(found.key))];
  return [index.types.get(splitKey(key)[0]), ...makers.map(({ type }) => type)].some((type) => {
    const list = type?.list;
    const served = list ? typesServedBy(index, list) : [];
    return (list?.factory?.[1] ?? list?.params)?.some((parameter) => served.includes(parameter[1]));
  });
}
