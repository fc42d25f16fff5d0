// Collects one file's link: the types that it announces, and the classes that it loads.
import { fileOf, fullNameOf, headsIn, isLocal, shortNameOf } from '../../runtime/core/keys.js';
import type { TypeKey } from '../../runtime/core/keys.js';
import type { Diagnostic, Span, TypeModel } from '../model/model.js';
import { RULES, canImportPlainwire } from '../model/rules.js';
import type { LeftOut, LinkContext, LinkedType } from './file-link.js';
import { accessTo } from './lookup/access.js';
import { meaningsOf, nearMissesOf } from './lookup/meanings.js';
import { SideEffects } from './side-effects.js';

/** The token that a type is linked for. */
export interface Cause {
  span: Span;
  /** The token is known only at run time, so no module with side effects is imported for it. */
  isDynamic: boolean;
  /** It is an alias's target, and this type implements the alias, so side effects are no obstacle. */
  isImplementation?: boolean;
}

export class LinkCollector {
  /** By their text, so that each is given once. */
  readonly warnings = new Map<string, Diagnostic>();
  readonly leftOut = new Map<string, LeftOut>();
  /** See `FileLink`. */
  readonly passedAsTokens = new Set<TypeKey>();
  readonly sideEffects: SideEffects;
  private readonly linkedTypes = new Map<TypeKey, LinkedType>();

  constructor(private readonly context: LinkContext) {
    this.sideEffects = new SideEffects(context);
  }

  all(): LinkedType[] {
    return [...this.linkedTypes.values()];
  }

  warn(problem: string, fix: string, span: Span, code: Diagnostic['code'] = 'NOT_FOUND'): void {
    const message = `${problem}\n${fix}`;
    if (!this.warnings.has(message)) this.warnings.set(message, { severity: 'warning', code, message, span });
  }

  /** Announces a type without loading anything. */
  mention(key: TypeKey): LinkedType {
    let linkedType = this.linkedTypes.get(key);
    if (linkedType) return linkedType;
    this.linkedTypes.set(key, (linkedType = { key, facts: {} }));
    const type = this.context.index.types.get(key);
    if (type?.lifetime && !type.list) linkedType.facts.lifetime = type.lifetime;
    if (type?.origin === 'foreign' && type.list) linkedType.facts.foreign = true;
    const synonyms = this.context.index.model.synonyms.get(key);
    if (synonyms) linkedType.facts.synonyms = synonyms;
    for (const synonym of synonyms ?? []) this.mention(synonym);
    if (type?.means) {
      linkedType.facts.means = type.means;
      this.mentionParts(type.means);
    }
    return linkedType;
  }

  /** Announces a type and its type arguments. */
  mentionParts(key: TypeKey): void {
    for (const head of headsIn(key)) if (this.context.index.types.has(head)) this.mention(head);
  }

  /** Announces and returns what a name may mean. If nothing, it announces what an error could suggest. */
  mentionName(name: string, home?: string): TypeKey[] {
    const { index, file } = this.context;
    const keys = meaningsOf(index, name, file, home);
    for (const key of keys[0] ? keys : nearMissesOf(index, name, file)) this.mentionParts(key);
    for (const key of keys.flatMap(headsIn)) this.mentionEnum(key);
    return keys;
  }

  /** Under a key of no package, so that a class with the same name comes first. */
  private mentionEnum(key: TypeKey): void {
    const name = fullNameOf(key);
    if (this.context.index.enums.get(shortNameOf(name))?.some((other) => other.key === key))
      this.mention(`#enum ${key.slice(1)}`).facts.means = key;
  }

  /** Makes sure that the runtime can tell a class's key from the class itself. */
  identify(key: TypeKey): void {
    this.mentionParts(key);
    const type = this.context.index.types.get(key);
    if (type?.list && this.mayLackList(type)) this.load(type);
  }

  /** For what `runtime/rules/` plans. `plainwire/mini` refuses all of that. */
  loadRules({ span }: Cause): void {
    const { index, file } = this.context;
    if (this.linkedTypes.has(RULES.key) || (index.isMiniOnly && !file.isTest)) return;
    if (canImportPlainwire(file.path)) this.load(RULES);
    else {
      const problem = `This needs ${RULES.address!.specifier}, which the package of this file cannot import.`;
      this.warn(problem, 'Add plainwire to its dependencies.', span);
    }
  }

  /** Whether the class could be linked. */
  load(type: TypeModel, cause?: Cause): boolean {
    const { index, file } = this.context;
    const linkedType = this.mention(type.key);
    if (linkedType.access) return true;
    const home = index.fileOf(type);
    const access = accessTo(type, home, file);
    if (!access) {
      if (!cause?.isDynamic) this.passedAsTokens.add(type.key);
      if (!isLocal(type.key)) this.explainAbsence(type.key, type, cause);
      return false;
    }
    const blocker = cause?.isDynamic && !cause.isImplementation && home && this.sideEffects.blockerOf(home);
    if (blocker) {
      if (!this.leftOut.has(home.path)) this.leftOut.set(home.path, { blocker, span: cause.span });
      this.explainAbsence(type.key, type, cause);
      return false;
    }
    linkedType.access = access;
    return true;
  }

  /**
   * Adds the fix to the error for `key`. A dynamic name matches many types, so for it only a flag is set,
   * and the runtime words the fix.
   */
  explainAbsence(key: TypeKey, absent: TypeModel, cause?: Cause): void {
    const { facts } = this.mention(key);
    if (!cause?.isDynamic) facts.fix = this.howToReach(absent);
    else if (!facts.fix) facts.leftOut = true;
  }

  /** The fix for a class that is not available to this file. */
  howToReach(type: TypeModel): string {
    const name = fullNameOf(type.key);
    const home = this.context.index.fileOf(type);
    if (isLocal(type.key))
      return `${name} is declared in a function, so it counts only when named: alias it, or move it to the top level.`;
    if (!home)
      return `Nothing that the project imports exports ${name}: export it from its package and import that, or define it with set().`;
    return accessTo(type, home, this.context.file)
      ? `${name} is in ${fileOf(type.key)}, an entry point that would start if it were loaded: move the class to a file of its own.`
      : `Export ${name} from ${fileOf(type.key)}, so that it can be linked.`;
  }

  private mayLackList(type: TypeModel): boolean {
    const { policy } = this.context;
    return type.origin === 'foreign' || !!type.source?.decorated || policy.mocks || policy.listsOff;
  }
}
