// How code in one file can get hold of a class.
import { fullNameOf, headsIn, isLocal, shortNameOf, splitKey } from '../../../runtime/core/keys.js';
import type { TypeKey } from '../../../runtime/core/keys.js';
import { lastPartOf } from '../../../runtime/core/names.js';
import type { Address, FileModel, TypeModel } from '../../model/model.js';
import { keysFor } from '../../model/parameters.js';
import { baseIn } from '../../model/subclasses.js';
import { allParametersOf } from './type-index.js';

export type Access =
  | { by: 'binding'; expression: string }
  | { by: 'import'; address: Address }
  /** Through the token list of a class in the same file. */
  | { by: 'neighbour'; referrer: Access; referrerKey: TypeKey; key: TypeKey };

/** Whether the type's name means that type at a position of its own file. */
export function isVisibleAt(file: FileModel, type: TypeModel, position: number): boolean {
  const covers = ({ source }: TypeModel): boolean =>
    source!.visibleIn.start <= position && position < source!.visibleIn.end;
  const { binding, visibleIn } = type.source!;
  const shadows = (other: TypeModel): boolean =>
    other !== type &&
    isLocal(other.key) &&
    other.source!.visibleIn.start > visibleIn.start &&
    covers(other) &&
    !!binding &&
    other.source!.binding === binding.split('.')[0];
  return covers(type) && !file.types.some(shadows);
}

const neighbourCache = new WeakMap<TypeModel, TypeModel[]>();

/** The classes of its own file that a class needs and that no import can reach. */
export function neighboursOf(file: FileModel, type: TypeModel): TypeModel[] {
  let found = neighbourCache.get(type);
  if (!found) {
    const hidden = file.types.filter((other) => other !== type && !other.address && other.source!.binding);
    // A function has no accessor to hand them out.
    const parameters = hidden[0] && !type.list!.provides ? allParametersOf(type.list!) : [];
    const keys = parameters.flatMap(keysFor);
    const wanted = new Set(keys.flatMap(headsIn));
    const bases = new Set(keys.flatMap((key) => headsIn(baseIn(key) ?? '')));
    const isWanted = (supertype: TypeKey): boolean => {
      const base = baseIn(supertype);
      return (base ? bases : wanted).has(splitKey(base ?? supertype)[0]);
    };
    const names = new Set(
      parameters.flatMap(([, , traits]) => (traits?.inject ? lastPartOf(traits.inject) : [])),
    );
    found = hidden.filter(
      (other) =>
        (wanted.has(other.key) ||
          names.has(shortNameOf(fullNameOf(other.key))) ||
          other.list!.is?.some(isWanted)) &&
        isVisibleAt(file, other, type.source!.span.end - 1),
    );
    neighbourCache.set(type, found);
  }
  return found;
}

const referrerCache = new WeakMap<FileModel, Map<TypeModel, TypeModel>>();

/** Each unexported class that can be reached from an exported one, with the class whose list refers to it. */
function referrersIn(file: FileModel): Map<TypeModel, TypeModel> {
  let referrers = referrerCache.get(file);
  if (!referrers) {
    referrerCache.set(file, (referrers = new Map()));
    const reached = new Set(file.types.filter(({ address }) => address));
    for (const referrer of reached) {
      for (const neighbour of neighboursOf(file, referrer)) {
        if (!reached.has(neighbour)) referrers.set(neighbour, referrer);
        reached.add(neighbour);
      }
    }
  }
  return referrers;
}

/** From the top level of `from`, or for a local class from within its block. `home` declares the class. */
export function accessTo(type: TypeModel, home: FileModel | undefined, from: FileModel): Access | undefined {
  const binding = home === from ? type.source!.binding : undefined;
  if (binding) return { by: 'binding', expression: binding };
  if (type.address) return { by: 'import', address: type.address };
  const referrer = home && referrersIn(home).get(type);
  if (!referrer) return undefined;
  return {
    by: 'neighbour',
    referrer: accessTo(referrer, home, from)!,
    referrerKey: referrer.key,
    key: type.key,
  };
}

export const addressOf = (access: Access): Address | undefined =>
  access.by === 'neighbour'
    ? addressOf(access.referrer)
    : access.by === 'import'
      ? access.address
      : undefined;

/** The source files that these linked types make `from` import, in order. */
export const linkedFiles = (linkedTypes: { access?: Access }[], from: FileModel): string[] => [
  ...new Set(
    linkedTypes
      .flatMap(({ access }) => (access && addressOf(access)?.file) ?? [])
      .filter((path) => path !== from.path),
  ),
];
