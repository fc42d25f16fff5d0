// Follows types to all that the container may need to provide them.
import { isComposite } from '../../runtime/core/arguments.js';
import { briefly, describe } from '../../runtime/core/faults.js';
import { FORMAT_VERSION } from '../../runtime/core/format.js';
import type { Assembly, Parameter, TokenList } from '../../runtime/core/format.js';
import {
  ARRAY_KEY,
  LAZY_KEY,
  fullNameOf,
  homeOf,
  isLocal,
  isRunaway,
  isTypeKey,
  splitKey,
  substitute,
  withArguments,
} from '../../runtime/core/keys.js';
import type { TypeKey } from '../../runtime/core/keys.js';
import { highestRanked } from '../../runtime/core/ranks.js';
import { append } from '../model/append.js';
import type { TypeModel, Wired } from '../model/model.js';
import { adjusts } from '../model/parameters.js';
import { baseIn } from '../model/subclasses.js';
import type { Cause as RequestCause, LinkCollector } from './collector.js';
import type { LinkContext, LinkPolicy } from './file-link.js';
import { hasKey, keyedNamesakeIn, takesArgument } from './keyed.js';
import { NEVER, SURELY } from './lookup/configured.js';
import type { Certainty, Request } from './lookup/configured.js';
import { isAvailableTo } from './lookup/meanings.js';
import { explainEmptyList } from './lookup/near-members.js';
import type { Implementation } from './lookup/type-index.js';
import { mayBeWrapper, typesServedBy, wrappedBy } from './wrappers.js';

const isMadeBy = ({ type }: Implementation, { provides, is = [] }: TokenList): boolean =>
  !!provides && is.some((provided) => splitKey(provided)[0] === type.key);

interface Cause extends RequestCause {
  /** How sure it is that the configuration supplies something on the way, so that the rest is never built. */
  filled?: Certainty;
  /** It may well not be needed, so no module with side effects is imported for it, and no warning given. */
  isPrecaution?: boolean;
}

interface Need {
  key: TypeKey;
  cause: Cause;
  /** The user named it, which lets a foreign class be built. */
  named: boolean;
}

/** The class whose parameters are being followed. */
interface Consumer {
  list: TokenList;
  typeArguments: TypeKey[];
  request: Request;
}

const filledAs = (cause: Cause, filled: Certainty): Cause =>
  filled > (cause.filled ?? NEVER) ? { ...cause, filled } : cause;

/** The parameters that some container may fill. */
function parametersOf(list: TokenList, { autoSetters, tagsOff }: LinkPolicy): Parameter[] {
  const isConstructed = !list.closed && (!list.factory || tagsOff);
  const members = (list.members ?? []).filter(([, kind]) =>
    kind === 'setter' ? autoSetters : kind !== 'ignored' || (autoSetters && tagsOff),
  );
  return [
    ...(isConstructed ? (list.params ?? []) : []),
    ...(list.factory?.[1] ?? []),
    ...members.flatMap(([, , parameters]) => parameters),
  ];
}

function onlyBest(implementations: Implementation[]): Implementation | undefined {
  const [best, rival] = highestRanked(implementations, ({ rank }) => rank);
  return rival ? undefined : best;
}

/** A key does not keep how a `typeof`, a tuple or an object type is written, so no fix can spell it. */
const HAS_UNSPELT_ARGUMENT = /^#[^#].*[<,]##(typeof|[[{])/;
const DEFINE_AS_WRITTEN =
  "Implement it, or define it: singleton(token<T>(), …), with the parameter's type as T.";

const LOOKS_LIKE_TYPE = /(^|[./\\])\p{Lu}[^./\\]*$/u;

export class Needs {
  readonly asked = new Set<string>();
  /** See `FileLink`. */
  readonly reached = new Map<TypeKey, boolean>();
  readonly localImplementations: [TypeKey, Implementation][] = [];
  private readonly queue: Need[] = [];
  private readonly done = new Set<string>();
  /** Whether something was left out because of the configuration that one request sees. */
  private dependsOnRequest = false;
  private readonly tally = { largeKeys: 0 };

  constructor(
    private readonly context: LinkContext,
    private readonly collector: LinkCollector,
  ) {}

  add(key: TypeKey, cause: Cause): void {
    this.queue.push({ key, cause, named: false });
  }

  addNamed(key: TypeKey, cause: Cause): void {
    this.queue.push({ key, cause, named: true });
  }

  addName(name: string, cause: Cause, home?: string): void {
    const keys = this.collector.mentionName(name, home);
    for (const key of keys) this.addNamed(key, cause);
    if (!keys[0] && LOOKS_LIKE_TYPE.test(name)) this.asked.add(name);
  }

  /** For a class that may be given as a token, whether or not it can be linked. */
  addPassedAsToken(list: TokenList, cause: Cause): void {
    this.collector.passedAsTokens.add(list.id);
    this.addParametersOf(list, [], cause);
  }

  addWired({ signature: [id, params], span }: Wired): void {
    this.addParametersOf({ plainwire: FORMAT_VERSION, id, params }, [], { span, isDynamic: false });
  }

  addParametersOf(list: TokenList, typeArguments: TypeKey[], given: Cause): void {
    const { index, file, policy } = this.context;
    this.reach(list.id, given);
    if (list.optional) this.collector.loadRules(given);
    const request = index.configured.requestAt(file, given.span);
    const cause = filledAs(given, index.configured.byDefinition(list.id, request));
    for (const parameter of parametersOf(list, policy))
      this.addParameter({ list, typeArguments, request }, parameter, cause);
  }

  private addParameter(consumer: Consumer, parameter: Parameter, given: Cause): void {
    const { index, policy } = this.context;
    const { list, typeArguments, request } = consumer;
    const [, type, traits] = parameter;
    const cause = filledAs(given, index.configured.byArguments(list, parameter, request));
    if (traits?.inject) this.addName(traits.inject, cause, homeOf(list.id));
    if ((traits?.inject ?? traits?.env) && !policy.tagsOff) return;
    if (traits?.named && isComposite(traits.named)) this.explainEmptyList(splitKey(traits.named)[1]!);
    const keys = [type, traits?.or ?? ''].filter(isTypeKey).map((key) => substitute(key, typeArguments));
    const defined = Math.max(NEVER, ...keys.map((key) => index.configured.byDefinition(key, request)));
    const below = filledAs(cause, defined);
    for (const key of keys) this.add(key, below);
    if (!traits?.assembly && !traits?.absent && !below.filled && keys.length === 1)
      this.explainUnimplementable(keys[0]!, below);
    if (traits?.provider) this.collector.loadRules(cause);
    if (traits?.provider && defined !== SURELY) this.add(traits.provider, below);
    if (traits?.section && !traits.default) this.addHolder(traits.section[0], cause);
    if (traits?.assembly ?? typesServedBy(index, list).includes(type))
      this.addLastResort(consumer, parameter, keys[0], below);
  }

  /** The `Config` of a `Config['mail']`. A definition of it links what it needs itself. */
  private addHolder(key: TypeKey, cause: Cause): void {
    const { index } = this.context;
    this.collector.loadRules(cause);
    this.collector.mentionParts(key);
    const isScoped = index.types.get(key)?.list?.lifetime === 'scoped';
    if (isScoped || index.types.get(key)?.list?.provides || index.providersOf(key)[0]) this.add(key, cause);
  }

  /** An assembled value, or what a wrapper wraps. Neither is linked where the configuration fills the parameter. */
  private addLastResort(
    consumer: Consumer,
    [, , traits]: Parameter,
    key: TypeKey | undefined,
    given: Cause,
  ): void {
    const { index } = this.context;
    const { list, typeArguments, request } = consumer;
    const chosen = key ? index.configured.byChoice(key, list.id, request) : NEVER;
    const filled = Math.max(given.filled ?? NEVER, chosen, index.configured.byUnseen(request));
    if (filled) this.dependsOnRequest = true;
    if (filled === SURELY) return;
    const cause = filled ? { ...given, filled, isDynamic: true, isPrecaution: true } : given;

    const implementations = key
      ? this.withoutExcluded(index.implementationsOf(key), key).filter(({ type }) => this.isAvailable(type))
      : [];
    if (implementations[0]) {
      for (const counted of implementations[1] ? index.exclusions.viewsOf(implementations) : []) {
        const [other, rival] = counted.filter(
          (found) => found.type.key !== list.id && !isMadeBy(found, list),
        );
        if (other && !rival) this.add(other.key, cause);
      }
      return;
    }
    if (!traits?.assembly || this.addKeyed(consumer, traits.assembly, cause)) return;
    const { members = [], of, collect, takes } = traits.assembly;
    if (takes?.[0] && mayBeWrapper(index, substitute(of!, typeArguments))) this.collector.loadRules(cause);
    for (const member of members) this.addParameter(consumer, member, cause);
    this.warnOfNamesake(consumer, members, cause);
    if (of) this.add(substitute(collect ? withArguments(ARRAY_KEY, [of]) : of, typeArguments), cause);
  }

  /** The planner cannot tell, since a class that it will not use is not linked, and its `@key` goes with it. */
  private warnOfNamesake({ list, request }: Consumer, members: Parameter[], cause: Cause): void {
    const { index } = this.context;
    const open = members.filter((member) => !index.configured.byArguments(list, member, request));
    const [[name, type] = [], namesake] = keyedNamesakeIn(index, members, open) ?? [];
    if (!namesake || cause.isPrecaution) return;
    const marker = `ref('${briefly(namesake.key)}')`;
    const value = type!.startsWith(ARRAY_KEY) ? `[${marker}]` : marker;
    this.collector.warn(
      `Member "${name}" of ${describe(list.id)} is wired by its type alone, although ${briefly(namesake.key)} has @key ${name}.`,
      `To fill it by key, write the object as a Record of one service for each key; or add createArgs: { ${briefly(list.id)}: { ${name}: ${value} } }.`,
      cause.span,
      'INVALID_CONFIG',
    );
  }

  /** Links the implementations that have its keys. Returns whether those are all that it needs. */
  private addKeyed({ list, typeArguments, request }: Consumer, assembly: Assembly, cause: Cause): boolean {
    const { index } = this.context;
    const collection = assembly.keyed ?? assembly;
    if (!assembly.keyed && !collection.keys) return false;
    const of = substitute(collection.of!, typeArguments);
    const all = index.implementationsOf(of);
    const hasKeys = all.some((found) => hasKey(index, collection, found));
    const isSelector = collection.collect === 'selector';
    if (isSelector) {
      const takes = (found: Implementation | undefined): boolean =>
        !!found && takesArgument(index, assembly, found);
      const made = substitute(assembly.of!, typeArguments);
      const base = index.types.get(splitKey(made)[0]);
      const chosen = baseIn(of)
        ? [base?.list && { type: base, key: made, rank: 0 }]
        : index.configured.byChoice(made, list.id, request)
          ? all
          : index.exclusions.viewsOf(all).map(onlyBest);
      if (chosen.every(takes) || !(hasKeys || (all[1] && !all.some(takes)))) return false;
    } else if (assembly.members && !hasKeys) {
      // Only the rules can tell that several implementations have none of the keys.
      if (all[1]) this.collector.loadRules(cause);
      return false;
    }
    this.collector.loadRules(cause);
    this.addImplementations(of, 'all', cause, (found) => hasKey(index, collection, found, true) || !hasKeys);
    return !isSelector;
  }

  /** Links all that was added, and whatever that needs in turn. */
  follow(): void {
    const { index, file } = this.context;
    const needs = this.queue.splice(0);
    this.followFrom(needs);
    if (!this.dependsOnRequest) return;
    // What one container or one `make` fills, another may leave to be assembled.
    const groups = new Map<string, Need[]>();
    for (const need of needs) {
      const { roots, made } = index.configured.requestAt(file, need.cause.span);
      append(groups, `${roots} ${made?.token.span.start}`, need);
    }
    for (const group of groups.size > 1 ? groups.values() : []) {
      this.done.clear();
      this.followFrom(group);
    }
  }

  private followFrom(needs: Need[]): void {
    for (const need of needs) this.queue.push(need);
    for (const need of this.queue) this.visit(need);
    this.queue.length = 0;
  }

  private visit({ key, cause, named }: Need): void {
    const [head, ...typeArguments] = splitKey(key);
    const type = this.context.index.types.get(head);
    const meant = this.withoutAliases(key);
    if (meant !== key) {
      this.collector.mentionParts(key);
      return void this.queue.push({ key: meant, cause, named });
    }
    const identity = named && type?.origin === 'foreign' ? `${key} named` : key;
    // A visit on which something is filled may leave out what another needs.
    const visit = cause.filled ? `${identity} ${cause.filled} ${cause.isDynamic}` : identity;
    if (this.done.has(identity) || this.done.has(visit)) return;
    this.done.add(visit);

    if (head === LAZY_KEY) return this.add(typeArguments[0]!, cause);
    if (head === ARRAY_KEY) return this.addImplementations(typeArguments[0]!, 'all', cause);
    this.collector.mentionParts(key);
    const behind = this.context.index.model.synonyms.get(key)?.at(-1);
    if (behind) this.collector.mention(key);
    if (behind && behind !== key) {
      this.addImplementations(key, 'best', cause);
      return void this.queue.push({ key: behind, cause, named });
    }
    const list = type?.list;
    // Any interface may be a run-time name, but only one that is implemented gives a service.
    if (list || !cause.isDynamic) this.reach(head, cause);
    if (!list || list.closed === 'abstract') this.addImplementations(key, 'best', cause);
    else if (this.addProviders(type, key, named, cause)) return;
    if (!list || (type.origin === 'foreign' && !named)) return;
    // An abstract class is loaded only for the sake of its tags.
    if (list.closed !== 'abstract' || list.factory || list.lifetime) this.addClass(type, key, cause);
  }

  /** Whether functions take the place of the class's constructor in every container. */
  private addProviders(type: TypeModel, key: TypeKey, named: boolean, cause: Cause): boolean {
    const { index } = this.context;
    const providers = index.providersOf(key);
    if (!providers[0]) return false;
    this.addImplementations(key, 'best', cause);
    const { facts } = this.collector.mention(key);
    if (!facts.implementations) {
      for (const found of this.withoutExcluded(providers, key))
        this.warnOfOmission(found.type, key, 'best', cause);
      return false;
    }
    facts.provided = true;
    const adjusting = providers.filter((found) => adjusts(found.type.list!));
    if (adjusting[0]) this.collector.loadRules(cause);
    for (const found of adjusting) this.collector.mention(found.type.key).facts.adjusts = true;
    // Where all of them take an instance, the constructor makes it.
    const independent = providers.filter((found) => !adjusting.includes(found));
    if (adjusting[0] && index.exclusions.mayLeaveNone(independent)) this.addClass(type, key, cause);
    if (index.exclusions.mayLeaveNone(providers)) return false;
    // The class is loaded only for the sake of its tags, or to be recognised as a token.
    const { lifetime, order, key: mapKey } = type.list!;
    if (lifetime ?? order ?? mapKey) this.collector.load(type, cause);
    else if (named) this.collector.identify(type.key);
    return true;
  }

  private reach(key: TypeKey, { isDynamic }: Cause): void {
    this.reached.set(key, isDynamic && this.reached.get(key) !== false);
  }

  /** A name such as `Repo<Member>` may have a type alias in any place. */
  private withoutAliases(key: TypeKey): TypeKey {
    return key.replace(/[^<>,]+/g, (head) => this.context.index.types.get(head)?.means ?? head);
  }

  private addClass(type: TypeModel, key: TypeKey, cause: Cause): void {
    const home = this.context.index.fileOf(type);
    const isBlocked = cause.isPrecaution && home && this.collector.sideEffects.blockerOf(home);
    if (isBlocked && !this.collector.mention(type.key).access)
      return this.collector.explainAbsence(type.key, type, cause);
    // A local class that has no name here may still be passed as a token.
    if (!this.collector.load(type, cause) && !isLocal(key)) return;
    const typeArguments = splitKey(key).slice(1);
    if (type.defaults && !typeArguments[0]) {
      this.collector.mention(key).facts.defaults = type.defaults;
      this.add(type.defaults, cause);
    } else if (!isRunaway(key, this.tally)) this.addParametersOf(type.list!, typeArguments, cause);
  }

  /** Announces them all, and loads only those that the runtime could choose. */
  private addImplementations(
    key: TypeKey,
    wanted: 'all' | 'best',
    cause: Cause,
    isMember: (found: Implementation) => boolean = () => true,
  ): void {
    const { index, policy } = this.context;
    const all = this.withoutExcluded(index.implementationsOf(key), key);
    const global = all.filter(({ type }) => !isLocal(type.key));
    const local = all.filter(({ type }) => isLocal(type.key) && this.isAvailable(type));
    const shared = global.filter(({ type }) => this.isAvailable(type));
    const outOfReach = global.filter((found) => !shared.includes(found)).map(({ type }) => type);
    // A class that is declared in a function must not implement a type for the whole program.
    for (const found of isLocal(key) ? local : []) {
      this.localImplementations.push([key, found]);
      if (wanted === 'all') this.markWrapper(found.type);
      this.add(found.key, cause);
    }
    const unused = outOfReach[0] ?? (isLocal(key) ? undefined : local[0]?.type);
    if (shared[0]) for (const type of outOfReach) this.warnOfOmission(type, key, wanted, cause);
    else if (unused) this.collector.explainAbsence(key, unused, cause);
    if (!all[0] && wanted === 'all') this.explainEmptyList(key);
    else if (!all[0] && HAS_UNSPELT_ARGUMENT.test(key)) this.explainUnspelt(key, cause);
    if (!shared[0]) return;

    const ranks = shared.map((found) => [found.key, found.rank] as const);
    this.collector.mention(key).facts.implementations = Object.fromEntries(ranks);
    const chosen = index.exclusions.viewsOf(shared).map(onlyBest);
    const mayRepeat = wanted === 'all' && (!!shared[1] || !this.mayBeDefined(key, cause));
    for (const found of shared) {
      this.reach(found.type.key, cause);
      if (mayRepeat) this.markWrapper(found.type);
      // An alias can name a generic class but not its type arguments, so those are linked here.
      const isGeneric = found.key !== found.type.key;
      const mayBeChosen = chosen.includes(found) || isGeneric || policy.tagsOff;
      if (wanted === 'all' ? !isMember(found) : !mayBeChosen) continue;
      this.add(found.key, cause);
      if (wanted === 'all' && !found.type.list!.provides && index.listedProvidersOf(found.key)[0]) {
        this.collector.loadRules(cause);
        this.collector.mention(found.key).facts.listsProviders = true;
        this.addImplementations(found.key, 'all', cause);
      }
    }
  }

  /** A list's only member then wraps that definition, and so repeats no other member. */
  private mayBeDefined(key: TypeKey, { span }: Cause): boolean {
    const { index, file } = this.context;
    return index.configured.byDefinition(key, index.configured.requestAt(file, span)) !== NEVER;
  }

  /** Where a function takes the place of the constructor, the function's parameters count. */
  private markWrapper(member: TypeModel): void {
    const { index, file, policy } = this.context;
    const providers = index
      .providersOf(member.key)
      .filter(({ key }) => !index.exclusions.keepsOut(file, key));
    const mayBeConstructed = index.exclusions.mayLeaveNone(providers);
    for (const { key, list } of [
      ...providers.map(({ type }) => type),
      ...(mayBeConstructed ? [member] : []),
    ]) {
      const { factory, params = [], members = [] } = list!;
      const injected = policy.tagsOff
        ? []
        : members.flatMap(([, kind, all]) => (kind === 'setter' || kind === 'ignored' ? [] : all));
      const facts = wrappedBy(index, list!, [...(factory?.[1] ?? params), ...injected]);
      if (facts.wraps ?? facts.wrapsWithin) Object.assign(this.collector.mention(key).facts, facts);
    }
  }

  /** The runtime would advise `implements`, which a union or a function type does not allow. */
  private explainUnimplementable(key: TypeKey, { isDynamic }: Cause): void {
    const { index } = this.context;
    if (isDynamic || !index.types.get(key)?.source?.isUnimplementable || index.implementationsOf(key)[0])
      return;
    const name = fullNameOf(key);
    this.collector.mention(key).facts.fix ??=
      `Tag a function that returns ${briefly(key)} @provides, or define it: singleton('${name}', …).`;
  }

  /** The planner looks for a fix under the type without its arguments. */
  private explainUnspelt(key: TypeKey, cause: Cause): void {
    const { facts } = this.collector.mention(splitKey(key)[0]);
    if (!facts.lifetime && !this.mayBeDefined(key, cause)) facts.fix ??= DEFINE_AS_WRITTEN;
  }

  private explainEmptyList(element: TypeKey): void {
    const fix = explainEmptyList(this.context.index, element, (type) => this.isAvailable(type));
    if (fix) this.collector.mention(withArguments(ARRAY_KEY, [element])).facts.fix = fix;
  }

  private withoutExcluded(implementations: Implementation[], key: TypeKey): Implementation[] {
    const { index, file } = this.context;
    const kept = implementations.filter((found) => !index.exclusions.keepsOut(file, found.key));
    if (implementations[0] && !kept[0]) {
      const name = fullNameOf(implementations[0].key);
      this.collector.mention(key).facts.fix =
        `The container excludes ${name}: change "exclude", or name it in an alias.`;
    }
    return kept;
  }

  private isAvailable(type: TypeModel): boolean {
    const { index, file } = this.context;
    const home = index.fileOf(type);
    if (!home) return !!type.address;
    return isAvailableTo(index, type, file) && !this.collector.sideEffects.isOtherEntryPoint(home);
  }

  /**
   * Warns that other implementations are used without this one, since no error would show it. An unexported
   * class is reported only where a `T[]` lacks it, and never if it belongs to another entry point.
   */
  private warnOfOmission(type: TypeModel, key: TypeKey, wanted: 'all' | 'best', cause: Cause): void {
    const home = this.context.index.fileOf(type);
    if (!home || cause.isPrecaution) return;
    const isPrivate = !type.address;
    if (isPrivate && (wanted === 'best' || this.collector.sideEffects.isOtherEntryPoint(home))) return;
    const base = baseIn(key);
    const kin = base ? `subclasses of ${fullNameOf(base)}` : `implementations of ${fullNameOf(key)}`;
    const problem = `${fullNameOf(type.key)} is not counted among the ${kin}.`;
    this.collector.warn(problem, this.collector.howToReach(type), cause.span);
  }
}
