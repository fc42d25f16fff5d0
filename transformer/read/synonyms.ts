// Decides which type aliases are services of their own. A file is read with its aliases as written, since only
// the whole project shows whether two aliases of one type each have a definition. All others become that type.
import type { Parameter, TokenList } from '../../runtime/core/format.js';
import { fullNameOf, isLocal } from '../../runtime/core/keys.js';
import type { TypeKey } from '../../runtime/core/keys.js';
import { dotted } from '../../runtime/core/names.js';
import { append } from '../model/append.js';
import type {
  CallSite,
  FileModel,
  Model,
  TokenExpression,
  TypeModel,
  Wired,
  WrittenTraits,
} from '../model/model.js';

/** From each alias to the alias or type that it is written as. */
type Renamings = Map<TypeKey, TypeKey>;

/** Follows aliases up to the first that is kept. In mid-edit they may form a loop. */
function follow(renamings: Renamings, key: TypeKey, kept?: Model['synonyms']): TypeKey {
  const chain = new Set([key]);
  for (const step of chain) if (!kept?.has(step)) chain.add(renamings.get(step) ?? step);
  return [...chain].at(-1)!;
}

function definedAliases(files: FileModel[], renamings: Renamings): Set<TypeKey> {
  const aliases = [...renamings.keys()].filter((key) => !isLocal(key));
  const named = (name: string): TypeKey[] => {
    const ending = `.${dotted(name).replace(/^\./, '')}`;
    return aliases.filter((key) => `.${fullNameOf(key)}`.endsWith(ending));
  };
  const tokens = files
    .flatMap(({ sites }) => sites.flatMap(({ actions }) => actions))
    .flatMap((action) =>
      action.verb === 'alias' || (action.verb === 'define' && !action.extender) ? action.token : [],
    );
  const provided = files.flatMap(({ types }) => types.flatMap(({ providedAlias }) => providedAlias ?? []));
  const defined = tokens.flatMap(({ names, keys }) => [...names.flatMap(named), ...keys]);
  return new Set([...provided, ...defined].filter((key) => renamings.has(key)));
}

function findSynonyms(files: FileModel[], renamings: Renamings): Model['synonyms'] {
  const byType = new Map<TypeKey, TypeKey[]>();
  for (const alias of definedAliases(files, renamings)) append(byType, follow(renamings, alias), alias);
  const providers = files.flatMap(({ types }) => types.filter(({ list }) => list?.provides));
  // One alias is enough where it tells a provider from its rivals.
  const choosesProvider = (type: TypeKey, alias: TypeKey): boolean => {
    const rivals = providers.filter(({ list }) => list!.is!.includes(type));
    return !!rivals[1] && rivals.some(({ providedAlias }) => providedAlias === alias);
  };
  const groups = [...byType].flatMap(([type, aliases]) =>
    aliases[1] || choosesProvider(type, aliases[0]!) ? [[...aliases, type]] : [],
  );
  return new Map(groups.flatMap((group) => group.map((key) => [key, group])));
}

/** Replaces the aliases in a key. */
type Rename = (key: TypeKey) => TypeKey;

function renameParameter(parameter: Parameter, rename: Rename): Parameter {
  const [name, type] = parameter;
  const { alias, promisedAlias, ...traits }: WrittenTraits = parameter[2] ?? {};
  const { assembly } = traits;
  if (promisedAlias) traits.assembly = { ...assembly, of: rename(promisedAlias) };
  else if (assembly?.members)
    traits.assembly = {
      ...assembly,
      members: assembly.members.map((member) => renameParameter(member, rename)),
    };
  // With `or`, a published list also serves a container that knows nothing of the alias.
  if (alias && rename(alias) !== type)
    return [name, rename(alias), { ...traits, provider: undefined, or: type }];
  return Object.keys(traits)[0] ? [name, type, traits] : [name, type];
}

function renameList(list: TokenList, rename: Rename): TokenList {
  const renameAll = (parameters: Parameter[]): Parameter[] =>
    parameters.map((parameter) => renameParameter(parameter, rename));
  const renamed = { ...list };
  if (list.params) renamed.params = renameAll(list.params);
  if (list.factory) {
    renamed.factory = [...list.factory];
    renamed.factory[1] = renameAll(list.factory[1]);
  }
  if (list.members) renamed.members = list.members.map(([name, kind, all]) => [name, kind, renameAll(all)]);
  return renamed;
}

const isTokenExpression = (value: object): value is TokenExpression => 'patterns' in value && 'keys' in value;

const isWired = (value: object): value is Wired => 'signature' in value;

/** Token expressions and wired functions stand at any depth of an action. */
function renameTokensIn<T>(value: T, rename: Rename): T {
  if (Array.isArray(value)) return value.map((item) => renameTokensIn(item, rename)) as T;
  if (!value || typeof value !== 'object') return value;
  if (isTokenExpression(value)) return { ...value, keys: value.keys.map(rename) };
  if (isWired(value)) {
    const [id, parameters] = value.signature;
    const signature = [id, parameters.map((parameter) => renameParameter(parameter, rename))];
    return { ...value, signature, args: renameTokensIn(value.args, rename) };
  }
  return Object.fromEntries(
    Object.entries(value).map(([name, part]) => [name, renameTokensIn(part, rename)]),
  ) as T;
}

function renameSite(site: CallSite, rename: Rename): CallSite {
  const actions = renameTokensIn(site.actions, rename);
  const [wired] = actions.flatMap((action) => ('wired' in action && action.wired) || []);
  // A call of `wire` carries its signature as text.
  const call =
    wired && site.call?.added ? { ...site.call, added: JSON.stringify(wired.signature) } : site.call;
  return { ...site, actions, call };
}

/** A provider function also implements the alias that it returns, if that is a service of its own. */
function listOf({ list, providedAlias }: TypeModel, rename: Rename): TokenList | undefined {
  const renamed = list && renameList(list, rename);
  const isKept = providedAlias && rename(providedAlias) === providedAlias;
  return renamed && isKept ? { ...renamed, is: [...renamed.is!, providedAlias].sort() } : renamed;
}

function renameFile(file: FileModel, rename: Rename): FileModel {
  const renameType = (type: TypeModel): TypeModel => ({
    ...type,
    list: listOf(type, rename),
    means: type.means && rename(type.key) !== type.key ? rename(type.key) : undefined,
  });
  return {
    ...file,
    types: file.types.map(renameType),
    tokens: file.tokens.map((token) => ({ ...token, key: rename(token.key) })),
    sites: file.sites.map((site) => renameSite(site, rename)),
  };
}

/** Later steps cache by a file's model, so it stays the same object for as long as its aliases mean the same. */
const lastRenamed = new WeakMap<FileModel, { used: Renamings; file: FileModel }>();

function settledFile(file: FileModel, rename: Rename): FileModel {
  const last = lastRenamed.get(file);
  if (last && [...last.used].every(([key, meaning]) => rename(key) === meaning)) return last.file;
  const used: Renamings = new Map();
  const renamed = renameFile(file, (key) => {
    used.set(key, rename(key));
    return rename(key);
  });
  lastRenamed.set(file, { used, file: renamed });
  return renamed;
}

export function settleAliases(asRead: FileModel[]): Pick<Model, 'files' | 'synonyms'> {
  const renamings: Renamings = new Map();
  for (const { types } of asRead) for (const { key, means } of types) if (means) renamings.set(key, means);
  const synonyms = findSynonyms(asRead, renamings);
  const rename: Rename = (key) => key.replace(/[^<>,]+/g, (head) => follow(renamings, head, synonyms));
  const settle = (file: FileModel): FileModel => (renamings.size ? settledFile(file, rename) : file);
  return { files: new Map(asRead.map((file) => [file.path, settle(file)])), synonyms };
}
