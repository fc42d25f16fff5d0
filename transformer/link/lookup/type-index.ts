// The project's types, arranged for the questions that linking asks.
import { withMembers } from '../../../runtime/core/arguments.js';
import { EXACT_RANK, PRIMARY_RANK } from '../../../runtime/core/format.js';
import type { Parameter, TokenList } from '../../../runtime/core/format.js';
import {
  UNKNOWN_KEY,
  fullNameOf,
  headsIn,
  shortNameOf,
  splitKey,
  withArguments,
} from '../../../runtime/core/keys.js';
import type { TypeKey } from '../../../runtime/core/keys.js';
import { Accounts } from '../../account/accounts.js';
import { append } from '../../model/append.js';
import type { FileModel, Model, TypeModel } from '../../model/model.js';
import { adjusts, keysFor } from '../../model/parameters.js';
import { RULES } from '../../model/rules.js';
import { baseIn } from '../../model/subclasses.js';
import { Configured } from './configured.js';
import { Exclusions } from './exclusions.js';
import { ImportGraph } from './import-graph.js';

export interface Implementation {
  type: TypeModel;
  key: TypeKey;
  rank: number;
}

/** Every parameter that a list has, whichever settings apply. */
export const allParametersOf = (list: TokenList): Parameter[] =>
  withMembers([
    ...(list.params ?? []),
    ...(list.factory?.[1] ?? []),
    ...(list.members ?? []).flatMap(([, , parameters]) => parameters),
  ]);

/** Binds the pattern's placeholders so that it equals the key. `any` in the key matches everything. */
function unify(pattern: TypeKey, key: TypeKey, bound: TypeKey[]): boolean {
  if (pattern.startsWith('#^#')) return (bound[Number(pattern.slice(3))] ??= key) === key;
  if (key === '##any') return true;
  const [[head, ...patterns], [other, ...keys]] = [splitKey(pattern), splitKey(key)];
  return (
    head === other &&
    (!keys[0] || patterns.every((inner, index) => unify(inner, keys[index] ?? UNKNOWN_KEY, bound)))
  );
}

export class TypeIndex {
  readonly types = new Map<TypeKey, TypeModel>();
  readonly byShortName = new Map<string, TypeModel[]>();
  /** The project's enums and their members, by short name. */
  readonly enums = new Map<string, { key: TypeKey }[]>();
  readonly imports: ImportGraph;
  readonly accounts: Accounts;
  readonly exclusions: Exclusions;
  readonly configured: Configured;
  /** Some container may have `namespaces`, which can choose a library's type over the project's own. */
  readonly mayHaveNamespaces: boolean;
  /** The project makes containers outside its tests, and all of them are from `plainwire/mini`. */
  readonly isMiniOnly: boolean;
  private readonly implementers = new Map<TypeKey, TypeModel[]>();

  constructor(readonly model: Model) {
    this.imports = new ImportGraph(model);
    this.accounts = new Accounts(model);
    this.exclusions = new Exclusions(this.accounts);
    this.configured = new Configured(this.accounts);
    const files = [...model.files.values()];
    const roots = files.flatMap(({ sites, isTest }) =>
      (isTest ? [] : sites).flatMap(({ creates }) => (creates?.isRoot ? creates : [])),
    );
    this.isMiniOnly = !!roots[0] && roots.every(({ isMini }) => isMini);
    const actions = files.flatMap(({ sites }) => sites.flatMap((site) => site.actions));
    this.mayHaveNamespaces =
      actions.some(({ verb }) => verb === 'namespaces' || verb === 'unknown') ||
      model.flow.escapes.some(({ onlyAsks, placement }) => !onlyAsks && placement);
    for (const type of [
      ...files.flatMap(({ types }) => types),
      ...model.libraryTypes,
      ...files.flatMap(({ externals }) => externals),
    ]) {
      this.add(type);
    }
    for (const key of files.flatMap(({ enums = [] }) => enums))
      append(this.enums, shortNameOf(fullNameOf(key)), { key });
    // By key only: no name means it.
    this.types.set(RULES.key, RULES);
    // A library's interfaces show only in its lists.
    for (const { list } of model.libraryTypes) {
      const mentioned = list ? [...allParametersOf(list).flatMap(keysFor), ...(list.is ?? [])] : [];
      for (const key of mentioned.flatMap(headsIn))
        if (!/^#\^?#/.test(key)) this.add({ key, origin: 'library' });
    }
  }

  private add(type: TypeModel): void {
    const known = this.types.get(type.key);
    // Of a class and the interface merged with it, the class counts.
    if (known && (known.list || !type.list)) return;
    const name = shortNameOf(fullNameOf(type.key));
    if (known)
      this.byShortName.set(
        name,
        this.byShortName.get(name)!.filter((other) => other !== known),
      );
    this.types.set(type.key, type);
    append(this.byShortName, name, type);
    if (type.list?.closed === 'abstract' || this.fileOf(type)?.isTest) return;
    for (const head of new Set(type.list?.is?.map((key) => splitKey(key)[0])))
      append(this.implementers, head, type);
  }

  fileOf(type: TypeModel): FileModel | undefined {
    return type.source && this.model.files.get(type.source.span.file);
  }

  /** Only the project's own types are compared, since only those are known after every kind of rebuild. */
  private breaksConstraint({ source }: TypeModel, typeArguments: TypeKey[]): boolean {
    return !!source?.constraints.some((constraint, index) => {
      const [given, wanted] = [splitKey(typeArguments[index] ?? UNKNOWN_KEY)[0], splitKey(constraint)[0]];
      const areOwn = this.types.get(given)?.source && this.types.get(wanted)?.source;
      return areOwn && this.model.queries.isTypeMismatch(given, wanted);
    });
  }

  providersOf(key: TypeKey): Implementation[] {
    return this.implementationsOf(key).filter(({ type }) => type.list!.provides);
  }

  /** The providers of a class that are each a member of lists in its place: none, or several. */
  listedProvidersOf(key: TypeKey): Implementation[] {
    const providers = this.providersOf(key);
    const independent = providers.filter(({ type }) => !adjusts(type.list!));
    const listed = independent[0] ? independent : providers;
    return listed[1] ? listed : [];
  }

  /** On the only provider function of a class, the tag can only mean that class. */
  private isPrimary({ key, list }: TypeModel): boolean {
    const [provider, rival] = (this.implementers.get(key) ?? []).filter((type) => type.list!.provides);
    return !!(list!.primary ?? (!rival && provider?.list!.primary));
  }

  /** The concrete classes that implement a type, in no file's view in particular. */
  implementationsOf(key: TypeKey): Implementation[] {
    const base = baseIn(key);
    return [...this.declaredImplementationsOf(key), ...(base ? this.listedProvidersOf(base) : [])];
  }

  private declaredImplementationsOf(key: TypeKey): Implementation[] {
    return (this.implementers.get(splitKey(key)[0]) ?? []).flatMap((type) => {
      for (const pattern of type.list!.is!) {
        const bound: TypeKey[] = [];
        if (!unify(pattern, key, bound) || this.breaksConstraint(type, bound)) continue;
        const fallbacks = type.defaults
          ? splitKey(type.defaults).slice(1)
          : Array.from(bound, () => UNKNOWN_KEY);
        const typeArguments = fallbacks.map((fallback, index) => bound[index] ?? fallback);
        // A class written for this very type comes before a generic one that could be made to fit.
        const rank = (pattern.includes('#^#') ? 0 : EXACT_RANK) + (this.isPrimary(type) ? PRIMARY_RANK : 0);
        return [{ type, key: withArguments(type.key, typeArguments), rank }];
      }
      return [];
    });
  }
}
